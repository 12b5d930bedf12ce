import { remembered } from '../../base/remembered';
import { asText } from '../../base/read';

/** Rules are stated near the start, and a longer text would only cost time. */
export const MOST_READ = 700;
const MARKUP = /[<[*\\&]/;

const withoutMarkup = /* @__PURE__ */ remembered((whole) => {
  const text = whole.slice(0, MOST_READ);
  if (!MARKUP.test(text)) return text;
  return text
    .replace(/<code>\s*|\s*<\/code>/g, '`')
    .replace(/<li>\s*(?:<p>\s*)?/g, '\n- ')
    .replace(/<\/?(?:p|br|ul|ol|li|b|i|em|strong|note|a|span|div)\b[^<>]*>/g, ' ')
    .replace(/\[([^[\]]*)]\([^()]*\)/g, '$1')
    .replace(/\*\*(?=\S)|(?<=\S)\*\*|\\(?=[_*"])/g, '')
    .replaceAll('&quot;', '"')
    .trim();
});

/** A description without its HTML, links and emphasis. Code keeps its backticks. */
export function plainProse(description: unknown): string {
  return withoutMarkup(asText(description) ?? '');
}

/** Whether the sentence that leads up to a place rules out what follows. */
export function isNegated(text: string, index: number): boolean {
  const before = text.slice(Math.max(index - 60, 0), index);
  return /(?:\bnot|n't|cannot|\bnever|\bexcept|\bno longer|\breserved|\binvalid|\bunsupported|\bdeprecated)\b[^.;:\n]*$/i.test(
    before,
  );
}

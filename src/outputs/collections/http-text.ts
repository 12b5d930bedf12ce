// A .http file has no quotes, and its runners take `{{…}}` and some lines for code or for a file
// to read. Such text is written with httpyac's escapes, which no runner does harm with.
import { unicodeEscape } from '../../base/json';

/** Lines that are comments, variables, scripts, files, tests or requests to some runner. */
const SYNTAX_LINE =
  /^\s*(?:[#@]|\/[/*]|[<>]\s|<[@>]|>>|\?\?|HTTP\/|[A-Z][A-Z-]+\s+\S|(?:wss?|grpc|amqps?|mqtts?):|gql\b|proto\s|query|mutation|fragment\s)/i;
const PROSE_LINE = /^\s*(?![A-Z-]+\s|gql\b|proto\s|query|mutation|fragment\s)[A-Za-z-]+\s/;
const NOTHING = '{{""}}';

export function isEscaped(text: string): boolean {
  return /\{\{"|\\\{\\\{/.test(text);
}

/** Braces that no escape can keep are moved apart. */
export function escapeBraces(plain: string, onChange: () => void): string {
  return plain.replace(/\{\{([^{}\r\n]+)\}\}|\{(?=\{)/g, (_, inner?: string) => {
    if (inner !== undefined) return `\\{\\{${inner}\\}\\}`;
    onChange();
    return '{ ';
  });
}

function literal(characters: string): string {
  const escaped = JSON.stringify(characters).replace(/[\u2028\u2029]/g, unicodeEscape);
  return `{{${escaped}}}`;
}

/** A brace just before a variable or an escape would be taken for the start of it. */
export function escapeLeadingBraces(text: string): string {
  return text.replace(/\{(?=\{\{)/g, '{{"\\u007b"}}');
}

function guarded(line: string): string {
  const isSyntax = SYNTAX_LINE.test(line) && !PROSE_LINE.test(line);
  const text = line.replace(/[\r\n\u2028\u2029]+/g, literal);
  return (
    (isSyntax ? NOTHING : '') +
    text +
    (/(?:===|wait-for-server|<--->)\s*$/.test(line) ? NOTHING : '')
  );
}

/** The lines of a text, which the runner joins with `lineEnd`. */
export function bodyLines(text: string, lineEnd: string): string[] {
  return text.split(lineEnd).map(guarded);
}

/** Runners drop the empty lines around a body, and the blanks at its end. */
export function keepEdges(lines: readonly string[], lineEnd: string): string[] {
  const kept = [...lines];
  let ending = '';
  while (kept.length > 1 && kept.at(-1)!.trim() === '') ending = lineEnd + kept.pop()! + ending;
  if (kept[0]!.trim() === '' && (kept.length > 1 || kept[0] !== '')) kept[0] = NOTHING + kept[0];
  if (ending !== '') kept.push(kept.pop()! + literal(ending));
  return kept;
}

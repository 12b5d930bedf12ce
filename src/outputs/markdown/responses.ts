import { qualifierOf } from '../../api';
import type { ResponseExample, ResponseExamples } from '../../builder/response-example';
import type { Operation } from '../../openapi';
import type { RequestVariant } from '../../request/item';
import { isJsonType } from '../../request/media-type';
import type { Dialect } from './dialects';
import { fence } from './fence';
import { codeSpan, plainText } from './inline';

function languageOf(mediaType = ''): string {
  return isJsonType(mediaType) ? 'json' : (/\b(?:xml|html|yaml)\b/.exec(mediaType)?.[0] ?? 'text');
}

/** `name` tells it from the operation's other responses. */
export function responseMarkdown(
  { status, mediaType, text }: ResponseExample,
  { guard }: Dialect,
  name?: string,
): string {
  const label = name === undefined ? 'Response' : `Response: ${plainText(name)}`;
  const about = [status, ...(text === undefined && mediaType ? [mediaType] : [])]
    .map(codeSpan)
    .join(' ');
  const title = `**${label}** ${about}`;
  const safeTitle = guard?.(title, 'div') ?? title;
  return text === undefined ? safeTitle : `${safeTitle}\n\n${fence(text, languageOf(mediaType))}`;
}

/** One for each named example or variant whose response differs from those before it. */
export function distinctResponses(
  exampleOf: ResponseExamples,
  operation: Operation,
  variants: readonly RequestVariant[],
): { response: ResponseExample; name?: string }[] {
  const found = variants.flatMap((variant) => {
    const response = exampleOf(operation, variant);
    return response ? { response, name: qualifierOf(variant) } : [];
  });
  const distinct = found.filter(
    ({ response }, at) => found.findIndex((each) => each.response.text === response.text) === at,
  );
  return distinct.length > 1 ? distinct : distinct.map(({ response }) => ({ response }));
}

// What C# and PowerShell share: both send through .NET's HttpClient.
import type { Pair } from '../../request/model';

const CONTENT_HEADER =
  /^(?:allow|content-(?:disposition|encoding|language|length|location|md5|range|type)|expires|last-modified)$/i;
const PARSED_HEADER =
  /^(?:accept.*|(?:proxy-)?authorization|cache-control|connection|date|expect|from|host|if-.*|max-forwards|pragma|range|referer|te|trailer|transfer-encoding|upgrade|user-agent|via|warning)$/i;
const MEDIA_TYPE = String.raw`[\w.+*-]+/[\w.+*-]+(?:; (?!q=)[\w-]+=[\w.+-]+)*`;
const SURELY_VALID = new RegExp(
  `^(?:${[
    `content-type: ${MEDIA_TYPE}`,
    `accept: ${MEDIA_TYPE}(?:, ${MEDIA_TYPE})*`,
    String.raw`accept-(?:encoding|language): [\w-]+(?:, [\w-]+)*`,
    String.raw`authorization: [\w.-]+(?: [\w.~+/=:<>-]+)?`,
    String.raw`user-agent: [\w.-]+(?:/[\w.-]+)?`,
  ].join('|')})$`,
  'i',
);

/** .NET keeps these with the body, and refuses them among the request's own headers. */
export function isContentHeader({ name }: Pair): boolean {
  return CONTENT_HEADER.test(name);
}

/** .NET parses the headers that it knows, and may refuse or respell a value, or any secret. */
export function mayFailValidation(header: Pair): boolean {
  const { name, value } = header;
  if (!PARSED_HEADER.test(name) && !isContentHeader(header)) return false;
  return typeof value !== 'string' || !SURELY_VALID.test(`${name}: ${value}`);
}

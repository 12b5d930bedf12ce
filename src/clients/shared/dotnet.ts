// What C# and PowerShell share: both send through .NET's HttpClient.
import type { Pair } from '../../request/model';

const CONTENT_HEADER =
  /^(?:allow|content-(?:disposition|encoding|language|length|location|md5|range|type)|expires|last-modified)$/i;
const PARSED_HEADER =
  /^(?:accept.*|(?:proxy-)?authorization|cache-control|connection|date|expect|from|host|if-.*|max-forwards|pragma|range|referer|te|trailer|transfer-encoding|upgrade|user-agent|via|warning)$/i;
const SURELY_VALID =
  /^(?:(?:accept|content-type): [\w.+*-]+\/[\w.+*-]+|authorization: \w+ [\w.~+/=-]+)$/i;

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

import { SpecsnipError } from '../../base/diagnostics';
import type { QueryPair } from '../../request/model';
import { encodeAsTyped, parseQuery } from '../../request/url';
import { percentDecode } from '../../base/bytes';
import { displayText } from '../../request/text';
import { excerpt, otherScheme, type SplitUrl, splitUrl } from '../shared/url';
import { invalidHar } from './fields';
import type { HarPair } from './types';

function refusal(url: string, pointer: string): SpecsnipError {
  const scheme = otherScheme(url);
  if (scheme === undefined) {
    return invalidHar(pointer, `${excerpt(url)} is not a complete http or https URL.`);
  }
  const message = `A ${scheme}: URL is not an HTTP request, so it has no snippet.`;
  return new SpecsnipError('unsupported-scheme', message, pointer);
}

/** The URL's own query wins, byte for byte; listed pairs with other names are appended. */
function mergeQuery(
  own: readonly QueryPair[],
  listed: HarPair[],
  encode: boolean,
): readonly QueryPair[] {
  // Chromium lists the names still encoded, and other tools leave a `+` as it is.
  const taken = new Set<string | undefined>();
  for (const { name, raw = '' } of own) {
    const rawName = displayText(raw).split('=', 1)[0]!;
    taken.add(name).add(rawName).add(percentDecode(rawName));
  }
  const query = own.slice();
  for (const { name, value } of listed) {
    if (taken.has(name) || (name === '' && taken.has(value))) continue;
    if (name === '') query.push(...parseQuery(encodeAsTyped(value)));
    else if (encode) query.push({ name, value });
    else
      query.push(
        ...parseQuery(`${encodeAsTyped(name).replaceAll('=', '%3D')}=${encodeAsTyped(value)}`),
      );
  }
  return query;
}

export function readUrl(
  url: string,
  listed: HarPair[],
  encode: boolean,
  pointer: string,
): SplitUrl {
  const parts = splitUrl(url);
  if (!parts) throw refusal(url, pointer);
  return listed.length === 0 ? parts : { ...parts, query: mergeQuery(parts.query, listed, encode) };
}

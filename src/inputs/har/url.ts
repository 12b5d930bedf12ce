import { SpecsnipError } from '../../base/diagnostics';
import type { PasswordAuth, QueryPair } from '../../request/model';
import { encodeAsTyped, parseQuery, repairPath, userInfo } from '../../request/url';
import { percentDecode } from '../../base/bytes';
import { invalidHar } from './fields';
import type { HarPair } from './types';

export interface HarUrl {
  readonly baseUrl: string;
  readonly authority: string;
  readonly query: readonly QueryPair[];
  readonly auth: PasswordAuth | undefined;
}

const HTTP_URL = /^(https?):\/\/(?:([^/?#]*)@)?([^/?#]+)([^?#]*)(?:\?([^#]*))?/i;
const PLAIN_AUTHORITY = /^[\w.-]+(?::\d{1,5})?$/;

function excerpt(url: string): string {
  return JSON.stringify(url.length > 60 ? `${url.slice(0, 60)}…` : url);
}

function refusal(url: string, pointer: string): SpecsnipError {
  const scheme = /^([a-z][a-z\d+.-]*):(?!\d+(?:\/|$))/i.exec(url)?.[1]?.toLowerCase();
  if (scheme === undefined || scheme === 'http' || scheme === 'https') {
    return invalidHar(pointer, `${excerpt(url)} is not a complete http or https URL.`);
  }
  const message = `A ${scheme}: URL is not an HTTP request, so it has no snippet.`;
  return new SpecsnipError('unsupported-scheme', message, pointer);
}

/** Spells an international name in ASCII, and refuses what no resolver would take. */
function asciiAuthority(scheme: string, authority: string): string | undefined {
  if (PLAIN_AUTHORITY.test(authority)) return authority;
  const url = `${scheme}://${authority}`;
  return URL.canParse(url) ? new URL(url).host : undefined;
}

/** The URL's own query wins, byte for byte; listed pairs with other names are appended. */
function mergeQuery(
  own: readonly QueryPair[],
  listed: HarPair[],
  encode: boolean,
): readonly QueryPair[] {
  if (listed.length === 0) return own;
  // Chromium lists the names still encoded, and other tools leave a `+` as it is.
  const taken = new Set<string | undefined>();
  for (const { name, raw = '' } of own) {
    const rawName = raw.split('=', 1)[0]!;
    taken.add(name).add(rawName).add(percentDecode(rawName));
  }
  const added = listed
    .filter(({ name }) => !taken.has(name))
    .map(({ name, value }) =>
      encode
        ? { name, value }
        : parseQuery(`${encodeAsTyped(name).replaceAll('=', '%3D')}=${encodeAsTyped(value)}`)[0]!,
    );
  return [...own, ...added];
}

export function readUrl(url: string, listed: HarPair[], encode: boolean, pointer: string): HarUrl {
  const [, scheme, user, host = '', path = '', query = ''] = HTTP_URL.exec(url.trim()) ?? [];
  const authority = scheme && asciiAuthority(scheme, host);
  if (!scheme || !authority) throw refusal(url, pointer);
  return {
    baseUrl: `${scheme.toLowerCase()}://${authority}${repairPath(path)}`,
    authority,
    query: mergeQuery(parseQuery(query), listed, encode),
    auth: userInfo(user),
  };
}

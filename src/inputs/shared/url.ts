import type { PasswordAuth, QueryPair } from '../../request/model';
import { parseQuery, repairPath, userInfo } from '../../request/url';

export interface SplitUrl {
  readonly baseUrl: string;
  readonly authority: string;
  readonly query: readonly QueryPair[];
  readonly auth: PasswordAuth | undefined;
}

const HTTP_URL = /^(https?):\/\/(?:([^/?#]*)@)?([^/?#]+)([^?#]*)(?:\?([^#]*))?/i;
const PLAIN_AUTHORITY = /^[\w.-]+(?::\d{1,5})?$/;

/** It cuts between the parts, since the masker would not know half a secret. */
export function excerpt(url: string): string {
  return JSON.stringify(url.length > 60 ? `${url.slice(0, 60).replace(/[^/?&=;#]*$/, '')}…` : url);
}

/** The scheme of a URL that is no HTTP request. */
export function otherScheme(url: string): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]*):(?!\d+(?:\/|$))/i.exec(url)?.[1]?.toLowerCase();
  return scheme === 'http' || scheme === 'https' ? undefined : scheme;
}

/** Spells an international name in ASCII, and refuses what no resolver would take. */
function asciiAuthority(scheme: string, authority: string): string | undefined {
  if (PLAIN_AUTHORITY.test(authority)) return authority;
  const url = `${scheme}://${authority}`;
  return URL.canParse(url) ? new URL(url).host : undefined;
}

/** `undefined` when it is not a complete http or https URL. */
export function splitUrl(url: string): SplitUrl | undefined {
  const [, scheme, user, host = '', path = '', query = ''] = HTTP_URL.exec(url.trim()) ?? [];
  const authority = scheme && asciiAuthority(scheme, host);
  if (!scheme || !authority) return undefined;
  return {
    baseUrl: `${scheme.toLowerCase()}://${authority}${repairPath(path)}`,
    authority,
    query: parseQuery(query),
    auth: userInfo(user),
  };
}

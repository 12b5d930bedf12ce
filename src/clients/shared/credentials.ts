import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { findHeader } from './pairs';

function isCredential({ credential, value }: Pair): boolean {
  return credential === true || typeof value !== 'string';
}

/** Libraries that name the first URL in a redirect's `Referer` would pass such a key on. */
export function hasQueryCredentials({ query }: PreparedRequest): boolean {
  return query.some(isCredential);
}

/** The names of the headers that a redirect must not carry to another host. */
export function credentialHeaders(request: PreparedRequest): string[] {
  const names = request.headers
    .filter((header) => isCredential(header) && header.name.toLowerCase() !== 'authorization')
    .map(({ name }) => name);
  if (request.auth || findHeader(request, 'authorization')) names.unshift('Authorization');
  if (request.cookies.length > 0) names.push('Cookie');
  return names;
}

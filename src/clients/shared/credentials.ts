import { isCredential, type PreparedRequest } from '../../request/prepare';
import { findHeader } from './pairs';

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

/** Browsers and reqwest hold back `Authorization` and cookies from another host, but no other header. */
export function redirectsKeyHeader(request: PreparedRequest): boolean {
  return (
    request.followRedirects === true &&
    credentialHeaders(request).some((name) => name !== 'Authorization' && name !== 'Cookie')
  );
}

import type { Pair } from '../../request/model';

const SIGNATURE =
  /signature|digest|hmac|checksum|content-(?:md5|sha|hash)|(?:^|[-_])(?:sign?|sha-?\d+)$/i;
const SIGNED_AUTHORIZATION = /signature|hmac|^hawk |body_hash|auth-int/i;

/** Whether a header or a query parameter vouches for the body, which then must keep every byte. */
export function isSigned(pairs: readonly Pair[]): boolean {
  return pairs.some(
    ({ name, value }) =>
      SIGNATURE.test(name) ||
      (/^authorization$/i.test(name) &&
        typeof value === 'string' &&
        SIGNED_AUTHORIZATION.test(value)),
  );
}

import { isCredentialName } from '../../request/credential-names';
import type { Pair } from '../../request/model';
import type { WrittenPair } from './written';

export interface SortedHeaders {
  readonly headers: Pair[];
  readonly cookies: Pair[];
  readonly contentType: WrittenPair | undefined;
}

// These describe one connection or one encoding of the body, so each library must write its own.
const TRANSPORT_HEADERS = new Set([
  'connection',
  'content-length',
  'expect',
  'http2-settings',
  'keep-alive',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
]);

/** `name` is in lower case. */
export function isReplayable(name: string, value: string, authority: string): boolean {
  if (name.startsWith(':') || TRANSPORT_HEADERS.has(name)) return false;
  // A library that did not ask for compression itself prints the compressed bytes.
  if (name === 'accept-encoding') return value.trim() === 'identity';
  return name !== 'host' || value.toLowerCase() !== authority.toLowerCase();
}

export function splitCookies(header: string): Pair[] {
  const cookies: Pair[] = [];
  for (const piece of header.split(';')) {
    const cookie = piece.trim();
    const equals = cookie.indexOf('=');
    // As in a browser, a cookie without a `=` has a value and no name.
    const name = equals < 0 ? '' : cookie.slice(0, equals);
    if (cookie !== '') cookies.push({ name, value: cookie.slice(equals + 1) });
  }
  return cookies;
}

/** Browsers record cookies twice. The header has the bytes that were sent, so it wins. */
export function readHeaders(
  listed: readonly WrittenPair[],
  jar: readonly WrittenPair[],
  authority: string,
): SortedHeaders {
  const headers: Pair[] = [];
  let cookies: Pair[] = [];
  let contentType: WrittenPair | undefined;
  for (const header of listed) {
    const { name, value } = header;
    const key = name.toLowerCase();
    if (key === 'cookie') cookies = cookies.concat(splitCookies(value));
    else if (key === 'content-type') contentType ??= header;
    else if (isReplayable(key, value, authority)) {
      headers.push(isCredentialName(key) ? { name, value, credential: true } : header);
    }
  }
  if (jar.length > 0) {
    const sent = new Set(cookies.map(({ name }) => name));
    cookies = cookies.concat(
      jar.filter(
        ({ name, value }) =>
          !sent.has(name) && (value !== '' || !cookies.some((each) => each.value === name)),
      ),
    );
  }
  return { headers, cookies, contentType };
}

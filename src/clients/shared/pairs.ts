import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { isToken } from '../../request/sanitize';
import { type Text, textMatches } from '../../request/text';

export interface HeaderChoice {
  /** The `Content-Type` that the library writes by itself; `true` when it is passed elsewhere. */
  readonly ownContentType?: string | boolean;
  /** One that the request model does not hold: that of a multipart body with its boundary. */
  readonly contentType?: string;
  /** The cookies go through the library's helper. */
  readonly ownCookies?: boolean;
}

const NO_CHOICE: HeaderChoice = {};

/** The headers that a client must spell out, `Content-Type` and `Cookie` included. */
export function headersToSend(request: PreparedRequest, choice = NO_CHOICE): Pair[] {
  const headers = request.headers.slice();
  const { contentType, cookieHeader } = request;
  if (contentType && choice.ownContentType !== true && choice.ownContentType !== contentType) {
    headers.push({ name: 'Content-Type', value: contentType });
  }
  if (cookieHeader !== undefined && !choice.ownCookies) {
    headers.push({ name: 'Cookie', value: cookieHeader });
  }
  if (choice.contentType) headers.push({ name: 'Content-Type', value: choice.contentType });
  return headers;
}

/** `name` is in lower case. */
export function findHeader(request: PreparedRequest, name: string): Text | undefined {
  return request.headers.find((header) => header.name.toLowerCase() === name)?.value;
}

// Up to this many, comparing each with each is quicker than building a set.
const FEW = 12;

export function hasRepeatedNames(pairs: readonly { readonly name: string }[]): boolean {
  if (pairs.length > FEW) return new Set(pairs.map(({ name }) => name)).size < pairs.length;
  for (let later = 1; later < pairs.length; later++) {
    for (let index = 0; index < later; index++) {
      if (pairs[index]!.name === pairs[later]!.name) return true;
    }
  }
  return false;
}

/** Each name once, in the order of first use, with all its values. */
export function groupByName<Value>(
  pairs: readonly { readonly name: string; readonly value: Value }[],
): [name: string, values: Value[]][] {
  if (!hasRepeatedNames(pairs)) return pairs.map(({ name, value }) => [name, [value]]);
  const groups = new Map<string, Value[]>();
  for (const { name, value } of pairs) {
    const values = groups.get(name);
    if (values) values.push(value);
    else groups.set(name, [value]);
  }
  return [...groups];
}

const NOT_COOKIE_OCTET = /[^!#-+\--:<-[\]-~]/;

/** Whether a cookie helper that keeps RFC 6265's characters would send these unchanged. */
export function hasPlainCookies({ cookies }: PreparedRequest): boolean {
  return (
    cookies.length > 0 &&
    !hasRepeatedNames(cookies) &&
    cookies.every(({ name, value }) => isToken(name) && !textMatches(value, NOT_COOKIE_OCTET))
  );
}

export function isAscii(text: Text): boolean {
  return !textMatches(text, /[^\0-\x7f]/);
}

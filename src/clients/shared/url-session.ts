// What Swift and Objective-C share: both send through Foundation's URLSession.
import { type Json, someJson } from '../../request/json';
import { NO_BODY, type Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { mapText, type Text } from '../../request/text';
import { percentEncode } from '../../request/url';
import type { Limit } from '../types';
import { credentialHeaders } from './credentials';
import { everyExactNumber, isInt64 } from './json';
import { NON_ASCII_HEADER } from './limits';
import { isAscii } from './pairs';

const BRACKET = /(^\w+:\/\/\[.*?\])|[[\]]/g;

function hasRefusedBody({ method, body }: PreparedRequest): boolean {
  return (method === 'GET' || method === 'HEAD') && body.kind !== 'none';
}

export const URL_SESSION_LIMITS: readonly Limit[] = [
  {
    name: 'get-body',
    message: 'URLSession cannot send a body with GET or HEAD, so this snippet leaves it out.',
    applies: hasRefusedBody,
  },
  NON_ASCII_HEADER,
];

export function withoutRefusedBody(request: PreparedRequest): PreparedRequest {
  return hasRefusedBody(request) ? { ...request, body: NO_BODY, contentType: undefined } : request;
}

/** A query item leaves `+` and `;` as they are, which servers read as a space and a separator. */
export function suitsQueryItems(pairs: readonly Pair[]): boolean {
  return (
    pairs.length > 0 &&
    pairs.every(({ name, value }) => typeof value === 'string' && !/[+;]/.test(name + value))
  );
}

/** A bare bracket makes Foundation refuse the URL, or encode its escapes a second time. */
export function strictUrl(url: Text): Text {
  return mapText(url, (plain) =>
    plain.replace(BRACKET, (bracket, ipv6Host?: string) => ipv6Host ?? percentEncode(bracket)),
  );
}

/** Apple's serializer writes 19.9 as 19.899999999999999, and Swift's keys ignore how é is spelt. */
export function suitsJsonSerialization(value: Json): boolean {
  return (
    (value instanceof Map || Array.isArray(value)) &&
    everyExactNumber(value, isInt64) &&
    !someJson(
      value,
      (node, key = '') => (typeof node === 'number' && node % 1 !== 0) || !isAscii(key),
    )
  );
}

/** The headers that a delegate must take off a redirect to another host. */
export function headersToHoldBack(request: PreparedRequest): string[] {
  return request.followRedirects ? credentialHeaders(request) : [];
}

// What Swift and Objective-C share: both send through Foundation's URLSession.
import { isContainer, type Json, someJson } from '../../base/json';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { mapText, type Text, textMatches } from '../../request/text';
import { percentEncode } from '../../request/url';
import type { Limit } from '../types';
import { BODY_ON_GET } from './body-on-get';
import { credentialHeaders } from './credentials';
import { everyExactNumber, isInt64 } from './json';
import { DOT_SEGMENTS, NON_ASCII_HEADER } from './limits';
import { isAscii } from './pairs';

const BRACKET = /(^\w+:\/\/\[.*?\])|[[\]]/g;

export const URL_SESSION_LIMITS: readonly Limit[] = [BODY_ON_GET, DOT_SEGMENTS, NON_ASCII_HEADER];

/** A query item leaves `;` as it is, which some servers read as a separator. */
export function suitsQueryItems(pairs: readonly Pair[]): boolean {
  return (
    pairs.length > 0 &&
    !pairs.some(({ name, value }) => name.includes(';') || textMatches(value, /;/))
  );
}

/** It leaves `+` too, which servers read as a space. Any secret may hold one. */
export function mayHoldPlus(pairs: readonly Pair[]): boolean {
  return pairs.some(({ name, value }) => typeof value !== 'string' || (name + value).includes('+'));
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
    isContainer(value) &&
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

/** In seconds. By default a minute without data ends a request. */
export const STREAM_TIMEOUT = 86400;

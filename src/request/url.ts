import { percentDecode } from '../base/bytes';
import type { FormField, PasswordAuth, QueryPair } from './model';
import {
  concatText,
  displayText,
  joinText,
  type Text,
  type TextPart,
  wellFormed,
  withEncoding,
} from './text';

const UNRESERVED = /^[\w.~-]*$/;

function escapeAscii(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

/** Encodes everything but RFC 3986's unreserved characters. */
export function percentEncode(text: string): string {
  if (UNRESERVED.test(text)) return text;
  return encodeURIComponent(wellFormed(text)).replace(/[!'()*]/g, escapeAscii);
}

const PLAIN_PATH = /^[\w./-]*$/;
const INVALID_IN_PATH = /%(?![\da-fA-F]{2})|[^\w.~!$&'()*+,;=:@/%-]+/g;
const INVALID_IN_QUERY = /%(?![\da-fA-F]{2})|[^\w.~!$&'()*+,;=:@/?%[\]-]+/g;

/** Encodes only what a path cannot hold, so a valid one keeps its bytes. */
export function repairPath(path: string): string {
  return PLAIN_PATH.test(path) ? path : path.replace(INVALID_IN_PATH, percentEncode);
}

/** Encodes only what a query cannot hold. Brackets stay, as browsers send them. */
function repairQuery(query: string): string {
  return query.replace(INVALID_IN_QUERY, percentEncode);
}

/** For `encodeUrl: false`: keeps `= + @ : / ,` and escapes, and encodes what ends a value. */
export function encodeAsTyped(text: string): string {
  return repairQuery(text).replaceAll('&', '%26');
}

function decodeQueryText(text: string): string {
  return percentDecode(text.includes('+') ? text.replaceAll('+', ' ') : text) ?? text;
}

export interface ParsedPair {
  readonly name: string;
  readonly value: string;
  readonly raw: string;
}

/** Splits a query (without its `?`) into pairs that remember their bytes. */
export function parseQuery(query: string): ParsedPair[] {
  if (query === '') return [];
  return repairQuery(query)
    .split('&')
    .map((raw) => {
      const equals = raw.indexOf('=');
      const name = decodeQueryText(equals < 0 ? raw : raw.slice(0, equals));
      return { name, value: equals < 0 ? '' : decodeQueryText(raw.slice(equals + 1)), raw };
    });
}

/** OData's options start with a `$`, which a query may hold and some servers need as it is. */
export function encodeQueryName(name: string): string {
  return name[0] === '$' ? `$${percentEncode(name.slice(1))}` : percentEncode(name);
}

function encodePair({ name, value, raw }: QueryPair): Text {
  if (raw !== undefined) return raw;
  if (typeof value === 'string') return `${percentEncode(name)}=${percentEncode(value)}`;
  const encoded = value.map((part): TextPart =>
    typeof part === 'string' ? percentEncode(part) : withEncoding(part, 'query'),
  );
  return concatText(`${percentEncode(name)}=`, encoded);
}

/** The encoded query, without its `?`. */
export function encodeQuery(query: readonly QueryPair[]): Text {
  return joinText(query.map(encodePair), '&');
}

export function fullUrl(baseUrl: Text, query: readonly QueryPair[]): Text {
  return query.length === 0 ? baseUrl : concatText(baseUrl, '?', encodeQuery(query));
}

export function encodeForm(fields: readonly FormField[]): Text {
  return encodeQuery(fields.map(({ name, value }) => ({ name, value })));
}

export interface UrlParts {
  readonly scheme: string;
  /** All that stands before the path. */
  readonly origin: Text;
  /** The host with its port, as written. */
  readonly authority: string;
  readonly hostname: string;
  /** Only when the URL names one. */
  readonly port: number | undefined;
  /** Never empty. */
  readonly path: Text;
  /** A variable stands before the path, so the other parts are known only when the snippet runs. */
  readonly hasVariableOrigin: boolean;
}

const PORT = /:\d+$/;

function splitVariableUrl(parts: readonly TextPart[]): UrlParts {
  const slashIn = (part: TextPart): number =>
    typeof part === 'string' ? part.replace('://', ':::').indexOf('/') : -1;
  const index = parts.findIndex((part) => slashIn(part) >= 0);
  const middle = index < 0 ? '' : (parts[index] as string);
  const before = index < 0 ? parts : parts.slice(0, index);
  const origin = concatText(before, middle.slice(0, slashIn(middle)));
  const shown = displayText(origin);
  return {
    ...splitBaseUrl(shown.includes('://') ? shown : `https://${shown}`),
    path: index < 0 ? '/' : concatText(middle.slice(slashIn(middle)), parts.slice(index + 1)),
    origin,
    hasVariableOrigin: typeof origin !== 'string',
  };
}

/** Unlike `new URL`, this never normalises the path. */
export function splitBaseUrl(baseUrl: Text): UrlParts {
  if (typeof baseUrl !== 'string') return splitVariableUrl(baseUrl);
  const schemeEnd = baseUrl.indexOf('://');
  const slash = baseUrl.indexOf('/', schemeEnd + 3);
  const authority =
    schemeEnd < 0 ? '' : baseUrl.slice(schemeEnd + 3, slash < 0 ? undefined : slash);
  const colon = authority.includes(':') ? authority.search(PORT) : -1;
  return {
    scheme: schemeEnd < 0 ? 'http' : baseUrl.slice(0, schemeEnd).toLowerCase(),
    origin: slash < 0 ? baseUrl : baseUrl.slice(0, slash),
    authority,
    hostname: colon < 0 ? authority : authority.slice(0, colon),
    port: colon < 0 ? undefined : Number(authority.slice(colon + 1)),
    path: slash < 0 ? '/' : baseUrl.slice(slash),
    hasVariableOrigin: false,
  };
}

/** The `user:password` of a URL. */
export function userInfo(text: string | undefined): PasswordAuth | undefined {
  if (!text) return undefined;
  const [username = '', ...rest] = text.split(':').map((part) => percentDecode(part) ?? part);
  return { scheme: 'basic', username, password: rest.join(':') };
}

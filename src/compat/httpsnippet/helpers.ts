// The helpers that plug-ins import from httpsnippet.
import type { HarPair } from '../../inputs/har';
import type { ReducedHelperObject } from './types';

export function getHeaderName(headers: object, name: string): string | undefined {
  const wanted = name.toLowerCase();
  return Object.keys(headers).find((key) => key.toLowerCase() === wanted);
}

export function getHeader<Value>(headers: Record<string, Value>, name: string): Value | undefined {
  const key = getHeaderName(headers, name);
  return key === undefined ? undefined : headers[key];
}

export function hasHeader(headers: object, name: string): boolean {
  return getHeaderName(headers, name) !== undefined;
}

export { isJsonType as isMimeTypeJSON } from '../../request/media-type';

export interface EscapeOptions {
  delimiter?: string;
  escapeChar?: string;
  escapeNewlines?: boolean;
}

/** Escapes the inside of a literal as JSON does, for any delimiter and escape character. */
export function escapeString(value: unknown, options: EscapeOptions = {}): string {
  const { delimiter = '"', escapeChar = '\\', escapeNewlines = true } = options;
  return String(value).replace(/[^]/gu, (character) => {
    if (character === delimiter || character === escapeChar) return escapeChar + character;
    if (character >= ' ' || (!escapeNewlines && /[\n\r]/.test(character))) return character;
    const escape = JSON.stringify(character).slice(1, -1);
    return escape.length === 2 ? escapeChar + escape[1] : escape;
  });
}

export function escapeForSingleQuotes(value: unknown): string {
  return escapeString(value, { delimiter: "'" });
}

export function escapeForDoubleQuotes(value: unknown): string {
  return escapeString(value);
}

/** One shell word. */
export function quote(value = ''): string {
  return /^[\w/.@%^=:-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}

/** Spells line ends as `\r` and `\n`. */
export function escape(value: string): string {
  return value.replaceAll('\r', '\\r').replaceAll('\n', '\\n');
}

/** For `pairs.reduce(reducer, {})`. */
export function reducer(all: ReducedHelperObject, { name, value }: HarPair): ReducedHelperObject {
  return { ...all, [name]: Object.hasOwn(all, name) ? [all[name]!, value].flat() : value };
}

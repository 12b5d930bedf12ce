import { utf8Bytes } from '../../base/bytes';
import type { Quote } from '../types';

/** Controls, line ends, and characters that hide or reorder the source around them. */
export const UNPRINTABLE =
  '\\0-\\x1f\\x7f-\\xa0\\xad\\u061c\\u200b\\u200e\\u200f\\u2028-\\u202e\\u2060-\\u2069\\ufeff\\ufffe\\uffff';

const COMMON_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

export function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0');
}

export interface StringSpelling {
  readonly quote: string;
  /** Regular expression source for another character that takes a backslash: `\\$`, or `#(?=[{$@])`. */
  readonly special?: string;
  /** Spells an unprintable character, which is always below U+10000. `\uXXXX` by default. */
  readonly unprintable?: (code: number) => string;
}

/** Makes the function that escapes the inside of a backslash-style literal (no quotes added). */
export function backslashEscaper(spelling: StringSpelling): (text: string) => string {
  const { quote, special, unprintable = (code: number) => `\\u${hex(code, 4)}` } = spelling;
  const pattern = new RegExp(`[${UNPRINTABLE}\\\\${quote}]${special ? `|${special}` : ''}`, 'g');
  const spell = (character: string): string =>
    character >= ' ' && character <= '~'
      ? `\\${character}`
      : (COMMON_ESCAPES.get(character) ?? unprintable(character.charCodeAt(0)));
  return (text) => text.replace(pattern, spell);
}

const NOT_INERT = /[^\w ./:;,=+*@?&%()[\]-]/;

/** Most texts hold nothing that any string literal escapes, which one test tells. */
export function isInert(text: string): boolean {
  return !NOT_INERT.test(text);
}

/** The preferred quote, unless only the other one spares an escape. */
export function bestQuote(text: string, preferred: Quote): Quote {
  const other = preferred === '"' ? "'" : '"';
  return text.includes(preferred) && !text.includes(other) ? other : preferred;
}

const HIDDEN = new RegExp(`[${UNPRINTABLE.replace('\\0-', '\\0-\\x08\\x0b-')}]`);

/** Whether the text could stand unescaped in a raw or multi-line literal. */
export function isPrintable(text: string): boolean {
  return !HIDDEN.test(text);
}

/** Each line with its own line end, for languages that join adjacent literals. */
export function splitLines(text: string): string[] {
  return text.split(/(?<=\n)/);
}

/** Octal, because a hexadecimal escape would swallow the digits that follow it. */
export function octalBytes(character: string): string {
  const bytes = utf8Bytes(character);
  return Array.from(bytes, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

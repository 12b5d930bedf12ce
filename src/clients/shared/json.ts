import type { Layout } from '../../code/layout';
import { ExactNumber, isContainer, type Json, jsonString, stringifyJson } from '../../base/json';
import { childPointer } from '../../base/pointer';
import type { JsonVariables } from '../../request/model';
import { type Text, withEncoding } from '../../request/text';
import type { Context } from '../types';

/** How a language writes JSON values as its own literals. */
export interface JsonSpelling {
  readonly null: string;
  readonly true: string;
  readonly false: string;
  readonly string: (text: string) => Layout;
  /** A string that holds variables, for a client that `spellsJsonVariables`. */
  readonly text?: (text: Text) => Layout;
  /** The JSON spelling by default. */
  readonly number?: (text: string) => Layout;
  readonly array: (items: Layout[]) => Layout;
  readonly member: (key: string, value: Layout) => Layout;
  readonly object: (members: Layout[]) => Layout;
}

/** In a literal, the library's encoder escapes a variable. */
export function unescaped(text: Text): Text {
  if (typeof text === 'string') return text;
  return text.map((part) => (typeof part === 'string' ? part : withEncoding(part, undefined)));
}

export function jsonLiteral(
  value: Json,
  spelling: JsonSpelling,
  variables?: JsonVariables,
  pointer = '',
): Layout {
  const text = variables?.get(pointer);
  if (text !== undefined && spelling.text) return spelling.text(unescaped(text));
  if (typeof value === 'string') return spelling.string(value);
  if (typeof value === 'boolean') return value ? spelling.true : spelling.false;
  if (value === null) return spelling.null;
  const child = (item: Json, key: string | number): Layout =>
    jsonLiteral(item, spelling, variables, variables && childPointer(pointer, key));
  if (Array.isArray(value)) return spelling.array(value.map(child));
  if (value instanceof Map) {
    const members: Layout[] = [];
    for (const [key, item] of value) members.push(spelling.member(key, child(item, key)));
    return spelling.object(members);
  }
  return spelling.number ? spelling.number(String(value)) : String(value);
}

/** Whether every number that a double would change or respell passes the test. */
export function everyExactNumber(value: Json, test: (number: ExactNumber) => boolean): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (value instanceof ExactNumber) return test(value);
  for (const item of value.values())
    if (typeof item === 'object' && !everyExactNumber(item, test)) return false;
  return true;
}

/** A decimal such as `1.0` or `19.90`, whose value survives a double. */
export function isShortDecimal({ text }: ExactNumber): boolean {
  return text.length <= 16 && /^-?\d+\.\d+$/.test(text);
}

export function isInt64(number: ExactNumber): boolean {
  if (!number.isInteger || number.text === '-0') return false;
  const value = BigInt(number.text);
  return value < 2n ** 63n && value > -(2n ** 63n);
}

export type JsonLayout = Pick<Context, 'width' | 'indent'>;

/** Spaced JSON on one line, or `undefined` as soon as it is longer than `room`. */
function flatJson(value: Json, room: number): string | undefined {
  let text: string;
  if (isContainer(value)) {
    let members = '';
    for (const [key, item] of value.entries()) {
      if (members) members += ', ';
      if (typeof key === 'string') members += `${jsonString(key)}: `;
      const flat = flatJson(item, room - members.length);
      if (flat === undefined) return undefined;
      members += flat;
    }
    text = value instanceof Map ? `{${members}}` : `[${members}]`;
  } else {
    text = stringifyJson(value);
  }
  return text.length <= room ? text : undefined;
}

/**
 * JSON text for a raw or multi-line literal: one line if it fits after `column`, else broken, with
 * `margin` before each later line. Under `oneline` it never has a line break.
 */
export function jsonText(value: Json, context: JsonLayout, column = 0, margin = ''): string {
  const isList = Array.isArray(value);
  if (!isList && !(value instanceof Map)) return stringifyJson(value);
  const flat = flatJson(value, Math.max(context.width - column - 1, 2));
  if (flat !== undefined) return flat;
  const inner = margin + context.indent;
  let members = '';
  for (const [key, item] of value.entries()) {
    const start = typeof key === 'string' ? `${inner}${jsonString(key)}: ` : inner;
    members += `${members ? ',' : ''}\n${start}${jsonText(item, context, start.length, inner)}`;
  }
  return isList ? `[${members}\n${margin}]` : `{${members}\n${margin}}`;
}

/** For languages whose numbers are 64-bit integers and doubles. */
export function fits64Bits(value: Json): boolean {
  return everyExactNumber(value, (number) => isInt64(number) || isShortDecimal(number));
}

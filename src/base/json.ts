import { exact } from './spellings';

/** A number that a double would change or respell: `9007199254740993`, `1.0`, `1e400`. */
export class ExactNumber {
  /** A valid JSON number. */
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get isInteger(): boolean {
    return /^-?\d+$/.test(this.text);
  }

  toString(): string {
    return this.text;
  }

  valueOf(): number {
    return Number(this.text);
  }

  toJSON(): number {
    return this.valueOf();
  }
}

/** A map, because an object would reorder numeric keys and trip on `__proto__`. */
export type JsonObject = Map<string, Json>;
export type Json = null | boolean | number | string | ExactNumber | Json[] | JsonObject;

/** Recursive walkers stay far from the end of the stack below this depth. */
export const MAX_JSON_DEPTH = 256;

/** A plain `number` when printing it gives the same text back and it is safe in any language. */
export function numberFromText(text: string): number | ExactNumber {
  const value = Number(text);
  const survives = String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return survives ? value : new ExactNumber(text);
}

/** Reads data from a document or a caller. What JSON cannot hold, a cycle too, becomes null. */
export function toJson(value: unknown, ancestors: unknown[] = []): Json {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value === 0 ? 0 : value;
      return Number.isFinite(value) ? new ExactNumber(String(value)) : null;
    case 'bigint':
      return numberFromText(String(value));
    case 'object':
      return value === null ? null : objectToJson(value, ancestors);
    default:
      return null;
  }
}

function objectToJson(value: object, ancestors: unknown[]): Json {
  if (value instanceof ExactNumber) return value;
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? null;
  if (ancestors.length >= MAX_JSON_DEPTH || ancestors.includes(value)) return null;
  ancestors.push(value);
  let result: Json;
  if (Array.isArray(value)) {
    result = exact(value).map((item) => toJson(item, ancestors));
  } else {
    result = new Map();
    for (const [key, item] of value instanceof Map ? value : Object.entries(exact(value))) {
      if (item !== undefined) result.set(String(key), toJson(item, ancestors));
    }
  }
  ancestors.pop();
  return result;
}

/** Ordinary JavaScript data, for callers that expect it. Exact numbers are rounded. */
export function fromJson(value: Json): unknown {
  if (value instanceof ExactNumber) return value.valueOf();
  if (Array.isArray(value)) return value.map(fromJson);
  if (value instanceof Map) {
    return Object.fromEntries([...value].map(([key, item]) => [key, fromJson(item)]));
  }
  return value;
}

// JSON.stringify leaves these raw, and editors and compilers take some of them for line ends.
const INVISIBLE = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g;
const NEEDS_ESCAPE = /[^ !#-[\]-~]/;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function jsonString(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(INVISIBLE, unicodeEscape);
}

/** Compact JSON text, or one member per line when `indent` is given. */
export function stringifyJson(value: Json, indent = '', margin = '\n'): string {
  if (typeof value === 'string') return jsonString(value);
  const isList = Array.isArray(value);
  if (!isList && !(value instanceof Map)) return String(value);
  const inner = indent ? margin + indent : '';
  let members = '';
  for (const [key, item] of value.entries()) {
    members += members ? `,${inner}` : inner;
    if (typeof key === 'string') members += jsonString(key) + (indent ? ': ' : ':');
    members += stringifyJson(item, indent, inner);
  }
  if (members && indent) members += margin;
  return isList ? `[${members}]` : `{${members}}`;
}

/** Whether the test holds for the value or anything in it. Members come with their key. */
export function someJson(
  value: Json,
  test: (node: Json, key?: string) => boolean,
  key?: string,
): boolean {
  if (test(value, key)) return true;
  if (typeof value !== 'object') return false;
  if (Array.isArray(value)) return value.some((item) => someJson(item, test));
  if (value instanceof Map) {
    for (const [name, item] of value) if (someJson(item, test, name)) return true;
  }
  return false;
}

/** A copy in which each value that is no object or list has been changed. */
export function mapLeaves(value: Json, change: (leaf: Json) => Json): Json {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  if (!(value instanceof Map)) return change(value);
  return new Map([...value].map(([key, member]) => [key, mapLeaves(member, change)]));
}

export function isContainer(value: Json | undefined): value is Json[] | JsonObject {
  return Array.isArray(value) || value instanceof Map;
}

/** As it stands in a query or a form: `true`, `null`, `42`, JSON text for an object. */
export function valueText(value: Json): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

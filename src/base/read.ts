import { ExactNumber, stringifyJson, toJson } from './json';
import { exact } from './spellings';

/** An object of the document. None of its members is trusted to have its specified type. */
export type Fields = Readonly<Record<string, unknown>>;

/** An object, and where it stands in the document. */
export interface Located {
  readonly node: Fields;
  readonly pointer: string;
}

export const NO_FIELDS: Fields = Object.freeze({});

export function isFields(value: unknown): value is Fields {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof ExactNumber) &&
    !(value instanceof Date)
  );
}

export function asFields(value: unknown): Fields {
  return isFields(value) ? value : NO_FIELDS;
}

/** For keys that a document or a caller chose, which may be `constructor` or `__proto__`. */
export function own<T>(fields: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}

/** Authors often write a list of one without its brackets. */
export function asList(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return exact(value);
  return value == null ? [] : [value];
}

/** YAML turns unquoted names and versions into numbers and booleans. */
export function asText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  const isScalar =
    typeof value === 'number' || typeof value === 'boolean' || value instanceof ExactNumber;
  return isScalar ? String(value) : undefined;
}

/** Hand-written files have numbers, nulls and objects where their format asks for a string. */
export function looseText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value === undefined || value === null ? '' : stringifyJson(toJson(value));
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function asTexts(value: unknown): string[] {
  const items = asList(value);
  return items.every(isString) ? items.slice() : items.flatMap((item) => asText(item) ?? []);
}

/** Accepts `"true"` and `"false"` too. */
export function asFlag(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string') return undefined;
  const word = value.toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

export function isTrue(value: unknown): boolean {
  return value !== undefined && asFlag(value) === true;
}

/** A finite number, also one that was written in quotes. */
export function asNumber(value: unknown): number | undefined {
  const isNumeric =
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    value instanceof ExactNumber ||
    (typeof value === 'string' && value.trim() !== '');
  return isNumeric && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export function referenceIn(node: unknown): string | undefined {
  return isFields(node) && typeof node.$ref === 'string' ? node.$ref : undefined;
}

/** A `$ref` with nothing beside it. */
export function isBareReference(node: unknown): node is { readonly $ref: string } {
  if (referenceIn(node) === undefined) return false;
  for (const key in node as Fields) if (key !== '$ref') return false;
  return true;
}

import { ExactNumber, type Json, toJson } from '../base/json';
import { asList, type Fields, isTrue } from '../base/read';
import type { SchemaType } from './types';

const TYPE_NAMES = new Map<string, SchemaType>([
  ['string', 'string'],
  ['integer', 'integer'],
  ['number', 'number'],
  ['boolean', 'boolean'],
  ['array', 'array'],
  ['object', 'object'],
  ['null', 'null'],
  // Not JSON Schema's, but their meaning is plain.
  ['file', 'string'],
  ['int', 'integer'],
  ['long', 'integer'],
  ['float', 'number'],
  ['double', 'number'],
  ['decimal', 'number'],
  ['bool', 'boolean'],
]);

const TELLING_KEYWORDS: readonly (readonly [SchemaType, readonly string[]])[] = [
  [
    'object',
    ['properties', 'additionalProperties', 'patternProperties', 'minProperties', 'discriminator'],
  ],
  ['array', ['items', 'prefixItems', 'minItems', 'contains']],
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
  ['string', ['pattern', 'minLength', 'maxLength']],
];

/** The types that one schema object allows; `undefined` for any. */
export function declaredTypes(node: Fields): readonly SchemaType[] | undefined {
  const { type: written } = node;
  if (written === undefined) return undefined;
  const isNullable = isTrue(node.nullable ?? node['x-nullable']);
  const only = isNullable ? undefined : TYPE_NAMES.get(written as string);
  if (only) return [only];
  const types: SchemaType[] = [];
  for (const name of asList(written)) {
    const type = TYPE_NAMES.get(String(name).toLowerCase());
    if (type) types.push(type);
  }
  if (types.length === 0) return undefined;
  if (isNullable) types.push('null');
  return types;
}

export function allowsType(types: readonly SchemaType[], type: SchemaType): boolean {
  return types.includes(type) || (type === 'integer' && types.includes('number'));
}

export function commonTypes(a: readonly SchemaType[], b: readonly SchemaType[]): SchemaType[] {
  return [...new Set([...a, ...b])].filter((type) => allowsType(a, type) && allowsType(b, type));
}

export function typeOfValue(value: Json): SchemaType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (value instanceof Map) return 'object';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  const isWhole = (value instanceof ExactNumber && value.isInteger) || Number.isInteger(+value);
  return isWhole ? 'integer' : 'number';
}

/** The type that a schema without one most likely means. */
export function impliedType(keywords: Fields, hasRequired: boolean): SchemaType | undefined {
  const constant = keywords.const !== undefined ? keywords.const : asList(keywords.enum)[0];
  if (constant !== undefined) return typeOfValue(toJson(constant));
  if (hasRequired) return 'object';
  const told = TELLING_KEYWORDS.find(([, keys]) => keys.some((key) => keywords[key] !== undefined));
  if (told || typeof keywords.format !== 'string') return told?.[0];
  if (/^u?int\d+$/.test(keywords.format)) return 'integer';
  return /^(?:float|double)$/.test(keywords.format) ? 'number' : 'string';
}

import { ExactNumber, type Json } from '../../base/json';
import { childPointer } from '../../base/pointer';
import type { JsonVariables } from '../../request/model';
import { type Value, Variable } from '../../request/operation';
import { withEncoding } from '../../request/text';
import { conformValue } from '../../values';
import type { SchemaAt } from '../../schema';
import { flatten } from '../choose';
import type { Scope } from '../scope';

function survivesDouble({ text }: ExactNumber): boolean {
  return text.length <= 16 && /^-?\d+\.\d+$/.test(text);
}

export function toValue(json: Json, variables?: JsonVariables, pointer = ''): Value {
  const text = variables?.get(pointer);
  if (text !== undefined) {
    // The SDK escapes it, and not the snippet.
    return typeof text === 'string'
      ? text
      : new Variable(
          text.map((part) => (typeof part === 'string' ? part : withEncoding(part, undefined))),
        );
  }
  if (json instanceof ExactNumber) return survivesDouble(json) ? json.valueOf() : json;
  const inner = (item: Json, key: string | number): Value =>
    toValue(item, variables, variables && childPointer(pointer, key));
  if (Array.isArray(json)) return json.map(inner);
  if (!(json instanceof Map)) return json;
  return Object.fromEntries([...json].map(([key, item]) => [key, inner(item, key)]));
}

/** With its schema's types. Text that stands for a list is split at the delimiter, if any. */
export function typedValue(scope: Scope, json: Json, at: SchemaAt, delimiter?: string): Value {
  const conformed = (value: Json): Json => conformValue(value, at, scope.sampling);
  const value = conformed(json);
  if (typeof value !== 'string' || flatten(scope, at).type !== 'array') return toValue(value);
  return toValue(conformed(delimiter === undefined ? [value] : value.split(delimiter)));
}

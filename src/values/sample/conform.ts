import { ExactNumber, type Json, numberFromText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { asFlag, isTrue } from '../../base/read';
import { firstView } from '../../schema/flatten';
import { itemAt, propertyAt } from '../../schema/members';
import { allowsType, typeOfValue } from '../../schema/type';
import type { View } from '../../schema/view';
import type { Sampling } from './sampling';

export interface Conforming {
  /** A string for an array stays: in a parameter, it is the serialized form. */
  readonly isRoot: boolean;
  readonly dropsReadOnly: boolean;
}

export function isReadOnly({ keywords }: View): boolean {
  return isTrue(keywords.readOnly);
}

/** Gives a value the schema's type where the author plainly meant that: `"5"`, `12345`, JSON text. */
export function retype(value: Json, { type, types }: View, isRoot: boolean): Json {
  const actual = typeOfValue(value);
  if (value === null || type === undefined) return value;
  // JSON Schema takes 42.0 for an integer, but most servers do not.
  if (types && type === 'integer' && value instanceof ExactNumber && /\.0+$/.test(value.text))
    return numberFromText(value.text.replace(/\.0+$/, ''));
  if (types ? allowsType(types, actual) : type !== 'object' && type !== 'array') return value;
  if (typeof value === 'string') {
    const parsed = type === 'boolean' ? asFlag(value) : parseJson(value);
    if (parsed !== undefined && allowsType([type], typeOfValue(parsed))) return parsed;
    return type === 'array' && !isRoot ? [value] : value;
  }
  if (type === 'array') return Array.isArray(value) ? value : [value];
  const isScalar = typeof value !== 'object' || value instanceof ExactNumber;
  return type === 'string' && isScalar ? String(value) : value;
}

/** With branches, a value may belong to another than the first, so its types are left alone. */
export function conform(
  given: Json,
  view: View,
  sampling: Sampling,
  how: Conforming,
  isSure = true,
): Json {
  const isCertain = isSure && view.choices.length === 0;
  const value = isCertain ? retype(given, view, how.isRoot) : given;
  sampling.count(value);
  if (sampling.isSpent) return value;
  const inner = { ...how, isRoot: false };
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      conform(item, firstView(itemAt(view, index), sampling.context), sampling, inner, isCertain),
    );
  }
  if (!(value instanceof Map)) return value;
  const members = new Map<string, Json>();
  for (const [name, item] of value) {
    const member = firstView(propertyAt(view, name, sampling.budget), sampling.context);
    if (how.dropsReadOnly && isReadOnly(member)) continue;
    members.set(name, conform(item, member, sampling, inner, isCertain));
  }
  return members;
}

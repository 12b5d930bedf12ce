// Tells a change of the API from a change of the data, between a saved example and a response.
import type { Json } from '../../base/json';
import { asFields } from '../../base/read';
import {
  flattenSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
  type SchemaContext,
} from '../../schema';
import { typeOfValue } from '../../schema/type';

/** A key that is a value, such as an id or a date, and no member's name. */
export function isId(key: string): boolean {
  return /^\d+$|\d.*\d.*\d|[@/ ]\w+\./.test(key);
}

/** The entries of a map come and go like the items of a list, so they become one, under `*`. */
function withMapsAsLists(value: Json, at: SchemaAt, context: SchemaContext, isRoot = false): Json {
  const isList = Array.isArray(value);
  if (!isList && !(value instanceof Map && value.size > 0)) return value;
  const flat = flattenSchema(at.schema ?? {}, at.pointer, context);
  if (isList) return value.map((item) => withMapsAsLists(item, itemSchema(flat), context));
  // Frameworks declare a whole response as a map when it merely has no model.
  const isMap = !isRoot && Object.keys(asFields(flat.keywords.additionalProperties)).length > 0;
  const declared = new Set(propertyNames(flat));
  const entries: Json[] = [];
  const members = new Map<string, Json>();
  for (const [key, member] of value) {
    const shape = withMapsAsLists(member, propertySchema(flat, key), context);
    if (!declared.has(key) && (isMap || isId(key))) entries.push(shape);
    else members.set(key, shape);
  }
  return members.set('*', entries);
}

/** Each side is all the values at one place, such as a member of each item of a list. */
function areAlike(olds: readonly Json[], news: readonly Json[]): boolean {
  const [before, now] = [olds, news].map((all) => all.filter((each) => each !== null)) as [
    Json[],
    Json[],
  ];
  if (before.length === 0 || now.length === 0) return true;
  const kindOf = (value: Json): string => typeOfValue(value).replace('integer', 'number');
  if (!before.some((old) => now.some((each) => kindOf(each) === kindOf(old)))) return false;
  const itemsOf = (all: Json[]): Json[] => all.flatMap((each) => (Array.isArray(each) ? each : []));
  const objectsOf = (all: Json[]): Map<string, Json>[] =>
    all.flatMap((each) => (each instanceof Map && each.size > 0 ? [each] : []));
  const [oldObjects, newObjects] = [objectsOf(before), objectsOf(now)] as const;
  const keys =
    oldObjects.length > 0 && newObjects.length > 0
      ? new Set([...oldObjects, ...newObjects].flatMap((each) => [...each.keys()]))
      : [];
  const hasMember = (key: string): boolean => {
    const [old, fresh] = [oldObjects, newObjects].map((all) =>
      all.filter((each) => each.has(key)).map((each) => each.get(key)!),
    ) as [Json[], Json[]];
    // A member that only some items have comes and goes.
    if (old.length === 0) return fresh.length < newObjects.length;
    return fresh.length === 0 ? old.length < oldObjects.length : areAlike(old, fresh);
  };
  return areAlike(itemsOf(before), itemsOf(now)) && [...keys].every(hasMember);
}

/** Whether the old example still has the members and the types that the server gives. */
export function hasSameShape(
  old: Json,
  fresh: Json,
  schema: SchemaAt,
  context: SchemaContext,
): boolean {
  const shapeOf = (value: Json): Json[] => [withMapsAsLists(value, schema, context, true)];
  return areAlike(shapeOf(old), shapeOf(fresh));
}

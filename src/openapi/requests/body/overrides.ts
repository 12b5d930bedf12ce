import { isContainer, type Json } from '../../../base/json';
import {
  type FlatSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  sampleSchema,
  type SchemaAt,
} from '../../../values';
import { own } from '../../../base/read';
import { callerJson, flatten, placeFor } from '../choose';
import type { Scope } from '../scope';

interface Override {
  readonly given: unknown;
  /** It was given for this operation alone, so it holds even where the schema lacks the name. */
  readonly insists: boolean;
}

/** The keys of `values` that reach into the body: `body.owner.name`. */
export function bodyKeys({ values }: Scope): string[] {
  return Object.keys(values).filter((key) => key.startsWith('body.') && values[key] !== undefined);
}

/** A name may hold dots itself, so the longest known one is taken. */
function firstName(path: string, known: readonly string[]): string {
  const fitting = known.filter((name) => path === name || path.startsWith(`${name}.`));
  return fitting.sort((a, b) => b.length - a.length)[0] ?? path.split('.')[0]!;
}

function newMember(
  scope: Scope,
  old: Json | undefined,
  at: SchemaAt,
  [name, path]: readonly [string, string],
  override: Override,
): Json | undefined {
  if (path === name) return callerJson(scope, override.given, at);
  const place = placeFor(scope, at.pointer, { name, location: 'body' });
  // A parent that was not there comes with what its schema requires.
  const parent = isContainer(old) ? old : sampleSchema(at.schema ?? {}, place, scope.sampling);
  return setPath(scope, parent, flatten(scope, at), path.slice(name.length + 1), override);
}

/** A changed copy of the value, or `undefined` when the path does not belong to this body. */
function setPath(
  scope: Scope,
  value: Json,
  flat: FlatSchema,
  path: string,
  override: Override,
): Json | undefined {
  if (Array.isArray(value)) {
    const [name = ''] = /^\d+(?=\.|$)/.exec(path) ?? [];
    const index = Math.min(Number(name), value.length);
    if (!name) return undefined;
    const item = newMember(scope, value[index], itemSchema(flat, index), [name, path], override);
    return item === undefined ? undefined : Object.assign([...value], { [index]: item });
  }
  if (!(value instanceof Map) && flat.type !== undefined) return undefined;
  const members = new Map(value instanceof Map ? value : []);
  const declared = propertyNames(flat);
  const known = [...members.keys(), ...declared];
  const name = firstName(path, known);
  if (!known.includes(name) && declared.length > 0 && !override.insists) return undefined;
  const at = propertySchema(flat, name);
  const member = newMember(scope, members.get(name), at, [name, path], override);
  return member === undefined ? undefined : members.set(name, member);
}

export function applyOverrides(scope: Scope, body: Json, at: SchemaAt): Json {
  return bodyKeys(scope).reduce<Json>((value, key) => {
    const insists = scope.isAlone || own(scope.overrides.values ?? {}, key) !== undefined;
    const override = { given: own(scope.values, key), insists };
    return setPath(scope, value, flatten(scope, at), key.slice('body.'.length), override) ?? value;
  }, body);
}

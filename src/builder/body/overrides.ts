import { Variable } from '../../request/operation';
import {
  type FlatSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { own } from '../../base/read';
import { confirmedMember } from '../../values/sample/confirmation';
import { callerJson, chooseMember, flatten } from '../choose';
import { type Data, isNested } from '../data';
import type { Scope } from '../scope';
import { type Text, textParts } from '../../request/text';
import { bodyPaths, isWithin } from '../value-keys';
import { publicPart } from '../hidden';

interface Override {
  readonly valueFor: (at: SchemaAt) => Data;
  /** It was given for this operation alone, so it holds even where the schema lacks the name. */
  readonly insists: boolean;
}

/** The keys that give a member of the body its value: `body.owner.name`. */
export function bodyKeys({ options: { values, files }, variables }: Scope): string[] {
  return Object.entries({ ...values, ...files, ...variables })
    .filter(([key, value]) => key.startsWith('body.') && value !== undefined)
    .map(([key]) => key);
}

/** A name may hold dots itself, so the longest known one is taken. */
export function firstName(path: string, known: readonly string[]): string {
  const fitting = known.filter((name) => isWithin(path, name));
  return fitting.sort((a, b) => b.length - a.length)[0] ?? path.split('.')[0]!;
}

function newMember(
  scope: Scope,
  old: Data | undefined,
  at: SchemaAt,
  [name, path]: readonly [string, string],
  override: Override,
): Data | undefined {
  if (path === name) return override.valueFor(at);
  // A parent that was not there comes with what its schema requires.
  const parent = isNested(old) ? old : publicPart(scope, chooseMember(scope, at, [name]).value, at);
  return setPath(scope, parent, flatten(scope, at), path.slice(name.length + 1), override);
}

/** A changed copy of the value, or `undefined` when the path does not belong to this body. */
function setPath(
  scope: Scope,
  value: Data,
  flat: FlatSchema,
  path: string,
  override: Override,
): Data | undefined {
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
  if (member === undefined) return undefined;
  for (const [other, old] of members) {
    if (confirmedMember(other, members) === name && old === members.get(name))
      members.set(other, member);
  }
  return members.set(name, member);
}

/** In a list, a name that is no index reaches every item. */
function withoutPath(value: Data, path: string): Data {
  if (!isNested(value)) return value;
  const isList = Array.isArray(value);
  if (isList && !/^\d+(?:\.|$)/.test(path)) return value.map((item) => withoutPath(item, path));
  const members = [...value.entries()].map(([key, item]) => [String(key), item] as const);
  const name = firstName(
    path,
    members.map(([key]) => key),
  );
  const kept = members
    .filter(([key]) => key !== path)
    .map(
      ([key, item]) =>
        [key, key === name ? withoutPath(item, path.slice(name.length + 1)) : item] as const,
    );
  return isList ? kept.map(([, item]) => item) : new Map(kept);
}

/** A value from an earlier response keeps its type. One from the environment takes its schema's. */
export function memberVariable(scope: Scope, text: Text, at: SchemaAt): Variable {
  const [part, ...others] = textParts(text);
  if (typeof part !== 'object' || others.length > 0) return new Variable(text);
  const isText = !part.from && (flatten(scope, at).type ?? 'string') === 'string';
  return new Variable([{ typed: !isText, ...part }]);
}

function givenMember(scope: Scope, key: string, at: SchemaAt): Data {
  const variable = scope.variables?.[key];
  if (variable) return memberVariable(scope, variable, at);
  return scope.options.files?.[key] ?? callerJson(scope, own(scope.values, key), at);
}

/** Applies `values`, `files`, the variables and `omit`. */
export function applyOverrides(scope: Scope, body: Data, at: SchemaAt): Data {
  const { values, files, fromEnv } = scope.overrides;
  const changed = bodyKeys(scope).reduce((value, key) => {
    const isOwn =
      own({ ...values, ...files, ...fromEnv, ...scope.ownVariables }, key) !== undefined;
    const override: Override = {
      valueFor: (member) => givenMember(scope, key, member),
      insists: isOwn || scope.isAlone === true,
    };
    return setPath(scope, value, flatten(scope, at), key.slice('body.'.length), override) ?? value;
  }, body);
  return bodyPaths(scope.options.omit ?? []).reduce(withoutPath, changed);
}

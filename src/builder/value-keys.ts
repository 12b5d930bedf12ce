import { own } from '../base/read';
import type { Text } from '../request/text';
import { type Parameter, valueKey } from '../openapi/parameters';
import type { Scope } from './scope';

/** The one that means the parameter: with its place, else its bare name. */
export function keyFor(keys: readonly string[], parameter: Parameter): string | undefined {
  const fold = (key: string): string => (parameter.location === 'header' ? key.toLowerCase() : key);
  const named = (wanted: string): string | undefined =>
    keys.find((each) => fold(each) === fold(wanted));
  return named(valueKey(parameter)) ?? named(parameter.name);
}

/** What an option that goes by value keys says of the parameter. */
export function entryFor<T>(
  map: Readonly<Record<string, T>> | undefined,
  parameter: Parameter,
): T | undefined {
  if (!map) return undefined;
  const keys = Object.keys(map).filter((key) => map[key] !== undefined);
  const key = keyFor(keys, parameter);
  return key === undefined ? undefined : own(map, key);
}

/** What the snippet reads in place of its value when it runs. */
export function variableFor({ variables }: Scope, parameter: Parameter): Text | undefined {
  return entryFor(variables, parameter);
}

/** Which of an operation's keys a name in `from` means: `id` is short for `path.id`. */
export function fullKey(name: string, keys: readonly string[]): string | undefined {
  if (isWithin(name, 'body')) return name;
  return keys.find((key) => key === name || key.replace(/^(?!body\.)\w+\./, '') === name);
}

/** What follows `body.` in those keys that reach into the body. */
export function bodyPaths(keys: readonly string[]): string[] {
  return keys.filter((key) => key.startsWith('body.')).map((key) => key.slice('body.'.length));
}

/** Whether a value key is the other one, or a member of it. */
export function isWithin(key: string, outer: string): boolean {
  return key === outer || key.startsWith(`${outer}.`);
}

/** The names among the steps of a key, without the positions in lists. */
export function withoutPositions(steps: readonly string[]): string[] {
  return steps.filter((step) => !/^\d+$/.test(step));
}

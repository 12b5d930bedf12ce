import { SpecsnipError } from '../../base/diagnostics';
import { exact } from '../../base/spellings';
import type { SpecScope } from './types';

const MODULE_PATH = /^(.+)::([A-Za-z_$][\w$.]*)$/;
const MAX_STEPS = 100_000;
const MAX_CHOICES = 1_000_000;
const TYPE_NAMES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

export function invalidValue(message: string): SpecsnipError {
  return new SpecsnipError('invalid-value', message);
}

export function invalidType(message: string): SpecsnipError {
  return new SpecsnipError('invalid-type', message);
}

/** What `'module::export'` names; any other value as it is. */
export function loadIfPath(value: unknown, scope: SpecScope): unknown {
  const path = typeof value === 'string' ? MODULE_PATH.exec(value) : null;
  if (!path) return value;
  if (scope.load) return scope.load(path[1]!, path[2]!);
  const message = `${JSON.stringify(value)} names a module, and a document may not load code.`;
  throw new SpecsnipError('unresolved-module', message);
}

function asChoices(value: unknown, key: string): unknown[] | undefined {
  if (Array.isArray(value)) return exact(value);
  const isIterable = typeof value === 'object' && value !== null && Symbol.iterator in value;
  if (!isIterable || value instanceof Map) return undefined;
  const choices: unknown[] = [];
  for (const choice of value as Iterable<unknown>) {
    if (choices.push(choice) > MAX_CHOICES) throw invalidValue(`The list in "${key}" has no end.`);
  }
  return choices;
}

/** Picks from lists and calls functions until a plain value is left. */
export function resolveLazy(lazy: unknown, key: string, scope: SpecScope): unknown {
  const takesPaths = key === 'names' || key === 'values';
  let value = lazy;
  for (let step = 0; step < MAX_STEPS; step++) {
    // In a document's list, `std::string` can only be data.
    if (takesPaths && (scope.load || step === 0)) value = loadIfPath(value, scope);
    if (typeof value === 'function') {
      value = TYPE_NAMES.get(value) ?? value();
      continue;
    }
    const choices = asChoices(value, key);
    if (!choices) return value;
    if (choices.length === 0) throw invalidValue(`The list in "${key}" is empty.`);
    value = scope.random.pick(choices);
  }
  throw invalidValue(`"${key}" never comes to a plain value.`);
}

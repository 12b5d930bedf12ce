import { type Json, toJson } from '../../base/json';
import { asText, isFields } from '../../base/read';
import { type FakerCall, fakerMethod, withFaker } from '../faker';
import { invalidType, invalidValue, loadIfPath, resolveLazy } from './lazy';
import { typedValue } from './typed';
import type { ParameterSpec, SpecScope } from './types';

export { invalidType, invalidValue, resolveLazy } from './lazy';
export type * from './types';

export function checkSpec(spec: unknown): asserts spec is ParameterSpec {
  if (!isFields(spec)) throw invalidType('A parameter spec must be an object.');
}

export function specName(spec: ParameterSpec, scope: SpecScope): string {
  const key = spec.name == null ? 'names' : 'name';
  if (spec[key] == null) throw invalidValue('A parameter needs a "name" or "names".');
  const name = asText(resolveLazy(spec[key], key, scope));
  if (name === undefined) throw invalidType(`"${key}" must come to a string.`);
  return name;
}

function fakedValue(faker: unknown, scope: SpecScope): unknown {
  const source = loadIfPath(faker, scope);
  if (typeof source === 'function') return withFaker(scope, source as FakerCall);
  if (typeof source === 'string') return withFaker(scope, fakerMethod(source));
  throw invalidType('"faker" must be a function, or a path such as "internet.email".');
}

/** The one evaluator: for specs from code and from `x-snippet-value`. */
export function specValue(spec: ParameterSpec, scope: SpecScope): Json {
  if (spec.value !== undefined) return toJson(resolveLazy(spec.value, 'value', scope));
  if (spec.values !== undefined) return toJson(resolveLazy(spec.values, 'values', scope));
  return toJson(spec.faker === undefined ? typedValue(spec, scope) : fakedValue(spec.faker, scope));
}

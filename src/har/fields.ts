import { SpecsnipError } from '../request/diagnostics';
import { stringifyJson, toJson } from '../request/json';
import { type Fields, isFields } from '../request/read';
import type { HarPair } from './types';

export function invalidHar(pointer: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-har', `Invalid HAR at ${pointer || '/'}: ${problem}`, pointer);
}

/** Hand-written HAR has numbers, nulls and objects where the format asks for a string. */
export function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value === undefined || value === null ? '' : stringifyJson(toJson(value));
}

export function namedItems(list: unknown, pointer: string): (Fields & { name: string })[] {
  if (list === undefined || list === null) return [];
  if (!Array.isArray(list)) throw invalidHar(pointer, 'expected a list of names and values.');
  list.forEach((item: unknown, index) => {
    if (!isFields(item) || typeof item.name !== 'string') {
      throw invalidHar(`${pointer}/${index}`, 'expected an object with a "name".');
    }
  });
  return list as (Fields & { name: string })[];
}

export function readPairs(list: unknown, pointer: string): HarPair[] {
  return namedItems(list, pointer).map(({ name, value }) => ({ name, value: asText(value) }));
}

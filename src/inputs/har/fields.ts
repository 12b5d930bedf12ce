import { SpecsnipError } from '../../base/diagnostics';
import { type Fields, isFields, looseText } from '../../base/read';
import type { HarPair } from './types';

export function invalidHar(pointer: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-har', `Invalid HAR at ${pointer || '/'}: ${problem}`, pointer);
}

export function namedItems(list: unknown, pointer: string): (Fields & { name: string })[] {
  if (list === undefined || list === null) return [];
  if (isFields(list) && typeof list.name === 'string') return namedItems([list], pointer);
  if (!Array.isArray(list)) throw invalidHar(pointer, 'expected a list of names and values.');
  list.forEach((item: unknown, index) => {
    if (!isFields(item) || typeof item.name !== 'string') {
      throw invalidHar(`${pointer}/${index}`, 'expected an object with a "name".');
    }
  });
  return list as (Fields & { name: string })[];
}

export function readPairs(list: unknown, pointer: string): HarPair[] {
  return namedItems(list, pointer).map(({ name, value }) => ({
    name,
    value: looseText(value),
  }));
}

/** Tools list `?v123` as a value whose name is empty or null. */
export function readQueryPairs(list: unknown, pointer: string): HarPair[] {
  const named = (item: unknown): unknown =>
    isFields(item) && item.name == null && 'value' in item ? { ...item, name: '' } : item;
  return readPairs(Array.isArray(list) ? list.map(named) : named(list), pointer);
}

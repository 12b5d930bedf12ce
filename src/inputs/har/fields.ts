import { SpecsnipError } from '../../base/diagnostics';
import { type Fields, isFields, looseText } from '../../base/read';
import type { HarPair } from './types';

export function invalidHar(pointer: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-har', `Invalid HAR at ${pointer || '/'}: ${problem}`, pointer);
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
  return namedItems(list, pointer).map(({ name, value }) => ({ name, value: looseText(value) }));
}

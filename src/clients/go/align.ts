import { flatWidth, type Layout } from '../../code/layout';
import { utf8Bytes } from '../../base/bytes';
import { isAscii } from '../shared/pairs';

export type Entry = readonly [key: string, value: Layout];

const SMALL_KEY = 40;
const KEY_RATIO = 2.5;

/** Whether gofmt starts a new column at this key, because its length is far from the others'. */
function standsOut(size: number, sizes: readonly number[]): boolean {
  if (size <= SMALL_KEY && sizes.at(-1)! <= SMALL_KEY) return false;
  const mean = Math.exp(sizes.reduce((sum, each) => sum + Math.log(each), 0) / sizes.length);
  return size * KEY_RATIO <= mean || size >= mean * KEY_RATIO;
}

/** The runs of entries that share a column. An entry of several lines stands alone. */
function sections(entries: readonly Entry[]): Entry[][] {
  const found: Entry[][] = [];
  let sizes: number[] = [];
  for (const entry of entries) {
    const isOneLine = flatWidth(entry[1]) !== Infinity;
    const size = isAscii(entry[0]) ? entry[0].length : utf8Bytes(entry[0]).length;
    if (!isOneLine || sizes.length === 0 || standsOut(size, sizes)) {
      found.push([]);
      sizes = [];
    }
    found.at(-1)!.push(entry);
    if (isOneLine) sizes.push(size);
  }
  return found;
}

function columnsOf(key: string): number {
  return (isAscii(key) ? key : [...key]).length;
}

/** `key: value` for each entry of a broken literal, with the values lined up as gofmt does. */
export function alignValues(entries: readonly Entry[]): Layout[] {
  const lines: Layout[] = [];
  for (const section of sections(entries)) {
    const widest = section.reduce((most, [key]) => Math.max(most, columnsOf(key)), 0);
    for (const [key, value] of section)
      lines.push([`${key}: ${' '.repeat(widest - columnsOf(key))}`, value]);
  }
  return lines;
}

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

/** `key: value` for each entry of a broken literal, with the values lined up as gofmt does. */
export function alignValues(entries: readonly Entry[]): Layout[] {
  return sections(entries).flatMap((section) => {
    const widths = section.map(([key]) => (isAscii(key) ? key : [...key]).length);
    const widest = widths.reduce((a, b) => Math.max(a, b));
    return section.map(([key, value], index) => [
      `${key}: ${' '.repeat(widest - widths[index]!)}`,
      value,
    ]);
  });
}

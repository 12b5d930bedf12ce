import { flatWidth, type Layout } from '../../code/layout';
import { utf8Bytes } from '../../base/bytes';
import { prefixed } from '../../code/shapes';
import { isAscii } from '../shared/pairs';

export interface Entry {
  readonly key: string;
  readonly value: Layout;
}

const SMALL_KEY = 40;
const KEY_RATIO = 2.5;

/** Whether gofmt starts a new column at this key, because its length is far from the others'. */
function standsOut(size: number, sizes: readonly number[]): boolean {
  if (size <= SMALL_KEY && sizes[sizes.length - 1]! <= SMALL_KEY) return false;
  const mean = Math.exp(sizes.reduce((sum, each) => sum + Math.log(each), 0) / sizes.length);
  return size * KEY_RATIO <= mean || size >= mean * KEY_RATIO;
}

interface Row {
  readonly key: string;
  readonly value: Layout;
  readonly columns: number;
  /** A run of entries that share a column. An entry of several lines stands alone. */
  readonly section: { widest: number };
}

/** `key: value` for each entry of a broken literal, with the values lined up as gofmt does. */
export function alignValues(entries: readonly Entry[]): Layout[] {
  let section = { widest: 0 };
  let sizes: number[] = [];
  const rows = entries.map(({ key, value }): Row => {
    const isOneLine = flatWidth(value) !== Infinity;
    const isPlain = isAscii(key);
    const size = isPlain ? key.length : utf8Bytes(key).length;
    if (!isOneLine || sizes.length === 0 || standsOut(size, sizes)) {
      section = { widest: 0 };
      sizes = [];
    }
    if (isOneLine) sizes.push(size);
    const columns = isPlain ? size : [...key].length;
    section.widest = Math.max(section.widest, columns);
    return { key, value, columns, section };
  });
  return rows.map(({ key, value, columns, section: { widest } }) =>
    prefixed(`${key}: ${' '.repeat(widest - columns)}`, value),
  );
}

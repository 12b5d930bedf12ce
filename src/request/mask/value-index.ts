interface Entry<T> {
  readonly value: string;
  readonly item: T;
  /** Where in the value its window ends. */
  readonly windowEnd: number;
}

export type OnMatch<T> = (start: number, end: number, item: T) => void;

const HASH_BITS = 32;
const FILTER_BITS = 16;

/**
 * Finds any of many values in one pass. Each is filed under a window of its characters that is
 * its own if it has one, so thousands of tokens that start alike cost no more than one.
 */
class Windows<T> {
  private readonly entries = new Map<number, Entry<T>[]>();
  /** A cheap first test, which saves the map lookup for most characters. */
  private readonly filter = new Uint8Array(1 << FILTER_BITS);
  private readonly width: number;
  /** A character has left the hash after `width` shifts. */
  private readonly shift: number;

  constructor(width: number) {
    this.width = width;
    this.shift = HASH_BITS / width;
  }

  add(value: string, item: T): void {
    let best = { hash: 0, windowEnd: 0, cost: Infinity };
    for (let windowEnd = value.length; windowEnd >= this.width && best.cost > 0; windowEnd--) {
      let hash = 0;
      let distinct = 0;
      for (let at = windowEnd - this.width; at < windowEnd; at++) {
        hash = (hash << this.shift) ^ value.charCodeAt(at);
        if (value.indexOf(value[at]!, windowEnd - this.width) === at) distinct++;
      }
      // Padding such as `00000000` would match at every character of other padding.
      const repeats = Math.max(0, this.width / 2 - distinct);
      const cost = (this.entries.get(hash)?.length ?? 0) + repeats;
      if (cost < best.cost) best = { hash, windowEnd, cost };
    }
    const { hash, windowEnd } = best;
    if (!this.entries.has(hash)) this.entries.set(hash, []);
    this.entries.get(hash)!.push({ value, item, windowEnd });
    this.filter[slot(hash)] = 1;
  }

  search(text: string, onMatch: OnMatch<T>): void {
    const { entries, filter, shift } = this;
    if (entries.size === 0) return;
    let hash = 0;
    let last: Entry<T> | undefined;
    let lastEnd = 0;
    for (let at = 0; at < text.length; at++) {
      hash = (hash << shift) ^ text.charCodeAt(at);
      if (filter[slot(hash)] === 0) continue;
      for (const entry of entries.get(hash) ?? []) {
        const start = at + 1 - entry.windowEnd;
        if (start < (entry === last ? lastEnd : 0) || !text.startsWith(entry.value, start))
          continue;
        last = entry;
        lastEnd = start + entry.value.length;
        onMatch(start, lastEnd, entry.item);
      }
    }
  }
}

function slot(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> (HASH_BITS - FILTER_BITS);
}

const WIDTHS = [8, 4, 2];
const ALPHANUMERIC = /^[\p{L}\d]{2}$/u;

/** The known secrets, to be found in any text in time that is linear in its length. */
export class ValueIndex<T> {
  private readonly byWidth = new Map<number, Windows<T>>();

  add(value: string, item: T): void {
    // A value of one character would match everywhere, so it is not indexed.
    const width = WIDTHS.find((each) => value.length >= each);
    if (width === undefined) return;
    if (!this.byWidth.has(width)) this.byWidth.set(width, new Windows(width));
    this.byWidth.get(width)!.add(value, item);
  }

  /** A short value or a number counts only where it is not the middle of a longer word. */
  search(text: string, onMatch: OnMatch<T>): void {
    const cutsWord = (at: number): boolean =>
      at > 0 && ALPHANUMERIC.test(text.slice(at - 1, at + 1));
    for (const windows of this.byWidth.values()) {
      windows.search(text, (start, end, item) => {
        const isLong = end - start >= 8 && !/^\d+$/.test(text.slice(start, end));
        if (isLong || !(cutsWord(start) || cutsWord(end))) onMatch(start, end, item);
      });
    }
  }
}

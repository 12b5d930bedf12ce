/** FNV-1a, continued from an earlier seed: the seed of a place inside another. */
export function childSeed(seed: number, key: string): number {
  let hash = Math.imul(seed ^ 0x811c9dc5, 0x9e3779b1);
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}

export const DIGITS = '0123456789';
export const HEX_DIGITS = '0123456789abcdef';

/** Mulberry32. It costs nothing to start, so every value can have its own. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.next() * (max - min + 1));
  }

  /** The choices must not be empty. */
  pick<T>(choices: ArrayLike<T>): T {
    return choices[Math.floor(this.next() * choices.length)]!;
  }

  text(alphabet: string, length: number): string {
    let text = '';
    while (text.length < length) text += this.pick(alphabet);
    return text;
  }

  /** A version 4 UUID. */
  uuid(): string {
    const hex = (length: number): string => this.text(HEX_DIGITS, length);
    return `${hex(8)}-${hex(4)}-4${hex(3)}-${this.pick('89ab')}${hex(3)}-${hex(12)}`;
  }
}

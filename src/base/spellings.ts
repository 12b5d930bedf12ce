// A loaded document is plain data. How its author spelled `10.50` or `9007199254740993` stands here.
import type { ExactNumber } from './json';

type Holder = Record<string, unknown>;

const spellings = new WeakMap<object, Map<string, ExactNumber>>();

/** Puts the nearest double in the member's place, and remembers the number beside its holder. */
export function setAside(holder: object, key: string, number: ExactNumber): void {
  (holder as Holder)[key] = number.valueOf();
  spellings.set(holder, (spellings.get(holder) ?? new Map<string, ExactNumber>()).set(key, number));
}

export function copySpellings(original: object, copy: object): void {
  const numbers = spellings.get(original);
  if (numbers) spellings.set(copy, numbers);
}

/**
 * An object or a list whose own numbers have every digit: itself, or else a shallow copy. Read a
 * member through this where it may be a number that is sent, as in `exact(node).example`.
 */
export function exact<T extends object>(holder: T): T {
  const numbers = spellings.get(holder);
  if (!numbers) return holder;
  const copy = (Array.isArray(holder) ? [...holder] : { ...holder }) as Holder;
  for (const [key, number] of numbers) {
    // The caller may have changed the document since it was loaded.
    if (Object.is(copy[key], number.valueOf())) copy[key] = number;
  }
  return copy as T;
}

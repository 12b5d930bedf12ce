// A document under change. What a change touches is copied first, so neither the original nor
// another place that shares the node through a YAML alias changes with it.
import { ExactNumber } from '../../base/json';
import { memberOf } from '../../base/pointer';
import { isFields } from '../../base/read';
import { exact, setAside } from '../../base/spellings';
import type { Document } from '../types';

export type Location = readonly (string | number)[];

/** Keeps every digit of a number, and takes `__proto__` for a key like any other. */
function put(holder: object, key: string | number, value: unknown): void {
  Object.defineProperty(holder, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
  if (value instanceof ExactNumber) setAside(holder, String(key), value);
}

function copyOf(holder: object): object {
  const copy = Array.isArray(holder) ? [] : {};
  for (const [key, member] of Object.entries(exact(holder))) put(copy, key, member);
  return copy;
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'a list' : isFields(value) ? 'an object' : 'a plain value';
}

export class Draft {
  root: Document;
  /** The copies that nothing else shares, which may be changed in place. */
  private readonly copies = new Set<unknown>();

  constructor(doc: Document) {
    this.root = doc;
  }

  at(location: Location): unknown {
    return location.reduce<unknown>(
      (holder, key) => memberOf(exact(holder as object), String(key)),
      this.root,
    );
  }

  /** Objects are merged, lists are joined, and a plain value replaces another. */
  merge(location: Location, update: unknown, isStrict: boolean, name = 'The target'): void {
    const old = this.at(location);
    if (Array.isArray(old) && Array.isArray(update)) {
      const list = this.holderAt(location) as unknown[];
      for (const item of exact(update)) put(list, list.length, item);
    } else if (isFields(old) && isFields(update)) {
      for (const [key, value] of Object.entries(exact(update)))
        this.merge([...location, key], value, isStrict, `"${key}"`);
    } else if (old == null || kindOf(old) === kindOf(update) || (!isStrict && update !== null)) {
      this.set(location, update);
    } else if (update !== null) {
      // `null` is a key with nothing after it, as in the specification's own example.
      throw new Error(
        `${name} is ${kindOf(old)}, and its update ${kindOf(update)}. Remove it first.`,
      );
    }
  }

  /** The deepest go first, and a list's items together, so that no location shifts meanwhile. */
  remove(locations: readonly Location[]): void {
    const byHolder = new Map<string, Set<string | number>>();
    for (const location of [...locations].sort((a, b) => b.length - a.length)) {
      if (location.length === 0) throw new Error('The whole document cannot be removed.');
      const holder = JSON.stringify(location.slice(0, -1));
      byHolder.set(holder, (byHolder.get(holder) ?? new Set()).add(location.at(-1)!));
    }
    for (const [written, keys] of byHolder) {
      const location = JSON.parse(written) as Location;
      const holder = this.holderAt(location);
      if (!Array.isArray(holder)) {
        for (const key of keys) Reflect.deleteProperty(holder, key);
        continue;
      }
      const rest = copyOf(exact(holder).filter((_, index) => !keys.has(index)));
      this.copies.add(rest);
      this.set(location, rest);
    }
  }

  /** A value that is to stand in a second place. */
  share(location: Location): unknown {
    const value = this.at(location);
    const pending = [value];
    for (const node of pending) {
      if (!this.copies.delete(node)) continue;
      for (const member of Object.values(node as object)) pending.push(member);
    }
    return value;
  }

  private set(location: Location, value: unknown): void {
    put(this.holderAt(location.slice(0, -1)), location.at(-1)!, value);
  }

  private holderAt(location: Location): object {
    const owned = (node: unknown): object => {
      if (this.copies.has(node)) return node as object;
      const copy = copyOf(node as object);
      this.copies.add(copy);
      return copy;
    };
    this.root = owned(this.root) as Document;
    return location.reduce<object>((holder, key) => {
      const member = owned(memberOf(holder, String(key)));
      put(holder, key, member);
      return member;
    }, this.root);
  }
}

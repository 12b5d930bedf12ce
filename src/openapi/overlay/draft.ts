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

function listOf(items: readonly unknown[]): unknown[] {
  const list: unknown[] = [];
  items.forEach((item, index) => put(list, index, item));
  return list;
}

function copyOf(holder: object): object {
  const copy = Array.isArray(holder) ? [] : {};
  for (const [key, member] of Object.entries(exact(holder))) put(copy, key, member);
  return copy;
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'a list' : isFields(value) ? 'an object' : 'a plain value';
}

/** Objects are merged, lists are joined, and a plain value replaces another. */
export function merged(old: unknown, update: unknown, isStrict: boolean, name: string): unknown {
  if (Array.isArray(old) && Array.isArray(update)) return listOf([...exact(old), ...exact(update)]);
  if (isFields(old) && isFields(update)) {
    const result = copyOf(old);
    const before = exact(old);
    for (const [key, value] of Object.entries(exact(update))) {
      put(result, key, merged(memberOf(before, key), value, isStrict, `"${key}"`));
    }
    return result;
  }
  if (old == null || kindOf(old) === kindOf(update)) return update;
  // A key with nothing after it, as in the specification's own example.
  if (update === null) return old;
  if (!isStrict) return update;
  throw new Error(`${name} is ${kindOf(old)}, and its update ${kindOf(update)}. Remove it first.`);
}

export class Draft {
  root: Document;
  /** The copies that stand in one place only, and may be changed. */
  private readonly copies = new Set<unknown>();

  constructor(doc: Document) {
    this.root = doc;
  }

  change(location: Location, change: (old: unknown) => unknown): void {
    const key = location.at(-1);
    if (key === undefined) {
      this.root = change(this.root) as Document;
      return;
    }
    const holder = this.holderAt(location.slice(0, -1));
    put(holder, key, change(memberOf(exact(holder), String(key))));
  }

  /** The deepest go first, and a list's items together, so that no location shifts meanwhile. */
  remove(locations: readonly Location[]): void {
    const byHolder = new Map<string, Set<string | number>>();
    for (const location of [...locations].sort((a, b) => b.length - a.length)) {
      if (location.length === 0) throw new Error('The whole document cannot be removed.');
      const holder = JSON.stringify(location.slice(0, -1));
      byHolder.set(holder, (byHolder.get(holder) ?? new Set()).add(location.at(-1)!));
    }
    for (const [holder, keys] of byHolder) {
      this.change(JSON.parse(holder) as Location, (old) => {
        if (Array.isArray(old)) return listOf(exact(old).filter((_, index) => !keys.has(index)));
        const rest = copyOf(old as object);
        for (const key of keys) Reflect.deleteProperty(rest, key);
        return rest;
      });
    }
  }

  /** A value that is to stand in a second place. */
  share(location: Location): unknown {
    this.copies.clear();
    return location.reduce<unknown>(
      (holder, key) => memberOf(exact(holder as object), String(key)),
      this.root,
    );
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

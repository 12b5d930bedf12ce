import type { Document } from '../openapi';
import { documentOrigin, setOrigin } from '../openapi/load';
import { isFields } from '../base/read';
import { copySpellings } from '../base/spellings';

type Collection = Record<string, unknown>;

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || isFields(value);
}

export function shallowCopy(original: Collection): Collection {
  const copy = (Array.isArray(original) ? [...original] : { ...original }) as Collection;
  copySpellings(original, copy);
  return copy;
}

/** A deep copy, in which what was shared or circular still is. */
export function copyDocument(doc: Document): Document {
  // The map is the queue: its iterator also visits what is added, and each object is added once.
  const copies = new Map<object, Collection>([[doc, shallowCopy(doc)]]);
  for (const copy of copies.values()) {
    for (const [key, member] of Object.entries(copy)) {
      if (!isCollection(member)) continue;
      if (!copies.has(member)) copies.set(member, shallowCopy(member));
      copy[key] = copies.get(member);
    }
  }
  const result = copies.get(doc)!;
  const origin = documentOrigin(doc);
  if (origin) setOrigin(result, origin);
  return result;
}

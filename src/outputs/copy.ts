import type { Document } from '../openapi';
import { documentOrigin, setOrigin } from '../openapi/load';
import { isFields } from '../base/read';
import { copySpellings } from '../base/spellings';

type Collection = Record<string, unknown>;

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || isFields(value);
}

/** A deep copy, in which what was shared or circular still is. */
export function copyDocument(doc: Document): Document {
  // A map's iterator sees what is added meanwhile, so this is a queue that ends on cycles.
  const copies = new Map<object, Collection>([[doc, { ...doc }]]);
  for (const [original, copy] of copies) {
    copySpellings(original, copy);
    for (const [key, member] of Object.entries(copy)) {
      if (!isCollection(member)) continue;
      if (!copies.has(member)) {
        copies.set(member, (Array.isArray(member) ? [...member] : { ...member }) as Collection);
      }
      copy[key] = copies.get(member);
    }
  }
  const result = copies.get(doc)!;
  const origin = documentOrigin(doc);
  if (origin) setOrigin(result, origin);
  return result;
}

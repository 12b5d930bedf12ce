import { childPointer, valueAt } from '../base/pointer';
import { asFields } from '../base/read';
import type { Document } from './types';

const IDENTIFIERS = ['$anchor', '$dynamicAnchor', '$id'];

type Index = Map<string, string>;
const indexes = new WeakMap<Document, Index>();

/** The references that name a schema: `#name` for an anchor, and an `$id` as it is written. */
function namesOf(node: unknown): string[] {
  const fields = asFields(node);
  return IDENTIFIERS.flatMap((keyword) => {
    const name = fields[keyword];
    if (typeof name !== 'string') return [];
    return keyword === '$id' ? name : `#${name}`;
  });
}

function buildIndex(doc: Document): Index {
  const index: Index = new Map();
  // A map's iterator sees what is added meanwhile, so this is a queue that ends on cycles.
  const pointers = new Map<object, string>([[doc, '']]);
  for (const [node, pointer] of pointers) {
    for (const name of namesOf(node)) if (!index.has(name)) index.set(name, pointer);
    for (const [key, child] of Object.entries(node)) {
      if (typeof child !== 'object' || child === null || pointers.has(child)) continue;
      if (key !== 'example' || pointer.endsWith('/properties')) {
        pointers.set(child, childPointer(pointer, key));
      }
    }
  }
  return index;
}

/** The pointer of the schema with this anchor (`#name`) or `$id`. */
export function findIdentified(doc: Document, name: string): string | undefined {
  // The caller may have changed the document since it was indexed, so a hit is checked.
  const known = indexes.get(doc)?.get(name);
  if (known !== undefined && namesOf(valueAt(doc, known)).includes(name)) return known;
  const index = buildIndex(doc);
  indexes.set(doc, index);
  return index.get(name);
}

// JSON Schema's identifiers: `$id`, `$anchor`, `$dynamicAnchor`, and a 3.2 document's `$self`.
import { childPointer, memberOf, splitPointer, valueAt } from '../base/pointer';
import { asFields, type Fields } from '../base/read';
import type { Reached } from '../base/reference';
import type { Document } from './types';

/** Relative identifiers need some base, and this one is never fetched. */
const NO_BASE = 'document://self/';

type Index = Map<string, string>;
const indexes = new WeakMap<Document, Index>();

export function absoluteId(written: string, base: string): string {
  const address = written.split('#', 1)[0]!;
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

/** What references inside this object start from. */
export function baseWithin({ $id, $self }: Fields, outer = NO_BASE): string {
  const id = $id ?? $self;
  return typeof id === 'string' ? absoluteId(id, outer) : outer;
}

/** The object at the pointer and those around it, the outermost first. */
function enclosing(doc: Document, pointer: string): Reached[] {
  const around: Reached[] = [{ target: doc, pointer: '' }];
  for (const key of splitPointer(pointer)) {
    const parent = around.at(-1)!;
    const target = memberOf(parent.target, key);
    around.push({ target, pointer: childPointer(parent.pointer, key) });
  }
  return around;
}

function baseAt(doc: Document, pointer: string): string {
  return enclosing(doc, pointer).reduce(
    (base, { target }) => baseWithin(asFields(target), base),
    NO_BASE,
  );
}

/** Each name in full, and also as it is written, for authors who ignore their own `$id`s. */
function namesOf({ $id, $self, $anchor, $dynamicAnchor }: Fields, base: string): string[] {
  const id = $id ?? $self;
  const anchors = [$anchor, $dynamicAnchor].filter((name) => typeof name === 'string');
  return [
    ...(typeof id === 'string' ? [base, id] : []),
    ...anchors.flatMap((name) => [`${base}#${name}`, `#${name}`]),
  ];
}

function buildIndex(doc: Document): Index {
  const index: Index = new Map();
  // The map is the queue: its iterator also visits what is added, and each object is added once.
  const places = new Map<object, [pointer: string, outer: string]>([[doc, ['', NO_BASE]]]);
  for (const [node, [pointer, outer]] of places) {
    const base = baseWithin(node as Fields, outer);
    for (const name of namesOf(node as Fields, base))
      if (!index.has(name)) index.set(name, pointer);
    for (const [key, child] of Object.entries(node)) {
      if (typeof child !== 'object' || child === null || places.has(child)) continue;
      if (key !== 'example' || pointer.endsWith('/properties')) {
        places.set(child, [childPointer(pointer, key), base]);
      }
    }
  }
  return index;
}

/** The schema that an `$id` or an anchor (`id#name`, `#name`) names, as seen from a place. */
export function findIdentified(
  doc: Document,
  address: string,
  anchor: string,
  from: string,
): Reached | undefined {
  const ending = anchor && `#${anchor}`;
  const names = [absoluteId(address, baseAt(doc, from)) + ending, ending || address];
  const lookUp = (index: Index | undefined): Reached | undefined => {
    const name = names.find((each) => index?.has(each));
    if (name === undefined) return undefined;
    const pointer = index!.get(name)!;
    const target = valueAt(doc, pointer);
    // The caller may have changed the document since it was indexed.
    const isCurrent = namesOf(asFields(target), baseAt(doc, pointer)).includes(name);
    return isCurrent ? { target, pointer } : undefined;
  };
  return lookUp(indexes.get(doc)) ?? lookUp(indexes.set(doc, buildIndex(doc)).get(doc));
}

/** The `$dynamicAnchor` of this name that a schema around the pointer has, or has in `$defs`. */
export function dynamicAnchorAround(
  doc: Document,
  pointer: string,
  name: string,
): Reached | undefined {
  for (const at of enclosing(doc, pointer)) {
    const { $dynamicAnchor, $defs } = asFields(at.target);
    if ($dynamicAnchor === name) return at;
    for (const [key, target] of Object.entries(asFields($defs))) {
      if (asFields(target).$dynamicAnchor !== name) continue;
      return { target, pointer: childPointer(`${at.pointer}/$defs`, key) };
    }
  }
  return undefined;
}

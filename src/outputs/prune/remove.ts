import { childPointer } from '../../base/pointer';
import { asFields, asList, asText, asTexts } from '../../base/read';
import { type Document, Resolver } from '../../openapi';
import { isCollection } from '../copy';
import { componentsOf, reach, type Slot, slotsAlong, slotTest, valueIn } from './reach';

type Holder = Record<string, unknown>;

/** Holds what a remaining `$ref` pointed at inside a removed operation. */
const RESCUED_KEY = 'x-specsnip-shared';

function listsOf(slots: readonly Slot[]): Set<unknown> {
  return new Set(slots.map(({ parent }) => parent).filter(Array.isArray));
}

/** Gives the remaining `$ref`s whose targets are about to go a place to point at. */
function rescueTargets(doc: Document, remaining: Set<unknown>, slots: readonly Slot[]): void {
  const resolver = new Resolver(doc);
  const isDropped = slotTest(slots);
  // When an item goes, the others of its list move.
  const lists = listsOf(slots);
  const isGoing = (pointer: string): boolean =>
    slotsAlong(doc, pointer).some(({ parent, key }) => isDropped(parent, key) || lists.has(parent));
  const rescued = new Map<unknown, number>();
  const moves = [...remaining].flatMap((node) => {
    const reference = asText(asFields(node).$ref);
    const found = reference === undefined ? undefined : resolver.resolve(reference, '');
    if (!found || !isGoing(found.pointer)) return [];
    if (!rescued.has(found.target)) rescued.set(found.target, rescued.size);
    return { holder: node as Holder, index: rescued.get(found.target)! };
  });
  if (moves.length === 0) return;
  const earlier = asList(doc[RESCUED_KEY]);
  doc[RESCUED_KEY] = [...earlier, ...rescued.keys()];
  for (const { holder, index } of moves) {
    holder.$ref = childPointer(`#/${RESCUED_KEY}`, earlier.length + index);
  }
}

export function removeTags(doc: Document, isGone: (name: string | undefined) => boolean): void {
  if (Array.isArray(doc.tags)) {
    doc.tags = doc.tags.filter((tag) => !isGone(asText(asFields(tag).name)));
  }
  if (!Array.isArray(doc['x-tagGroups'])) return;
  doc['x-tagGroups'] = doc['x-tagGroups'].flatMap((group: unknown) => {
    const names = asTexts(asFields(group).tags);
    if (!isCollection(group) || !names.some(isGone)) return [group];
    return names.every(isGone) ? [] : { ...group, tags: names.filter((name) => !isGone(name)) };
  });
}

/** Components that only these slots use go too. So do the `unwanted` ones, if nothing needs them. */
export function removeSlots(
  doc: Document,
  slots: readonly Slot[],
  unwanted: readonly unknown[] = [],
): void {
  const components = componentsOf(doc);
  const usedByDropped = reach(doc, [...slots.map(valueIn), ...unwanted], []);
  const unrelated = components.map(valueIn).filter((value) => !usedByDropped.has(value));
  const remaining = reach(doc, [doc, ...unrelated], slots);
  rescueTargets(doc, remaining, slots);
  const unused = components.filter((slot) => !remaining.has(valueIn(slot)));
  for (const { parent, key } of [...slots, ...unused]) delete parent[key];
  for (const list of listsOf(slots) as Set<unknown[]>) {
    // `filter` passes over the holes.
    list.splice(0, list.length, ...list.filter(() => true));
  }
}

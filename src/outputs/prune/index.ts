import { type Document, listOperations, type Operation, Resolver } from '../../openapi';
import { childPointer } from '../../base/pointer';
import { asFields, asList, asText, asTexts, isFields } from '../../base/read';
import { copyDocument, isCollection } from '../copy';
import { componentsOf, reach, type Slot, slotsAlong, slotTest, valueIn } from './reach';

type Holder = Record<string, unknown>;
type OperationTest = (operation: Operation) => boolean;

/** Webhooks are path items too, under a name in place of a path. */
const PATH_SECTIONS = ['paths', 'webhooks', 'x-webhooks'];

/** Holds what a remaining `$ref` pointed at inside a removed operation. */
const RESCUED_KEY = 'x-specsnip-shared';

function operationsIn(doc: Document, section: string): Operation[] {
  return isFields(doc[section]) ? listOperations({ ...doc, paths: doc[section] }) : [];
}

/** Where the operation's method is written: in its path item, or in one that this refers to. */
function methodSlots(doc: Document, item: unknown, { method }: Operation): Slot[] {
  return new Resolver(doc)
    .chain(item, '')
    .flatMap(({ node }) => [node, asFields(node.additionalOperations)])
    .flatMap((parent) =>
      Object.keys(parent)
        .filter((key) => key.toUpperCase() === method.toUpperCase())
        .map((key) => ({ parent, key })),
    );
}

/** A path goes as a whole when none of its operations stays. */
function droppedSlots(doc: Document, section: string, isDropped: OperationTest): Slot[] {
  const items = asFields(doc[section]) as Holder;
  const operations = operationsIn(doc, section);
  const dropped = new Set(operations.filter(isDropped));
  const kept = operations.filter((each) => !dropped.has(each));
  const keptPaths = new Set(kept.map(({ path }) => path));
  const [keptOnes, droppedOnes] = [kept, [...dropped]].map(
    (group) => new Set(group.map(({ definition }) => definition)),
  );
  for (const { path, definition, pathItem } of operations) {
    if (!keptOnes!.has(definition) || !droppedOnes!.has(definition)) continue;
    // Paths that share a path item each get their own, so that one can keep what the other loses.
    items[path] = Object.fromEntries(Object.entries(pathItem).filter(([key]) => key !== '$ref'));
  }
  return [...dropped].flatMap((operation) => {
    const { path } = operation;
    return keptPaths.has(path)
      ? methodSlots(doc, items[path], operation)
      : { parent: items, key: path };
  });
}

/** Gives the remaining `$ref`s whose targets are about to go a place to point at. */
function rescueTargets(doc: Document, remaining: Set<unknown>, slots: readonly Slot[]): void {
  const resolver = new Resolver(doc);
  const isDropped = slotTest(slots);
  const isGoing = (pointer: string): boolean =>
    slotsAlong(doc, pointer).some(({ parent, key }) => isDropped(parent, key));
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

function usedTags(doc: Document): Set<string> {
  const operations = PATH_SECTIONS.flatMap((section) => operationsIn(doc, section));
  return new Set(operations.flatMap(({ tags }) => tags));
}

function removeTags(doc: Document, isGone: (name: string | undefined) => boolean): void {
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

function removeSlots(doc: Document, slots: readonly Slot[]): void {
  const components = componentsOf(doc);
  const usedByDropped = reach(doc, slots.map(valueIn), []);
  const unrelated = components.map(valueIn).filter((value) => !usedByDropped.has(value));
  const remaining = reach(doc, [doc, ...unrelated], slots);
  rescueTargets(doc, remaining, slots);
  const unused = components.filter((slot) => !remaining.has(valueIn(slot)));
  for (const { parent, key } of [...slots, ...unused]) delete parent[key];
}

/** A copy without these operations, and without the components and tags that only they use. */
export function withoutOperations(original: Document, isDropped: OperationTest): Document {
  const doc = copyDocument(original);
  const tagsBefore = usedTags(doc);
  const slots = PATH_SECTIONS.flatMap((section) => droppedSlots(doc, section, isDropped));
  if (slots.length === 0) return doc;
  removeSlots(doc, slots);
  const tagsAfter = usedTags(doc);
  removeTags(doc, (name = '') => tagsBefore.has(name) && !tagsAfter.has(name));
  return doc;
}

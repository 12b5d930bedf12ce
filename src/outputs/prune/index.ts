import { type Document, listOperations, type Operation, Resolver } from '../../openapi';
import { asFields, asText, isFields } from '../../base/read';
import { copyDocument } from '../copy';
import { reach, type Slot } from './reach';
import { removeSlots, removeTags } from './remove';

type Holder = Record<string, unknown>;
type OperationTest = (operation: Operation) => boolean;

/** Webhooks are path items too, under a name in place of a path. */
const PATH_SECTIONS = ['paths', 'webhooks', 'x-webhooks'];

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

function usedTags(doc: Document): Set<string> {
  const operations = PATH_SECTIONS.flatMap((section) => operationsIn(doc, section));
  return new Set(operations.flatMap(({ tags }) => tags));
}

/** A link to an operation that is gone would give its name away. */
function linksTo(doc: Document, gone: readonly Operation[]): Slot[] {
  const resolver = new Resolver(doc);
  const ids = new Set(gone.flatMap(({ operationId }) => operationId ?? []));
  const pointers = new Set(gone.map(({ pointer }) => pointer));
  const leadsThere = (link: unknown): boolean => {
    const { operationId, operationRef } = asFields(resolver.follow(link, '')?.node);
    const target = typeof operationRef === 'string' && resolver.resolve(operationRef, '');
    return target ? pointers.has(target.pointer) : ids.has(asText(operationId) ?? '');
  };
  return [...reach(doc, [doc], [])].flatMap((node) => {
    const parent = asFields(asFields(node).links) as Holder;
    return Object.keys(parent).flatMap((key) => (leadsThere(parent[key]) ? { parent, key } : []));
  });
}

/** A copy without these operations, and without the components and tags that only they use. */
export function withoutOperations(original: Document, isDropped: OperationTest): Document {
  const doc = copyDocument(original);
  const tagsBefore = usedTags(doc);
  const gone = listOperations(doc).filter(isDropped);
  const slots = PATH_SECTIONS.flatMap((section) => droppedSlots(doc, section, isDropped));
  if (slots.length === 0) return doc;
  removeSlots(doc, [...slots, ...linksTo(doc, gone)]);
  const tagsAfter = usedTags(doc);
  removeTags(doc, (name = '') => tagsBefore.has(name) && !tagsAfter.has(name));
  return doc;
}

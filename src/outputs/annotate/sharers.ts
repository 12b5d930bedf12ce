// Paths may share an operation, and operations a list of samples.
import { addTo } from '../../base/groups';
import { valueAt } from '../../base/pointer';
import { type Document, type Operation, Resolver } from '../../openapi';
import { placeOf } from '../../openapi/load';
import { readList, type SampleList } from './lists';

function groups<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const byKey = new Map<unknown, T[]>();
  for (const item of items) addTo(byKey, keyOf(item), item);
  return [...byKey.values()];
}

/**
 * Groups the operations that `$ref`s lead to the same object. A YAML alias counts as another
 * object.
 */
export function byPlace<T extends Operation>(doc: Document, operations: readonly T[]): T[][] {
  return groups(operations, ({ pointer }) => {
    const place = placeOf(doc, pointer);
    return place ? `${place.source.name}#${place.pointer}` : pointer;
  });
}

/** Gives the operations that show the samples of this one, itself among them. */
export function sharerFinder<T extends Operation>(
  doc: Document,
  all: readonly T[],
  keepsAliases = false,
): (operation: T) => readonly T[] {
  const found = keepsAliases
    ? groups(all, ({ pointer }) => valueAt(doc, pointer) ?? pointer)
    : byPlace(doc, all);
  const sharers = new Map(found.flatMap((group) => group.map((each) => [each, group] as const)));
  return (operation) => sharers.get(operation)!;
}

export function sharedListTest(
  doc: Document,
  all: readonly Operation[],
): (list: SampleList) => boolean {
  const resolver = new Resolver(doc);
  const users = new Map<unknown, number>();
  const counted = new Set<readonly string[]>();
  return ({ keys, items }) => {
    for (const [operation] of counted.has(keys) ? [] : byPlace(doc, all)) {
      const { definition, pointer } = operation!;
      const list = readList(definition, pointer, keys, resolver)?.items;
      users.set(list, (users.get(list) ?? 0) + 1);
    }
    counted.add(keys);
    return (users.get(items) ?? 0) > 1;
  };
}

// Which items of a list are kept, and in what order.
import { isContainer, type Json, stringifyJson } from '../../base/json';
import { ID_FIELDS } from '../../vocabulary/resources';

const MOST_KEPT = 24;
const MOST_LOOKED_AT = 200;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
const RANDOM_OR_TIME = /[\da-f]{20,}|^\d{4}-\d\d-\d\dT|^1\d{9}(?:\d{3})?$/i;

export function isUuid(text: string): boolean {
  return text.length === 36 && text.replace(UUID, '') === '';
}

/** An id or a time, which another run of the server would not give again. */
export function isVolatile(value: Json): boolean {
  if (isContainer(value)) return [...value.values()].some(isVolatile);
  const text = String(value);
  return text.search(UUID) >= 0 || RANDOM_OR_TIME.test(text);
}

function membersOf(item: Json): [string, Json][] {
  return item instanceof Map ? [...item] : [];
}

/** A list with random ids is often in their order, and so in another one on each fresh server. */
function inStableOrder(items: readonly Json[]): readonly Json[] {
  const hasRandomId = membersOf(items[0]!).some(
    ([name, value]) => ID_FIELDS.includes(name) && isVolatile(value),
  );
  if (!hasRandomId) return items;
  const stableText = (item: Json): string =>
    stringifyJson(membersOf(item).filter(([, each]) => !isContainer(each) && !isVolatile(each)));
  return items
    .map((item) => ({ item, text: stableText(item) }))
    .sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)))
    .map(({ item }) => item);
}

/** Keeps a varied selection: first one item for each combination of members, flags and types. */
export function itemsToKeep(items: readonly Json[]): Json[] {
  if (items.length < 2) return [...items];
  const counts = new Map<string, number>();
  const ranked = inStableOrder(items.slice(0, MOST_LOOKED_AT)).map((item) => {
    const kind = membersOf(item)
      .map(([name, value]) =>
        typeof value === 'boolean' || /(?:type|kind|status|state)$/i.test(name)
          ? name + stringifyJson(value)
          : name,
      )
      .join();
    const rank = counts.get(kind) ?? 0;
    counts.set(kind, rank + 1);
    return { item, rank };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_KEPT)
    .map(({ item }) => item);
}

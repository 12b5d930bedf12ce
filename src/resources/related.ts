// Which collections may hold the same records, as far as the keys of `paths` tell.
import { OWNER_WORD } from '../vocabulary/resources';
import { nounKey } from './names';
import type { Collection, PathIndex } from './paths';

/** A noun such as `items` may stand in thousands of places. Only so many are compared. */
const MOST_NAMESAKES = 40;

/** Whether any path picks one of its members. */
export function hasMembers({ itemPaths, deeperPaths }: Collection): boolean {
  return itemPaths.length + deeperPaths.length > 0;
}

function isWithin(inner: Collection, outer: Collection): boolean {
  return inner.context.every((word) => outer.context.includes(word) || OWNER_WORD.test(word));
}

/** In `/realms/{}/users/{}/roles/realm`, the last word is the scope of the roles, and no realm. */
function isScope(each: Collection): boolean {
  const { isPlural, context, noun } = each;
  return !isPlural && !hasMembers(each) && context.map(nounKey).includes(nounKey(noun));
}

/** `/issues/comments` and `/issues/{}/comments` may hold the same records; `/gists/{}/comments` not. */
function areRelated(a: Collection, b: Collection): boolean {
  return !isScope(a) && !isScope(b) && (isWithin(a, b) || isWithin(b, a));
}

/** Those that share most with the context first, then the least nested. */
function nearestFirst(
  all: readonly Collection[],
  context: readonly string[],
): readonly Collection[] {
  if (all.length < 2) return all;
  const isShared = (word: string): boolean => context.includes(word);
  const shared = new Map(all.map((each) => [each, each.context.filter(isShared).length]));
  return all.toSorted(
    (a, b) =>
      shared.get(b)! - shared.get(a)! || a.depth - b.depth || a.context.length - b.context.length,
  );
}

function namesakes(index: PathIndex, noun: string): readonly Collection[] | undefined {
  return index.collections.get(nounKey(noun))?.slice(0, MOST_NAMESAKES);
}

/** The others of its noun that may hold the same records, nearest first. */
export function relatedTo(index: PathIndex, collection: Collection): readonly Collection[] {
  return (collection.related ??= nearestFirst(
    namesakes(index, collection.noun)!.filter(
      (each) => each !== collection && areRelated(each, collection),
    ),
    collection.context,
  ));
}

/** Where a noun's records are picked: in the path itself, else in the nearest other one. */
export function nearestNamed(index: PathIndex, noun: string, path: string): Collection | undefined {
  const all = namesakes(index, noun);
  if (!all) return undefined;
  const { parameters, collection } = index.at(path);
  const own = parameters.find(
    (each) => each.collection && nounKey(each.collection.noun) === nounKey(noun),
  );
  if (own) return own.collection;
  const last = collection ?? parameters.findLast((each) => each.collection)?.collection;
  return nearestFirst(all.filter(hasMembers), last ? [...last.context, last.noun] : [])[0];
}

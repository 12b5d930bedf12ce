// Which collections may hold the same things, as far as the keys of `paths` tell.
import { nounKey } from './names';
import type { Collection, PathIndex } from './paths';

/** A noun such as `items` may stand in thousands of places. Only so many are compared. */
const MOST_NAMESAKES = 40;
/** They say on whose behalf a thing is made, not what it is. */
const NEUTRAL_WORD = /^(?:user|me|my|self|admin|account)$/;

const kinByCollection = new WeakMap<Collection, readonly Collection[]>();

/** Whether any path picks one of its members. */
export function hasMembers({ itemPaths, deeperPaths }: Collection): boolean {
  return itemPaths.length + deeperPaths.length > 0;
}

/** `/issues/comments` and `/issues/{}/comments` may hold the same things; `/gists/{}/comments` not. */
function areKin(a: Collection, b: Collection): boolean {
  const within = (inner: Collection, outer: Collection): boolean =>
    inner.context.every((word) => NEUTRAL_WORD.test(word) || outer.context.includes(word));
  return within(a, b) || within(b, a);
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

/** The others of its noun that may hold the same things, nearest first. */
export function kinOf(index: PathIndex, collection: Collection): readonly Collection[] {
  let kin = kinByCollection.get(collection);
  if (!kin) {
    const others = namesakes(index, collection.noun)!.filter(
      (each) => each !== collection && areKin(each, collection),
    );
    kinByCollection.set(collection, (kin = nearestFirst(others, collection.context)));
  }
  return kin;
}

/** Where a noun's things are picked: in the path itself, else in the nearest other one. */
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

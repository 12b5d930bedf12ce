import type { ClientCertificate, Pair, PasswordAuth, QueryPair } from '../request/model';

/** The parts of a request that several steps add to. */
export interface Draft {
  readonly query: QueryPair[];
  readonly header: Pair[];
  readonly cookie: Pair[];
  auth?: PasswordAuth;
  clientCertificate?: ClientCertificate;
}

export type PairLocation = 'query' | 'header' | 'cookie';

export function indexOfPair(draft: Draft, location: PairLocation, name: string): number {
  if (location !== 'header') return draft[location].findIndex((pair) => pair.name === name);
  const wanted = name.toLowerCase();
  return draft.header.findIndex((pair) => pair.name.toLowerCase() === wanted);
}

function isLoginHeader(location: PairLocation, name: string): boolean {
  return location === 'header' && name.toLowerCase() === 'authorization';
}

export function hasPair(draft: Draft, location: PairLocation, name: string): boolean {
  if (draft.auth && isLoginHeader(location, name)) return true;
  return indexOfPair(draft, location, name) >= 0;
}

/** Puts the pairs where the one of that name stands, else at the end. */
export function replacePair(
  draft: Draft,
  location: PairLocation,
  name: string,
  pairs: readonly Pair[],
): void {
  if (isLoginHeader(location, name)) draft.auth = undefined;
  const index = indexOfPair(draft, location, name);
  draft[location].splice(index < 0 ? Infinity : index, 1, ...pairs);
}

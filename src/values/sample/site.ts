import { childSeed } from '../../base/random';
import type { SamplePlace } from '../types';

/** The position of a value inside the parameter or body that is being sampled. */
export interface Site {
  readonly parent: Site | undefined;
  /** Its key in the parent. */
  readonly key: string;
  /** The property's name; an item has that of its array. */
  readonly name: string;
  /** The names of the properties from the root down to it. */
  readonly path: readonly string[];
  /** The prose of the list that it is an item of. */
  readonly listDescription: unknown;
  readonly owner: string;
  /** The names of the properties beside it. */
  readonly siblings: readonly string[];
  readonly seed: number;
  /** Shared with its siblings, so that a city and its postcode agree. */
  readonly familySeed: number;
  /** 0 for the usual value. Each other number asks for a different one. */
  readonly variant: number;
  /** How many of the properties above it are there only so that an object is not empty. */
  readonly padding: number;
}

export function rootSite({ name, owner = '', seedKeys }: SamplePlace, seed: unknown): Site {
  const base = childSeed(0, String(seed ?? ''));
  return {
    parent: undefined,
    key: '',
    name,
    path: [],
    listDescription: undefined,
    owner,
    siblings: [],
    seed: seedKeys.reduce(childSeed, base),
    familySeed: childSeed(base, owner),
    variant: 0,
    padding: 0,
  };
}

export function propertySite(
  parent: Site,
  name: string,
  siblings: readonly string[],
  isPadding: boolean,
): Site {
  return {
    parent,
    key: name,
    name,
    path: [...parent.path, name],
    listDescription: undefined,
    owner: parent.name || parent.owner,
    siblings,
    seed: childSeed(parent.seed, name),
    // A record's own fields agree from one operation to the next.
    familySeed: parent.parent ? parent.seed : parent.familySeed,
    variant: parent.variant,
    padding: parent.padding + Number(isPadding),
  };
}

export function itemSite(
  parent: Site,
  index: number,
  variant: number,
  listDescription?: unknown,
): Site {
  const key = String(index);
  const site = { ...parent, parent, key, listDescription, variant: parent.variant + variant };
  return index + variant === 0 ? site : reseeded(site, `${key}/${variant}`);
}

export function variantSite(site: Site, variant: number): Site {
  if (variant === 0) return site;
  return reseeded({ ...site, variant: site.variant + variant }, String(variant));
}

function reseeded(site: Site, key: string): Site {
  return { ...site, seed: childSeed(site.seed, key), familySeed: childSeed(site.familySeed, key) };
}

/** The way to it, with the positions in lists. */
export function keysOf({ parent, key }: Site): string[] {
  return parent ? [...keysOf(parent), key] : [];
}

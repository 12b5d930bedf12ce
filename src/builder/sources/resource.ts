// The values that other operations on the same resource give.
import { isCredentialName } from '../../request/credential-names';
import type { Key } from '../../resources';
import { firstFitting, isScalar } from '../../values/sources/inferred';
import type { Find, Place } from '../place';

/** No sample creates such records, as with currencies or models, so any of them will do. */
function isInCatalogue({ resource }: Key, { isSegment }: Place): boolean {
  return !isSegment && resource.creators.length === 0;
}

/** A key has one value in all samples. Any other field is as the resource's examples show it. */
export const fromResource: Find = (view, site, sampling) => {
  const { usage, scope, choice } = sampling.place;
  if (!usage || site.variant > 0 || !isScalar(view)) return undefined;
  const key = usage.keyAt(site, view);
  if (!key) {
    const isPrivate = choice.location === 'header' || isCredentialName(site.name);
    return isPrivate ? undefined : firstFitting(usage.examplesAt(site), view, sampling);
  }
  const found = !isInCatalogue(key, sampling.place) && scope.context.keyValues.valueOf(key);
  return found ? firstFitting([found], view, sampling) : undefined;
};

/** It comes late, since a value that the field's own schema or description names is better. */
export const fromCatalogue: Find = (view, site, sampling) => {
  const { usage, scope } = sampling.place;
  const key = site.variant === 0 && isScalar(view) && usage?.keyAt(site, view);
  const found = key && isInCatalogue(key, sampling.place) && scope.context.keyValues.valueOf(key);
  return found ? firstFitting([found], view, sampling) : undefined;
};

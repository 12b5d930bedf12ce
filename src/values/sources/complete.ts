// A value that the author wrote in a code sample, brought in line with its schema.
import type { Json } from '../../base/json';
import { allViews, firstView } from '../../schema/flatten';
import { declaredNames, itemAt, propertyAt } from '../../schema/members';
import { typeOfValue } from '../../schema/type';
import type { View } from '../../schema/view';
import { isReadOnly, retype } from '../sample/conform';
import { hasExample } from './stated';
import { markOf } from '../sample/marks';
import type { Sampling } from '../sample/sampling';
import { itemSite, propertySite, type Site } from '../sample/site';

/** The branch that the value belongs to, as far as its type and its members' constants tell. */
function branchFor(value: Json, view: View, sampling: Sampling): View | undefined {
  if (view.choices.length === 0) return view;
  const views = [...allViews(view.origin, sampling.context)];
  const alike = views.filter(({ type }) => type === typeOfValue(value));
  return (
    views.find((each) => sampling.accepts(value, each)) ??
    (alike.length === 1 ? alike[0] : undefined)
  );
}

/**
 * A property's own example still comes first. What is required but missing is added, and an empty
 * text, or one that the schema no longer takes, is replaced.
 */
function complete(written: Json, first: View, site: Site, sampling: Sampling): Json | undefined {
  const view = branchFor(written, first, sampling);
  // For the whole value, the next source takes over.
  const replaced = (): Json | undefined => site.parent && sampling.sample(first, site);
  if (!view || sampling.isSpent) return written === '' ? replaced() : written;
  const value = retype(written, view, !site.parent);
  sampling.count(value);
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => {
      const inner = firstView(itemAt(view, index), sampling.context);
      const made = complete(item, inner, itemSite(site, index, 0), sampling);
      return made === undefined ? [] : [made];
    });
  }
  if (!(value instanceof Map)) {
    const isSerialized = !site.parent && view.type === 'array';
    const stays = value !== '' && !hasExample(view) && (isSerialized || sampling.fits(value, view));
    return stays ? value : replaced();
  }
  const names = declaredNames(view);
  const members = new Map<string, Json>();
  for (const name of new Set([...value.keys(), ...view.required, ...names])) {
    const member = firstView(propertyAt(view, name, sampling.budget), sampling.context);
    const [given, mark] = [value.get(name), markOf(member)];
    const isNeeded = mark ?? (view.required.has(name) && !isReadOnly(member));
    if (mark === false || (given === undefined && !isNeeded)) continue;
    const inner = propertySite(site, name, names, false);
    const item =
      given === undefined
        ? sampling.sample(member, inner)
        : complete(given, member, inner, sampling);
    if (item !== undefined) members.set(name, item);
  }
  return members;
}

/** `undefined` when the sample is for another kind of body. */
export function completed(
  value: Json,
  view: View,
  site: Site,
  sampling: Sampling,
): Json | undefined {
  const isOtherKind =
    value instanceof Map ? view.type !== 'object' : Array.isArray(value) && view.type !== 'array';
  if (isOtherKind && view.type !== undefined && view.choices.length === 0) return undefined;
  return complete(value, view, site, sampling);
}

// `x-use-in-snippets` on a property: it is always there, or never.
import type { Json } from '../../base/json';
import { asFields, asFlag } from '../../base/read';
import type { Budget } from '../../schema/limits';
import { firstView } from '../../schema/flatten';
import { declaredNames, itemAt, propertyAt } from '../../schema/members';
import type { View } from '../../schema/view';
import type { SampleContext } from '../types';
import type { Sampling } from './sampling';
import { itemSite, propertySite, type Sample, type Site } from './site';

const MARK_KEY = 'x-use-in-snippets';

export function markOf({ keywords }: View): boolean | undefined {
  return asFlag(keywords[MARK_KEY]);
}

/** Whether a property is worth flattening: most examples have no marks, and many properties. */
function mayBeMarked({ parts }: View, name: string): boolean {
  return parts.some(({ node }) => {
    const property = asFields(asFields(node.properties)[name]);
    return (property[MARK_KEY] ?? property.$ref ?? property.allOf) !== undefined;
  });
}

/** Whether any property of an example, or one that it lacks, has a mark. */
export function meetsMarks(
  value: Json,
  view: View,
  context: SampleContext,
  budget: Budget,
): boolean {
  if (!budget.spend(1)) return false;
  if (Array.isArray(value)) {
    return (
      value.some((item) => item instanceof Map) &&
      value.some((item, index) =>
        meetsMarks(item, firstView(itemAt(view, index), context), context, budget),
      )
    );
  }
  if (!(value instanceof Map)) return false;
  return declaredNames(view).some((name) => {
    const given = value.get(name);
    if (typeof given !== 'object' && !mayBeMarked(view, name)) return false;
    const member = firstView(propertyAt(view, name, budget), context);
    return (
      markOf(member) !== undefined ||
      (given !== undefined && meetsMarks(given, member, context, budget))
    );
  });
}

/**
 * An example, with the properties that are marked to be there and without those marked not to.
 * The very same value when there are none. */
export function withMarks(
  value: Json,
  view: View,
  site: Site,
  sampling: Sampling,
  sample: Sample,
): Json {
  if (!sampling.budget.spend(1)) return value;
  if (Array.isArray(value)) {
    if (!value.some((item) => item instanceof Map)) return value;
    const items = value.map((item, index) =>
      withMarks(
        item,
        firstView(itemAt(view, index), sampling.context),
        itemSite(site, index, 0),
        sampling,
        sample,
      ),
    );
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  if (!(value instanceof Map)) return value;
  let members = value;
  const names = declaredNames(view);
  for (const name of names) {
    const given = value.get(name);
    if (typeof given !== 'object' && !mayBeMarked(view, name)) continue;
    const member = firstView(propertyAt(view, name, sampling.budget), sampling.context);
    const mark = markOf(member);
    if (mark === undefined && typeof given !== 'object') continue;
    const inner = propertySite(site, name, names, false);
    let item: Json | undefined;
    if (mark !== false)
      item =
        given === undefined
          ? sample(member, inner)
          : withMarks(given, member, inner, sampling, sample);
    if (item === given) continue;
    if (members === value) members = new Map(value);
    if (item === undefined) members.delete(name);
    else members.set(name, item);
  }
  return members;
}

// `x-use-in-snippets` on a property: it is always there, or never.
import { isContainer, type Json } from '../../base/json';
import { asFields, asFlag } from '../../base/read';
import { firstView } from '../../schema/flatten';
import { declaredNames, itemAt, propertyAt } from '../../schema/members';
import type { View } from '../../schema/view';
import type { Sampling } from './sampling';
import { itemSite, propertySite, type Site } from './site';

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

/**
 * An example, with the properties that are marked to be there and without those marked not to.
 * The very same value when there are none.
 */
export function withMarks(value: Json, view: View, site: Site, sampling: Sampling): Json {
  if (!isContainer(value) || !sampling.budget.spend(1)) return value;
  if (Array.isArray(value)) {
    if (!value.some((item) => item instanceof Map)) return value;
    const items = value.map((item, index) =>
      withMarks(
        item,
        firstView(itemAt(view, index), sampling.context),
        itemSite(site, index, 0),
        sampling,
      ),
    );
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  let members = value;
  const names = declaredNames(view);
  for (const name of names) {
    const given = value.get(name);
    if (!isContainer(given) && !mayBeMarked(view, name)) continue;
    const member = firstView(propertyAt(view, name, sampling.budget), sampling.context);
    const mark = markOf(member);
    if (mark === undefined && !isContainer(given)) continue;
    const inner = propertySite(site, name, names, false);
    let item: Json | undefined;
    if (mark !== false)
      item =
        given === undefined
          ? sampling.sample(member, inner)
          : withMarks(given, member, inner, sampling);
    if (item === given) continue;
    if (members === value) members = new Map(value);
    if (item === undefined) members.delete(name);
    else members.set(name, item);
  }
  return members;
}

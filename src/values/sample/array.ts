import type { Json } from '../../base/json';
import { asNumber, isTrue } from '../../base/read';
import { MAX_MEMBERS } from '../../schema/limits';
import { firstView } from '../../schema/flatten';
import { itemAt, tupleOf } from '../../schema/members';
import { allOf, keyword } from '../../schema/parts';
import { fingerprint } from '../../schema/validate';
import type { View } from '../../schema/view';
import type { SchemaAt } from '../../schema';
import { retype } from './conform';
import { exampleValue, hasExample } from '../sources/stated';
import type { Sampling } from './sampling';
import { itemSite, type Site } from './site';

const TRIES_PER_ITEM = 12;

/** The least that a count keyword asks for, within our limit. */
export function neededCount(view: View, key: string, sampling: Sampling): number {
  const needed = view.atLeast(key);
  if (needed <= MAX_MEMBERS) return needed;
  const message = `${key} is ${needed}, but no more than ${MAX_MEMBERS} members are generated.`;
  sampling.warn('value-limit', message, view.pointer);
  return MAX_MEMBERS;
}

/** One schema for each item that some `contains` asks for. */
function containedItems({ parts }: View): SchemaAt[] {
  return parts.flatMap((part) => {
    if (part.node.contains === undefined) return [];
    const count = Math.min(Math.max(asNumber(part.node.minContains) ?? 1, 0), MAX_MEMBERS);
    return Array.from({ length: count }, () => keyword(part, 'contains'));
  });
}

/** Authors put the example of a whole list on its items. */
function listOnItems(view: View, site: Site, sampling: Sampling): Json[] | undefined {
  const item = firstView(itemAt(view, 0), sampling.context);
  if (item.type === 'array' || item.type === undefined || !hasExample(item)) return undefined;
  const value = exampleValue(item, site, sampling);
  if (!Array.isArray(value)) return undefined;
  sampling.note({ value, source: 'example' }, item, site);
  return value.map((each) => retype(each, item, false));
}

export function sampleArray(view: View, site: Site, sampling: Sampling): Json[] | undefined {
  const misplaced = listOnItems(view, site, sampling);
  if (misplaced) return misplaced;
  const most = view.atMost('maxItems');
  const tuple = Math.max(0, ...view.parts.map((part) => tupleOf(part).length));
  const contained = containedItems(view);
  const containedFrom = tuple + contained.length > most ? 0 : tuple;
  const needed = Math.max(
    neededCount(view, 'minItems', sampling),
    contained.length > 0 ? containedFrom + contained.length : 0,
  );
  const count = Math.max(needed, Math.min(Math.max(tuple, 1), most, MAX_MEMBERS));
  const taken = view.parts.some(({ node }) => isTrue(node.uniqueItems)) ? new Set() : undefined;
  let variant = 0;

  const sampleItem = (item: View, index: number): Json | undefined => {
    for (let tries = 1; ; tries++) {
      const mark = sampling.mark();
      const value = sampling.sample(
        item,
        itemSite(site, index, variant, view.keywords.description),
      );
      if (!taken || value === undefined) return value;
      variant++;
      if (taken.size < taken.add(fingerprint(value)).size) return value;
      if (tries === TRIES_PER_ITEM || sampling.isSpent) {
        sampling.warn('unsatisfiable-schema', 'Too few different items were found.', view.pointer);
        return value;
      }
      sampling.goBack(mark);
    }
  };

  const items: Json[] = [];
  for (let index = 0; index < count && (index === 0 || !sampling.isSpent); index++) {
    const extra = contained[index - containedFrom];
    const at = extra ? allOf([itemAt(view, index), extra], view.pointer) : itemAt(view, index);
    const item = firstView(at, sampling.context);
    if (index >= needed && item.isImpossible) break;
    const value = sampleItem(item, index);
    if (value === undefined) return index < needed ? undefined : items;
    items.push(value);
  }
  if (items.length < needed) sampling.warnOfSize(view);
  else if (needed > most) {
    sampling.warn(
      'unsatisfiable-schema',
      'More items are needed than maxItems allows.',
      view.pointer,
    );
  }
  return items;
}

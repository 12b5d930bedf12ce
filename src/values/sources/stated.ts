// The values that a schema's author wrote: `x-snippet-value` and examples.
import { errorMessage } from '../../base/diagnostics';
import { type Json, type JsonObject, toJson } from '../../base/json';
import { isFields, type Located } from '../../base/read';
import { exact } from '../../base/spellings';
import type { FlatSchema } from '../../schema';
import { examplesIn } from '../../schema/examples';
import { isListed } from '../../schema/validate';
import type { View } from '../../schema/view';
import { withMarks } from '../sample/marks';
import { specValue } from '../spec';
import { conform } from '../sample/conform';
import type { Sampling } from '../sample/sampling';
import type { Site } from '../sample/site';
import type { Found } from '../types';

const SPEC_KEY = 'x-snippet-value';

/** The value of the object's spec; `undefined`, after a warning, when that is faulty. */
export function specValueAt(
  { node, pointer }: Located,
  site: Site,
  sampling: Sampling,
): Json | undefined {
  const spec = exact(node)[SPEC_KEY];
  const scope = sampling.scope(site.seed, `${pointer}/${SPEC_KEY}`);
  try {
    return specValue(isFields(spec) ? exact(spec) : { value: spec as object }, scope);
  } catch (error) {
    scope.warn('invalid-snippet-value', `${SPEC_KEY} was ignored. ${errorMessage(error)}`);
    return undefined;
  }
}

export function snippetValue(view: View, site: Site, sampling: Sampling): Json | undefined {
  if (view.keywords[SPEC_KEY] == null) return undefined;
  const value = specValueAt(
    view.ranked.find(({ node }) => node[SPEC_KEY] != null)!,
    site,
    sampling,
  );
  if (value === undefined) return undefined;
  return conform(value, view, sampling, { isRoot: !site.parent, dropsReadOnly: false });
}

export function hasExample({ keywords }: FlatSchema): boolean {
  return keywords[SPEC_KEY] != null || examplesIn(keywords).length > 0;
}

function conformed(example: unknown, view: View, site: Site, sampling: Sampling): Json {
  return conform(toJson(example), view, sampling, { isRoot: !site.parent, dropsReadOnly: true });
}

export function exampleValue(view: View, site: Site, sampling: Sampling): Json | undefined {
  for (const { node, isPartial } of view.ranked) {
    const example = examplesIn(node)[site.variant];
    // A URL or a header has no null.
    if (example === undefined || (example === null && sampling.place.compact)) continue;
    if (isPartial && view.type === 'object' && isFields(example)) continue;
    const value = conformed(example, view, site, sampling);
    // A base's example may be one that the subtype rules out.
    const isRuledOut =
      isPartial && view.parts.some((part) => part.node !== node && !isListed(value, part.node));
    if (!isRuledOut) return value;
  }
  return undefined;
}

/** The members that the examples of an object's `allOf` parts give. */
export function partialExamples(view: View, site: Site, sampling: Sampling): JsonObject {
  const members: JsonObject = new Map();
  for (const { node, isPartial } of view.parts) {
    const example = isPartial ? examplesIn(node)[site.variant] : undefined;
    const value = isFields(example) ? conformed(example, view, site, sampling) : undefined;
    if (value instanceof Map) for (const [name, item] of value) members.set(name, item);
  }
  return members;
}

export function fromSchemaExample(view: View, site: Site, sampling: Sampling): Found | undefined {
  let value = snippetValue(view, site, sampling);
  if (value === undefined) value = exampleValue(view, site, sampling);
  if (value === undefined) return undefined;
  return { value: withMarks(value, view, site, sampling), source: 'example' };
}

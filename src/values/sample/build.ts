// One value for one view of a schema. search.ts decides which view.
import type { Json } from '../../base/json';
import type { Fields } from '../../base/read';
import { MAX_DEPTH } from '../../schema/limits';
import type { View } from '../../schema/view';
import { sampleArray } from './array';
import { type Fullness, ObjectSampler } from './object';
import type { Sampling } from './sampling';
import type { Site } from './site';

function hasMembers(node: Fields): boolean {
  const { properties, items, prefixItems, additionalProperties, patternProperties } = node;
  return (properties ?? items ?? prefixItems ?? additionalProperties ?? patternProperties) != null;
}

function covers(outer: View, inner: View): boolean {
  return inner.parts.every(
    ({ node }) => !hasMembers(node) || outer.parts.some((part) => part.node === node),
  );
}

/** Whether the same schema is being filled further out. */
function recurs(view: View, { ancestors }: Sampling): boolean {
  if (!view.parts.some(({ node }) => hasMembers(node))) return false;
  return ancestors.some((ancestor) => covers(ancestor, view) && covers(view, ancestor));
}

function buildContainer(
  view: View,
  site: Site,
  sampling: Sampling,
  fullness: Fullness,
): Json | undefined {
  const isArray = view.type === 'array';
  if (sampling.isSpent || sampling.ancestors.length >= MAX_DEPTH) {
    sampling.warnOfSize(view);
    return isArray ? [] : new Map();
  }
  if (recurs(view, sampling)) {
    if (isArray && view.atLeast('minItems') === 0) return [];
    if (!sampling.endsRecursion || site.padding > 0) return undefined;
    sampling.warn('unsatisfiable-schema', 'The schema requires itself without end.', view.pointer);
    return isArray ? [] : new Map();
  }
  sampling.count();
  sampling.ancestors.push(view);
  const value = isArray
    ? sampleArray(view, site, sampling)
    : new ObjectSampler(view, site, sampling).build(fullness);
  sampling.ancestors.pop();
  return value;
}

export function buildValue(
  view: View,
  site: Site,
  sampling: Sampling,
  fullness: Fullness = 'usual',
): Json | undefined {
  if (view.isImpossible) {
    sampling.warn(
      'unsatisfiable-schema',
      'The schemas that apply here allow no value.',
      view.pointer,
    );
  }
  const found = sampling.find(view, site, false);
  if (!found) return view.type === 'null' ? null : buildContainer(view, site, sampling, fullness);
  sampling.count(found.value);
  return found.value;
}

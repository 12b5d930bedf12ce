// One value for one view of a schema. search.ts decides which view.
import { type Json, stringifyJson } from '../../base/json';
import type { Fields } from '../../base/read';
import { inventScalar } from '../invent';
import { encoded } from '../invent/encodings';
import { MAX_DEPTH } from '../../schema/limits';
import { firstView } from '../../schema/flatten';
import type { View } from '../../schema/view';
import { sampleArray } from './array';
import { type Fullness, ObjectSampler } from './object';
import type { Sampling } from './sampling';
import type { Sample, Site } from './site';
import { findEvidence } from './sources';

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
  sample: Sample,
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
    ? sampleArray(view, site, sampling, sample)
    : new ObjectSampler(view, site, sampling, sample).build(fullness);
  sampling.ancestors.pop();
  return value;
}

function holdsJsonText({ type, keywords }: View): boolean {
  const { contentSchema, contentMediaType = 'json' } = keywords;
  return (
    type === 'string' && contentSchema !== undefined && String(contentMediaType).includes('json')
  );
}

/** The text that `contentSchema` describes, such as that of Pydantic's `Json[Model]`. */
function jsonText(view: View, site: Site, sampling: Sampling, sample: Sample): Json | undefined {
  if (sampling.ancestors.length >= MAX_DEPTH) return undefined;
  const { keywords, pointer } = view;
  const inner = firstView(
    { schema: keywords.contentSchema, pointer: `${pointer}/contentSchema` },
    sampling.context,
  );
  const mark = sampling.mark();
  sampling.ancestors.push(view);
  const value = sample(inner, site);
  sampling.ancestors.pop();
  if (value === undefined) return undefined;
  sampling.goBack(mark);
  const text = encoded(stringifyJson(value), keywords.contentEncoding);
  sampling.note({ value: text, source: 'invented' }, view, site);
  sampling.count(text);
  return text;
}

export function buildValue(
  view: View,
  site: Site,
  sampling: Sampling,
  sample: Sample,
  fullness: Fullness = 'usual',
): Json | undefined {
  if (view.isImpossible) {
    sampling.warn(
      'unsatisfiable-schema',
      'The schemas that apply here allow no value.',
      view.pointer,
    );
  }
  let found = findEvidence(view, site, sampling);
  if (!found) {
    if (view.type === 'object' || view.type === 'array') {
      return buildContainer(view, site, sampling, sample, fullness);
    }
    if (view.type === 'null') return null;
    if (holdsJsonText(view) && sampling.place.missing === 'fake')
      return jsonText(view, site, sampling, sample);
    const value =
      sampling.place.missing === 'fake'
        ? inventScalar(view, site, sampling)
        : `<${site.name || 'value'}>`;
    found = { value, source: 'invented' };
  }
  sampling.note(found, view, site);
  sampling.count(found.value);
  return found.value;
}

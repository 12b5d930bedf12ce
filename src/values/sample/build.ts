// One value for one view of a schema. search.ts decides which view.
import { type Json, stringifyJson } from '../../base/json';
import type { Fields } from '../../base/read';
import { inventScalar } from '../invent';
import { encoded } from '../invent/encodings';
import { MAX_DEPTH } from '../limits';
import { firstView } from '../schema/flatten';
import type { View } from '../schema/view';
import { sampleArray } from './array';
import { type Fullness, ObjectSampler } from './object';
import type { Run } from './run';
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
function recurs(view: View, { ancestors }: Run): boolean {
  if (!view.parts.some(({ node }) => hasMembers(node))) return false;
  return ancestors.some((ancestor) => covers(ancestor, view) && covers(view, ancestor));
}

function buildContainer(
  view: View,
  site: Site,
  run: Run,
  sample: Sample,
  fullness: Fullness,
): Json | undefined {
  const isArray = view.type === 'array';
  if (run.isSpent || run.ancestors.length >= MAX_DEPTH) {
    run.warnOfSize(view);
    return isArray ? [] : new Map();
  }
  if (recurs(view, run)) {
    if (isArray && view.atLeast('minItems') === 0) return [];
    if (!run.endsRecursion || site.padding > 0) return undefined;
    run.warn('unsatisfiable-schema', 'The schema requires itself without end.', view.pointer);
    return isArray ? [] : new Map();
  }
  run.count();
  run.ancestors.push(view);
  const value = isArray
    ? sampleArray(view, site, run, sample)
    : new ObjectSampler(view, site, run, sample).build(fullness);
  run.ancestors.pop();
  return value;
}

function holdsJsonText({ type, keywords }: View): boolean {
  const { contentSchema, contentMediaType = 'json' } = keywords;
  return (
    type === 'string' && contentSchema !== undefined && String(contentMediaType).includes('json')
  );
}

/** The text that `contentSchema` describes, such as that of Pydantic's `Json[Model]`. */
function jsonText(view: View, site: Site, run: Run, sample: Sample): Json | undefined {
  if (run.ancestors.length >= MAX_DEPTH) return undefined;
  const { keywords, pointer } = view;
  const inner = firstView(
    { schema: keywords.contentSchema, pointer: `${pointer}/contentSchema` },
    run.context,
  );
  const mark = run.mark();
  run.ancestors.push(view);
  const value = sample(inner, site);
  run.ancestors.pop();
  if (value === undefined) return undefined;
  run.goBack(mark);
  const text = encoded(stringifyJson(value), keywords.contentEncoding);
  run.note({ value: text, source: 'invented' }, view, site);
  run.count(text);
  return text;
}

export function buildValue(
  view: View,
  site: Site,
  run: Run,
  sample: Sample,
  fullness: Fullness = 'usual',
): Json | undefined {
  if (view.isImpossible) {
    run.warn('unsatisfiable-schema', 'The schemas that apply here allow no value.', view.pointer);
  }
  let found = findEvidence(view, site, run);
  if (!found) {
    if (view.type === 'object' || view.type === 'array') {
      return buildContainer(view, site, run, sample, fullness);
    }
    if (view.type === 'null') return null;
    if (holdsJsonText(view) && run.place.missing === 'fake')
      return jsonText(view, site, run, sample);
    const value =
      run.place.missing === 'fake' ? inventScalar(view, site, run) : `<${site.name || 'value'}>`;
    found = { value, source: 'invented' };
  }
  run.note(found, view, site);
  run.count(found.value);
  return found.value;
}

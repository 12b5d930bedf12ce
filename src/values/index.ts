import type { Json } from '../base/json';
import { Budget } from '../schema/limits';
import { completed } from './sample/complete';
import { conform, retype } from './sample/conform';
import { documentSpecValue, hasExample as viewHasExample, SPEC_KEY } from './sample/given';
import { meetsMarks, withMarks } from './sample/marks';
import { Sampling } from './sample/sampling';
import { samplerFor } from './sample/search';
import { rootSite, type Sample, type Site } from './sample/site';
import { firstView } from '../schema/flatten';
import { Validator } from '../schema/validate';
import type { View } from '../schema/view';
import type { Evidence, SampleContext, SamplePlace } from './types';
import type { FlatSchema, SchemaAt } from '../schema';

export { checkLocale } from './faker/locale';
export { isPerson } from './invent/people';
export { templateIn } from './prose/shapes';
export { usualPatch } from './sample/json-patch';
export type * from './types';

/** Whether it has an example or an `x-snippet-value` of its own. */
export function hasExample(flat: FlatSchema): boolean {
  return viewHasExample(flat as View);
}

/** The value for a schema: its `x-snippet-value`, example, constant, or an invented valid one. */
export function sampleSchema(schema: unknown, place: SamplePlace, context: SampleContext): Json {
  const view = firstView({ schema, pointer: place.pointer }, context);
  const site = rootSite(place, context.seed);
  let sampling = new Sampling(place, context);
  let value = samplerFor(sampling)(view, site);
  if (value === undefined) {
    sampling = new Sampling(place, context);
    sampling.endsRecursion = true;
    value = samplerFor(sampling)(view, site);
  }
  // An object with nothing to send would leave a hole in the path.
  if (place.isSegment && value instanceof Map && value.size === 0) {
    return sampleSchema({ type: 'string' }, place, context);
  }
  sampling.report();
  return value ?? null;
}

/** Has a given value reworked against its schema, and reports what that found. */
function reworked<Given, Result>(
  rework: (given: Given, view: View, site: Site, sampling: Sampling, sample: Sample) => Result,
  given: Given,
  schema: unknown,
  place: SamplePlace,
  context: SampleContext,
): Result {
  const sampling = new Sampling(place, context);
  const view = firstView({ schema, pointer: place.pointer }, context);
  const value = rework(given, view, rootSite(place, context.seed), sampling, samplerFor(sampling));
  sampling.report();
  return value;
}

/**
 * An example of a body, with the properties that `x-use-in-snippets` puts in and takes out. Few
 * have any, so the place is asked for only then.
 */
export function markedExample(
  example: Json,
  { schema, pointer }: SchemaAt,
  place: () => SamplePlace,
  context: SampleContext,
): Json {
  const view = firstView({ schema: schema ?? {}, pointer }, context);
  if (!meetsMarks(example, view, context, new Budget())) return example;
  return reworked(withMarks, example, schema ?? {}, place(), context);
}

/** A value from a code sample, as the schema would have it; `undefined` if it is of another kind. */
export function completedSample(
  written: Evidence,
  schema: unknown,
  place: SamplePlace,
  context: SampleContext,
): Json | undefined {
  return reworked(completed, written, schema, place, context);
}

/** A plain value in the schema's type, if the schema accepts it. */
export function fittedValue(
  value: Json,
  { schema, pointer }: SchemaAt,
  context: SampleContext,
): Json | undefined {
  const view = firstView({ schema: schema ?? {}, pointer }, context);
  const typed = retype(value, view, false);
  return new Validator(context, new Budget()).accepts(typed, view.origin) ? typed : undefined;
}

/** The value of an `x-snippet-value`; `undefined`, after a warning, when the spec is faulty. */
export function valueFromSpec(
  spec: unknown,
  place: SamplePlace,
  context: SampleContext,
): Json | undefined {
  const { seed } = rootSite(place, context.seed);
  return documentSpecValue(
    spec,
    new Sampling(place, context).scope(seed, `${place.pointer}/${SPEC_KEY}`),
  );
}

/** Gives a value the types of its schema where that is plainly meant: `"5"`, `12345`, JSON text. */
export function conformValue(
  value: Json,
  schema: unknown,
  pointer: string,
  context: SampleContext,
): Json {
  const sampling = new Sampling({ name: '', key: '', pointer, missing: 'fake' }, context);
  const view = firstView({ schema, pointer }, context);
  return conform(value, view, sampling, { isRoot: true, dropsReadOnly: false });
}

import type { Json } from '../base/json';
import type { SchemaAt } from '../schema';
import { firstView } from '../schema/flatten';
import { conform } from './sample/conform';
import { Sampling } from './sample/sampling';
import { sampleView } from './sample/search';
import { rootSite } from './sample/site';
import type { Found, Note, SampleContext, SamplePlace } from './types';

export { checkLocale } from './faker/locale';
export { hasExample } from './sources/stated';
export type * from './types';

export interface Sampled {
  readonly value: Json;
  /** The source that gave all of it. There is none for a value that was built member by member. */
  readonly whole: Found | undefined;
  readonly notes: readonly Note[];
}

/** The value for a schema: each part of it comes from the first of the place's sources that has one. */
export function sampleSchema(at: SchemaAt, place: SamplePlace, context: SampleContext): Sampled {
  const view = firstView({ schema: at.schema ?? {}, pointer: at.pointer }, context);
  const site = rootSite(place, context.seed);
  let sampling = new Sampling(place, context, sampleView);
  let value = sampling.sample(view, site);
  if (value === undefined) {
    sampling = new Sampling(place, context, sampleView);
    sampling.endsRecursion = true;
    value = sampling.sample(view, site);
  }
  const { notes } = sampling;
  const whole = notes.findLast((note) => !note.site.parent)?.found;
  // An object with nothing to send would leave a hole in the path.
  if (place.isSegment && !whole && value instanceof Map && value.size === 0) {
    return sampleSchema({ schema: { type: 'string' }, pointer: at.pointer }, place, context);
  }
  sampling.report();
  return { value: value ?? null, whole, notes };
}

/** What the author or the caller wrote for the whole value, if anything. */
export function statedValue(
  at: SchemaAt,
  place: SamplePlace,
  context: SampleContext,
): Found | undefined {
  const view = firstView({ schema: at.schema ?? {}, pointer: at.pointer }, context);
  return new Sampling(place, context, sampleView).find(view, rootSite(place, context.seed), true);
}

const NO_PLACE: SamplePlace = { name: '', sources: [], seedKeys: [], missing: 'fake' };

/** Gives a value the types of its schema where that is plainly meant: `"5"`, `12345`, JSON text. */
export function conformValue(value: Json, at: SchemaAt, context: SampleContext): Json {
  const view = firstView({ schema: at.schema ?? {}, pointer: at.pointer }, context);
  const sampling = new Sampling(NO_PLACE, context, sampleView);
  return conform(value, view, sampling, { isRoot: true, dropsReadOnly: false });
}

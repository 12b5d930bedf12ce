// Operations that were listed together, and get the same options, have much work in common.
import type { Audience } from '../request/item';
import type { Document } from '../openapi/types';
import type { RequestOptions } from './types';

interface Terms {
  readonly doc: Document;
  readonly general: RequestOptions;
  readonly audience: Audience | undefined;
  readonly readsEnvironment: boolean | undefined;
}

interface Result {
  value: unknown;
  further: Map<unknown, Result> | undefined;
}

export class Cohort {
  readonly terms: Terms;
  /** How many warnings its operations have met, with repeats. */
  warned = 0;
  private readonly results: Result = { value: undefined, further: undefined };

  constructor(terms: Terms) {
    this.terms = terms;
  }

  /**
   * The first key names the work, and the others are all that it depends on besides the terms.
   * Work that warns is done again, since each operation must have the warning.
   */
  once<Value>(keys: readonly unknown[], work: () => Value): Value {
    let result = this.results;
    for (let index = 0; index < keys.length; index++) {
      const further = (result.further ??= new Map<unknown, Result>());
      let next = further.get(keys[index]);
      if (!next) further.set(keys[index], (next = { value: undefined, further: undefined }));
      result = next;
    }
    if (result.value !== undefined) return result.value as Value;
    const { warned } = this;
    const value = work();
    if (this.warned === warned) result.value = value;
    return value;
  }
}

/** A listing has one for each purpose, of the options that it was last given. */
const byListing = new WeakMap<object, Cohort[]>();

export function cohortOf(listing: object, terms: Terms): Cohort {
  let cohorts = byListing.get(listing);
  const first = cohorts?.[0]!.terms;
  if (!cohorts || first?.doc !== terms.doc || first.general !== terms.general)
    byListing.set(listing, (cohorts = []));
  for (let index = 0; index < cohorts.length; index++) {
    const { audience, readsEnvironment } = cohorts[index]!.terms;
    if (audience === terms.audience && readsEnvironment === terms.readsEnvironment)
      return cohorts[index]!;
  }
  const cohort = new Cohort(terms);
  cohorts.push(cohort);
  return cohort;
}

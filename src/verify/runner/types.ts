// What the runner sends, what it sees, and what it concludes.
import type { Json } from '../../base/json';
import type { Edits, Step } from '../plan/types';
import type { Answer } from '../send/types';
import type { VerifyOutcome } from '../types';

/** Where a value that differs from the published sample came from. */
export type Origin =
  /** An earlier exchange. This is what a link says. */
  | {
      readonly kind: 'answer';
      readonly observation: Observation;
      /** Such as `$response.body#/0/id`. None for a part of a text, as of `Location`. */
      readonly expression?: string;
      /** It belongs to a record that this run has created. */
      readonly isCreated: boolean;
    }
  /** It was made up so that no existing record has it. */
  | { readonly kind: 'unique'; readonly published: Json }
  /** The search: an error asked for it, the schema offers it, or an existing record has it. */
  | { readonly kind: 'error' | 'schema' | 'record' }
  /** The caller of `Runner.prepare` gave it. */
  | { readonly kind: 'given' };

/** One request and its answer. */
export interface Observation {
  /** The published sample. */
  readonly step: Step;
  /**
   * What the search has changed in the sample, without ids and unique values: published with these
   * edits, the sample is the request that was sent. None when it was sent as published.
   */
  readonly repair?: Edits;
  /** All that differs from the published sample: the repair, the ids and the unique values. */
  readonly edits: Edits;
  /** By value key, for each of `edits.values`, and for an id that happens to equal the published one. */
  readonly origins: ReadonlyMap<string, Origin>;
  /** By value key, each parameter and each leaf of the body. */
  readonly sent: ReadonlyMap<string, Json>;
  readonly answer: Answer;
  /** The answer's body, if that is JSON. */
  readonly json: Json | undefined;
  /** The operation made, or names in its path, a record that this run has created. */
  readonly isOnCreated: boolean;
}

/** How a step ended. */
export interface Verdict {
  readonly outcome: VerifyOutcome;
  readonly status?: number;
  readonly message?: string;
  /** The step that should have given what was missing. */
  readonly blocker?: Step;
  /** Lines for the config file, with which the server accepted the request. */
  readonly fix?: string;
  /** The request that the outcome is about. None when nothing was sent. */
  readonly observation?: Observation;
  /** The request that the server accepted, as published or after a search. */
  readonly accepted?: Observation;
}

// What the runner sends, what it sees, and what it concludes.
import type { Json } from '../../base/json';
import type { Fields } from '../../base/read';
import type { Edits, Need, Step } from '../plan/types';
import type { Binding, BoundValue, ServerRecord } from '../records/record';
import type { UniqueValues } from '../own/unique';
import type { HttpResponse, Transport } from '../send/types';
import type { Changes, Leftover, VerifyOutcome } from '../types';

/** Where a value that differs from the published sample came from. */
export type Origin =
  /** An earlier exchange. This is what a link says. */
  | {
      readonly kind: 'response';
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

/** What the search changes in a sample. */
export interface Repair extends Edits {
  /** For each of the values, where it came from. */
  readonly reasons: ReadonlyMap<string, 'error' | 'schema' | 'record'>;
  /** By value key, the keywords of a schema that an error has added to the document's. */
  readonly rules: ReadonlyMap<string, Fields>;
}

/** By value key, the values that are not chosen anew. `undefined` is the published value. */
export type Pins = ReadonlyMap<string, BoundValue | undefined>;

/** A need that is not in it keeps its published value. */
export type Bindings = ReadonlyMap<Need, Binding>;

/** A request that is worth a try, before its ids are chosen. */
export interface Candidate {
  readonly repair?: Repair;
  readonly pins: Pins;
  /** Its names are replaced, because the run itself has used them. */
  readonly hasFreshNames?: boolean;
  /** The server may respond otherwise by now, so it is sent even if it has been before. */
  readonly isRepeat?: boolean;
  /** The create of the parent that was made again for it, with a flag. */
  readonly flagged?: Observation;
}

/** A request that is ready to be sent. */
export interface Draft {
  /** The published sample. */
  readonly step: Step;
  readonly candidate: Candidate;
  /** The sample with the candidate's repair. */
  readonly sample: Step;
  readonly bindings: Bindings;
  /** By value key, what was made unique, or repeats a name that was. */
  readonly unique: ReadonlyMap<string, Json>;
  /** All that differs from the published sample: the repair, the ids and the unique values. */
  readonly edits: Edits;
  /** Under `--changes own`, what was listed before a create. */
  readonly before?: readonly Json[];
}

/** One request and its response. */
export interface Observation extends Draft {
  /**
   * What the search has changed in the sample, without ids and unique values: published with these
   * edits, the sample is the request that was sent. None when it was sent as published.
   */
  readonly repair?: Edits;
  /** By value key, for each of `edits.values`, and for an id that happens to equal the published one. */
  readonly origins: ReadonlyMap<string, Origin>;
  /** By value key, each parameter and each leaf of the body. */
  readonly sent: ReadonlyMap<string, Json>;
  readonly response: HttpResponse;
  /** The response's body, if that is JSON. */
  readonly json: Json | undefined;
  /** How many changes the server had accepted before it. */
  readonly changesBefore: number;
  /** The records that it created, listed or worked on. */
  readonly records: ServerRecord[];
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

export interface RunnerSettings {
  readonly steps: readonly Step[];
  readonly changes: Changes;
  /** Sends the samples, or runs their snippets. */
  readonly transport: Transport;
  /** Sends the look-ups and the clean-up. */
  readonly direct: Transport;
  /** Shared by the runners of all targets. */
  readonly unique: UniqueValues;
  /** Whether the text is the user's name in the credentials. */
  readonly isLogin: (text: string) => boolean;
  /** How many reads may be under way at once. */
  readonly concurrency: number;
  readonly signal?: AbortSignal;
  /** Called once for each step, at its first turn. */
  readonly onStep?: (step: Step) => void;
  readonly onCreate?: (record: Omit<Leftover, 'reason'>) => void;
}

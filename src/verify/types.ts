import type { ItemFilter } from '../api/filter';
import type { ChoiceOptions, SnippetOptions } from '../api/types';
import type { HarLog } from '../inputs/har';

/** What a run may do to the server. */
export type Changes = 'none' | 'own' | 'all';

export interface VerifyOperationConfig {
  skip?: boolean;
  /** The status that passes, in place of a 2xx. */
  expect?: number | number[];
  /** By value key, an operation and a path into its response: `createFlow/id`. */
  from?: Record<string, string>;
  /** Repeats the request until its response has these values, by their paths: `{ state: 'done' }`. */
  until?: Record<string, unknown>;
  /** Values that end the wait as a failure. */
  failOn?: unknown;
  /** Seconds between two requests. */
  interval?: number;
  /** Seconds after which the wait fails. */
  maxWait?: number;
}

/** The `verify` key of the config file. */
export interface VerifyConfig {
  /** Keyed by operation id or `GET /pets/{id}`. */
  operations?: Record<string, VerifyOperationConfig>;
  /** An operation, and the path to the token in its response: `signIn/access_token`. */
  login?: string;
  /** How many reads may be under way at once. */
  concurrency?: number;
  /** More variables that snippets get, such as one that an SDK reads by itself. */
  env?: string[];
  /** Seconds that one request may take. */
  timeout?: number;
  /** A response is read up to this many bytes. */
  maxAnswerSize?: number;
}

export interface BaselineEntry {
  method: string;
  path: string;
  target?: string;
  workflow?: string;
  /** For drift: its place in the body, with `*` for a position in a list. */
  pointer?: string;
}

/** What is known, and does not fail a run. */
export interface Baseline {
  failures: BaselineEntry[];
  drift?: BaselineEntry[];
}

export interface VerifyOptions
  extends
    Omit<SnippetOptions, 'server'>,
    ItemFilter,
    Pick<ChoiceOptions, 'filter' | 'includeInternal'> {
  /** The only address that is called; or a map from the document's server URLs to such addresses. */
  server: string | Record<string, string>;
  changes?: Changes;
  /** Runs these clients' snippets. Without any, specsnip sends the requests itself. */
  targets?: string | readonly string[];
  verify?: VerifyConfig;
  baseline?: Baseline;
  /** Adds the traffic to the report. */
  har?: boolean;
  /** Holds the credentials, and what snippets need of an environment. The default is the process's. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Ends the run early. What it has created is still removed. */
  signal?: AbortSignal;
  /** Gets each record as soon as the run has created it. */
  onCreate?: (record: Omit<Leftover, 'reason'>) => void;
  onProgress?: (done: number, total: number, operation: string) => void;
}

export type VerifyOutcome = 'passed' | 'failed' | 'blocked' | 'skipped';

export interface Drift {
  /** A JSON pointer into the response's body. */
  pointer: string;
  message: string;
}

export interface VerifyResult {
  method: string;
  path: string;
  operationId?: string;
  target?: string;
  /** The workflow of which this is a step. */
  workflow?: string;
  outcome: VerifyOutcome;
  status?: number;
  /** The server's, or why it was blocked or skipped. */
  message?: string;
  /** The operation at the root of it: `POST /pets`. */
  blockedBy?: string;
  /** Lines for the config file, with which the server accepted the request. */
  fix?: string;
  /** Where a failed operation is written: `openapi.yaml:12:5`. */
  place?: string;
  /** Where the response breaks its schema. */
  drift?: Drift[];
  /** The baseline holds this failure, or all of this drift. */
  known?: boolean;
}

/** Something that a run under `changes: 'own'` made, and that is still there. */
export interface Leftover {
  createdBy: string;
  /** Its path on the server, or else its name or id. */
  name: string;
  reason: string;
}

export interface VerifyReport {
  summary: Record<VerifyOutcome, number>;
  /** One per operation and target, in the document's order. */
  results: VerifyResult[];
  leftovers?: Leftover[];
  /** The baseline's failures that passed. */
  mended?: BaselineEntry[];
  /** What the run did not do, and why. */
  notes?: string[];
  /** The signal ended the run. */
  interrupted?: boolean;
  har?: HarLog;
}

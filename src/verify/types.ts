import type { ItemFilter } from '../api/filter';
import type { ChoiceOptions, SnippetOptions } from '../api/types';
import type { HarLog } from '../inputs/har';

/** What a run may do to the server. */
export type Changes = 'none' | 'own' | 'all';

export interface VerifyOperationConfig {
  skip?: boolean;
  /** The status that passes, in place of a 2xx. */
  expect?: number | number[];
  /** By value key, an operation and a path into its answer: `createFlow/id`. */
  from?: Record<string, string>;
}

/** The `verify` key of the config file. */
export interface VerifyConfig {
  /** Keyed by operation id or `GET /pets/{id}`. */
  operations?: Record<string, VerifyOperationConfig>;
  /** Seconds that one request may take. */
  timeout?: number;
  /** An answer is read up to this many bytes. */
  maxAnswerSize?: number;
}

export interface BaselineEntry {
  method: string;
  path: string;
  target?: string;
}

/** The failures that are known. */
export interface Baseline {
  failures: BaselineEntry[];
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
  /** Holds the credentials, and is what snippets run in. The default is the process's. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Ends the run early. What it has created is still removed. */
  signal?: AbortSignal;
  onProgress?: (done: number, total: number, operation: string) => void;
}

export type VerifyOutcome = 'passed' | 'failed' | 'blocked' | 'skipped';

export interface VerifyResult {
  method: string;
  path: string;
  operationId?: string;
  target?: string;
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
  /** The baseline holds this failure. */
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
  /** The signal ended the run. */
  interrupted?: boolean;
  har?: HarLog;
}

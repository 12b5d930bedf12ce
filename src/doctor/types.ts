import type { Warn } from '../base/diagnostics';
import type { ValueOrigin } from '../values';
import type { RequestOptions } from '../builder/types';

export interface Finding {
  /**
   * An `invented` value looks like its field, and a `guessed` one only meets its schema. An
   * `inferred` value has no example of its own, but the document gave it.
   */
  readonly kind:
    | 'filler-example'
    | 'guessed'
    | 'invented'
    | 'inferred'
    | 'disagreement'
    | 'empty-body'
    | 'invalid-example'
    | 'invalid-structure'
    | 'no-security';
  /** Where an example is missing, or where the faulty one stands. */
  readonly pointer: string;
  readonly message: string;
  /** Those whose snippets show the value. */
  readonly operations?: readonly string[];
  /** What an inferred value was taken from, and where that stands if it is somewhere else. */
  readonly source?: ValueOrigin;
  readonly from?: string;
}

export interface DoctorOptions extends RequestOptions {
  /** Looks only at what the operations use, not at the whole document. */
  readonly isPartial?: boolean;
  readonly onWarning: Warn;
  readonly onProgress?: (done: number, total: number) => void;
}

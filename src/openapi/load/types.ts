import type { Warn } from '../../base/diagnostics';

export interface LoadOptions {
  /** Lets `$ref`s fetch `http(s):` addresses. */
  allowRemoteRefs?: boolean;
  /** Lets `$ref`s read files outside the folder of the document. */
  allowOutsideRefs?: boolean;
  /** Gets each `$ref` to another file that cannot be followed, and each forgiven slip of syntax. */
  onWarning?: Warn;
}

import type { Reporting, Warn } from '../../base/diagnostics';

export interface LoadOptions extends Reporting {
  /** A WHATWG label, such as `windows-1252`, for files without a BOM. The default is UTF-8. */
  encoding?: string;
  /** Overlay files to apply in order, each as a path, a URL or an object. Only in Node. */
  overlays?: readonly (string | object)[];
  /** Lets `$ref`s fetch `http(s):` addresses. */
  allowRemoteRefs?: boolean;
  /** Lets `$ref`s read files outside the folder of the document. */
  allowOutsideRefs?: boolean;
  /** Gets each `$ref` to another file that cannot be followed, and each forgiven slip of syntax. */
  onWarning?: Warn;
}

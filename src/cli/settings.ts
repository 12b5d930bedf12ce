import type { LoadOptions } from '../openapi/load/types';
import type { ItemFilter } from '../api/filter';
import type * as Outputs from '../outputs/types';
import type { Changes, VerifyConfig } from '../verify/types';
import { SpecsnipError } from '../base/diagnostics';
import { isFields, own } from '../base/read';

export const FORMATS = [
  'text',
  'json',
  'markdown',
  'openapi',
  'overlay',
  'html',
  'har',
  'postman',
  'http',
] as const;
export type Format = (typeof FORMATS)[number];

type LibraryOptions = LoadOptions &
  Outputs.AnnotateOptions &
  Outputs.MarkdownPagesOptions &
  Outputs.FilesOptions;

/** What a config file can say. config.schema.json describes the same keys. */
export interface Config
  extends
    ItemFilter,
    Omit<LibraryOptions, 'filter' | 'entries' | 'onProgress' | 'onWarning' | 'onMasked'> {
  input?: string[];
  targets?: string[];
  format?: Format;
  output?: string;
  write?: boolean;
  check?: boolean;
  clean?: boolean;
  strict?: boolean;
  verify?: VerifyConfig;
}

/** What only flags can say. */
export interface Switches {
  client?: string;
  remove?: boolean;
  /** Files to import. A config file runs no code, so it cannot name one. */
  plugins?: string[];
  /** The JSON of `-x`. */
  options?: Record<string, unknown>;
  /** `false` ignores the config file of the working folder. */
  config?: string | false;
  color?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  port?: number;
  changes?: Changes;
  baseline?: string;
  updateBaseline?: boolean;
  har?: string;
  help?: boolean;
  version?: boolean;
}

export type Settings = Config & Switches;

/** A fault in the command rather than in its input. The exit code is 2. */
export function usageError(message: string): SpecsnipError {
  return new SpecsnipError('usage', message);
}

export function isUsageError(error: unknown): boolean {
  const codes = ['usage', 'invalid-target', 'invalid-option'];
  return error instanceof SpecsnipError && codes.includes(error.code);
}

/** Maps are merged key by key. Lists are replaced, unless `joinLists` is set. */
export function mergeSettings<T>(earlier: T, later: T, joinLists = false): T {
  if (joinLists && Array.isArray(earlier) && Array.isArray(later)) {
    return [...earlier, ...later] as T;
  }
  if (!isFields(earlier) || !isFields(later)) return later;
  const merged = Object.entries(later).map(([key, value]) => {
    // A parameter's value is given whole.
    if (key === 'values') return [key, { ...(earlier.values as object), ...(value as object) }];
    return [key, mergeSettings(own(earlier, key), value, joinLists)];
  });
  return { ...earlier, ...Object.fromEntries(merged) };
}

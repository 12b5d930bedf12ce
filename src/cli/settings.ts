import type { AllOptions } from '../api/config/types';
import { SpecsnipError } from '../base/diagnostics';
import { isFields, own } from '../base/read';
import type { VerifyConfig } from '../verify/types';

/** What the config file and the flags say together. */
export type Settings = Omit<AllOptions, 'verify' | 'outputs'> & {
  verify?: VerifyConfig;
  outputs?: Settings[];
};

export type Format = Exclude<Settings['format'], 'junit' | undefined>;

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

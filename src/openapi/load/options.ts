import { ignoringWarnings, report } from '../../base/diagnostics';
import { checkOption, misspeltOptions } from '../../options/check';
import type { LoadOptions } from './types';

/** Checks only those that a loader reads, since callers share one object of options. */
export function checkedOptions(options: LoadOptions): LoadOptions {
  for (const name of ['encoding', 'allowRemoteRefs', 'allowOutsideRefs'] as const) {
    checkOption(name, options[name]);
  }
  for (const warning of misspeltOptions(options)) report(warning, options);
  return ignoringWarnings(options);
}

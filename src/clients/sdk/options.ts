import type { SpecsnipError } from '../../base/diagnostics';
import { own } from '../../base/read';
import { invalidOption } from '../../options/check';
import { PRESETS } from './presets';
import type { SdkOptions } from './types';

export function invalidSdk(place: string, problem: string): SpecsnipError {
  return invalidOption(`sdks.${place}`, problem);
}

/** Checks that its keys go together. Their types are checked with the other options. */
export function checkSdkOptions(name: string, options: SdkOptions): void {
  const preset = own(PRESETS, options.preset ?? '');
  if (!preset) {
    if (options.language !== undefined && (options.call ?? options.operations) !== undefined)
      return;
    throw invalidSdk(name, 'needs a "preset", or a "language" and a "call".');
  }
  const stray = (['language', 'call'] as const).find((key) => options[key] !== undefined);
  if (stray) throw invalidSdk(name, `has a "preset", and so takes no "${stray}".`);
  if (!preset.packagePattern.test(options.package ?? '')) {
    throw invalidSdk(
      `${name}.package`,
      `must be what the sample imports, such as "${preset.packageExample}".`,
    );
  }
}

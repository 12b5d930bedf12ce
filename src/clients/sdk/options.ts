import { SpecsnipError } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { isFields, own } from '../../base/read';
import { PRESETS } from './presets';
import { CASES } from './template/cases';
import type { SdkOptions } from './types';

const TEXT_KEYS = [
  'preset',
  'package',
  'source',
  'label',
  'install',
  'language',
  'setup',
  'call',
  'argumentCase',
];
const KEYS = [...TEXT_KEYS, 'operations', 'generated'];

export function invalidSdk(place: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-option', `The option "sdks.${place}" ${problem}`);
}

function checkChoice(place: string, given: string | undefined, choices: readonly string[]): void {
  if (given === undefined || choices.includes(given)) return;
  throw invalidSdk(
    place,
    `is one of ${choices.join(', ')}, not "${given}".${didYouMean(given, choices)}`,
  );
}

function checkShape(name: string, options: unknown): asserts options is SdkOptions {
  if (!/^[a-z\d][\w-]*$/i.test(name))
    throw invalidSdk(name, 'needs a name of letters, digits, - and _.');
  if (!isFields(options))
    throw invalidSdk(name, 'must be an object with a "preset", or a "language" and a "call".');
  for (const [key, value] of Object.entries(options)) {
    if (!KEYS.includes(key)) throw invalidSdk(name, `has no key "${key}".${didYouMean(key, KEYS)}`);
    if (TEXT_KEYS.includes(key) && value !== undefined && typeof value !== 'string') {
      throw invalidSdk(`${name}.${key}`, 'must be text.');
    }
  }
  const { operations = {} } = options;
  if (!isFields(operations)) throw invalidSdk(`${name}.operations`, 'must be a map by operation.');
  for (const [key, value] of Object.entries(operations)) {
    if (typeof value === 'string' || value === false) continue;
    throw invalidSdk(`${name}.operations.${key}`, 'must be a template, or false for no sample.');
  }
}

export function checkSdkOptions(name: string, options: unknown): asserts options is SdkOptions {
  checkShape(name, options);
  checkChoice(`${name}.preset`, options.preset, Object.keys(PRESETS));
  checkChoice(`${name}.argumentCase`, options.argumentCase, [...Object.keys(CASES), 'unchanged']);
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

import type { Warning } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { own } from '../../base/read';
import type { Target } from '../../clients/registry';
import { checkSdkOptions } from '../../clients/sdk/options';
import { partOf } from '../../clients/sdk/python/part';
import { PRESETS } from '../../clients/sdk/presets';
import { sdkTarget } from '../../clients/sdk/target';
import type { SdkOptions, SdkSettings } from '../../clients/sdk/types';
import { type ItemIdentity, operationKeys } from '../../request/item';
import { readFunctions, readSource } from './source.node';

/** The latest target of each SDK. It is used again only for equal settings. */
const lastMade = new Map<string, { text: string; generated: unknown; target: Target }>();

function settingsOf(name: string, options: SdkSettings): SdkSettings {
  checkSdkOptions(name, options);
  if (options.preset === 'hey-api') return { functions: readFunctions(name, options), ...options };
  const readsSource = options.preset === 'openapi-generator-python' && !('generated' in options);
  return readsSource ? { ...options, generated: readSource(name, options) } : { ...options };
}

function languageOf(options: SdkOptions | undefined): string | undefined {
  return own(PRESETS, options?.preset ?? '')?.language.id ?? options?.language;
}

export function targetOf(name: string, sdks: Readonly<Record<string, SdkOptions>>): Target {
  const settings = settingsOf(name, sdks[name]!);
  const { generated, ...rest } = settings;
  const hasRival = Object.entries(sdks).some(
    ([other, each]) => other !== name && !each?.label && languageOf(each) === languageOf(rest),
  );
  const text = JSON.stringify([rest, hasRival]);
  const last = lastMade.get(name);
  if (last?.text === text && last.generated === generated) return last.target;
  const target = sdkTarget(name, settings, hasRival ? `${name} SDK` : 'SDK');
  lastMade.set(name, { text, generated, target });
  return target;
}

/** For a page: with no path of this machine, and nothing of the operations that it leaves out. */
export function publishable(
  name: string,
  options: SdkOptions,
  items: readonly ItemIdentity[],
  documentText: () => string,
): SdkSettings {
  const { generated, functions, operations = {}, ...rest } = settingsOf(name, options);
  const keys = new Set(items.flatMap(operationKeys));
  const text = generated ? documentText() : '';
  const isNamed = (key: string): boolean => text.includes(JSON.stringify(key));
  const published = <T>(byOperation: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(Object.entries(byOperation).filter(([key]) => keys.has(key)));
  return {
    ...rest,
    source: undefined,
    operations: published(operations),
    functions: functions && published(functions),
    ...(generated && { generated: partOf(generated, keys, isNamed) }),
  };
}

export function strayOperations(
  name: string,
  { operations = {} }: SdkOptions,
  items: readonly ItemIdentity[],
): Warning[] {
  const given = Object.keys(operations);
  const keys = new Set(given.length > 0 ? items.flatMap(operationKeys) : []);
  return given
    .filter((key) => !keys.has(key))
    .map((key) => ({
      code: 'ignored-option',
      message: `The option "sdks.${name}.operations" names "${key}", which is no operation.${didYouMean(key, keys)}`,
    }));
}

import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { expandIds, settleTarget } from '../api/targets';
import { readConvertOptions } from '../compat/httpsnippet/options';
import { describePosition } from '../openapi/load/locate';
import { readRoot } from '../openapi/load/sources.node';
import { errorMessage, type Warn } from '../base/diagnostics';
import { asList, isFields } from '../base/read';
import { type Config, mergeSettings, type Settings, usageError } from './settings';

const CONFIG_NAMES = ['specsnip.config.yaml', 'specsnip.config.yml', 'specsnip.config.json'];

/** The flags that may hold JSON, which only the schema can judge. */
const NESTED_KEYS = [
  'headers',
  'missing',
  'server',
  'credentials',
  'operations',
  'files',
  'fromEnv',
  'variants',
  'samples',
] as const;

function checker(): typeof import('./config-check.lazy') {
  return require('./config-check.lazy') as typeof import('./config-check.lazy');
}

function checked(given: unknown, placeOf: (pointer: string) => string): Config {
  const { config, problems } = checker().checkConfig(given);
  if (problems.length === 0) return config as Config;
  const lines = problems.map(({ pointer, message }) => `${placeOf(pointer)}: ${message}`);
  throw new AggregateError(lines.map(usageError));
}

function findConfigFile(): string | undefined {
  const found = CONFIG_NAMES.filter((name) => existsSync(name));
  if (found.length < 2) return found[0];
  throw usageError(`There are both ${found.join(' and ')}. Choose one with --config.`);
}

async function readConfigFile(path: string, warn: Warn): Promise<Config> {
  const options = { encodingAdvice: 'Save it as UTF-8.', onWarning: warn };
  const { source, data } = await readRoot(path, options).catch((error: unknown) => {
    throw usageError(errorMessage(error));
  });
  const config = checked(data ?? {}, (pointer) => describePosition(source, pointer));
  const beside = (each: string): string =>
    isAbsolute(each) || /^(?:-$|\w+:\/\/)/.test(each) ? each : join(dirname(path), each);
  if (config.input) config.input = (asList(config.input) as string[]).map(beside);
  if (config.output) config.output = beside(config.output);
  for (const sdk of Object.values(config.sdks ?? {})) sdk.source &&= beside(sdk.source);
  if (typeof config.environment === 'string')
    Object.assign(config, { environment: beside(config.environment) });
  return config;
}

function checkedFlags(flags: Settings): Settings {
  const nested = NESTED_KEYS.filter((key) => isFields(flags[key])).map((key) => [key, flags[key]]);
  if (nested.length === 0) return flags;
  const flagOf = (pointer: string): string => `--${pointer.split('/')[1]}`;
  return { ...flags, ...checked(Object.fromEntries(nested), flagOf) };
}

/** Our own options in `-x` are taken as they are, and the others are read as httpsnippet's. */
function readExtraOptions(options: object, language: string, warn: Warn): Config {
  const isOurs = ([key]: [string, unknown]): boolean =>
    key !== 'indent' && checker().CONFIG_KEYS.includes(key);
  const entries = Object.entries(options);
  const theirs = Object.fromEntries(entries.filter((entry) => !isOurs(entry)));
  const converted = readConvertOptions(theirs, language, warn);
  const ours = Object.fromEntries(entries.filter(isOurs));
  return checked(mergeSettings<object>(converted, ours), () => '--options');
}

function chosenTargets(settings: Settings): string[] {
  const { targets = [], client } = settings;
  const ids = (asList(targets) as string[]).flatMap((id) => id.split(/\s*,\s*/));
  if (client !== undefined && (ids.length !== 1 || ids[0]!.includes('_'))) {
    throw usageError('--client goes with one bare language, as in -t python -c requests.');
  }
  const expanded = expandIds(client === undefined ? ids : `${ids[0]}_${client}`, settings);
  // `python` and `python_python3` are one target, under the name that came first.
  const canonical = expanded.map((id) => settleTarget(id, settings).target.id);
  return expanded.filter((_, index) => canonical.indexOf(canonical[index]!) === index);
}

/** The config file, then `-x`, then the flags: each wins over those before it. */
export async function resolveSettings(flags: Settings, warn: Warn): Promise<Settings> {
  const path = flags.config ?? findConfigFile();
  let base: Settings = path ? await readConfigFile(path, warn) : {};
  if (flags.options) {
    // The first target may be an SDK that only `-x` names.
    const given = mergeSettings(
      mergeSettings(base, { sdks: flags.options.sdks } as Settings),
      flags,
    );
    given.sdks ??= base.sdks;
    const [first = 'shell'] = chosenTargets(given);
    const { language } = settleTarget(first, given).target;
    base = mergeSettings(base, readExtraOptions(flags.options, language.id, warn));
  }
  // These say where the result goes, so a flag for one overrules a setting for another.
  if (flags.write || flags.remove) {
    base = { ...base, check: undefined, clean: undefined, output: undefined, format: undefined };
  }
  if (flags.output ?? flags.format) base = { ...base, write: undefined, clean: undefined };
  const settings = mergeSettings(base, checkedFlags(flags));
  // A flag or a config file may give its path.
  if (typeof settings.environment === 'string') {
    const files = require('./environment.lazy') as typeof import('./environment.lazy');
    settings.environment = await files.readEnvironment(settings.environment, {
      encoding: settings.encoding,
      onWarning: warn,
    });
  }
  return { ...settings, targets: chosenTargets(settings) };
}

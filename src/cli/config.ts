import { readEnvironment } from '../api/config/environment.node';
import { checkedConfig, findConfigFile, readConfigFile } from '../api/config/read.node';
import { expandIds, settleTarget } from '../api/targets';
import { errorMessage, type Warn } from '../base/diagnostics';
import { readConvertOptions } from '../compat/httpsnippet/options';
import { CONFIG_SCOPES, hasScope } from '../options/table';
import { mergeSettings, type Settings, usageError } from './settings';

/** Whatever is wrong with the config file is bad usage, and each problem gets a line. */
function asUsageErrors(error: unknown): never {
  throw new AggregateError(errorMessage(error).split('\n').map(usageError));
}

/** Our own options in `-x` are taken as they are, and the others are read as httpsnippet's. */
function readExtraOptions(options: object, language: string, warn: Warn): Settings {
  const isOurs = ([key]: [string, unknown]): boolean =>
    key !== 'indent' && hasScope(key, CONFIG_SCOPES);
  const entries = Object.entries(options);
  const theirs = Object.fromEntries(entries.filter((entry) => !isOurs(entry)));
  const converted = readConvertOptions(theirs, language, warn);
  const ours = Object.fromEntries(entries.filter(isOurs));
  return checkedConfig(mergeSettings<object>(converted, ours), () => '--options');
}

function chosenTargets(settings: Settings): string[] {
  const { targets: ids = [], client } = settings;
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
  let base: Settings = path ? await readConfigFile(path, warn).catch(asUsageErrors) : {};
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
  const settings = mergeSettings(base, flags);
  // A flag or a config file may give its path.
  if (typeof settings.environment === 'string') {
    settings.environment = await readEnvironment(settings.environment, {
      encoding: settings.encoding,
      onWarning: warn,
    });
  }
  return { ...settings, targets: chosenTargets(settings) };
}

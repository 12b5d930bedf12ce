import { readEnvironment } from '../api/config/environment.node';
import { checkedConfig, findConfigFile, readConfigFile } from '../api/config/read.node';
import { expandIds, settleTarget } from '../api/targets';
import { errorMessage, type Warn } from '../base/diagnostics';
import { checkRenderOptions } from '../clients/context';
import { readConvertOptions } from '../compat/httpsnippet/options';
import { hasScope } from '../options/table';
import { CONFIG_SCOPES } from '../options/types';
import { chooseOutputs, withPrinting } from './outputs';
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

/** The flags, over what `-x` says. */
function withExtraOptions(flags: Settings, config: Settings, warn: Warn): Settings {
  if (!flags.options) return flags;
  // The first target may be an SDK that only `-x` names.
  const given = mergeSettings(
    mergeSettings(config, { sdks: flags.options.sdks } as Settings),
    flags,
  );
  given.sdks ??= config.sdks;
  const [first = 'shell'] = chosenTargets(given);
  const { language } = settleTarget(first, given).target;
  return mergeSettings(readExtraOptions(flags.options, language.id, warn), flags);
}

/**
 * The config file, then `-x`, then the flags: each wins over those before it. In the result,
 * `outputs` holds the whole settings of each output that the command would make.
 */
export async function resolveSettings(
  flags: Settings,
  warn: Warn,
  isWriting = false,
): Promise<Settings> {
  const path = flags.config ?? findConfigFile();
  const config: Settings = path ? await readConfigFile(path, warn).catch(asUsageErrors) : {};
  const given = withExtraOptions(flags, config, warn);
  // An environment may come through a pipe, which can be read only once.
  const environments = new Map<string, object>();

  async function complete(settings: Settings): Promise<Settings> {
    const { environment: file, encoding } = settings;
    const targets = chosenTargets(settings);
    checkRenderOptions(settings);
    if (typeof file !== 'string') return { ...settings, targets };
    const environment =
      environments.get(file) ?? (await readEnvironment(file, { encoding, onWarning: warn }));
    environments.set(file, environment);
    return { ...settings, targets, environment };
  }

  const settings = await complete(mergeSettings(config, given));
  const outputs: Settings[] = [];
  const chosen = chooseOutputs(config, isWriting ? withPrinting(config, given) : given);
  for (const output of chosen) outputs.push(await complete(output));
  return { ...settings, outputs };
}

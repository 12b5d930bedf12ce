// Which outputs a command makes: those that its flags name, or else all those of the config file.
import { resolve } from 'node:path';
import { placeOf, requestFormatOf } from './plan';
import { mergeSettings, type Settings, usageError } from './settings';

const NO_DESTINATION = { write: undefined, remove: undefined, output: undefined, embed: undefined };

/** `write` or `output` may stand beside `embed`, and then they are two outputs. */
function byDestination(settings: Settings): Settings[] {
  const { write, remove, output, embed } = settings;
  const pages = { ...settings, ...NO_DESTINATION, format: undefined, clean: undefined, embed };
  const hasOther = write || remove || output !== undefined;
  return [...(hasOther ? [{ ...settings, embed: undefined }] : []), ...(embed ? [pages] : [])];
}

/** The config's targets are for its samples, and must not turn `-o api.har` into a file of code. */
function overConfig(config: Settings, own: Settings): Settings {
  const isCollection = !(own.format ?? config.format) && requestFormatOf(own.output ?? '');
  return mergeSettings(isCollection ? { ...config, targets: undefined } : config, own);
}

/** An entry of `outputs`, over the keys that the config has for all. */
function entrySettings(config: Settings, entry: Settings, flags: Settings): Settings[] {
  const forAll = (['strict', 'watch'] as const).find((name) => entry[name] !== undefined);
  if (forAll)
    throw usageError(`"${forAll}" holds for the whole run, so it must stand outside "outputs".`);
  const shared = { ...config, ...NO_DESTINATION, format: entry.write ? undefined : config.format };
  return byDestination(overConfig(shared, mergeSettings(entry, flags))).map((settings) =>
    entry.clean || placeOf(settings) === 'folder' ? settings : { ...settings, clean: undefined },
  );
}

function isWithin(path: string, folders: readonly string[] = []): boolean {
  return folders.some((folder) =>
    `${resolve(path)}/`
      .replaceAll('\\', '/')
      .startsWith(`${resolve(folder)}/`.replaceAll('\\', '/')),
  );
}

/** The entries that have the destination of these flags. They give it their other keys. */
function matchingEntries(
  entries: readonly Settings[],
  { embed, output, write, remove }: Settings,
): Settings[] {
  if (write || remove) return entries.filter((entry) => entry.write);
  if (output !== undefined) {
    return entries.filter(
      (entry) => entry.output !== undefined && resolve(entry.output) === resolve(output),
    );
  }
  const ofPages = embed ? entries.filter((entry) => entry.embed) : [];
  const nearest = ofPages.find((entry) => isWithin(embed![0]!, entry.embed)) ?? ofPages[0];
  return nearest ? [nearest] : [];
}

function flaggedOutput(config: Settings, flags: Settings): Settings[] {
  const entries = matchingEntries(config.outputs ?? [], flags);
  const isInPlace = flags.write || flags.remove;
  // A flag that says where the result goes overrules the config's keys for another place.
  const base = { ...config, write: undefined, embed: undefined, clean: undefined };
  if (isInPlace || flags.embed) Object.assign(base, { output: undefined, format: undefined });
  if (isInPlace) base.check = undefined;
  if (entries.length === 0) return [overConfig(base, flags)];
  return entries.flatMap((entry) => entrySettings(base, { ...entry, ...NO_DESTINATION }, flags));
}

/** Flags that only pick operations print them, and must not cut published outputs down to those. */
export function withPrinting(config: Settings, flags: Settings): Settings {
  const picks = flags.include ?? flags.exclude;
  const namesOutput = flags.format || flags.check || flags.watch || byDestination(flags).length > 0;
  return config.outputs?.length && picks && !namesOutput ? { ...flags, output: '-' } : flags;
}

/** The settings of each output. Inputs are edited first, since other outputs may hold them. */
export function chooseOutputs(config: Settings, flags: Settings): Settings[] {
  if (
    flags.embed &&
    (flags.remove || (flags.format && flags.output === undefined && !flags.write))
  ) {
    throw usageError(
      '--embed fills pages with Markdown, so it cannot go with --remove or --format.',
    );
  }
  const flagged = byDestination(flags);
  if (flagged.length > 0 || flags.format) {
    return (flagged.length > 0 ? flagged : [flags]).flatMap((each) => flaggedOutput(config, each));
  }
  const settings = mergeSettings(config, flags);
  const own = byDestination(settings);
  if (!config.outputs?.length) return own.length > 0 ? own : [settings];
  const listed = config.outputs.flatMap((entry, index) => {
    if (entry.write !== undefined || entry.output || entry.embed)
      return entrySettings(config, entry, flags);
    throw usageError(`"outputs.${index}" needs one of the keys write, output and embed.`);
  });
  return [...own, ...listed].sort((a, b) => Number(b.write === true) - Number(a.write === true));
}

import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { type Format, type Settings, usageError } from './settings';

/** What is made, and where it goes. */
export interface OutputPlan {
  readonly format: Format;
  readonly place: 'stdout' | 'file' | 'folder' | 'zip' | 'inputs' | 'pages';
  /** Of the file, the folder or the ZIP. */
  readonly path: string;
}

const FORMAT_BY_EXTENSION = new Map<string, Format>([
  ['.md', 'markdown'],
  ['.mdx', 'markdown'],
  ['.html', 'html'],
  ['.json', 'json'],
  ['.yaml', 'openapi'],
  ['.yml', 'openapi'],
]);

/** These hold requests, and no code. */
export const REQUEST_ENDINGS = { har: '.har', postman: '.postman_collection.json', http: '.http' };

export function holdsCode({ format, place }: OutputPlan): boolean {
  return place !== 'zip' && format !== 'html' && !(format in REQUEST_ENDINGS);
}

export function requestFormatOf(path: string): Format | undefined {
  const name = path.toLowerCase();
  return Object.entries(REQUEST_ENDINGS).find(([, end]) => name.endsWith(end))?.[0] as Format;
}

/** With targets, the file is to hold their code, as in `-t http -o pets.http`. */
function formatByName(path: string, { targets }: Settings): Format | undefined {
  const ofRequests = targets?.length ? undefined : requestFormatOf(path);
  return ofRequests ?? FORMAT_BY_EXTENSION.get(extname(path).toLowerCase());
}

/** These can hold the results of many inputs in one stream. */
const JOINABLE: readonly Format[] = ['text', 'json', 'markdown'];

function existingKind(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

export function placeOf({
  output,
  write,
  remove,
  check,
  split,
  embed,
}: Settings): OutputPlan['place'] {
  if (embed) return 'pages';
  if (output === undefined) return write || remove || check ? 'inputs' : 'stdout';
  if (output === '-') return 'stdout';
  const existing = /[\\/]$/.test(output) ? 'folder' : existingKind(output);
  if (existing !== 'folder' && /\.zip$/i.test(output)) return 'zip';
  return existing ?? (/^\.[a-z]\w*$/i.test(extname(output)) && !split ? 'file' : 'folder');
}

function formatOf(settings: Settings, place: OutputPlan['place']): Format {
  const { format, output = '', site, split, tabs } = settings;
  if (format === 'junit') throw usageError('--format junit goes only with specsnip verify.');
  if (format) return format;
  if (place === 'inputs') return 'openapi';
  if (place === 'pages') return 'markdown';
  const implied = place === 'file' ? formatByName(output, settings) : undefined;
  if (implied === 'json' && site) return 'openapi';
  if (implied || place === 'zip') return implied ?? 'text';
  if (split ?? tabs) return 'markdown';
  return site ? 'openapi' : 'text';
}

function conflictIn(
  { format, place }: OutputPlan,
  settings: Settings,
  inputs: number,
): string | false {
  if (place === 'pages') return false;
  if (settings.remove && (place !== 'inputs' || format !== 'openapi')) {
    return '--remove changes the input files, so it cannot go with --output or --format.';
  }
  if (settings.clean && place !== 'folder') return '--clean needs --output with a folder.';
  if (settings.write && settings.output !== undefined) {
    return '--write changes the input files, so it cannot go with --output.';
  }
  if (place === 'inputs' && format !== 'openapi') {
    return settings.write
      ? `--write goes with --format openapi, not ${format}. Use --output for that.`
      : `--check needs --output, to find the ${format} to compare with.`;
  }
  if (settings.include?.workflow && (format in REQUEST_ENDINGS || /openapi|overlay/.test(format))) {
    return `--workflow chooses only workflows, and --format ${format} holds none.`;
  }
  if (place === 'stdout' && settings.check) return '--check needs a file to compare with.';
  if (place === 'zip' && format !== 'text') return `A ZIP holds snippet files, not ${format}.`;
  if (settings.split && format === 'markdown' && place !== 'folder') {
    return '--split writes many pages, so it needs --output with a folder.';
  }
  const takesOne = place === 'zip' || (!JOINABLE.includes(format) && /stdout|file/.test(place));
  const what = place === 'zip' ? 'A ZIP' : `--format ${format}`;
  return takesOne && inputs > 1 && `${what} takes one input. For several, give --output a folder.`;
}

export function planOutput(settings: Settings, inputs: number): OutputPlan {
  const place = placeOf(settings);
  const plan = { format: formatOf(settings, place), place, path: settings.output ?? '' };
  const problem = conflictIn(plan, settings, inputs);
  if (problem) throw usageError(problem);
  return plan;
}

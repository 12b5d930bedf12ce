import { didYouMean } from '../base/nearest';
import { type Flag, FLAGS, flagValue, kebabCase } from './flags';
import { mergeSettings, type Settings, usageError } from './settings';

export interface Arguments {
  readonly flags: Settings;
  readonly positionals: string[];
}

function findFlag(typed: string): { flag: Flag; isNegated: boolean } {
  const kebab = kebabCase(typed);
  for (const flag of FLAGS) {
    const { name, alias = name, short, field } = flag;
    if (kebab === `--${name}` || kebab === `--${alias}` || (short && typed === `-${short}`)) {
      return { flag, isNegated: false };
    }
    if (kebab === `--no-${name}` && field.type.words?.includes(false)) {
      return { flag, isNegated: true };
    }
  }
  const names = FLAGS.map(({ name, field }) => `--${field.default === true ? 'no-' : ''}${name}`);
  const hint = typed.length > 2 ? didYouMean(typed, names) : '';
  throw usageError(`Unknown option ${typed}.${hint} See specsnip --help.`);
}

/** The text of a flag that has none attached, which is taken from `rest`. */
function takeText({ value }: Flag, typed: string, rest: string[]): string {
  const [next] = rest;
  if (!value) return next === 'true' || next === 'false' ? rest.shift()! : 'true';
  if (next !== undefined && !/^--?[a-z][\w-]*(?:=|$)/i.test(next)) return rest.shift()!;
  throw usageError(`${typed} needs a value: <${value}>.`);
}

function asSettings({ name, path }: Flag, value: unknown): Settings {
  // Not excluding the deprecated operations does not mean excluding all the others.
  const given = name === 'exclude-deprecated' ? value || undefined : value;
  return path.reduceRight((inner, key) => ({ [key]: inner }), given) as Settings;
}

/** Repeated lists and maps add up; for any other flag the last one wins. */
export function parseArguments(argv: readonly string[]): Arguments {
  const rest = [...argv];
  const positionals: string[] = [];
  let flags: Settings = {};
  for (let word = rest.shift(); word !== undefined && word !== '--'; word = rest.shift()) {
    const match = /^(--[^=]+|-[^-])(?:=(.*)|(.+))?$/s.exec(word);
    if (!match) {
      positionals.push(word);
      continue;
    }
    const typed = match[1]!;
    const attached = match[2] ?? match[3];
    const { flag, isNegated } = findFlag(typed);
    if (isNegated && attached !== undefined) throw usageError(`${typed} takes no value.`);
    const value = !isNegated && flagValue(flag, attached ?? takeText(flag, typed, rest), typed);
    flags = mergeSettings(flags, asSettings(flag, value), true);
  }
  return { flags, positionals: [...positionals, ...rest] };
}

import { didYouMean } from '../base/nearest';
import { type Flag, FLAGS } from './flags';
import { mergeSettings, type Settings, usageError } from './settings';

export interface Arguments {
  readonly flags: Settings;
  readonly positionals: string[];
}

/** Flags with a value that also have the form `--no-name`. */
const NEGATABLE = new Set(['setup', 'config']);

function findFlag(typed: string): { flag: Flag; isNegated: boolean } {
  const kebab = typed.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  for (const flag of FLAGS) {
    const { name, alias = name, short, value } = flag;
    if (kebab === `--${name}` || kebab === `--${alias}` || (short && typed === `-${short}`)) {
      return { flag, isNegated: false };
    }
    if (kebab === `--no-${name}` && (!value || NEGATABLE.has(name))) {
      return { flag, isNegated: true };
    }
  }
  const names = FLAGS.map(({ name, isOnByDefault }) => `--${isOnByDefault ? 'no-' : ''}${name}`);
  const hint = typed.length > 2 ? didYouMean(typed, names) : '';
  throw usageError(`Unknown option ${typed}.${hint} See specsnip --help.`);
}

function isBoolean(text: string | undefined): boolean {
  return text === 'true' || text === 'false';
}

/** Takes the flag's text from `rest` when it was not attached. */
function readValue(
  flag: Flag,
  typed: string,
  attached: string | undefined,
  rest: string[],
): unknown {
  if (!flag.value) {
    const text = attached ?? (isBoolean(rest[0]) ? rest.shift() : 'true');
    if (!isBoolean(text)) throw usageError(`${typed} takes no value, or true or false.`);
    return text === 'true';
  }
  const text =
    attached ?? (/^--?[a-z][\w-]*(?:=|$)/i.test(rest[0] ?? '') ? undefined : rest.shift());
  if (text === undefined) throw usageError(`${typed} needs a value: <${flag.value[0]}>.`);
  if (flag.name === 'setup' && isBoolean(text)) return text === 'true';
  return flag.value[1](text, typed);
}

function asSettings({ name, key }: Flag, value: unknown): Settings {
  const path = key ?? name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  // Not excluding the deprecated operations does not mean excluding all the others.
  const given = name === 'exclude-deprecated' ? value || undefined : value;
  return path.split('.').reduceRight((inner, step) => ({ [step]: inner }), given) as Settings;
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
    const value = !isNegated && readValue(flag, typed, attached, rest);
    flags = mergeSettings(flags, asSettings(flag, value), true);
  }
  return { flags, positionals: [...positionals, ...rest] };
}

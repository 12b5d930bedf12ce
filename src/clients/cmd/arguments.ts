// A command line in cmd holds 8,191 characters, no line break, and outside ASCII only what the
// code page has. curl's variables and its config file carry the rest.
import { toBase64, utf8Bytes } from '../../base/bytes';
import { displayText, secretsIn, textMatches, textParts } from '../../request/text';
import { type Argument, flag } from '../shell/curl-arguments';
import type { Context } from '../types';
import { shield, word } from './syntax';

const CONFIG_FILE = 'request.cfg';

const LONGEST_COMMAND = 6000;
const LONGEST_PIECE = 1200;
const MOST_RUNS = 40;
const PIECE = new RegExp(`[^]{1,${LONGEST_PIECE}}`, 'gu');
// A config file has escapes for a tab and the line ends. All else goes as Base64.
const UNSPEAKABLE = /([^\t\n\r -~]{1,300})/u;
const CONFIG_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const FUNCTIONS = { query: ':url', path: ':url', json: ':json', xml: '', csv: '' };

/** cmd pastes a variable into the line before it reads that, so a quote in the value ends the word. */
function suitsPasting([name, value = '']: Argument): boolean {
  const isEncoded = secretsIn(value).some(({ encoding }) => encoding && encoding !== 'path');
  return !/^--(?:data|form)/.test(name) && !isEncoded && !textMatches(value, /"/);
}

/** Plain and unspeakable runs in turn. With too many to list on a line, all counts as unspeakable. */
function runsOf(plain: string): string[] {
  const runs = plain.split(UNSPEAKABLE);
  return runs.length > MOST_RUNS ? plain.match(PIECE)!.flatMap((piece) => ['', piece]) : runs;
}

/** The same argument with `{{name}}` for what cannot stand in it, after those that define the names. */
function expanded([name, value = '']: Argument, names: Set<string>, context: Context): Argument[] {
  const definitions: Argument[] = [];
  const define = (content: string, suffix = ''): string => {
    const variable = `part${names.size + 1}`;
    names.add(variable);
    definitions.push(['--variable', `${variable}=${content}`]);
    return `{{${variable}${suffix}}}`;
  };
  const isLong = displayText(value).length > LONGEST_PIECE;
  const spell = (piece: string, index: number): string => {
    if (index % 2 === 1) {
      context.needs('curl 8.13');
      return define(toBase64(utf8Bytes(piece)), ':64dec');
    }
    // A brace or a backslash could join the `{{` that follows.
    if (!isLong && !/\{\{|[{\\]$/.test(piece)) return piece;
    return (piece.match(PIECE) ?? []).map((each) => define(each)).join('');
  };
  const pieces = textParts(value).map((part) => {
    if (typeof part === 'string') return runsOf(part).map(spell).join('');
    if (!names.has(part.env)) definitions.push(['--variable', `%${part.env}`]);
    names.add(part.env);
    return `{{${part.env}${part.encoding ? FUNCTIONS[part.encoding] : ''}}}`;
  });
  return [...definitions, [name.replace('--', '--expand-'), pieces.join('')]];
}

function configLine([name, value]: Argument, index: number): string {
  const quoted = displayText(value ?? '').replace(
    /["\\\n\r\t]/g,
    (each) => CONFIG_ESCAPES[each] ?? `\\${each}`,
  );
  const setting = value === undefined ? name.slice(2) : `${name.slice(2)} = "${quoted}"`;
  return `${index === 0 ? '>' : '>>'} ${CONFIG_FILE} echo ${shield(setting)}`;
}

export function spell([name, value]: Argument, context: Context): string {
  return value === undefined ? flag(name, context) : `${flag(name, context)} ${word(value)}`;
}

export interface Spelled {
  /** The commands that write the config file. */
  readonly config: string[];
  readonly words: string[];
}

/** From the first argument that the command line cannot take, all go to the file, in their order. */
export function spellAll(args: readonly Argument[], context: Context): Spelled {
  const names = new Set<string>();
  const words: string[] = [];
  const rest: Argument[] = [];
  let length = 0;
  for (const argument of args) {
    const [, value = ''] = argument;
    // Each run of Base64 adds a variable.
    length += word(value).length + 50 * displayText(value).replace(/[ -~]+/g, '').length;
    const inFile = rest.length > 0 || length > LONGEST_COMMAND || textMatches(value, /[\t\n\r]/);
    // A secret must not be written to the file.
    const mustExpand =
      (typeof value !== 'string' && (inFile || !suitsPasting(argument))) ||
      (inFile && displayText(value).length > LONGEST_PIECE) ||
      textMatches(value, UNSPEAKABLE);
    const all = mustExpand ? expanded(argument, names, context) : [argument];
    if (inFile) rest.push(...all);
    else words.push(...all.map((each) => spell(each, context)));
  }
  if (rest.length > 0) words.push(`--config ${CONFIG_FILE}`);
  return { config: rest.map(configLine), words };
}

// POSIX shell only, so that a snippet means the same in sh, bash and zsh.
import {
  group,
  ifBreak,
  indent,
  isList,
  type Layout,
  line,
  newline,
  verbatim,
} from '../../code/layout';
import { block, type Optional, statements } from '../../code/shapes';
import type { Json } from '../../base/json';
import {
  displayText,
  type Encoding,
  type Secret,
  type Text,
  textLines,
  type TextPart,
  textParts,
} from '../../request/text';
import { isPrintable, octalBytes, UNPRINTABLE } from '../shared/escape';
import { jsonText } from '../shared/json';
import { type Chunk, isFileChunk } from '../../request/multipart';
import type { Context } from '../types';

export interface ShellContext extends Context {
  /** The statements that encode a variable into another, which must come first. */
  readonly encodings?: Set<string>;
  /** In a program, the substitution that encodes the variable of that name. */
  readonly encode?: (name: string, encoding: Encoding) => string;
}

// Linux takes 128 KiB in one argument, and a character takes up to three bytes.
const LONGEST_ARGUMENT = 40_000;
const ENCODERS = {
  query: ['encoded', 's/%/%25/g; s/&/%26/g; s/+/%2B/g; s/#/%23/g; s/ /%20/g'],
  json: ['escaped', String.raw`s/["\\]/\\&/g`],
  xml: ['xml', String.raw`s/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g; s/"/\&quot;/g; s/'/\&apos;/g`],
  csv: ['csv', 's/"/""/g'],
} as const;

const BARE = /^[\w@%+:,./-][\w@%+=:,./-]*$/;
const PLAIN = /^[ -&(-~]*$/;
const SPECIAL_IN_DOUBLE_QUOTES = /[$`"\\!]/;
const SPECIAL_IN_FORMAT = new RegExp(`[${UNPRINTABLE}\\\\%]`, 'g');
const FORMAT_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  '%': '%%',
};

export function singleQuoted(plain: string): string {
  return `'${plain.includes("'") ? plain.replaceAll("'", "'\\''") : plain}'`;
}

/** At a prompt, `!` recalls history even inside double quotes, and no escape hides it there. */
function insideDoubleQuotes(plain: string): string {
  return plain.replace(/[$`"\\]/g, '\\$&').replaceAll('!', `"'!'"`);
}

function quoted(plain: string, context: Context): string {
  const useDouble =
    context.quote === '"'
      ? !plain.includes('!')
      : plain.includes("'") && !SPECIAL_IN_DOUBLE_QUOTES.test(plain);
  return useDouble ? `"${insideDoubleQuotes(plain)}"` : singleQuoted(plain);
}

/** The command that writes exactly this text, once the variables follow as its arguments. */
function printf(...parts: readonly TextPart[]): string {
  const escape = (each: string): string => FORMAT_ESCAPES[each] ?? octalBytes(each);
  const format = parts
    .map((part) => (typeof part === 'string' ? part.replace(SPECIAL_IN_FORMAT, escape) : '%s'))
    .join('');
  return `printf ${format.startsWith('-') ? '-- ' : ''}${singleQuoted(format)}`;
}

/** Whether the text survives being pasted between quotes. A pasted tab may start completion. */
export function isQuotable(text: Text, context: Context): boolean {
  const plain = displayText(text);
  return isPrintable(plain) && !(context.oneline ? /[\t\n]/ : /\t/).test(plain);
}

function lengthOf(words: Layout): number {
  if (typeof words === 'string') return words.length;
  if (!isList(words)) return lengthOf(words.contents);
  let length = 0;
  for (let index = 0; index < words.length; index++) length += lengthOf(words[index]!);
  return length;
}

export function isLong(words: Layout): boolean {
  return lengthOf(words) > LONGEST_ARGUMENT;
}

/** A substitution drops the line ends that it ends with, so those follow it in quotes. */
function substitution(plain: string): string {
  let end = plain.length;
  while (plain[end - 1] === '\n') end--;
  const lineEnds = plain.slice(end);
  return `"$(${printf(plain.slice(0, end))})"${lineEnds && `'${lineEnds}'`}`;
}

/** No shell can encode a path segment in a readable way, so such a variable goes in as it is. */
function variableName({ env, encoding }: Secret, context: ShellContext): string {
  if (encoding === undefined || encoding === 'path' || !context.encodings) return env;
  const [prefix, script] = ENCODERS[encoding];
  const name = `${prefix}_${env.toLowerCase()}`;
  context.encodings.add(`${name}=$(printf %s "$${env}" | sed ${singleQuoted(script)})`);
  return name;
}

/** `$name` or `$(command)`, to stand between double quotes. */
function expansion(part: Secret, context: ShellContext): string {
  const own = context.read?.(part);
  if (own) return own.startsWith('"$') ? own.slice(1, -1) : `"${own}"`;
  return (
    (part.encoding && context.encode?.(part.env, part.encoding)) ||
    `$${variableName(part, context)}`
  );
}

function interpolated(parts: readonly TextPart[], context: ShellContext): Layout {
  // JSON reads better with its own quotes left as they are.
  const keepsQuotes = parts.some((part) => typeof part === 'string' && part.includes('"'));
  const pieces = parts.map((part, index) => {
    if (typeof part === 'string')
      return keepsQuotes ? singleQuoted(part) : insideDoubleQuotes(part);
    const code = expansion(part, context);
    if (keepsQuotes) return `"${code}"`;
    const next = parts[index + 1];
    // zsh reads `$NAME:x` as a modifier and `$NAME[1]` as an index.
    const needsBraces = typeof next === 'string' && /^(?:\w|:[a-z&]|\[)/i.test(next);
    return needsBraces ? code.replace(/^\$(\w+)$/, '$${$1}') : code;
  });
  return verbatim(keepsQuotes ? pieces.join('') : `"${pieces.join('')}"`);
}

/** One argument. It cannot hold a NUL: pipe such text in with `writeChunks`. */
export function word(text: Text, context: ShellContext): Layout {
  if (typeof text !== 'string') return interpolated(text, context);
  if (BARE.test(text)) return text;
  if (context.quote === "'" && PLAIN.test(text)) return `'${text}'`;
  return verbatim(isQuotable(text, context) ? quoted(text, context) : substitution(text));
}

/** JSON text as one argument that starts at `column`. It keeps single quotes, for its own are double. */
export function jsonWord(value: Json, context: Context, column: number, prefix = ''): Layout {
  const margin = context.indent[0] === '\t' ? '  ' : context.indent;
  const spaced = margin === context.indent ? context : { ...context, indent: margin };
  const text = jsonText(value, spaced, margin.length + column + 1, margin);
  return verbatim(prefix + (BARE.test(text) ? text : singleQuoted(text)));
}

const continuation = [ifBreak(' \\'), line];

/** The head, then the arguments on the same line or each on its own. */
export function command(head: Layout, args: readonly Optional[]): Layout {
  const rest: Layout[] = [];
  for (let index = 0; index < args.length; index++)
    if (args[index]) rest.push(continuation, args[index] as Layout);
  return group([head, indent(rest)]);
}

function writeText(text: Text, context: ShellContext): Layout[] {
  if (isQuotable(text, context) && (typeof text !== 'string' || isLong(text))) {
    return [['printf %s ', word(text, context)]];
  }
  const lines = context.oneline ? [text] : textLines(text, /(?<=\n)(?!\r?\n)/);
  return lines.map((each) => {
    const parts = textParts(each);
    const values = parts.flatMap((part) =>
      typeof part === 'string' ? [] : [' ', word([part], context)],
    );
    return [printf(...parts), values];
  });
}

/** A command that writes the text and the files, byte for byte. */
export function writeChunks(chunks: readonly Chunk[], context: ShellContext): Layout {
  const commands = chunks.flatMap((chunk): Layout[] =>
    isFileChunk(chunk) ? [['cat < ', word(chunk.path, context)]] : writeText(chunk, context),
  );
  const end = context.oneline ? ';' : '';
  return commands.length === 1 ? commands : block('{', [statements(...commands), end], '}');
}

/** `a && b`, with each later command on a line of its own. */
export function joinCommands(first: Layout, operator: '&&' | '||', second: Layout): Layout {
  return [first, ` ${operator}`, indent([newline(' '), second])];
}

export function ifElse(condition: Layout, then: Layout, otherwise?: Optional): Layout {
  const branch = (body: Layout): Layout => [indent([newline(' '), body]), newline('; ')];
  return [
    'if ',
    condition,
    '; then',
    branch(then),
    otherwise ? ['else', branch(otherwise)] : '',
    'fi',
  ];
}

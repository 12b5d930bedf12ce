// POSIX shell only, so that a snippet means the same in sh, bash and zsh.
import { group, ifBreak, indent, type Layout, line, verbatim } from '../../code/layout';
import { block, type Optional, statements } from '../../code/shapes';
import type { Json } from '../../base/json';
import { displayText, type Text, type TextPart } from '../../request/text';
import { isPrintable, octalBytes, UNPRINTABLE } from '../shared/escape';
import { jsonText } from '../shared/json';
import { type Chunk, isFileChunk } from '../shared/multipart';
import type { Context } from '../types';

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

function singleQuoted(plain: string): string {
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

/** The command that writes exactly this text. */
function printf(plain: string): string {
  const format = plain.replace(
    SPECIAL_IN_FORMAT,
    (each) => FORMAT_ESCAPES[each] ?? octalBytes(each),
  );
  return `printf ${format.startsWith('-') ? '-- ' : ''}${singleQuoted(format)}`;
}

/** Whether the text survives being pasted between quotes. A pasted tab may start completion. */
export function isQuotable(plain: string, context: Context): boolean {
  return isPrintable(plain) && !(context.oneline ? /[\t\n]/ : /\t/).test(plain);
}

/** A substitution drops the line ends that it ends with, so those follow it in quotes. */
function substitution(plain: string): string {
  let end = plain.length;
  while (plain[end - 1] === '\n') end--;
  const lineEnds = plain.slice(end);
  return `"$(${printf(plain.slice(0, end))})"${lineEnds && `'${lineEnds}'`}`;
}

function interpolated(parts: readonly TextPart[]): string {
  const pieces = parts.map((part, index) => {
    if (typeof part === 'string') return insideDoubleQuotes(part);
    const next = parts[index + 1];
    // zsh reads `$NAME:x` as a modifier and `$NAME[1]` as an index.
    return typeof next === 'string' && /^(?:\w|:[a-z&]|\[)/i.test(next)
      ? `\${${part.env}}`
      : `$${part.env}`;
  });
  return `"${pieces.join('')}"`;
}

/** One argument. It cannot hold a NUL: pipe such text in with `writeChunks`. */
export function word(text: Text, context: Context): Layout {
  if (typeof text !== 'string') return interpolated(text);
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

export function prefixed(prefix: string, layout: Layout): Layout {
  return typeof layout === 'string' ? prefix + layout : [prefix, layout];
}

const continuation = [ifBreak(' \\'), line];

/** The head, then the arguments on the same line or each on its own. */
export function command(head: Layout, args: readonly Optional[]): Layout {
  const rest: Layout[] = [];
  for (const argument of args) if (argument) rest.push(continuation, argument);
  return group([head, indent(rest)]);
}

/** A command that writes the text and the files, byte for byte. */
export function writeChunks(chunks: readonly Chunk[], context: Context): Layout {
  const commands = chunks.flatMap((chunk): Layout[] => {
    if (isFileChunk(chunk)) return [['cat < ', word(chunk.path, context)]];
    return (
      context.oneline ? [displayText(chunk)] : displayText(chunk).split(/(?<=\n)(?!\r?\n)/)
    ).map(printf);
  });
  const end = context.oneline ? ';' : '';
  return commands.length === 1 ? commands : block('{', [statements(...commands), end], '}');
}

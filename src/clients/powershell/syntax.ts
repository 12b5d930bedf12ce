import {
  brokenGroup,
  group,
  ifBreak,
  indent,
  join,
  keepLineEnd,
  type Layout,
  line,
  verbatim,
} from '../../code/layout';
import { list, type Optional } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { Secret, Text } from '../../request/text';
import { hex, isPrintable, UNPRINTABLE } from '../shared/escape';
import { isAscii } from '../shared/pairs';
import type { Context } from '../types';

// PowerShell takes typographic quotes for plain ones.
const SINGLE_QUOTES = /['\u2018-\u201b]/g;
const SPECIAL_IN_DOUBLE_QUOTES = new RegExp(`([${UNPRINTABLE}])|[\`$"\\u201c-\\u201e]`, 'g');
const NEEDS_DOUBLE_QUOTES = new RegExp(`[${UNPRINTABLE}]`);
const ENDS_HERE_STRING = /^\s*['\u2018-\u201b]@/m;
const LETTER_ESCAPES = new Map([
  ['\n', '`n'],
  ['\r', '`r'],
  ['\t', '`t'],
]);
const ENTRY_BREAK = [ifBreak('', ';'), line];

/** Makes the snippet start with `#Requires`. */
export function requireSeven(context: Context): void {
  context.use('7');
}

/** `context.use` takes the least version. */
export function imports([version]: readonly string[]): Layout {
  return version ? [`#Requires -Version ${version}`, keepLineEnd] : '';
}

/** Windows PowerShell reads a script without a byte order mark in the system's code page. */
function source(code: string, context: Context): string {
  if (!isAscii(code)) requireSeven(context);
  return code;
}

function escape(plain: string): string {
  return plain.replace(SPECIAL_IN_DOUBLE_QUOTES, (match, unprintable: string | undefined) =>
    unprintable === undefined
      ? `\`${match}`
      : (LETTER_ESCAPES.get(match) ?? `$([char]0x${hex(match.charCodeAt(0), 2)})`),
  );
}

export function string(plain: string, context: Context): string {
  const isDouble = context.quote === '"' || NEEDS_DOUBLE_QUOTES.test(plain);
  return source(
    isDouble ? `"${escape(plain)}"` : `'${plain.replace(SINGLE_QUOTES, '$&$&')}'`,
    context,
  );
}

function interpolation({ env, encoding }: Secret, isLast: boolean): string {
  if (encoding === 'json') return `$((ConvertTo-Json $env:${env}) -replace '^.|.$')`;
  if (encoding === 'xml') return `$([Security.SecurityElement]::Escape($env:${env}))`;
  // Two quotes in a row would count as one here.
  if (encoding === 'csv') return `$($env:${env} -replace '\\x22', '$0$0')`;
  if (encoding) return `$([uri]::EscapeDataString($env:${env}))`;
  return isLast ? `$env:${env}` : `\${env:${env}}`;
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value, context);
  const parts = value.map((part, index) =>
    typeof part === 'string' ? escape(part) : interpolation(part, index === value.length - 1),
  );
  return parts.length === 1 ? parts[0]! : source(`"${parts.join('')}"`, context);
}

/** A here-string, when the text has several lines and can stand in one. */
export function lines(plain: Text, context: Context): Layout {
  if (typeof plain !== 'string') return text(plain, context);
  const fits =
    !context.oneline && /\n./.test(plain) && isPrintable(plain) && !ENDS_HERE_STRING.test(plain);
  return fits ? verbatim(source(`@'\n${plain}\n'@`, context)) : string(plain, context);
}

function key(name: string, context: Context): string {
  return /^[a-z_]\w*$/i.test(name) ? name : string(name, context);
}

function braces(open: string, entries: readonly Layout[]): Layout {
  if (entries.length === 0) return `${open}}`;
  const contents = [open, indent([line, join(ENTRY_BREAK, entries)]), line, '}'];
  return entries.length > 1 ? brokenGroup(contents) : group(contents);
}

export type Entry = readonly [name: string, value: Optional];

/** With the `=` signs in a column, as the formatter has them. Entries without a value are left out. */
export function hashtable(entries: readonly Entry[], context: Context, open = '@{'): Layout {
  const kept = entries.filter(([, value]) => value);
  const keys = kept.map(([name]) => key(name, context));
  const widest = keys.reduce((width, name) => Math.max(width, name.length), 0);
  return braces(
    open,
    kept.map(([, value], index) => {
      const name = keys[index]!;
      return [name, ifBreak(' '.repeat(widest - name.length)), ' = ', value as Layout];
    }),
  );
}

export function pairTable(pairs: readonly Pair[], context: Context): Layout {
  return hashtable(
    pairs.map(({ name, value }) => [name, text(value, context)]),
    context,
  );
}

export function array(items: readonly Optional[]): Layout {
  return list('@(', items, ')');
}

export function call(name: string, args: readonly Layout[]): Layout {
  return list(`${name}(`, args, ')');
}

/** A hashtable's keys ignore case. */
export function areDistinctKeys(names: readonly string[]): boolean {
  return new Set(names.map((name) => name.toUpperCase().toLowerCase())).size === names.length;
}

/** A command that names a file. `-Path` would take brackets for a pattern. */
export function onFile(command: string, path: string, context: Context): string {
  return `${command} -${/[*?[\]`]/.test(path) ? 'Literal' : ''}Path ${string(path, context)}`;
}

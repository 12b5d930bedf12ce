import {
  brokenGroup,
  group,
  ifBreak,
  indent,
  join,
  type Layout,
  line,
  verbatim,
} from '../../code/layout';
import { list, type Optional } from '../../code/shapes';
import { isContainer, type Json, someJson } from '../../base/json';
import type { Pair } from '../../request/model';
import type { Secret, Text } from '../../request/text';
import { hex, isPrintable, UNPRINTABLE } from '../shared/escape';
import { fits64Bits } from '../shared/json';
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

/** The most that `ConvertTo-Json -Depth` accepts. */
const DEEPEST_JSON = 100;
const USUAL_DEPTH = 10;

function escape(plain: string): string {
  return plain.replace(SPECIAL_IN_DOUBLE_QUOTES, (match, unprintable: string | undefined) =>
    unprintable === undefined
      ? `\`${match}`
      : (LETTER_ESCAPES.get(match) ?? `\`u{${hex(match.charCodeAt(0), 2)}}`),
  );
}

export function string(plain: string, context: Context): string {
  return context.quote === '"' || NEEDS_DOUBLE_QUOTES.test(plain)
    ? `"${escape(plain)}"`
    : `'${plain.replace(SINGLE_QUOTES, '$&$&')}'`;
}

function interpolation({ env, encoding }: Secret, isLast: boolean): string {
  if (encoding) return `$([uri]::EscapeDataString($env:${env}))`;
  return isLast ? `$env:${env}` : `\${env:${env}}`;
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value, context);
  const parts = value.map((part, index) =>
    typeof part === 'string' ? escape(part) : interpolation(part, index === value.length - 1),
  );
  return parts.length === 1 ? parts[0]! : `"${parts.join('')}"`;
}

/** A here-string, when the text has several lines and can stand in one. */
export function lines(plain: string, context: Context): Layout {
  const fits =
    !context.oneline && /\n./.test(plain) && isPrintable(plain) && !ENDS_HERE_STRING.test(plain);
  return fits ? verbatim(`@'\n${plain}\n'@`) : string(plain, context);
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

function depthOf(value: Json): number {
  if (!isContainer(value)) return 0;
  let deepest = 0;
  for (const item of value.values()) deepest = Math.max(deepest, depthOf(item));
  return deepest + 1;
}

/** Keys that clash, or an array that `@()` would unroll into the one around it. */
function changesShape(node: Json): boolean {
  if (Array.isArray(node)) return node.length === 1 && Array.isArray(node[0]);
  return node instanceof Map && !areDistinctKeys([...node.keys()]);
}

function literal(value: Json, context: Context): Layout {
  if (value instanceof Map) {
    const entries = [...value].map(([name, item]): Entry => [name, literal(item, context)]);
    return hashtable(entries, context, value.size > 1 ? '[ordered]@{' : '@{');
  }
  if (Array.isArray(value)) return array(value.map((item) => literal(item, context)));
  if (typeof value === 'string') return string(value, context);
  return value === null || typeof value === 'boolean' ? `$${value}` : String(value);
}

/** An expression for the JSON text, from native literals; `undefined` when they would change it. */
export function convertedJson(value: Json, context: Context): Layout | undefined {
  const depth = depthOf(value);
  const carries =
    depth > 0 && depth <= DEEPEST_JSON && !someJson(value, changesShape) && fits64Bits(value);
  if (!carries) return undefined;
  const convert = `ConvertTo-Json -Depth ${Math.max(depth, USUAL_DEPTH)}`;
  // A pipeline would unroll an array.
  return Array.isArray(value)
    ? [`${convert} -InputObject `, literal(value, context)]
    : [literal(value, context), ` | ${convert}`];
}

/** A command that names a file. `-Path` would take brackets for a pattern. */
export function onFile(command: string, path: string, context: Context): string {
  return `${command} -${/[*?[\]`]/.test(path) ? 'Literal' : ''}Path ${string(path, context)}`;
}

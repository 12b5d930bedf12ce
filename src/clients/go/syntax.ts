// Go as gofmt lays it out.
import {
  flatWidth,
  indent,
  join,
  type Layout,
  newline,
  statementBreak,
  verbatim,
} from '../../code/layout';
import { block, braces, list, type Optional, prefixed, statements } from '../../code/shapes';
import { isContainer, type Json } from '../../base/json';
import type { JsonVariables } from '../../request/model';
import { type Encoding, type Secret, type Text, textParts } from '../../request/text';
import { backslashEscaper, isPrintable } from '../shared/escape';
import { fits64Bits } from '../shared/json';
import { memberVariables, stringText } from '../shared/variables';
import type { Context } from '../types';
import { alignValues, type Entry } from './align';

export { braces };

const escape = backslashEscaper({ quote: '"' });
const NOT_PLAIN = /[^ !#-[\]-~]/;
const TRAILING = { trailing: true };
const itemBreak = newline('');

export function hasBoilerplate({ clientOptions }: Context): boolean {
  return clientOptions.showBoilerplate !== false;
}

export function imports(used: readonly string[], context: Context): Layout {
  if (!hasBoilerplate(context) || used.length === 0) return '';
  return block('import (', statements(...used.map((path) => `"${path}"`)), ')');
}

export function string(plain: string): string {
  if (!NOT_PLAIN.test(plain)) return `"${plain}"`;
  const isRaw = /["\\]/.test(plain) && !/[`\n]/.test(plain) && isPrintable(plain);
  return isRaw ? `\`${plain}\`` : `"${escape(plain)}"`;
}

function plainLines(plain: string, context: Context): Layout {
  const isRaw = !context.oneline && /\n./.test(plain) && !plain.includes('`') && isPrintable(plain);
  return isRaw ? verbatim(`\`${plain}\``) : string(plain);
}

/** A body's text, with its lines as lines where a raw string keeps them. */
export function lines(value: Text, context: Context): Layout {
  const terms = textParts(value).map((part) =>
    typeof part === 'string' ? plainLines(part, context) : lookup(part, context),
  );
  return join(' + ', terms);
}

/** For a JSON string, the program must have declared `escapeJSON`. */
export function encode(value: string, encoding: Encoding | undefined, context: Context): string {
  if (!encoding) return value;
  if (encoding === 'json') return `escapeJSON(${value})`;
  context.use({ xml: 'html', csv: 'strings', path: 'net/url', query: 'net/url' }[encoding]);
  if (encoding === 'xml') return `html.EscapeString(${value})`;
  if (encoding === 'csv') return String.raw`strings.ReplaceAll(${value}, "\"", "\"\"")`;
  return `url.${encoding === 'path' ? 'Path' : 'Query'}Escape(${value})`;
}

function lookup(secret: Secret, context: Context): string {
  const own = context.read?.(secret);
  if (own) return own;
  context.use('os');
  return encode(`os.Getenv("${secret.env}")`, secret.encoding, context);
}

export function declareJsonEscaper(context: Context): Layout {
  context.use('encoding/json');
  return braces(
    'escapeJSON := func(text string) string',
    'quoted, _ := json.Marshal(text)',
    'return string(quoted[1 : len(quoted)-1])',
  );
}

/** Among several arguments, gofmt writes `+` without spaces. */
export function text(value: Text, context: Context, plus = '+'): string {
  if (typeof value === 'string') return string(value);
  return value
    .map((part) => (typeof part === 'string' ? string(part) : lookup(part, context)))
    .join(plus);
}

export function call(name: string, args: readonly Layout[]): Layout {
  return list(`${name}(`, args, ')', TRAILING);
}

function brokenLiteral(type: string, items: readonly Layout[]): Layout {
  const lines: Layout[] = [];
  for (let index = 0; index < items.length; index++) lines.push(itemBreak, items[index]!, ',');
  return [`${type}{`, indent(lines), itemBreak, '}'];
}

/** Alignment depends on which values take several lines, so that is decided here, by size. */
function isShort(type: string, count: number, columns: number, context: Context): boolean {
  return count === 0 || type.length + columns + count * 2 <= context.width / 2;
}

function flatLiteral(type: string, items: readonly Layout[]): Layout {
  const only = items[0];
  if (items.length === 1 && typeof only === 'string') return `${type}{${only}}`;
  return [`${type}{`, join(', ', items), '}'];
}

export function slice(type: string, items: readonly Layout[], context: Context): Layout {
  const isFlat =
    (type === '' && items.length === 1) || isShort(type, items.length, flatWidth(items), context);
  return (isFlat ? flatLiteral : brokenLiteral)(type, items);
}

/** A map or a struct. */
export function keyed(type: string, entries: readonly Entry[], context: Context): Layout {
  const columns = entries.reduce(
    (sum, { key, value }) => sum + key.length + 2 + flatWidth(value),
    0,
  );
  if (!isShort(type, entries.length, columns, context))
    return brokenLiteral(type, alignValues(entries));
  return flatLiteral(
    type,
    entries.map(({ key, value }) => prefixed(`${key}: `, value)),
  );
}

export function struct(
  type: string,
  fields: Readonly<Record<string, Optional>>,
  context: Context,
): Layout {
  return keyed(
    type,
    Object.entries(fields).flatMap(([key, value]) => (value ? { key, value } : [])),
    context,
  );
}

const ERROR_CHECK = /* @__PURE__ */ braces('if err != nil', 'log.Fatal(err)');

function checksErrors(context: Context): boolean {
  if (context.clientOptions.checkErrors === false) return false;
  context.use('log');
  return true;
}

/** Declares a variable from a call that also gives an error. */
export function checked(name: string, value: Layout, context: Context): Layout {
  return checksErrors(context)
    ? [`${name}, err := `, value, statementBreak, ERROR_CHECK]
    : [name, ', _ := ', value];
}

/** Makes a call for its error alone. `results` names what the call gives. */
export function attempt(code: string, context: Context, results = 'err :='): Layout {
  return checksErrors(context)
    ? braces(`if ${results} ${code}; err != nil`, 'log.Fatal(err)')
    : code;
}

/** Whether a map or a slice of `any` holds it exactly. */
export function carriesJson(value: Json): boolean {
  return isContainer(value) && fits64Bits(value);
}

export function json(value: Json, context: Context, variables?: JsonVariables): Layout {
  if (typeof value === 'string') return text(stringText(value, variables), context, ' + ');
  const member = (item: Json, key: string | number): Layout =>
    json(item, context, memberVariables(variables, key));
  if (Array.isArray(value)) return slice('[]any', value.map(member), context);
  if (!(value instanceof Map)) return String(value ?? 'nil');
  const entries: Entry[] = [];
  for (const [key, item] of value) entries.push({ key: string(key), value: member(item, key) });
  return keyed('map[string]any', entries, context);
}

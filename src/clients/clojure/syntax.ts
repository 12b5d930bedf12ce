import { type Layout, verbatim } from '../../code/layout';
import { ExactNumber, type Json } from '../../base/json';
import type { JsonVariables } from '../../request/model';
import { isReplacing, type Secret, type Text, withReplacements } from '../../request/text';
import { backslashEscaper } from '../shared/escape';
import { everyExactNumber } from '../shared/json';
import { constantPieces } from '../shared/jvm';
import { memberVariables, stringText } from '../shared/variables';
import type { Context } from '../types';

/** Lisp lines up under a bracket, not at a level of indentation, so forms have their own printer. */
export type Form = string | Collection;

interface Collection {
  /** With a function's name or a map's key, which stays on the line of the first item. */
  readonly open: string;
  readonly close: string;
  readonly items: readonly Form[];
  /** What follows an item but the last, on one line. */
  readonly separator: string;
  readonly width: number;
}

export type Entry = readonly [key: string, value: Form | false | undefined];

export const CHESHIRE = 'cheshire.core :as json';

const escape = backslashEscaper({ quote: '"' });

function widthOf(form: Form): number {
  return typeof form === 'string' ? form.length : form.width;
}

function collection(open: string, items: readonly Form[], close: string, separator = ' '): Form {
  let width = open.length + close.length - separator.length;
  for (const item of items) width += widthOf(item) + separator.length;
  return { open, close, items, separator, width };
}

/** `after` counts the brackets that will follow on the form's last line. */
function show(form: Form, margin: string, after: number, width: number): string {
  if (typeof form === 'string') return form;
  const { open, items, close } = form;
  const fits = margin.length + form.width + after <= width;
  const inner = fits ? '' : margin + ' '.repeat(open.length);
  const shown = items.map((item, index) =>
    show(
      item,
      inner,
      index === items.length - 1 ? after + close.length : 0,
      fits ? Infinity : width,
    ),
  );
  return open + shown.join(fits ? form.separator : `\n${inner}`) + close;
}

/** A form whose arguments, when they do not fit, go one level in: `(def name value)`. */
function hanging(
  head: string,
  args: readonly Form[],
  context: Context,
  margin = '',
  after = 0,
): string {
  const { width } = context;
  const flat = call(head, ...args);
  if (margin.length + widthOf(flat) + after <= width) return show(flat, '', 0, Infinity);
  const inner = margin + context.indent;
  const lines = args.map(
    (arg, index) =>
      `\n${inner}${show(arg, inner, index === args.length - 1 ? after + 1 : 0, width)}`,
  );
  return `(${head}${lines.join('')})`;
}

/** `(def name (function …))`, with the arguments under the function's name. */
export function define(
  name: string,
  callee: string,
  args: readonly Form[],
  context: Context,
): Layout {
  const value = hanging(callee, args, context, context.indent, 1);
  const flat = `(def ${name} ${value})`;
  const fits = flat.length <= context.width && !value.includes('\n');
  return verbatim(fits ? flat : `(def ${name}\n${context.indent}${value})`);
}

export function imports(used: readonly string[], context: Context): Layout {
  const specs = used.map((spec) => `'[${spec}]`);
  return verbatim(`(require ${specs.join(context.oneline ? ' ' : '\n         ')})`);
}

export function call(name: string, ...args: readonly Form[]): Form {
  return collection(`(${name} `, args, ')');
}

export function vector(items: readonly Form[]): Form {
  return collection('[', items, ']');
}

/** Entries without a value are left out. */
export function map(entries: readonly Entry[]): Form {
  const items: Form[] = [];
  for (const [key, value] of entries) if (value) items.push(collection(`${key} `, [value], ''));
  return collection('{', items, '}', ', ');
}

export function quoted(plain: string): string {
  return `"${escape(plain)}"`;
}

export function string(plain: string): Form {
  const pieces = constantPieces(plain);
  return pieces ? call('str', ...pieces.map(quoted)) : quoted(plain);
}

/** A keyword when the name can be one. */
function key(name: string): string {
  return /^[a-z_][\w-]*$/i.test(name) ? `:${name}` : quoted(name);
}

/** For a JSON string, the program must require Cheshire. */
function lookup({ env, encoding }: Secret): Form {
  const value = `(System/getenv "${env}")`;
  if (!encoding) return value;
  if (isReplacing(encoding))
    return withReplacements<Form>(value, encoding, (code, from, to) =>
      call('.replace', code, string(from), string(to)),
    );
  if (encoding === 'json')
    return call('.replaceAll', `(json/generate-string ${value})`, '"^.|.$"', '""');
  const encoded = call('java.net.URLEncoder/encode', value, '"UTF-8"');
  return encoding === 'path' ? call('.replace', encoded, '"+"', '"%20"') : encoded;
}

export function text(value: Text): Form {
  if (typeof value === 'string') return string(value);
  const parts = value.map((part) => (typeof part === 'string' ? string(part) : lookup(part)));
  return parts.length === 1 ? parts[0]! : call('str', ...parts);
}

/** Clojure's integers have no bound, and `M` keeps every digit of a decimal without an exponent. */
export function carriesJson(value: Json): boolean {
  return everyExactNumber(value, ({ text }) => !/e|^-0[.0]*$/i.test(text));
}

export function json(value: Json, variables?: JsonVariables): Form {
  if (typeof value === 'string') return text(stringText(value, variables));
  const member = (item: Json, name: string | number): Form =>
    json(item, memberVariables(variables, name));
  if (Array.isArray(value)) return vector(value.map(member));
  if (value instanceof Map)
    return map([...value].map(([name, item]) => [key(name), member(item, name)]));
  if (value instanceof ExactNumber && !value.isInteger) return `${value.text}M`;
  return value === null ? 'nil' : String(value);
}

/** Lines that are laid out already. */
export function rows(lines: readonly string[], context: Context): Layout {
  return verbatim(context.oneline ? lines.map((row) => row.trim()).join(' ') : lines.join('\n'));
}

/** `(def name value)`. */
export function defineValue(name: string, value: Form, context: Context): Layout {
  return verbatim(hanging(`def ${name}`, [value], context));
}

export function io(name: string, path: string, context: Context): string {
  context.use('clojure.java.io :as io');
  return `(io/${name} ${quoted(path)})`;
}

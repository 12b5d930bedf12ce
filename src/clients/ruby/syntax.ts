import { hardline, indent, join, type Layout, statementBreak } from '../../code/layout';
import { list, type Optional, statements } from '../../code/shapes';
import type { Json } from '../../base/json';
import type { JsonVariables, Pair } from '../../request/model';
import { type Encoding, type Secret, type Text, textLines, textParts } from '../../request/text';
import { backslashEscaper, bestQuote, UNPRINTABLE } from '../shared/escape';
import { everyExactNumber, isShortDecimal, jsonLiteral } from '../shared/json';
import { groupByName } from '../shared/pairs';
import { isShallow } from '../shared/json-depth';
import type { Context } from '../types';

const NEEDS_DOUBLE_QUOTES = new RegExp(`[${UNPRINTABLE}]`);
const escapeSingle = backslashEscaper({ quote: "'" });
const escapeDouble = backslashEscaper({ quote: '"', special: '#(?=[{$@])' });

/** `context.use` takes what `require` does. */
export function imports(used: readonly string[], context: Context): Layout {
  return statements(...used.map((name) => `require ${string(name, context)}`));
}

export function string(plain: string, context: Context): string {
  return NEEDS_DOUBLE_QUOTES.test(plain) || bestQuote(plain, context.quote) === '"'
    ? `"${escapeDouble(plain)}"`
    : `'${escapeSingle(plain)}'`;
}

export function encode(value: string, encoding: Encoding | undefined, context: Context): string {
  switch (encoding) {
    case undefined:
      return value;
    case 'query':
      return `URI.encode_www_form_component(${value})`;
    case 'path':
      context.use('erb');
      return `ERB::Util.url_encode(${value})`;
    case 'json':
      context.use('json');
      return `${value}.to_json[1..-2]`;
    case 'xml':
      context.use('erb');
      return `ERB::Util.html_escape(${value})`;
    case 'csv':
      return `${value}.gsub('"', '""')`;
  }
}

function lookup(secret: Secret, context: Context, isEmbedded: boolean): string {
  return (
    context.read?.(secret, isEmbedded) ??
    encode(`ENV.fetch(${string(secret.env, context)})`, secret.encoding, context)
  );
}

function interpolated(value: Text, context: Context): string {
  const parts = textParts(value).map((part) =>
    typeof part === 'string' ? escapeDouble(part) : `#{${lookup(part, context, true)}}`,
  );
  return `"${parts.join('')}"`;
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value, context);
  const [first] = value;
  if (value.length === 1 && typeof first === 'object') return lookup(first, context, false);
  return interpolated(value, context);
}

/** A body's text, as one literal per line. */
export function lines(value: Text, context: Context): Layout {
  const rows = textLines(value);
  if (rows.length === 1 || context.oneline) return text(value, context);
  const literals = rows.map((row) => interpolated(row, context));
  return indent(join([' \\', hardline], literals));
}

export function call(name: string, args: readonly Optional[]): Layout {
  return list(`${name}(`, args, ')');
}

export function array(items: readonly Optional[]): Layout {
  return list('[', items, ']');
}

export function hash(entries: readonly Optional[]): Layout {
  return list('{', entries, '}', { padded: true });
}

/** A hash in which a repeated name holds an array. */
export function multiHash<Value>(
  pairs: readonly { readonly name: string; readonly value: Value }[],
  spell: (value: Value, context: Context) => Layout,
  context: Context,
): Layout {
  return hash(
    groupByName(pairs).map(([name, values]) => {
      const items = values.map((value) => spell(value, context));
      return [string(name, context), ' => ', items.length > 1 ? array(items) : items];
    }),
  );
}

export function pairHash(pairs: readonly Pair[], context: Context): Layout {
  return multiHash(pairs, text, context);
}

/** `head`, the indented statements, `end`. */
export function block(head: Layout, ...body: readonly Optional[]): Layout {
  return [head, indent([statementBreak, statements(...body)]), statementBreak, 'end'];
}

/** Ruby's integers have no bound, but its floats are doubles. */
export function carriesJson(value: Json): boolean {
  return (
    isShallow(value) &&
    everyExactNumber(value, (number) => number.isInteger || isShortDecimal(number))
  );
}

export function json(value: Json, context: Context, variables?: JsonVariables): Layout {
  return jsonLiteral(
    value,
    {
      null: 'nil',
      true: 'true',
      false: 'false',
      string: (plain) => string(plain, context),
      text: (each) => text(each, context),
      array,
      member: (key, item) => [/^[a-z_]\w*$/i.test(key) ? key : string(key, context), ': ', item],
      object: hash,
    },
    variables,
  );
}

export function ifElse(condition: Layout, then: Layout, otherwise: Layout): Layout {
  return [
    'if ',
    condition,
    indent([statementBreak, then]),
    statementBreak,
    block('else', otherwise),
  ];
}

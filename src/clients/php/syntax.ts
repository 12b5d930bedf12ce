import { group, hardline, indent, join, type Layout, line } from '../../code/layout';
import { block, list, type Optional, paragraphs, statements } from '../../code/shapes';
import { type Json, someJson } from '../../base/json';
import type { JsonVariables, Pair } from '../../request/model';
import { type Encoding, type Text, textLines, type TextPart } from '../../request/text';
import { percentEncode } from '../../request/url';
import { backslashEscaper, bestQuote, UNPRINTABLE } from '../shared/escape';
import { fits64Bits, jsonLiteral, jsonText } from '../shared/json';
import type { Context } from '../types';

const NEEDS_DOUBLE_QUOTES = new RegExp(`[${UNPRINTABLE}]`);
const escapeSingle = backslashEscaper({ quote: "'" });
const escapeDouble = backslashEscaper({
  quote: '"',
  special: '\\$',
  // UTF-8 bytes, because PHP 5 has no `\u{…}`.
  unprintable: (code) => percentEncode(String.fromCharCode(code)).replaceAll('%', '\\x'),
});

export function opening({ clientOptions }: Context): Layout {
  if (clientOptions.noTags) return '';
  return clientOptions.shortTags ? '<?' : '<?php';
}

/** `context.use` takes the full name of a class from a Composer package. */
export function imports(used: readonly string[], context: Context): Layout {
  if (used.length === 0) return '';
  return paragraphs(
    statements(...used.map((name) => `use ${name};`)),
    `require ${string('vendor/autoload.php', context)};`,
  );
}

export function string(plain: string, context: Context): string {
  return NEEDS_DOUBLE_QUOTES.test(plain) || bestQuote(plain, context.quote) === '"'
    ? `"${escapeDouble(plain)}"`
    : `'${escapeSingle(plain)}'`;
}

export function encode(value: string, encoding: Encoding | undefined): string {
  if (encoding === 'json') return `substr(json_encode(${value}), 1, -1)`;
  if (encoding === 'xml') return `htmlspecialchars(${value}, ENT_QUOTES | ENT_XML1)`;
  if (encoding === 'csv') return `str_replace('"', '""', ${value})`;
  return encoding ? `rawurlencode(${value})` : value;
}

function term(part: TextPart, context: Context, isEmbedded: boolean): string {
  if (typeof part === 'string') return string(part, context);
  return (
    context.read?.(part, isEmbedded) ??
    encode(`getenv(${string(part.env, context)})`, part.encoding)
  );
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value, context);
  return value.map((part) => term(part, context, value.length > 1)).join(' . ');
}

/** One literal per line of the text, to be concatenated. */
export function lines(value: Text, context: Context): string[] {
  return (context.oneline ? [value] : textLines(value)).map((row) => text(row, context));
}

export function concatenation([first = '', ...rest]: readonly Layout[]): Layout {
  return group([first, indent(rest.map((item) => [line, '. ', item]))]);
}

export function call(name: string, args: readonly Optional[]): Layout {
  return list(`${name}(`, args, ')');
}

export function array(items: readonly Optional[], broken = false): Layout {
  return list('[', items, ']', { trailing: true, broken });
}

export function entry(key: string, value: Layout, context: Context): Layout {
  return [string(key, context), ' => ', value];
}

export function pairArray(pairs: readonly Pair[], context: Context): Layout {
  return array(pairs.map(({ name, value }) => entry(name, text(value, context), context)));
}

export function ifBlock(condition: string, ...body: readonly Optional[]): Layout {
  return block(`if (${condition}) {`, statements(...body), '}');
}

/** An array whose keys count from 0 would be encoded as a list. */
export function carriesJson(value: Json): boolean {
  return fits64Bits(value) && !someJson(value, (_, key) => key === '0');
}

export function json(value: Json, context: Context, variables?: JsonVariables): Layout {
  return jsonLiteral(
    value,
    {
      null: 'null',
      true: 'true',
      false: 'false',
      string: (plain) => string(plain, context),
      text: (each) => text(each, context),
      array,
      member: (key, item) => entry(key, item, context),
      object: (members) => (members.length > 0 ? array(members) : 'new stdClass()'),
    },
    variables,
  );
}

/** An expression for the value's JSON text. */
export function encodedJson(value: Json, context: Context, variables?: JsonVariables): Layout {
  if (carriesJson(value)) return ['json_encode(', json(value, context, variables), ')'];
  const rows = jsonText(value, context, 28).split('\n');
  if (rows.some((row) => NEEDS_DOUBLE_QUOTES.test(row.trimStart()))) {
    return concatenation(lines(rows.join('\n'), context));
  }
  const escaped = rows.map((row) => row.replace(/['\\]/g, '\\$&'));
  return ["'", join(hardline, escaped), "'"];
}

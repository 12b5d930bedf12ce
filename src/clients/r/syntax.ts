import { hardline, join, type Layout } from '../../code/layout';
import { list, type Optional, statements } from '../../code/shapes';
import { ExactNumber, type Json, someJson } from '../../base/json';
import type { JsonBody, Pair } from '../../request/model';
import {
  concatText,
  isReplacing,
  type Text,
  textLines,
  type TextPart,
  textParts,
  withReplacements,
} from '../../request/text';
import { backslashEscaper, bestQuote } from '../shared/escape';
import { isShortDecimal, jsonLiteral, jsonText } from '../shared/json';
import { isShallow } from '../shared/json-depth';
import { jsonBodyText } from '../shared/variables';
import type { Context } from '../types';

const ESCAPE = { '"': backslashEscaper({ quote: '"' }), "'": backslashEscaper({ quote: "'" }) };
const BARE_NAME =
  /^(?!(?:if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(?:_\w+_)?)$)[A-Za-z][\w.]*$/;

/** `context.use` takes the name of a package to attach. */
export function imports(used: readonly string[]): Layout {
  return statements(...used.map((name) => `library(${name})`));
}

/** R's strings cannot hold a NUL: see `bytes`. */
export function string(plain: string, context: Context): string {
  const quote = bestQuote(plain, context.quote);
  return quote + ESCAPE[quote](plain) + quote;
}

export function call(name: string, args: readonly Optional[]): Layout {
  return list(`${name}(`, args, ')');
}

function paste(terms: readonly Layout[]): Layout {
  return terms.length === 1 ? terms : call('paste0', terms);
}

function term(part: TextPart, context: Context): string {
  if (typeof part === 'string') return string(part, context);
  const value = `Sys.getenv(${string(part.env, context)})`;
  if (isReplacing(part.encoding))
    return withReplacements(
      value,
      part.encoding,
      (code, from, to) => `gsub(${string(from, context)}, ${string(to, context)}, ${code})`,
    );
  if (part.encoding === 'json')
    return `gsub("^.|.$", "", jsonlite::toJSON(${value}, auto_unbox = TRUE))`;
  return part.encoding ? `curl::curl_escape(${value})` : value;
}

export function text(value: Text, context: Context): Layout {
  if (typeof value === 'string') return string(value, context);
  return paste(value.map((part) => term(part, context)));
}

/** A body's text, as one literal per line. */
export function lines(value: Text, context: Context): Layout {
  return paste(
    textLines(value)
      .flatMap(textParts)
      .map((part) => term(part, context)),
  );
}

/** Raw vectors that together hold the text. */
export function bytes(value: Text, context: Context): Layout[] {
  const pieces: Text[] = [''];
  for (const part of textParts(value)) {
    const [first = '', ...rest]: Text[] = typeof part === 'string' ? part.split('\0') : [[part]];
    pieces.push(concatText(pieces.pop()!, first), ...rest);
  }
  return join(
    'as.raw(0)',
    pieces.map((piece) => ['charToRaw(', lines(piece, context), ')']),
  );
}

/** An argument. Its name cannot be empty. */
export function named(name: string, value: Layout, context: Context): Layout {
  if (BARE_NAME.test(name)) return [name, ' = ', value];
  return [/[^ -[\]-_a-~]/.test(name) ? string(name, context) : `\`${name}\``, ' = ', value];
}

export function namedPairs(pairs: readonly Pair[], context: Context): Layout[] {
  return pairs.map(({ name, value }) => named(name, text(value, context), context));
}

/** Whether jsonlite, asked for 15 digits, would write the value back from R's lists. */
export function carriesJson(value: Json): boolean {
  return (
    isShallow(value) &&
    !someJson(value, (node, key) => {
      if (key === '' || key?.includes('\0')) return true;
      if (typeof node === 'string') return node.includes('\0');
      if (typeof node === 'number') return Number(node.toPrecision(15)) !== node || node >= 1e15;
      if (node instanceof ExactNumber) return !isShortDecimal(node);
      return node instanceof Map && node.size === 0;
    })
  );
}

/** jsonlite writes a double's 17 digits unless it is told otherwise: 0.1 as 0.10000000000000001. */
export function hasLongBinaryFraction(value: Json): boolean {
  return someJson(
    value,
    (node) =>
      (typeof node === 'number' || node instanceof ExactNumber) &&
      !Number.isInteger(Number(node) * 256),
  );
}

export function json({ value, variables }: JsonBody, nullValue: string, context: Context): Layout {
  const toList = (items: Layout[]): Layout => call('list', items);
  return jsonLiteral(
    value,
    {
      null: nullValue,
      true: 'TRUE',
      false: 'FALSE',
      string: (plain) => string(plain, context),
      text: (mixed) => text(mixed, context),
      array: toList,
      member: (key, item) => named(key, item, context),
      object: toList,
    },
    variables,
  );
}

/** The value's JSON text, in a string that may span lines. */
export function jsonString(body: JsonBody, context: Context): Layout {
  if (body.variables) return lines(jsonBodyText(body, context, 12), context);
  const rows = jsonText(body.value, context, 12).split('\n').map(ESCAPE["'"]);
  return ["'", join(hardline, rows), "'"];
}

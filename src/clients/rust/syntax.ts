// Rust as rustfmt lays it out.
import { brokenGroup, flatWidth, indent, type Layout, softline, verbatim } from '../../code/layout';
import {
  braces,
  chain,
  list,
  type Optional,
  paragraphs,
  present,
  statements,
} from '../../code/shapes';
import { isContainer, type Json } from '../../base/json';
import type { JsonBody, Pair } from '../../request/model';
import {
  isReplacing,
  type Secret,
  secretsIn,
  type Text,
  withReplacements,
} from '../../request/text';
import { backslashEscaper, hex, isPrintable, splitLines } from '../shared/escape';
import { fits64Bits, jsonLiteral } from '../shared/json';
import { groupByName } from '../shared/pairs';
import { template } from '../shared/variables';
import type { Context } from '../types';

/** rustfmt breaks arguments, arrays and chains that are wider than this, even where they fit. */
const SMALL_WIDTH = 60;
/** The compiler stops a macro at 128 nested expansions. */
const MACRO_STEPS = 110;
/** Serde takes a longer one only as a slice. */
const LONGEST_ARRAY = 32;

const escape = backslashEscaper({ quote: '"', unprintable: (code) => `\\u{${hex(code, 1)}}` });

/** `context.use` takes a whole path: `std::fs`. */
export function imports(used: readonly string[]): Layout {
  const paths = used.map((path) => {
    const split = path.lastIndexOf('::');
    return { name: path.slice(0, split), value: path.slice(split + 2) };
  });
  const section = (isStandard: boolean): Layout =>
    statements(
      ...groupByName(paths).map(
        ([module, names]) =>
          module.startsWith('std') === isStandard &&
          `use ${module}::${names.length > 1 ? `{${names.join(', ')}}` : names[0]};`,
      ),
    );
  return paragraphs(section(true), section(false));
}

/** Imports an item, and gives its own name. */
export function item(path: string, context: Context): string {
  context.use(path);
  return path.slice(path.lastIndexOf(':') + 1);
}

function rawString(plain: string): string {
  let fence = plain.includes('"') ? '#' : '';
  while (fence && plain.includes(`"${fence}`)) fence += '#';
  return `r${fence}"${plain}"${fence}`;
}

/** A raw string's fence has at most 255 marks. */
function suitsRawString(plain: string): boolean {
  return isPrintable(plain) && !plain.includes('"####');
}

export function string(plain: string): string {
  const isRaw = /["\\]/.test(plain) && !/[\n\t]/.test(plain) && suitsRawString(plain);
  return isRaw ? rawString(plain) : `"${escape(plain)}"`;
}

/** A body's text: a raw string where that keeps its lines, else one literal per line. */
export function lines(value: Text, context: Context): Layout {
  if (typeof value !== 'string') return text(value, context);
  if (context.oneline || !/\n[^]/.test(value)) return string(value);
  if (suitsRawString(value)) return verbatim(rawString(value));
  return commaList('concat!(', splitLines(value).map(string), ')', false);
}

function lookup({ env, encoding }: Secret, context: Context): string {
  const value = `${item('std::env', context)}::var("${env}")?`;
  if (!encoding) return value;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) => `${code}.replace(${string(from)}, ${string(to)})`,
    );
  return `${encoding === 'json' ? 'escape_json' : 'percent_encode'}(&${value})`;
}

const ESCAPE_JSON = braces(
  'fn escape_json(text: &str) -> String',
  'let quoted = serde_json::Value::from(text).to_string();',
  'quoted[1..quoted.len() - 1].to_string()',
);

const PERCENT_ENCODE = braces(
  'fn percent_encode(text: &str) -> String',
  [
    braces(
      'let encode = |byte: u8| match byte',
      "b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'.' | b'_' => char::from(byte).to_string(),",
      '_ => format!("%{byte:02X}"),',
    ),
    ';',
  ],
  'text.bytes().map(encode).collect()',
);

/** The functions that `text` calls for these texts. */
export function encoders(texts: readonly Text[]): Layout {
  const encodings = texts.flatMap(secretsIn).map(({ encoding }) => encoding);
  return paragraphs(
    encodings.includes('json') && ESCAPE_JSON,
    (encodings.includes('path') || encodings.includes('query')) && PERCENT_ENCODE,
  );
}

/** A `&str` for plain text, and a `String` when it holds a secret. See also `encoders`. */
export function text(value: Text, context: Context): Layout {
  if (typeof value === 'string') return string(value);
  const lookups = secretsIn(value).map((secret) => lookup(secret, context));
  if (value.length === 1) return lookups;
  const format = template(
    value,
    (plain) => plain.replace(/[{}]/g, '$&$&'),
    () => '{}',
  );
  return commaList('format!(', [string(format), ...lookups], ')', false);
}

function commaList(open: string, items: readonly Layout[], close: string, trailing = true): Layout {
  const broken = items.length > 1 && flatWidth(items) + (items.length - 1) * 2 > SMALL_WIDTH;
  return list(open, items, close, { trailing, broken });
}

export function call(name: string, ...args: readonly Layout[]): Layout {
  return args.length === 1 ? [`${name}(`, args, ')'] : commaList(`${name}(`, args, ')');
}

export function array(items: readonly Layout[]): Layout {
  return commaList('[', items, ']');
}

export function methods(head: Layout, links: readonly Optional[]): Layout {
  const kept = present(links);
  if (kept.length === 1) return [head, kept];
  if (flatWidth([head, kept]) <= SMALL_WIDTH) return chain(head, kept);
  return brokenGroup([head, indent(kept.map((link) => [softline, link]))]);
}

export function declare(name: string, value: Layout): Layout {
  return [`let ${name} = `, value, ';'];
}

/** `&[(name, value)]`, which keeps both the order and repeated names. */
export function pairSlice(pairs: readonly Pair[], context: Context): Layout {
  const tuples = pairs.map(({ name, value }) =>
    call('', string(name), [text(value, context), typeof value === 'string' ? '' : '.as_str()']),
  );
  return ['&', array(tuples), tuples.length > LONGEST_ARRAY ? '[..]' : ''];
}

/** `json!` calls itself again for each token of an array or an object. */
function macroSteps(value: Json): number {
  if (!isContainer(value)) return 1;
  let steps = 2;
  let most = 0;
  for (const member of value.values()) {
    steps += 3;
    most = Math.max(most, steps + macroSteps(member));
  }
  return most;
}

export function carriesJson(value: Json): boolean {
  return macroSteps(value) <= MACRO_STEPS && fits64Bits(value);
}

export function json({ value, variables }: JsonBody, context: Context): Layout {
  const literal = jsonLiteral(
    value,
    {
      null: 'null',
      true: 'true',
      false: 'false',
      string,
      text: (mixed) => text(mixed, context),
      // An integer with no suffix is an `i32`.
      number: (digits) =>
        /^-?\d+$/.test(digits) && Math.abs(Number(digits)) >= 2 ** 31 ? `${digits}_i64` : digits,
      array: (items) => list('[', items, ']'),
      member: (key, member) => [string(key), ': ', member],
      object: (members) => list('{', members, '}', { padded: true }),
    },
    variables,
  );
  return call(`${item('serde_json::json', context)}!`, literal);
}

export function readFile(path: string, context: Context): string {
  return `${item('std::fs', context)}::read(${string(path)})?`;
}

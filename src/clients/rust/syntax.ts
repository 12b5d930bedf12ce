// Rust as rustfmt lays it out.
import { brokenGroup, flatWidth, indent, type Layout, softline, verbatim } from '../../code/layout';
import { chain, list, type Optional, paragraphs, present, statements } from '../../code/shapes';
import { isContainer, type Json } from '../../base/json';
import type { Pair } from '../../request/model';
import type { Secret, Text } from '../../request/text';
import { backslashEscaper, hex, isPrintable, splitLines } from '../shared/escape';
import { fits64Bits, jsonLiteral } from '../shared/json';
import { groupByName } from '../shared/pairs';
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
export function lines(plain: string, context: Context): Layout {
  if (context.oneline || !/\n[^]/.test(plain)) return string(plain);
  if (suitsRawString(plain)) return verbatim(rawString(plain));
  return commaList('concat!(', splitLines(plain).map(string), ')', false);
}

/** A `&str` for plain text, and a `String` when it holds a secret. */
export function text(value: Text, context: Context): Layout {
  if (typeof value === 'string') return string(value);
  const lookups = value
    .filter((part): part is Secret => typeof part !== 'string')
    .map(({ env }) => `${item('std::env', context)}::var("${env}")?`);
  if (value.length === 1) return lookups;
  const template = value.map((part) =>
    typeof part === 'string' ? part.replace(/[{}]/g, '$&$&') : '{}',
  );
  return commaList('format!(', [string(template.join('')), ...lookups], ')', false);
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

export function json(value: Json, context: Context): Layout {
  const literal = jsonLiteral(value, {
    null: 'null',
    true: 'true',
    false: 'false',
    string,
    // An integer with no suffix is an `i32`.
    number: (digits) =>
      /^-?\d+$/.test(digits) && Math.abs(Number(digits)) >= 2 ** 31 ? `${digits}_i64` : digits,
    array: (items) => list('[', items, ']'),
    member: (key, member) => [string(key), ': ', member],
    object: (members) => list('{', members, '}', { padded: true }),
  });
  return call(`${item('serde_json::json', context)}!`, literal);
}

export function readFile(path: string, context: Context): string {
  return `${item('std::fs', context)}::read(${string(path)})?`;
}

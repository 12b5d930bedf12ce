import {
  flatWidth,
  hardline,
  ifBreak,
  indent,
  join,
  type Layout,
  TOO_WIDE,
} from '../../code/layout';
import { list, type Optional, statements } from '../../code/shapes';
import { ExactNumber, isContainer, type Json, someJson, stringifyJson } from '../../base/json';
import type { JsonBody, JsonVariables, Pair } from '../../request/model';
import {
  isReplacing,
  type Secret,
  type Text,
  textLines,
  type TextPart,
  textParts,
  withReplacements,
} from '../../request/text';
import { backslashEscaper, isPrintable } from '../shared/escape';
import { isInt64, isShortDecimal, jsonText } from '../shared/json';
import { isShallow } from '../shared/json-depth';
import { groupByName } from '../shared/pairs';
import { memberVariables, stringText } from '../shared/variables';
import type { Context } from '../types';

const LARGEST_NAMED_TUPLE = 300;
/** A wider collection is always broken, so that its neighbours know whether to line up with it. */
const WIDEST_FLAT_COLLECTION = 44;

const escape = backslashEscaper({ quote: '"', special: '#(?=\\{)' });

/** `context.use` takes what `require` does. */
export function imports(used: readonly string[]): Layout {
  return statements(...used.map((name) => `require "${name}"`));
}

export function string(plain: string): string {
  return `"${escape(plain)}"`;
}

/** For a JSON string, the program must require `json`. */
function lookup({ env, encoding }: Secret): string {
  const value = `ENV["${env}"]`;
  if (!encoding) return value;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) => `${code}.gsub(${string(from)}, ${string(to)})`,
    );
  if (encoding === 'json') return `${value}.to_json[1..-2]`;
  return `URI.encode_${encoding === 'path' ? 'path_segment' : 'www_form'}(${value})`;
}

function interpolate(part: TextPart): string {
  return typeof part === 'string' ? escape(part) : `#{${lookup(part)}}`;
}

/** `ending` is code that is interpolated after the text. */
export function text(value: Text, ending?: string): string {
  if (typeof value === 'object' && value.length === 1 && !ending) {
    return interpolate(value[0]!).slice(2, -1);
  }
  const inside = typeof value === 'string' ? escape(value) : value.map(interpolate).join('');
  return `"${inside}${ending ? `#{${ending}}` : ''}"`;
}

/** One literal per line, for `target = `. The formatter lines them up. */
export function lines(value: Text, column: number, context: Context): Layout {
  if (context.oneline) return text(value);
  return join(
    [' \\', hardline, ' '.repeat(column)],
    textLines(value).map((row) => `"${textParts(row).map(interpolate).join('')}"`),
  );
}

export function call(name: string, args: readonly Optional[]): Layout {
  return list(`${name}(`, args, ')', { trailing: true });
}

function collection(open: string, items: readonly Layout[], close: string): Layout {
  const broken = flatWidth(items) + 2 * items.length > WIDEST_FLAT_COLLECTION;
  return list(open, items, close, { trailing: true, broken });
}

export function array(items: readonly Layout[]): Layout {
  return collection('[', items, ']');
}

type Entry = readonly [key: string, value: Layout];

function isMultiLine([, value]: Entry): boolean {
  return flatWidth(value) >= TOO_WIDE;
}

/** As `crystal tool format` does, this lines up each run of one-line entries. */
function aligned(open: string, entries: readonly Entry[], arrow: string): Layout {
  const items: Layout[] = [];
  for (let start = 0, end = 1; start < entries.length; start = end++) {
    while (!isMultiLine(entries[start]!) && end < entries.length && !isMultiLine(entries[end]!))
      end++;
    const run = entries.slice(start, end);
    const width = run.reduce((widest, [key]) => Math.max(widest, key.length), 0);
    for (const [key, value] of run)
      items.push([key, ifBreak(' '.repeat(width - key.length)), arrow, value]);
  }
  return collection(open, items, '}');
}

/** A hash, or a hash-like `type`, in which a repeated name holds an array. */
export function hash(pairs: readonly Pair[], type = ''): Layout {
  const entries = groupByName(pairs).map(([name, values]): Entry => {
    const items = values.map((value) => text(value));
    return [string(name), items.length > 1 ? array(items) : items];
  });
  return aligned(`${type}{`, entries, ' => ');
}

export function carriesJson(value: Json): boolean {
  return (
    isContainer(value) &&
    isShallow(value) &&
    !someJson(value, (node, key) => {
      if (key !== undefined && !/^[\p{L}\w .@$/:-]+$/u.test(key)) return true;
      if (node instanceof ExactNumber) return !isInt64(node) && !isShortDecimal(node);
      return node instanceof Map && node.size > LARGEST_NAMED_TUPLE;
    })
  );
}

/** Objects become named tuples. An empty collection must name a type. */
function json(value: Json, variables?: JsonVariables): Layout {
  if (typeof value === 'string') return text(stringText(value, variables));
  const member = (item: Json, key: string | number): Layout =>
    json(item, memberVariables(variables, key));
  if (Array.isArray(value)) {
    return value.length > 0 ? array(value.map(member)) : '[] of String';
  }
  if (!(value instanceof Map)) return String(value ?? 'nil');
  if (value.size === 0) return '{} of String => String';
  const entries = [...value].map(([key, item]): Entry => [
    `${/^[a-z]\w*$/i.test(key) ? key : string(key)}:`,
    member(item, key),
  ]);
  return aligned('{', entries, ' ');
}

/** An expression for the value's JSON text. */
export function encodedJson({ value, variables }: JsonBody, context: Context): Layout {
  if (carriesJson(value)) {
    context.use('json');
    const literal = json(value, variables);
    return typeof literal === 'string' ? `(${literal}).to_json` : [literal, '.to_json'];
  }
  const source = jsonText(value, context, 2);
  if (context.oneline || !source.includes('"') || !isPrintable(source)) {
    return string(stringifyJson(value));
  }
  const rows = [...source.split('\n'), 'JSON'];
  return ["<<-'JSON'", indent(rows.map((row) => [hardline, row]))];
}

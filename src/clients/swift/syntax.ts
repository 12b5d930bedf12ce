import { hardline, join, keepLineEnd, type Layout } from '../../code/layout';
import { braces, list } from '../../code/shapes';
import type { JsonBody } from '../../request/model';
import {
  isReplacing,
  type Secret,
  type Text,
  textMatches,
  withReplacements,
} from '../../request/text';
import { backslashEscaper, hex, isPrintable } from '../shared/escape';
import { jsonLiteral } from '../shared/json';
import { tripleQuoted } from '../shared/text-block';
import { template } from '../shared/variables';
import type { Context } from '../types';

export { braces };

const TRAILING = { trailing: true };

const unprintable = (code: number): string => `\\u{${hex(code, 1)}}`;
const escape = backslashEscaper({ quote: '"', unprintable });
const escapeInBlock = backslashEscaper({ quote: '', special: '"(?="")', unprintable });

/** Outside Apple's platforms, URLSession is in a module of its own. */
export function imports(): Layout {
  const lines = [
    'import Foundation',
    '#if canImport(FoundationNetworking)',
    'import FoundationNetworking',
    '#endif',
  ];
  return [join(hardline, lines), keepLineEnd];
}

function suitsRawString(plain: string): boolean {
  return isPrintable(plain) && !/["\\]#|^"/.test(plain);
}

export function string(plain: string): string {
  const isRaw = /["\\]/.test(plain) && !/[\n\t]/.test(plain) && suitsRawString(plain);
  return isRaw ? `#"${plain}"#` : `"${escape(plain)}"`;
}

function escapeLines(plain: string): string {
  return plain.split('\n').map(escapeInBlock).join('\n');
}

/** A body's text, with its lines as lines. */
export function lines(plain: Text, context: Context): Layout {
  if (typeof plain !== 'string') {
    if (context.oneline || !textMatches(plain, /\n[^]/)) return text(plain);
    return tripleQuoted(template(plain, escapeLines, interpolation));
  }
  if (context.oneline || !/\n[^]/.test(plain)) return string(plain);
  if (plain.includes('\\') && suitsRawString(plain)) return ['#', tripleQuoted(plain), '#'];
  return tripleQuoted(escapeLines(plain));
}

/** The program must have declared `environment`. */
function lookup({ env, encoding }: Secret): string {
  const value = `environment["${env}"]!`;
  if (!encoding) return value;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) => `${code}.replacingOccurrences(of: ${string(from)}, with: ${string(to)})`,
    );
  if (encoding === 'json')
    return `String(decoding: try JSONEncoder().encode(${value}).dropFirst().dropLast(), as: UTF8.self)`;
  return `${value}.addingPercentEncoding(withAllowedCharacters: .alphanumerics)!`;
}

function interpolation(secret: Secret): string {
  return `\\(${lookup(secret)})`;
}

export function text(value: Text): string {
  if (typeof value === 'string') return string(value);
  return value.length === 1
    ? lookup(value[0] as Secret)
    : `"${template(value, escape, interpolation)}"`;
}

export function call(name: string, ...args: readonly Layout[]): Layout {
  return list(`${name}(`, args, ')');
}

export function array(items: readonly Layout[]): Layout {
  return list('[', items, ']', TRAILING);
}

/** Where any type will do, an empty literal has none. */
export function json({ value, variables }: JsonBody): Layout {
  return jsonLiteral(
    value,
    {
      null: 'NSNull()',
      true: 'true',
      false: 'false',
      string,
      text,
      array: (items) => (items.length > 0 ? array(items) : '[Any]()'),
      member: (key, item) => [string(key), ': ', item],
      object: (members) => (members.length > 0 ? array(members) : '[String: Any]()'),
    },
    variables,
  );
}

export function fileUrl(path: string): string {
  return `URL(fileURLWithPath: ${string(path)})`;
}

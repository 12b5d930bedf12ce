import {
  brokenGroup,
  group,
  ifBreak,
  indent,
  join,
  type Layout,
  line,
  newline,
  softline,
} from '../../code/layout';
import { block, list, type Optional, statements } from '../../code/shapes';
import {
  displayText,
  type Encoding,
  type Secret,
  secretsIn,
  type Text,
  textLines,
} from '../../request/text';
import { backslashEscaper } from '../shared/escape';
import { bodyText, type TextualBody, tripleQuoted } from '../shared/text-block';
import { template } from '../shared/variables';
import type { Context } from '../types';

const escape = backslashEscaper({ quote: '"' });
const beforeBrace = newline(' ');

export function imports(used: readonly string[]): Layout {
  const lines = (isSystem: boolean): Optional[] =>
    used.map((name) => name.startsWith('System') === isSystem && `using ${name};`);
  return statements(...lines(true), ...lines(false));
}

/** Imports a type's namespace, and gives its simple name. */
export function type(qualifiedName: string, context: Context): string {
  const dot = qualifiedName.lastIndexOf('.');
  context.use(qualifiedName.slice(0, dot));
  return qualifiedName.slice(dot + 1);
}

export function string(plain: string): string {
  return `"${escape(plain)}"`;
}

export function encode(value: string, encoding: Encoding, context: Context): string {
  if (encoding === 'xml')
    return `${type('System.Security.SecurityElement', context)}.Escape(${value})`;
  if (encoding === 'csv') return String.raw`${value}.Replace("\"", "\"\"")`;
  return encoding === 'json'
    ? `${type('System.Text.Json.JsonEncodedText', context)}.Encode(${value})`
    : `Uri.EscapeDataString(${value})`;
}

function lookup(secret: Secret, context: Context): string {
  const own = context.read?.(secret, true);
  if (own) return own;
  const value = `${type('System.Environment', context)}.GetEnvironmentVariable("${secret.env}")`;
  return secret.encoding ? encode(`${value}!`, secret.encoding, context) : value;
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value);
  const [first] = secretsIn(value);
  if (value.length === 1 && !first!.encoding)
    return context.read?.(first!) ?? `${lookup(first!, context)}!`;
  const inside = template(
    value,
    (plain) => escape(plain).replace(/[{}]/g, '$&$&'),
    (secret) => `{${lookup(secret, context)}}`,
  );
  return `$"${inside}"`;
}

/** A text as one literal per line. */
export function lines(value: Text, context: Context): Layout {
  const rows = (context.oneline ? [value] : textLines(value)).map((row) => text(row, context));
  return rows.length === 1 ? rows[0]! : brokenGroup(indent(join([' +', line], rows)));
}

/** In a raw string, a variable takes more braces than stand in a row anywhere else. */
function interpolatedBlock(value: Text, context: Context): Layout {
  const runs = displayText(value).match(/\{+|\}+/g) ?? [];
  const count = 1 + runs.reduce((longest, run) => Math.max(longest, run.length), 0);
  const hole = (secret: Secret): string =>
    '{'.repeat(count) + lookup(secret, context) + '}'.repeat(count);
  return ['$'.repeat(count), tripleQuoted(template(value, String, hole))];
}

export function bodyLiteral(body: TextualBody, context: Context): Layout {
  const { text: plain, asBlock } = bodyText(body, context, context.indent.length);
  if (!asBlock) return lines(plain, context);
  if (typeof plain !== 'string') return interpolatedBlock(plain, context);
  const isShort = !plain.includes('\n') && `var body = """${plain}""";`.length <= context.width;
  return isShort ? `"""${plain}"""` : tripleQuoted(plain);
}

export function call(name: string, args: readonly Optional[]): Layout {
  // A lone literal gains little from a line of its own.
  if (args.length === 1 && typeof args[0] === 'string') return `${name}(${args[0]})`;
  return list(`${name}(`, args, ')', { hugEnd: true });
}

export function statement(name: string, ...args: readonly Optional[]): Layout {
  return [call(name, args), ';'];
}

export function assign(target: string, value: Layout): Layout {
  return [`${target} = `, value, ';'];
}

/** An object initializer or a collection, whose bracket takes a line of its own when it breaks. */
export function initializer(head: string, members: readonly Layout[], brackets = '{}'): Layout {
  const edge = brackets === '{}' ? line : softline;
  const inner = indent([edge, join([',', line], members), ifBreak(',')]);
  return group([head, line, brackets[0]!, inner, edge, brackets[1]!]);
}

export function braces(header: Layout, body: Layout): Layout {
  return block([header, beforeBrace, '{'], body, '}');
}

/** A call of `File` on one path. */
export function file(method: string, path: string, context: Context): string {
  return `${type('System.IO.File', context)}.${method}(${string(path)})`;
}

export function utf8(content: Layout, context: Context): Layout {
  return call(`${type('System.Text.Encoding', context)}.UTF8.GetBytes`, [content]);
}

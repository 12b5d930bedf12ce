import { brokenGroup, group, indent, join, type Layout, line, softline } from '../../code/layout';
import { list, type Optional, paragraphs, present, statements } from '../../code/shapes';
import type { Json } from '../../base/json';
import type { JsonVariables, Pair } from '../../request/model';
import {
  isReplacing,
  type Secret,
  type Text,
  textLines,
  withReplacements,
} from '../../request/text';
import { backslashEscaper, bestQuote } from '../shared/escape';
import { fits64Bits } from '../shared/json';
import { groupByName } from '../shared/pairs';
import { memberVariables, stringText, template } from '../shared/variables';
import type { Context } from '../types';

const TRAILING = { trailing: true };
const ESCAPE = {
  '"': backslashEscaper({ quote: '"', special: '\\$' }),
  "'": backslashEscaper({ quote: "'", special: '\\$' }),
};

/** `context.use` takes a library's URI, and after a space the prefix that it gets. */
export function imports(used: readonly string[], context: Context): Layout {
  const section = (scheme: string): Layout =>
    statements(
      ...used.map((entry) => {
        const [uri = '', prefix] = entry.split(' ');
        const suffix = prefix ? ` as ${prefix}` : '';
        return uri.startsWith(scheme) && `import ${string(uri, context)}${suffix};`;
      }),
    );
  return paragraphs(section('dart:'), section('package:'));
}

export function string(plain: string, context: Context): string {
  const quote = bestQuote(plain, context.quote);
  return quote + ESCAPE[quote](plain) + quote;
}

function lookup({ env, encoding }: Secret, context: Context): string {
  context.use('dart:io');
  const value = `Platform.environment[${string(env, context)}]!`;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) => `${code}.replaceAll(${string(from, context)}, ${string(to, context)})`,
    );
  if (encoding === 'json') {
    context.use('dart:convert');
    return `jsonEncode(${value}).replaceAll(RegExp(r'^.|.$'), '')`;
  }
  return encoding ? `Uri.encodeComponent(${value})` : value;
}

function interpolated(value: Text, context: Context): string {
  const { quote } = context;
  return (
    quote + template(value, ESCAPE[quote], (secret) => `\${${lookup(secret, context)}}`) + quote
  );
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value, context);
  return value.length === 1 ? lookup(value[0] as Secret, context) : interpolated(value, context);
}

/** A text as one literal per line, which the compiler joins. */
export function lines(value: Text, context: Context): Layout {
  const rows = context.width === Infinity ? [value] : textLines(value);
  if (rows.length === 1) return text(value, context);
  const literals = rows.map((row) =>
    typeof row === 'string' ? string(row, context) : interpolated(row, context),
  );
  return brokenGroup(join(line, literals));
}

export function call(name: string, ...args: readonly Optional[]): Layout {
  return list(`${name}(`, args, ')', TRAILING);
}

export function array(items: readonly Layout[]): Layout {
  return list('[', items, ']', TRAILING);
}

export function map(entries: readonly Optional[]): Layout {
  return list('{', entries, '}', TRAILING);
}

export function entry(key: string, value: Layout, context: Context): Layout {
  return [string(key, context), ': ', value];
}

/** A map in which a repeated name holds a list, and which the formatter then breaks. */
export function multiMap(pairs: readonly Pair[], context: Context): Layout {
  const entries = groupByName(pairs).map(([name, values]) => {
    const items = values.map((value) => text(value, context));
    return entry(name, items.length === 1 ? items : array(items), context);
  });
  return list('{', entries, '}', { trailing: true, broken: entries.length < pairs.length });
}

export function declare(name: string, value: Layout): Layout {
  return [`final ${name} = `, value, ';'];
}

/** Literals cannot break by themselves, so they move to the next line. */
export function declareText(name: string, value: Text, context: Context): Layout {
  return group([
    `${typeof value === 'string' ? 'const' : 'final'} ${name} =`,
    indent(indent([line, lines(value, context)])),
    ';',
  ]);
}

/** The formatter gives each of several sections a line. Sections come without their dots. */
export function cascade(target: Layout, sections: readonly Optional[]): Layout {
  const kept = present(sections).map((section) => [softline, '..', section]);
  return (kept.length > 1 ? brokenGroup : group)([target, indent(kept)]);
}

export function carriesJson(value: Json): boolean {
  return fits64Bits(value);
}

function isCollection(value: Json): boolean {
  return value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;
}

/** The formatter breaks a collection that holds another. */
export function json(value: Json, context: Context, variables?: JsonVariables): Layout {
  if (typeof value === 'string') return text(stringText(value, variables), context);
  const isList = Array.isArray(value);
  if (!isList && !(value instanceof Map)) return String(value);
  const items: Layout[] = [];
  let broken = false;
  for (const [key, item] of value.entries()) {
    const literal = json(item, context, memberVariables(variables, key));
    items.push(typeof key === 'string' ? entry(key, literal, context) : literal);
    broken ||= isCollection(item);
  }
  return list(isList ? '[' : '{', items, isList ? ']' : '}', { trailing: true, broken });
}

export function utf8(value: Layout, context: Context): Layout {
  context.use('dart:convert');
  return call('utf8.encode', value);
}

export function file(path: string, context: Context): string {
  context.use('dart:io');
  return `File(${string(path, context)})`;
}

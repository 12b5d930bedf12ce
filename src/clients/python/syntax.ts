import { hardline, indent, keepLineEnd, type Layout } from '../../code/layout';
import { list, type Optional, paragraphs, prefixed, statements } from '../../code/shapes';
import type { Json } from '../../base/json';
import type { JsonVariables, Pair } from '../../request/model';
import {
  type Encoding,
  type Secret,
  type Text,
  textLines,
  type TextPart,
} from '../../request/text';
import { backslashEscaper, bestQuote, isInert, splitLines } from '../shared/escape';
import { everyExactNumber, isShortDecimal, jsonLiteral } from '../shared/json';
import { groupByName, isAscii } from '../shared/pairs';
import type { Context } from '../types';

const THIRD_PARTY = /^(?:requests|httpx|aiohttp|yarl)\b/;
const TRAILING = { trailing: true };
const ESCAPE = { '"': backslashEscaper({ quote: '"' }), "'": backslashEscaper({ quote: "'" }) };

/** `context.use` takes `module`, or `module:name` for a from-import. */
export function imports(used: readonly string[]): Layout {
  if (used.length === 1 && !used[0]!.includes(':')) return `import ${used[0]}`;
  const plain: string[] = [];
  const named: Pair[] = [];
  for (const entry of used) {
    const [module = '', name] = entry.split(':');
    if (name === undefined) plain.push(module);
    else named.push({ name: module, value: name });
  }
  const section = (thirdParty: boolean): Layout =>
    statements(
      ...plain.map((module) => THIRD_PARTY.test(module) === thirdParty && `import ${module}`),
      ...groupByName(named).map(
        ([module, names]) =>
          THIRD_PARTY.test(module) === thirdParty && `from ${module} import ${names.join(', ')}`,
      ),
    );
  return paragraphs(section(false), section(true));
}

export function string(plain: string, context: Context): string {
  if (isInert(plain)) return context.quote + plain + context.quote;
  const quote = bestQuote(plain, context.quote);
  return quote + ESCAPE[quote](plain) + quote;
}

export function encode(value: string, encoding: Encoding | undefined, context: Context): string {
  switch (encoding) {
    case undefined:
      return value;
    case 'query':
      context.use('urllib.parse:quote_plus');
      return `quote_plus(${value})`;
    case 'path':
      context.use('urllib.parse:quote');
      return `quote(${value}, safe=${string('', context)})`;
    case 'json':
      context.use('json');
      return `json.dumps(${value})[1:-1]`;
    case 'xml':
      context.use('html');
      return `html.escape(${value})`;
    case 'csv':
      return `${value}.replace('"', '""')`;
  }
}

function lookup(secret: Secret, context: Context): string {
  const own = context.read?.(secret);
  if (own) return own;
  context.use('os');
  return encode(`os.environ[${string(secret.env, context)}]`, secret.encoding, context);
}

/** For a program's own values. Before Python 3.12, their code may hold only the other quote. */
function formatted(parts: readonly TextPart[], context: Context): string | undefined {
  const { quote, read } = context;
  if (!read || parts.length < 2) return undefined;
  const other = quote === '"' ? "'" : '"';
  const pieces = parts.map((part) => {
    if (typeof part === 'string') return ESCAPE[quote](part).replace(/[{}]/g, '$&$&');
    const code = read(part, true);
    const fits = code && !code.includes(other) && !/[\\{}#]/.test(code);
    return fits && `{${code.replaceAll(quote, other)}}`;
  });
  return pieces.every(Boolean) ? `f${quote}${pieces.join('')}${quote}` : undefined;
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value, context);
  return (
    formatted(value, context) ??
    value
      .map((part) => (typeof part === 'string' ? string(part, context) : lookup(part, context)))
      .join(' + ')
  );
}

/** The text as UTF-8 bytes. */
export function encoded(value: Text, context: Context): string {
  const code = text(value, context);
  return typeof value === 'string' || value.length === 1
    ? `${code}.encode()`
    : `(${code}).encode()`;
}

/** Most libraries encode a string as Latin-1, so anything else must be passed as bytes. */
export function utf8(value: Text, context: Context): string {
  return isAscii(value) ? text(value, context) : encoded(value, context);
}

/** A body's text, as one literal per line. */
export function lines(
  plain: Text,
  context: Context,
  asBytes = typeof plain !== 'string' || !isAscii(plain),
): Layout {
  if (typeof plain !== 'string') {
    const rows = textLines(plain).map((row) => text(row, context));
    if (rows.length === 1) return (asBytes ? encoded : text)(plain, context);
    return [concatenation(rows), asBytes ? '.encode()' : ''];
  }
  const parts = splitLines(plain);
  const prefix = asBytes && isAscii(plain) && !/[^\t\n\r -~]/.test(plain) ? 'b' : '';
  const literals = parts.map((part) => prefix + string(part, context));
  const joined =
    parts.length === 1 || context.oneline
      ? prefix + string(plain, context)
      : list('(', literals, ')', { separator: '', broken: true });
  return asBytes && !prefix ? [joined, '.encode()'] : joined;
}

export function call(name: string, args: readonly Optional[]): Layout {
  return list(`${name}(`, args, ')', TRAILING);
}

export function tuple(items: readonly Optional[]): Layout {
  return list('(', items, ')', TRAILING);
}

export function array(items: readonly Optional[]): Layout {
  return list('[', items, ']', TRAILING);
}

export function dict(entries: readonly Optional[]): Layout {
  return list('{', entries, '}', TRAILING);
}

/** `base` is a dictionary that it adds to. */
export function pairDict(
  pairs: readonly Pair[],
  context: Context,
  spell = text,
  base?: string,
): Layout {
  const entries = pairs.map(
    ({ name, value }) => `${string(name, context)}: ${spell(value, context)}`,
  );
  return dict([base && `**${base}`, ...entries]);
}

/** A dictionary in which a repeated name holds a list. */
export function multiDict(pairs: readonly Pair[], context: Context): Layout {
  return dict(
    groupByName(pairs).map(([name, values]) => {
      // Libraries turn a number into text by themselves.
      const items = values.map((value) => text(value, context).replace(/^str\((\w+)\)$/, '$1'));
      return prefixed(`${string(name, context)}: `, items.length === 1 ? items[0]! : array(items));
    }),
  );
}

/** Python's integers have no bound, but its floats are doubles. */
export function carriesJson(value: Json): boolean {
  return everyExactNumber(
    value,
    (number) => (number.isInteger && number.text.length < 1000) || isShortDecimal(number),
  );
}

export function json(value: Json, context: Context, variables?: JsonVariables): Layout {
  return jsonLiteral(
    value,
    {
      null: 'None',
      true: 'True',
      false: 'False',
      string: (plain) => string(plain, context),
      text: (each) => text(each, context),
      array,
      member: (key, item) => prefixed(`${string(key, context)}: `, item),
      object: dict,
    },
    variables,
  );
}

export function path(name: string, context: Context): string {
  context.use('pathlib:Path');
  return `Path(${string(name, context)})`;
}

export function openFile(name: string, context: Context): string {
  return `open(${string(name, context)}, ${string('rb', context)})`;
}

/** A compound statement, which cannot share a line with its neighbours. */
export function suite(header: Layout, body: Layout): Layout {
  return [keepLineEnd, header, ':', indent([hardline, body]), keepLineEnd];
}

export function concatenation(terms: readonly Layout[]): Layout {
  if (terms.length === 1) return terms;
  const items = terms.map((term, index) => (index === 0 ? term : ['+ ', term]));
  return list('(', items, ')', { separator: '' });
}

export function ifElse(condition: Layout, then: Layout, otherwise: Layout): Layout {
  return statements(suite(['if ', condition], then), suite('else', otherwise));
}

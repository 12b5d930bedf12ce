import { group, hardline, indent, join, type Layout, line, newline } from '../../code/layout';
import { list, type Optional, present, statements } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import type { JsonBody, Pair } from '../../request/model';
import {
  isReplacing,
  type Text,
  textLines,
  type TextPart,
  withReplacements,
} from '../../request/text';
import { backslashEscaper, hex, isPrintable } from '../shared/escape';
import { jsonText } from '../shared/json';
import { jsonBodyText } from '../shared/variables';
import type { Context } from '../types';

const escape = backslashEscaper({ quote: '"', unprintable: (code) => `\\u{${hex(code, 2)}}` });

/** `context.use` takes a module to open. */
export function imports(used: readonly string[]): Layout {
  return statements(...used.map((name) => `open ${name}`));
}

export function string(plain: string): string {
  return `"${escape(plain)}"`;
}

/** For a JSON string, the program must have `JSON_ESCAPER`. */
function term(part: TextPart): string {
  if (typeof part === 'string') return string(part);
  const value = `Sys.getenv "${part.env}"`;
  if (!part.encoding) return value;
  if (isReplacing(part.encoding))
    return withReplacements(
      value,
      part.encoding,
      (code, from, to) =>
        `String.concat ${string(to)} (String.split_on_char '${from.replace("'", "\\'")}' (${code}))`,
    );
  if (part.encoding === 'json') return `escape_json (${value})`;
  return `Uri.pct_encode ~component:\`${part.encoding === 'path' ? 'Path' : 'Query_value'} (${value})`;
}

export const JSON_ESCAPER = nested(
  'let escape_json text =',
  statements(
    'let escape c =',
    String.raw`  if c < ' ' || c = '"' || c = '\\' then Printf.sprintf "\\u%04x" (Char.code c)`,
    '  else String.make 1 c',
    'in',
    'String.concat "" (List.map escape (List.of_seq (String.to_seq text)))',
  ),
);

export function text(value: Text): string {
  return typeof value === 'string' ? string(value) : value.map(term).join(' ^ ');
}

/** Text as a function's argument. */
export function argument(value: Text): string {
  return typeof value === 'string' ? string(value) : `(${text(value)})`;
}

export function apply(name: string, ...args: readonly Optional[]): Layout {
  return group([name, indent(present(args).map((item) => [line, item]))]);
}

export function listOf(items: readonly Layout[]): Layout {
  return list('[', items, ']', { separator: ';', trailing: true, padded: true });
}

export function pairList(pairs: readonly Pair[]): Layout {
  return listOf(pairs.map(({ name, value }) => `(${string(name)}, ${text(value)})`));
}

/** One literal per line of the text. */
export function lines(value: Text): string[] {
  return textLines(value).map(argument);
}

/** The terms joined into one string, as a function's argument. */
export function concatenation(terms: readonly string[]): Layout {
  return terms.length === 1 ? terms : ['(', apply('String.concat ""', listOf(terms)), ')'];
}

/** The value's JSON text, in a quoted string when it can stand there. */
export function jsonString(body: JsonBody, context: Context): Layout {
  const { value } = body;
  if (body.variables) return concatenation(lines(jsonBodyText(body, context, 10)));
  const source = jsonText(value, context, 10);
  if (!isPrintable(source) || source.includes('|json}')) return string(stringifyJson(value));
  const id = source.includes('|}') ? 'json' : '';
  return [`{${id}|`, join(hardline, source.split('\n')), `|${id}}`];
}

/** `let name = value in`, or with another keyword such as `let*`. */
export function bind(name: string, value: Layout, keyword = 'let'): Layout {
  return group([`${keyword} ${name} =`, indent([line, value]), line, 'in']);
}

/** `head`, and the body on the lines below it. */
export function nested(head: string, body: Layout): Layout {
  return [head, indent([newline(' '), body])];
}

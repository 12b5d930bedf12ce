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
import { displayText, type Secret, type Text } from '../../request/text';
import { backslashEscaper, splitLines } from '../shared/escape';
import { bodyText, type TextualBody, tripleQuoted } from '../shared/text-block';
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

function lookup({ env }: Secret, context: Context): string {
  return `${type('System.Environment', context)}.GetEnvironmentVariable("${env}")`;
}

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value);
  if (value.length === 1) return `${lookup(value[0] as Secret, context)}!`;
  const parts = value.map((part) => {
    if (typeof part === 'string') return escape(part).replace(/[{}]/g, '$&$&');
    const secret = lookup(part, context);
    return `{${part.encoding ? `Uri.EscapeDataString(${secret}!)` : secret}}`;
  });
  return `$"${parts.join('')}"`;
}

/** A text as one literal per line. */
export function lines(plain: string, context: Context): Layout {
  const parts = context.oneline ? [plain] : splitLines(plain);
  if (parts.length === 1) return string(plain);
  return brokenGroup(indent(join([' +', line], parts.map(string))));
}

export function bodyLiteral(body: TextualBody, context: Context): Layout {
  const { text: plain, asBlock } = bodyText(body, context, context.indent.length);
  if (!asBlock) return lines(displayText(plain), context);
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

/** Prints the response, or saves it. Both arguments are expressions. */
export function showResponse(
  saveAs: string | undefined,
  asText: string,
  asBytes: string,
  context: Context,
): Optional {
  if (!context.showResponse) return undefined;
  return saveAs
    ? statement(
        `await ${type('System.IO.File', context)}.WriteAllBytesAsync`,
        string(saveAs),
        asBytes,
      )
    : statement(`${type('System.Console', context)}.WriteLine`, asText);
}

import { remembered } from '../../base/remembered';
import { brokenGroup, group, indent, join, type Layout, line, softline } from '../../code/layout';
import { braces, list, type Optional, paragraphs, present, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import {
  displayText,
  isReplacing,
  type Secret,
  secretsIn,
  type Text,
  textLines,
  withReplacements,
} from '../../request/text';
import { backslashEscaper } from '../shared/escape';
import { constantPieces } from '../shared/jvm';
import { bodyText, type TextualBody, tripleQuoted } from '../shared/text-block';
import { escapesJson, template } from '../shared/variables';
import type { Context } from '../types';

export { braces };

const HUGGING = { hugEnd: true };
const escape = backslashEscaper({ quote: '"' });

export function imports(used: readonly string[]): Layout {
  return statements(...used.map((name) => `import ${name};`));
}

const simpleName = /* @__PURE__ */ remembered((name) => name.slice(name.lastIndexOf('.') + 1));

/** Imports a class, and gives its simple name. */
export function type(qualifiedName: string, context: Context): string {
  context.use(qualifiedName);
  return simpleName(qualifiedName);
}

export function string(plain: string): string {
  const pieces = constantPieces(plain)?.map((piece) => `"${escape(piece)}"`);
  return pieces ? `String.join("", ${pieces.join(', ')})` : `"${escape(plain)}"`;
}

export function charset(context: Context, name = 'UTF_8'): string {
  return `${type('java.nio.charset.StandardCharsets', context)}.${name}`;
}

/** For a JSON string, the class must have `escapeJson`: see `program`. */
function lookup(secret: Secret, context: Context, isEmbedded = true): Layout {
  const own = context.read?.(secret, isEmbedded);
  if (own) return own;
  const { env, encoding } = secret;
  const value = `System.getenv("${env}")`;
  if (!encoding) return value;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) => `${code}.replace(${string(from)}, ${string(to)})`,
    );
  if (encoding === 'json') return `escapeJson(${value})`;
  const encoded = call(`${type('java.net.URLEncoder', context)}.encode`, [value, charset(context)]);
  return encoding === 'path' ? [encoded, '.replace("+", "%20")'] : encoded;
}

function sum([first = '', ...rest]: readonly Layout[]): Layout {
  return [first, indent(rest.map((term) => [line, '+ ', term]))];
}

export function text(value: Text, context: Context): Layout {
  if (typeof value === 'string') return string(value);
  return group(
    sum(
      value.map((part) =>
        typeof part === 'string' ? string(part) : lookup(part, context, value.length > 1),
      ),
    ),
  );
}

/** The text as UTF-8 bytes. */
export function bytes(value: Text, context: Context): Layout {
  const code = text(value, context);
  const isSum = typeof value !== 'string' && value.length > 1;
  return [isSum ? ['(', code, ')'] : code, `.getBytes(${charset(context)})`];
}

/** A text as one literal per line. */
export function lines(value: Text, context: Context): Layout {
  // The compiler would fold the lines of a long text into one constant.
  const isWhole = context.oneline || constantPieces(displayText(value));
  const rows = isWhole ? [value] : textLines(value);
  return rows.length === 1
    ? text(value, context)
    : brokenGroup(sum(rows.map((row) => text(row, context))));
}

export function bodyLiteral(body: TextualBody, context: Context): Layout {
  const { text: value, asBlock } = bodyText(body, context, context.indent.length * 3);
  if (!asBlock || constantPieces(displayText(value))) return lines(value, context);
  const lookups = secretsIn(value).map((secret) => lookup(secret, context));
  const plain =
    typeof value === 'string'
      ? value
      : template(
          value,
          (part) => part.replaceAll('%', '%%'),
          () => '%s',
        );
  const escaped = plain.includes('\\') ? plain.replaceAll('\\', '\\\\') : plain;
  if (lookups.length > 0) return [tripleQuoted(escaped), call('.formatted', lookups)];
  // A block ends in a line break unless a backslash takes it away. JSON does not mind one.
  if (body.kind === 'json') return tripleQuoted(escaped);
  return tripleQuoted(escaped.endsWith('\n') ? escaped.slice(0, -1) : `${escaped}\\`);
}

export function call(name: Layout, args: readonly Optional[]): Layout {
  // A lone literal gains little from a line of its own.
  if (args.length === 1 && typeof args[0] === 'string')
    return typeof name === 'string' ? `${name}(${args[0]})` : [name, `(${args[0]})`];
  return list([name, '('], args, ')', HUGGING);
}

/** A builder's calls, each on its own line when there are several. */
export function fluent(head: Layout, links: readonly Optional[]): Layout {
  const kept = present(links);
  const calls = [head, indent([softline, join(softline, kept)])];
  return kept.length > 2 ? brokenGroup(calls) : kept.length > 0 ? group(calls) : head;
}

export function declare(typeName: string, name: string, value: Layout): Layout {
  return [`${typeName} ${name} = `, value, ';'];
}

export function path(name: string, context: Context): string {
  return `${type('java.nio.file.Path', context)}.of(${string(name)})`;
}

export function file(name: string, context: Context): string {
  return `new ${type('java.io.File', context)}(${string(name)})`;
}

export function readFile(name: string, context: Context): string {
  return `${type('java.nio.file.Files', context)}.readAllBytes(${path(name, context)})`;
}

export function jsonEscaper(context: Context): Layout {
  const escaped = fluent(
    String.raw`${type('java.util.regex.Pattern', context)}.compile("[\"\\\\\\p{Cntrl}]")`,
    [
      '.matcher(text)',
      String.raw`.replaceAll(it -> "\\\\u%04x".formatted((int) it.group().charAt(0)))`,
    ],
  );
  return braces('static String escapeJson(String text)', ['return ', escaped, ';']);
}

export function program(
  request: PreparedRequest,
  steps: readonly Optional[],
  context: Context,
  canThrow = true,
): Layout {
  const main = `public static void main(String[] args)${canThrow ? ' throws Exception' : ''}`;
  const methods = paragraphs(
    braces(main, paragraphs(...steps)),
    escapesJson(request) && jsonEscaper(context),
  );
  return braces('public class Main', methods);
}

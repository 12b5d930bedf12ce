import { brokenGroup, indent, join, type Layout, line } from '../../code/layout';
import { block, list, type Optional, statements } from '../../code/shapes';
import {
  isReplacing,
  type Secret,
  type Text,
  textLines,
  withReplacements,
} from '../../request/text';
import { backslashEscaper } from '../shared/escape';
import { bodyText, type TextualBody, tripleQuoted } from '../shared/text-block';
import { template } from '../shared/variables';
import type { Context } from '../types';

// A dollar starts a template before a name, which may be in any script or in backticks.
const TEMPLATE = '\\$(?=[A-Za-z_${`\\x80-\\uffff])';
const TEMPLATES = new RegExp(TEMPLATE, 'g');
const escape = backslashEscaper({ quote: '"', special: TEMPLATE });

export function imports(used: readonly string[]): Layout {
  // The style guide puts the JDK's packages last.
  const lines = (fromJdk: boolean): Optional[] =>
    used.map((name) => name.startsWith('java.') === fromJdk && `import ${name}`);
  return statements(...lines(false), ...lines(true));
}

export function string(plain: string): string {
  return `"${escape(plain)}"`;
}

/** For a JSON string, the program must have `JSON_ESCAPER`. */
function lookup({ env, encoding }: Secret, context: Context): string {
  const value = `System.getenv("${env}")`;
  if (!encoding) return value;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) => `${code}.replace(${string(from)}, ${string(to)})`,
    );
  if (encoding === 'json') return `escapeJson(${value})`;
  context.use('java.net.URLEncoder');
  return `URLEncoder.encode(${value}, Charsets.UTF_8)${encoding === 'path' ? '.replace("+", "%20")' : ''}`;
}

export const JSON_ESCAPER = block(
  String.raw`fun escapeJson(text: String) = text.replace(Regex("""["\\\p{Cntrl}]""")) {`,
  String.raw`"\\u%04x".format(it.value[0].code)`,
  '}',
);

export function text(value: Text, context: Context): string {
  if (typeof value === 'string') return string(value);
  const parts = value.map((part) =>
    typeof part === 'string' ? escape(part).replace(/\$$/, '\\$') : `\${${lookup(part, context)}}`,
  );
  return value.length === 1 ? parts[0]!.slice(2, -1) : `"${parts.join('')}"`;
}

export function bodyLiteral(body: TextualBody, context: Context): Layout {
  const { text: value, asBlock } = bodyText(body, context, context.indent.length * 2);
  if (asBlock) {
    const raw = template(
      value,
      (plain) => plain.replace(TEMPLATES, () => "${'$'}"),
      (secret) => `\${${lookup(secret, context)}}`,
    );
    return raw.includes('\n') ? [tripleQuoted(raw), '.trimIndent()'] : `"""${raw}"""`;
  }
  const rows = context.oneline ? [value] : textLines(value);
  return brokenGroup(
    indent(
      join(
        [' +', line],
        rows.map((row) => text(row, context)),
      ),
    ),
  );
}

export function call(name: Layout, args: readonly Optional[]): Layout {
  // A lone literal gains little from a line of its own.
  if (args.length === 1 && typeof args[0] === 'string') return [name, `(${args[0]})`];
  return list([name, '('], args, ')', { trailing: true });
}

export function file(name: string, context: Context): string {
  context.use('java.io.File');
  return `File(${string(name)})`;
}

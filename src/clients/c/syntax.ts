import {
  brokenGroup,
  group,
  indent,
  join,
  keepLineEnd,
  type Layout,
  line,
} from '../../code/layout';
import { braces, list, paragraphs, statements } from '../../code/shapes';
import type { Text } from '../../request/text';
import { backslashEscaper, octalBytes, splitLines } from '../shared/escape';
import { template } from '../shared/variables';
import type { Context } from '../types';

export { braces };

// Two question marks in a row may start a trigraph.
const escape = backslashEscaper({
  quote: '"',
  special: '(?<=\\?)\\?',
  unprintable: (code) => octalBytes(String.fromCharCode(code)),
});

/** `context.use` takes a header's path. */
export function imports(used: readonly string[]): Layout {
  const section = (isLibrary: boolean): Layout =>
    statements(
      ...used.map(
        (path) => path.includes('/') === isLibrary && [`#include <${path}>`, keepLineEnd],
      ),
    );
  return paragraphs(section(false), section(true));
}

export function string(plain: string): string {
  return `"${escape(plain)}"`;
}

/** Literals that the compiler joins. `prefix` is Objective-C's `@`. */
export function adjacent(pieces: readonly string[], context: Context, prefix = ''): Layout {
  if (context.width === Infinity) return prefix + string(pieces.join(''));
  const literals = pieces.map((piece) => prefix + string(piece));
  return literals.length === 1 ? literals : brokenGroup(join(line, literals));
}

/** A text as one literal per line. */
export function lines(plain: string, context: Context, prefix = ''): Layout {
  return adjacent(splitLines(plain), context, prefix);
}

/** The format of a `printf`-like function, with a `conversion` for each variable. */
export function format(text: Text, conversion: string): string {
  return template(
    text,
    (plain) => plain.replaceAll('%', '%%'),
    () => conversion,
  );
}

export function call(name: string, ...args: readonly Layout[]): Layout {
  return list(`${name}(`, args, ')', { hugEnd: true });
}

export function statement(name: string, ...args: readonly Layout[]): Layout {
  return [call(name, ...args), ';'];
}

export function assign(target: string, value: Layout): Layout {
  return [`${target} = `, value, ';'];
}

/** For a value that cannot break by itself, and so moves to the next line. */
export function assignLiteral(target: string, literal: Layout): Layout {
  return group([`${target} =`, indent([line, literal]), ';']);
}

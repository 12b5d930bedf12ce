// What the languages' spellings of a program have in common.
import { hardline, indent, type Layout } from '../../code/layout';
import type { JsonPath } from '../../request/text';
import { capitalised } from '../../vocabulary/words';
import type { Expression } from './types';

export function snakeName(words: readonly string[]): string {
  return words.join('_');
}

export function camelName(words: readonly string[]): string {
  return words.map((word, index) => (index === 0 ? word : capitalised(word))).join('');
}

/** Fixed code, written with two spaces for each level from the margin of its first line. */
export function source(code: string): Layout {
  const lines = code.replace(/^\n|\s+$/g, '').split('\n');
  const margin = lines[0]!.search(/\S/);
  return lines.map((line, index) => {
    let layout: Layout = [index > 0 ? hardline : '', line.trim()];
    for (let column = margin; column < line.search(/\S/); column += 2) layout = indent(layout);
    return layout;
  });
}

/** A string or an integer, which most languages turn into text as JSON would. */
export function isScalar({ type, holds }: Expression): boolean {
  return type !== 'json' || holds !== undefined;
}

/** The operand of a prefix or postfix operator. */
export function operand(code: string): string {
  let depth = 0;
  for (const character of code.replace(/^new |(["'`])(?:(?!\1)[^\\]|\\.)*\1/g, '')) {
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === ' ' && depth === 0) return `(${code})`;
  }
  return code;
}

/** As in C and its kin. */
export const C_OPERATORS = {
  and: '&&',
  or: '||',
  not: (test: string): string =>
    test[0] === '!' && operand(test) === test ? test.slice(1) : `!${operand(test)}`,
  group: (test: string): string => `(${test})`,
  add: (left: string, right: string): string => `${left} + ${right}`,
};

/** `x += 1` for `x = x + 1`. */
export function assignment(target: string, value: Layout): Layout {
  const start = `${target} + `;
  return typeof value === 'string' && value.startsWith(start)
    ? `${target} += ${value.slice(start.length)}`
    : [`${target} = `, value];
}

/** For a language that looks up a run of names in one call, and each position in another. */
export function nestedLookups(
  json: string,
  path: JsonPath,
  byNames: (code: string, names: string[]) => string,
  byPosition: (code: string, position: number) => string,
): string {
  const split = path.findLastIndex((key) => typeof key === 'number');
  const names = path.slice(split + 1) as string[];
  const inner =
    split < 0
      ? json
      : byPosition(
          nestedLookups(json, path.slice(0, split), byNames, byPosition),
          path[split] as number,
        );
  return names.length > 0 ? byNames(inner, names) : inner;
}

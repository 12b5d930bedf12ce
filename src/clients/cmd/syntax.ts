// Windows' cmd. Snippets are all ASCII, so that the code page does not matter.
import { group, ifBreak, indent, type Layout, line } from '../../code/layout';
import { type Text, textParts } from '../../request/text';

const BARE = /^[\w@+:./-]+$/;
const OPERATOR = /[&|<>^]/;

/** Only a batch file wants a percent sign doubled. Snippets avoid the sign where they can. */
export const PERCENT = '%%';
export const PERCENT_NOTE =
  'rem For a batch file. At the prompt, type each doubled percent sign once.';

/**
 * Hides text from cmd, which takes each quote for the start or the end of a quoted stretch, even
 * after a backslash. The text ends outside one, so that a `^` can continue the line.
 */
export function shield(text: Text): string {
  let isQuoted = false;
  const parts = textParts(text);
  const pieces = parts.map((part, index) => {
    if (typeof part !== 'string') return `%${part.env}%`;
    return part.replace(/["%&|<>^]/g, (character, at: number) => {
      if (character === '%') return PERCENT;
      if (OPERATOR.test(character)) return isQuoted ? character : `^${character}`;
      if (!isQuoted && index === parts.length - 1 && at === part.length - 1) return '^"';
      isQuoted = !isQuoted;
      return character;
    });
  });
  return pieces.join('');
}

/** One argument of printable ASCII, as the C library of Windows splits a command line. */
export function word(text: Text): string {
  if (typeof text === 'string' && BARE.test(text)) return text;
  const parts = textParts(text).map((part, index, all) => {
    if (typeof part !== 'string') return part;
    const escaped = part.replace(/(?<!\\)(\\*)"/g, '$1$1\\"');
    return index === all.length - 1 ? escaped.replace(/(?<!\\)\\+$/, '$&$&') : escaped;
  });
  return shield(['"', ...parts, '"']);
}

const continuation = [ifBreak(' ^'), line];

/** The head, then the arguments on the same line or each on its own. */
export function command(head: string, args: readonly string[]): Layout {
  return group([head, indent(args.map((argument) => [continuation, argument]))]);
}

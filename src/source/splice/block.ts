import { matchAt } from '../position';
import { endOfLine, endOfPreviousLine, type Splice, startOfLine } from './lines';
import type { Collection, Member, Outline } from '../outline';
import { yamlText } from '../yaml-writer';
import type { Note } from './notes';
import { escapeLacking, type TextStyle } from './style';
import { type Entry, Merge, type Writer } from './writer';

const NEXT_FILLED_LINE = /(?:[ \t]*[\r\n])+( *)[ \t]*(\S)(\S?)[^\r\n]*/y;

/** Edits YAML collections that are laid out by indentation. It only ever touches whole lines. */
export function blockWriter(source: string, outline: Outline, style: TextStyle): Writer {
  const columnOf = ({ start }: Collection): number => start - startOfLine(source, start);

  /** As lines of this collection, each after a line end. */
  function indented(node: Collection, lines: readonly string[]): string {
    const margin = ' '.repeat(columnOf(node));
    return lines.map((line) => style.lineEnd + (line && margin + line)).join('');
  }

  function linesOf({ key, value, note }: Entry): [string, ...string[]] {
    const [first, ...rest] =
      value instanceof Merge
        ? [`${yamlText(key, style)}:`, `${style.indent}<<: *${value.anchor}`]
        : yamlText({ [key]: value }, style).split('\n');
    return [note ? `${first} ${escapeLacking(note, style)}` : first!, ...rest];
  }

  /** The end of the last line, with the deeper comments and the empty items that follow it. */
  function endOfBlock(node: Collection): number {
    const column = columnOf(node);
    let end = endOfLine(source, outline.endOfCollection(node));
    for (let at = end; ;) {
      const [line, margin = '', first = '', second] = matchAt(NEXT_FILLED_LINE, source, at) ?? [];
      const isIndicator = (first === '-' || first === ':') && !second;
      const isInside = margin.length >= column + (isIndicator ? 0 : 1);
      if (!line || (!isInside && first !== '#')) return end;
      // A comment further out belongs to what follows it, which may still be an empty item.
      if (isInside && (first !== '#' || at === end)) end = at + line.length;
      at += line.length;
    }
  }

  /** From the line end before a member, to the one after it. */
  function span(node: Collection, member: Member): Omit<Splice, 'text'> {
    const column = columnOf(node);
    let line = startOfLine(source, member.start);
    // An item may start on a line after its dash.
    while (node.isList && line > 0 && source[line + column] !== '-') {
      line = startOfLine(source, endOfPreviousLine(source, line));
    }
    const end = endOfLine(source, outline.endOf(member));
    return { start: endOfPreviousLine(source, line), end };
  }

  function append(node: Collection, lines: readonly string[]): Splice {
    const end = endOfBlock(node);
    // A list may stand in the column of its key.
    const depth = columnOf(node) + (node.isList ? 0.5 : 0);
    return { start: end, end, text: indented(node, lines), depth };
  }

  /** The author's comment at the end of the member's line, which follows any note, stays there. */
  function rewritePair(member: Member, old: Note | undefined, first: string, rest = ''): Splice[] {
    const end = outline.endOf(member);
    const headEnd = old?.end ?? end;
    const lineEnd = endOfLine(source, headEnd);
    return [
      { start: member.start, end: headEnd, text: first },
      {
        start: lineEnd,
        end: Math.max(endOfLine(source, end), lineEnd),
        text: rest,
        depth: Infinity,
      },
    ];
  }

  /**
   * The comments stay when the member goes. They keep its column, since a block scalar above would
   * absorb deeper ones.
   */
  const commentsIn = (member: Member): string[] =>
    outline.commentLines(member).map((line) => line.trimStart());

  return {
    add: (node, entry) => [append(node, linesOf(entry))],
    replace: (node, member, entry, old) => {
      const [first, ...rest] = linesOf(entry);
      return rewritePair(
        member,
        old,
        first,
        indented(node, [...rest, ...(old ? commentsIn(member) : [])]),
      );
    },
    restore: (member, note) =>
      rewritePair(member, note, note.replaced, outline.commentLines(member).join('')),
    rewrite: (node, removed, items) => [
      ...removed.map((member) => ({
        ...span(node, member),
        text: indented(node, commentsIn(member)),
      })),
      ...(items.length > 0 ? [append(node, yamlText(items, style).split('\n'))] : []),
    ],
  };
}

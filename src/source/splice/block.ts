import { matchAt } from '../position';
import { endOfLine, endOfPreviousLine, type Splice, startOfLine } from './lines';
import type { Collection, Member, YamlOutline } from '../yaml-outline';
import { yamlText } from '../yaml-writer';
import type { TextStyle } from './style';
import type { Writer } from './writer';

const NEXT_FILLED_LINE = /(?:[ \t]*[\r\n])+( *)[ \t]*(\S)(\S?)[^\r\n]*/y;

/** Edits YAML collections that are laid out by indentation. It only ever touches whole lines. */
export function blockWriter(source: string, outline: YamlOutline, style: TextStyle): Writer {
  const columnOf = ({ start }: Collection): number => start - startOfLine(source, start);

  /** The value as lines of this collection, each after a line end. */
  function lines(node: Collection, value: unknown): string {
    const margin = ' '.repeat(columnOf(node));
    return yamlText(value, style)
      .split('\n')
      .map((line) => style.lineEnd + (line && margin + line))
      .join('');
  }

  /** The end of the last line, with the deeper comments and the empty items that follow it. */
  function endOfBlock(node: Collection): number {
    const column = columnOf(node);
    let end = endOfLine(source, outline.endOfCollection(node));
    for (;;) {
      const [line, margin = '', first = '', second] = matchAt(NEXT_FILLED_LINE, source, end) ?? [];
      const isIndicator = (first === '-' || first === ':') && !second;
      if (!line || margin.length < column + (isIndicator ? 0 : 1)) return end;
      end += line.length;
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

  function append(node: Collection, value: unknown): Splice {
    const end = endOfBlock(node);
    return { start: end, end, text: lines(node, value) };
  }

  return {
    add: (node, key, value) => [append(node, { [key]: value })],
    replace: (node, member, value) => {
      const { start, end } = span(node, member);
      const comment = source.slice(outline.endOf(member), end).trimEnd();
      const text = lines(node, { [member.key]: value });
      const firstLineEnd = endOfLine(text, style.lineEnd.length);
      return [
        { start, end, text: text.slice(0, firstLineEnd) + comment + text.slice(firstLineEnd) },
      ];
    },
    rewrite: (node, removed, items) => [
      ...removed.map((member) => ({ ...span(node, member), text: '' })),
      ...(items.length > 0 ? [append(node, items)] : []),
    ],
  };
}

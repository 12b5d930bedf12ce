import { hardline, indent, keepLineEnd, type Layout } from '../../../code/layout';

/** A literal's layout, given the template's text before it. */
export type Slot = (before: string) => Layout;

/** Stands in a template's output for a layout, until the text is whole. */
export function slotMark(index: number): string {
  return `\0${index}\0`;
}

/**
 * A template's output with its layouts in their slots. Its indentation becomes the printer's, so
 * that a literal that breaks lines up under its own line.
 */
export function toLayout(text: string, slots: readonly Slot[]): Layout {
  const lines = text
    .replace(/[ \t\r]+$/gm, '')
    .replace(/^\n+|\n+$/g, '')
    .replace(/\n{3,}/g, '\n\n')
    .split('\n');
  const margins = lines.map((line) => /^[ \t]*/.exec(line)![0].length);
  const unit = Math.min(...margins.filter((margin) => margin > 0));
  const layouts = lines.map((line, index) => {
    const levels = Math.floor(margins[index]! / unit);
    const pieces = line
      .slice(levels > 0 ? levels * unit : 0)
      .split('\0')
      .map((piece, at, all) =>
        at % 2 === 0
          ? piece
          : (slots[Number(piece)]?.(all[at - 1]!.trim() || (at === 1 && lines[index - 1]) || '') ??
            ''),
      );
    let layout: Layout = [index > 0 ? hardline : '', pieces];
    for (let level = 0; level < levels; level++) layout = indent(layout);
    return layout;
  });
  // Its last line may end in a comment.
  return lines.join('') === '' ? '' : [layouts, keepLineEnd];
}

import { matchAt } from '../position';

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Collections end on one line, and the lines added to the innermost must come first. */
  readonly depth?: number;
}

function isLineEnd(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

export function startOfLine(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isLineEnd(text[at - 1])) at--;
  return at;
}

export function endOfLine(text: string, offset: number): number {
  return offset + matchAt(/[^\r\n]*/y, text, offset)![0].length;
}

/** The offset of the line end before the line that starts at `offset`. */
export function endOfPreviousLine(text: string, offset: number): number {
  return Math.max(offset - (text[offset - 2] === '\r' && text[offset - 1] === '\n' ? 2 : 1), 0);
}

/** The white space before `offset`, if nothing else stands before it on its line. */
export function marginBefore(text: string, offset: number): string | undefined {
  let at = offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return isLineEnd(text[at - 1]) ? text.slice(at, offset) : undefined;
}

/** Maps rising offsets in `indented` to `text`, which differs only by less indentation. */
export function offsetMapper(indented: string, text: string): (offset: number) => number {
  if (indented.length === text.length) return (offset) => offset;
  let textStart = 0;
  let textEnd = endOfLine(text, 0);
  let indentedEnd = endOfLine(indented, 0);
  return (offset) => {
    while (indentedEnd < offset) {
      textStart = textEnd + 1;
      textEnd = endOfLine(text, textStart);
      indentedEnd = endOfLine(indented, indentedEnd + 1);
    }
    return Math.max(textEnd - (indentedEnd - offset), textStart);
  };
}

/** The splices are in order. */
export function spliceText(text: string, splices: readonly Splice[]): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const splice of splices) {
    pieces.push(text.slice(copied, splice.start), splice.text);
    copied = splice.end;
  }
  return pieces.join('') + text.slice(copied);
}

// Where an edit takes the place of what an author wrote or inherited, a comment remembers that.
// These comments are stored in people's files, so their wording can never change.
import { jsonString } from '../../base/json';
import { matchAt } from '../position';
import type { Member, Outline } from '../outline';

export interface Note {
  readonly text: string;
  /** The offset after it. */
  readonly end: number;
  /** The member as it was written. Without one, there was none. */
  readonly replaced?: string;
}

export const NOTE_START = '# specsnip ';
export const ADDED_NOTE = `${NOTE_START}added this`;
const NOTE = /(?: \[\])? (# specsnip (?:added this|replaced ("(?:[^"\\\r\n]|\\["\\/bfnrtu])*")))/y;

export function replacedNote(written: string): string {
  return `${NOTE_START}replaced ${jsonString(written)}`;
}

export function noteOn(outline: Outline, member: Member): Note | undefined {
  const found = matchAt(NOTE, outline.source, outline.afterKey(member));
  if (!found) return undefined;
  const [whole, text = '', quoted] = found;
  const replaced = quoted && (JSON.parse(quoted) as string);
  return { text, end: found.index + whole.length, replaced };
}

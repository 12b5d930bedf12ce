// A class file holds a string constant in at most 65,535 bytes, and a character takes up to six.
const LONGEST_CONSTANT = 10_000;
const PIECE = new RegExp(`[^]{1,${LONGEST_CONSTANT}}`, 'gu');

/** The pieces of a text that is too long for one literal on the JVM; else `null`. */
export function constantPieces(text: string): string[] | null {
  return text.length > LONGEST_CONSTANT ? text.match(PIECE) : null;
}

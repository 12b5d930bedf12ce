import { matchAt } from './position';

// YAML 1.2 wants every line of a bracketed or quoted value to be indented more than its key, the
// closing bracket too. Most tools never asked for that, so many documents do not do it.

const KEY = String.raw`(?:"[^"\r\n]*"|'[^'\r\n]*'|[^\s"'[{#][^\r\n#]*?)`;
/** A line up to its value: the margin with its dashes, a key, and any anchor or tag. */
const LINE_START = new RegExp(
  String.raw`( *(?:- +)*)(${KEY}:(?:[ \t]+|(?=[\r\n])))?(?:[&!]\S*[ \t]*)*`,
  'y',
);
const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;
const MARGIN = /( *)(\S?)/y;
const AFTER_VALUE = /[ \t]*(?:[#\r\n]|$)/y;
const FLOW_TOKEN = /[[\]{}]|(?<=\s)#.*|["']/g;
const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*'/y;

function nextLine(text: string, offset: number): number {
  return offset + matchAt(REST_OF_LINE, text, offset)![0].length;
}

/** A quote in the middle of a plain word, as in `[it's]`, is text. */
function startsValue(text: string, offset: number): boolean {
  let before = offset - 1;
  while (/\s/.test(text[before]!)) before--;
  return '[{,:'.includes(text[before]!) || text.slice(before, offset).includes('\n');
}

/** The offset after the quoted or bracketed value that opens at `start`, if it is closed. */
function valueEnd(text: string, start: number): number | undefined {
  let depth = 0;
  let at = start;
  do {
    const token = matchAt(FLOW_TOKEN, text, at);
    if (!token) return undefined;
    const [found] = token;
    at = token.index + found.length;
    if (found === '[' || found === '{') depth++;
    else if (found === ']' || found === '}') depth--;
    else if (!found.startsWith('#') && (depth === 0 || startsValue(text, token.index))) {
      if (!matchAt(QUOTED, text, token.index)) return undefined;
      at = QUOTED.lastIndex;
    }
  } while (depth > 0);
  return matchAt(AFTER_VALUE, text, at) ? at : undefined;
}

/** Passes the lines that continue a plain or a block scalar, whatever they look like. */
function skipDeeperLines(text: string, offset: number, column: number): number {
  let at = offset;
  for (; at < text.length; at = nextLine(text, at)) {
    const [, margin, first] = matchAt(MARGIN, text, at)!;
    if (first && margin!.length <= column) break;
  }
  return at;
}

/** Indents those lines. No value changes, and every line keeps its number. */
export function indentContinuations(text: string): string {
  let result = '';
  let copied = 0;
  let parentColumn = 0;
  for (let at = 0; at < text.length;) {
    const [head, margin, key] = matchAt(LINE_START, text, at)!;
    if (key) parentColumn = margin!.length;
    else if (margin!.includes('-')) parentColumn = margin!.lastIndexOf('-');
    const start = at + head.length;
    const first = text[start] ?? '\n';
    if (!'"\'[{'.includes(first)) {
      at = nextLine(text, start);
      if (!/[\s#]/.test(first) && head) at = skipDeeperLines(text, at, parentColumn);
      continue;
    }
    const end = valueEnd(text, start);
    if (end === undefined) break;
    const indented = text
      .slice(start, end)
      .replace(/\n */g, (lineStart) => lineStart.padEnd(parentColumn + 2));
    result += text.slice(copied, start) + indented;
    copied = end;
    at = nextLine(text, end);
  }
  return result + text.slice(copied);
}

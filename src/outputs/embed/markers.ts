// Finds the marked blocks of a page. It reads only, and knows no document.
import { likelyMeant } from '../../base/nearest';
import { type Line, readLines } from './lines';

/** The text between an opening marker and its closing one. */
export interface MarkedBlock {
  /** Of the opening marker. */
  readonly line: number;
  /** What the marker says after the word `specsnip`. */
  readonly said: string;
  readonly start: number;
  readonly end: number;
  /** Starts each line of its content, so that it stays in its list item or quote. */
  readonly margin: string;
  readonly lineEnd: string;
}

export interface PageProblem {
  readonly line: number;
  readonly message: string;
}

export interface MarkedPage {
  readonly blocks: readonly MarkedBlock[];
  /** With any of these, no block can be trusted to end where it seems to. */
  readonly problems: readonly PageProblem[];
  /** A fence that is never closed, and so turns a marker into text. */
  readonly openFence?: number;
  /** The page's own text, without its blocks and its code. */
  readonly prose: string;
}

const COMMENT_START = String.raw`(<!--|\{\s*/\*)\s*`;
const MARKER_START = new RegExp(String.raw`${COMMENT_START}(/\s*)?specsnip(?![\w.]|-\w)`, 'i');
const FIRST_WORD = new RegExp(String.raw`^${COMMENT_START}/?(\w+)`);
const CODE_SPAN = /\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g;
const ALONE = 'A marker must stand alone on its line.';

interface Marker {
  readonly isClosing: boolean;
  readonly said: string;
  readonly first: Line;
  readonly last: Line;
}

/** A quick test, which may say yes wrongly. */
export function mayHaveMarkers(page: string): boolean {
  return MARKER_START.test(page);
}

function startsMarker({ text }: Line): boolean {
  return MARKER_START.exec(text)?.index === 0;
}

/** A marker may go on over several lines, but not past an empty one. Gives a problem as text. */
function readMarker(lines: readonly Line[], first: Line): Marker | string {
  const [start, opening, slash] = MARKER_START.exec(first.text)!;
  const ending = opening === '<!--' ? /-->/ : /\*\/\s*\}/;
  const said: string[] = [];
  for (let last: Line | undefined = first; last?.text; last = lines[last.number]) {
    if (last !== first && startsMarker(last)) break;
    const text =
      last === first
        ? last.text.slice(start.length)
        : last.prefix.replace(/^[\s>]*/, '') + last.text;
    const end = ending.exec(text);
    said.push(text.slice(0, end?.index));
    if (!end) continue;
    if (text.slice(end.index + end[0].length).trim() !== '') return ALONE;
    return { isClosing: slash !== undefined, said: said.join('\n ').trim(), first, last };
  }
  return `The marker does not end with ${opening === '<!--' ? '-->' : '*/}'}.`;
}

/**
 * A line that shows that two blocks have run together, as when a marker between them was deleted
 * or misspelt. Filling them as one would delete the text between them.
 */
function lineAtRisk(content: readonly Line[]): Line | undefined {
  const fenced = content.filter(({ fence }) => fence);
  const [firstFenced = Infinity, lastFenced = 0] = [fenced[0]?.number, fenced.at(-1)?.number];
  const withMarkers = new Set(fenced.filter(startsMarker).map(({ fence }) => fence));
  return content.find(({ text, number, fence }) => {
    // Our own fences are longer than any inside them, so this one has lost its end.
    if (fence) {
      const isInner = number > fence.line && text.startsWith(fence.marks);
      return withMarkers.has(fence) && isInner && /[^`~\s]/.test(text);
    }
    const isBetweenCode = number > firstFenced && number < lastFenced;
    const word = FIRST_WORD.exec(text)?.[2] ?? '';
    return (
      /^#{1,6} /.test(text) ||
      (isBetweenCode && /^\p{L}/u.test(text)) ||
      likelyMeant(word, ['specsnip'])
    );
  });
}

export function readMarkers(page: string, isMdx: boolean): MarkedPage {
  const lines = readLines(page, isMdx);
  const blocks: MarkedBlock[] = [];
  const problems: PageProblem[] = [];
  const prose: string[] = [];
  const report = ({ number }: Line, message: string): void =>
    void problems.push({ line: number, message });
  let open: Marker | undefined;
  let openFence: number | undefined;

  function reportUnclosed({ first }: Marker, more = ''): void {
    const closing = first.text.startsWith('<') ? '<!-- /specsnip -->' : '{/* /specsnip */}';
    report(first, `The block is not closed${more}. End it with ${closing}.`);
  }

  function close(opening: Marker, closing: Line): void {
    const { first, last, said } = opening;
    const risk = lineAtRisk(lines.slice(last.number, closing.number - 1));
    if (risk) {
      const advice = 'If a marker is missing or misspelt there, mend it; else delete that line.';
      return report(first, `The block holds text of yours at line ${risk.number}. ${advice}`);
    }
    const margin = first.prefix.replace(/[^\t>]/g, ' ');
    blocks.push({
      line: first.number,
      said,
      start: last.end,
      end: closing.start,
      margin,
      lineEnd: last.lineEnd,
    });
  }

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const { fence, text } = line;
    if (fence && !fence.isClosed && startsMarker(line)) openFence = fence.line;
    // Docusaurus runs the imports in such a fence.
    if (!open && (!fence || fence.info === 'mdx-code-block')) prose.push(line.prefix + text);
    if (fence || line.isLiteral || !MARKER_START.test(text)) continue;
    if (!startsMarker(line)) {
      if (!open && MARKER_START.test(text.replace(CODE_SPAN, ''))) report(line, ALONE);
      continue;
    }
    const marker = readMarker(lines, line);
    if (typeof marker === 'string') {
      report(line, marker);
      continue;
    }
    index = marker.last.number - 1;
    if (open && marker.isClosing) close(open, line);
    else if (open) reportUnclosed(open, ` before the next, at line ${line.number}`);
    else if (marker.isClosing && problems.length === 0)
      report(line, 'This closes a block that no marker has opened.');
    open = marker.isClosing ? undefined : marker;
  }
  if (open) reportUnclosed(open);
  return { blocks, problems, openFence, prose: prose.join('\n') };
}

/** What stands between the markers of a block that shows this Markdown. */
export function blockText({ margin, lineEnd }: MarkedBlock, markdown: string): string {
  const lines = ['', ...markdown.split('\n'), ''];
  return lines.map((line) => (line ? margin + line : margin.trimEnd()) + lineEnd).join('');
}

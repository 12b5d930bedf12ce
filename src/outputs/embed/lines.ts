// As much of Markdown's structure as it takes to tell a marker from the text of a code block.

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly start: number;
  /** Where the next line starts. */
  readonly end: number;
  readonly lineEnd: string;
  /** The indentation, and the marks of quotes and list items. */
  readonly prefix: string;
  /** What follows the prefix. */
  readonly text: string;
  /** The fence that it opens, closes or stands in. */
  readonly fence?: Fence;
  /** It is front matter, or code by its indentation. */
  readonly isLiteral: boolean;
}

export interface Fence {
  readonly line: number;
  readonly marks: string;
  readonly info: string;
  readonly prefix: string;
  isClosed: boolean;
}

const LINE = /([^\r\n]*)(\r\n?|\n|$)/g;
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*[\r\n](?:.*?[\r\n])??\1[ \t]*(?:[\r\n]|$)/s;
const PREFIX = /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])[ \t])*/;
const FENCE_OPENING = /^(`{3,}(?=[^`]*$)|~{3,})(.*)/s;
/** What may have indented content: MkDocs' admonitions and tabs, definitions, footnotes, tags. */
const CONTAINER = /^(?:!!!|\?\?\?|===|:[ :]|\[\^|<(?!!))/;
const TAB_WIDTH = 4;

function widthOf(prefix: string): number {
  return prefix.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;
}

function quoteDepth(prefix: string): number {
  return prefix.split('>').length - 1;
}

function closes({ marks, prefix }: Fence, line: string): boolean {
  const [, margin = '', run = ''] = /^([ \t>]*)(`+|~+)[ \t]*$/.exec(line) ?? [];
  const isInPlace = widthOf(margin) < widthOf(prefix) + TAB_WIDTH;
  return run.startsWith(marks) && isInPlace && quoteDepth(margin) === quoteDepth(prefix);
}

/** Tells for each line outside fences whether it is indented further than its container asks. */
function indentedCodeTest(): (prefix: string, text: string) => boolean {
  const parents: { indent: number; content: number }[] = [];
  return (prefix, text) => {
    const indent = widthOf(/^[ \t]*/.exec(prefix)![0]);
    while (parents.length > 0 && parents.at(-1)!.indent >= indent) parents.pop();
    if (indent >= (parents.at(-1)?.content ?? 0) + TAB_WIDTH) return true;
    parents.push({ indent, content: widthOf(prefix) + (CONTAINER.test(text) ? TAB_WIDTH : 0) });
    return false;
  };
}

/** MDX has no indented code. */
export function readLines(page: string, isMdx: boolean): Line[] {
  const bodyStart = FRONT_MATTER.exec(page)?.[0].length ?? 0;
  const isIndentedCode = indentedCodeTest();
  const lines: Line[] = [];
  let fence: Fence | undefined;
  for (const { 0: all, 1: whole = '', 2: lineEnd = '', index: start } of page.matchAll(LINE)) {
    const [prefix] = PREFIX.exec(whole)!;
    const [number, text] = [lines.length + 1, whole.slice(prefix.length)];
    // A fence ends with the quote that it stands in.
    if (fence && quoteDepth(prefix) < quoteDepth(fence.prefix)) fence.isClosed = true;
    if (fence?.isClosed) fence = undefined;
    let isLiteral = start < bodyStart;
    if (fence) fence.isClosed = closes(fence, whole);
    else if (text !== '' && !isLiteral) {
      isLiteral = !isMdx && isIndentedCode(prefix.replace(/^.*> ?/, ''), text);
      const [, marks, info = ''] = FENCE_OPENING.exec(text) ?? [];
      if (marks && !isLiteral) fence = { line: number, marks, info, prefix, isClosed: false };
    }
    lines.push({ number, start, end: start + all.length, lineEnd, prefix, text, fence, isLiteral });
  }
  return lines;
}

import { fence } from './fence';
import { entity, safeInline } from './inline';

/** A run of prose lines, or a code block. */
interface Block {
  readonly lines: string[];
  readonly lang?: string;
}

const FENCE_OPENING = /^([ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?)(`{3,}(?=[^`]*$)|~{3,})(.*)/;
const INDENTED = /^(?: {4}|\t)/;
const LIST_ITEM = /^\s*(?:[-*+]|\d+[.)])\s/;
/** What starts a module statement in MDX, or a tab or an admonition in MkDocs. */
const SITE_SYNTAX = /^([ \t>]*)(i(?=mport\b)|e(?=xport\b)|=(?===)|!(?=!!)|\?(?=\?\?)|\/(?=\/\/))/;

/** Takes the lines up to the closing fence off the front of `rest`, which is reversed. */
function takeFenced(rest: string[], [, prefix = '', marks = '', lang = '']: string[]): Block {
  const margin = new RegExp(`^[ \\t${prefix.includes('>') ? '>' : ''}]{0,${prefix.length}}`);
  const closing = new RegExp(`^ {0,3}${marks}+\\s*$`);
  const lines: string[] = [];
  while (rest.length > 0) {
    const line = rest.pop()!.replace(margin, '');
    if (closing.test(line)) break;
    lines.push(line);
  }
  return { lines, lang };
}

/** MDX has no indented code, so it becomes a fence. */
function takeIndented(rest: string[]): Block {
  const lines: string[] = [];
  while (rest.length > 0 && (INDENTED.test(rest.at(-1)!) || !rest.at(-1)!.trim())) {
    lines.push(rest.pop()!.replace(INDENTED, ''));
  }
  return { lines: [lines.join('\n').trimEnd()], lang: '' };
}

/** Code is lifted out of lists and quotes, where parsers disagree on where it ends. */
function splitBlocks(text: string): Block[] {
  const rest = text.split(/\r\n?|[\n\u2028\u2029]/).reverse();
  const blocks: Block[] = [{ lines: [] }];
  let isInList = false;
  while (rest.length > 0) {
    const line = rest.at(-1)!;
    const prose = blocks.at(-1)!.lines;
    const startsParagraph = !prose.at(-1)?.trim();
    const opening = FENCE_OPENING.exec(line);
    if (!opening && startsParagraph && !isInList && INDENTED.test(line) && line.trim()) {
      blocks.push(takeIndented(rest), { lines: [] });
      continue;
    }
    rest.pop();
    if (LIST_ITEM.test(line)) isInList = true;
    else if (startsParagraph && /^\S/.test(line)) isInList = false;
    if (opening) blocks.push(takeFenced(rest, opening), { lines: [] });
    else prose.push(line);
  }
  return blocks;
}

function safeProse(lines: readonly string[], level: number): string {
  return lines
    .join('\n')
    .trim()
    .replace(/(?<=^|\n\n)(\w.*)\n(?:=+|(-{2,})) *$/gm, (_, title, dashes) =>
      dashes ? `## ${title}` : `# ${title}`,
    )
    .split('\n')
    .map((line) =>
      safeInline(line)
        .replace(/^ {0,3}(#{1,6})(?= )/, (_, marks) =>
          '#'.repeat(Math.min(marks.length + level, 6)),
        )
        .replace(SITE_SYNTAX, (_, margin: string, first: string) => margin + entity(first)),
    )
    .join('\n');
}

/**
 * A description as blocks of Markdown that end where they should and hold no markup or script.
 * Its headings go below `level`. `guard` is given the prose between the code blocks.
 */
export function descriptionBlocks(
  text: string | undefined,
  level: number,
  guard: (prose: string) => string,
): string[] {
  return splitBlocks(text?.trimStart() ?? '').flatMap(({ lines, lang }) => {
    if (lang !== undefined) return fence(lines.join('\n'), lang);
    const prose = safeProse(lines, level);
    return prose ? guard(prose) : [];
  });
}

import { SpecsnipError, type Warning } from '../../base/diagnostics';
import { type Dialect, DIALECTS } from '../markdown/dialects';
import type { MarkdownTabs } from '../types';
import type { BlockWriter } from './content';
import { blockText, type PageProblem } from './markers';
import { type Block, isMdx, type Page } from './page';

export interface FilledPage {
  readonly text: string;
  /** The blocks whose text has changed. */
  readonly stale: readonly Block[];
  readonly problems: readonly PageProblem[];
}

type WarnAt = (warning: Warning, place: string) => void;

function isImported(component: string, prose: string): boolean {
  return new RegExp(
    String.raw`^import\s[\w\s{},]*?\b${component}\b(?!\s+as\b)[\w\s{},]*\bfrom`,
    'm',
  ).test(prose);
}

/** The dialect that works in this page, and the imports that the page lacks for it. */
function dialectFor(page: Page, tabs: MarkdownTabs, warn: WarnAt): [Dialect, string?] {
  const dialect = DIALECTS[tabs];
  if (dialect.needsMdx && !isMdx(page.name)) return [DIALECTS.none];
  const imports = dialect.imports?.((component) => !isImported(component, page.prose));
  if (!imports || page.blocks.some(({ margin }) => margin === '')) return [dialect, imports];
  const message = `An import cannot stand in a list or be indented, so this page gets no tabs. Add this at its top: ${imports.replace('\n', ' ')}`;
  warn({ code: 'ignored-option', message }, page.blocks[0]!.place);
  return [DIALECTS.none];
}

/** Changes only the text between the markers. */
export function fillPage(
  page: Page,
  write: BlockWriter,
  tabs: MarkdownTabs,
  warn: WarnAt,
): FilledPage {
  const [dialect, imports] = dialectFor(page, tabs, warn);
  // An import holds for the whole page, wherever it stands.
  const importing = page.blocks.find(({ margin }) => margin === '');
  const stale: Block[] = [];
  const problems: PageProblem[] = [];
  let text = '';
  let copied = 0;
  for (const block of page.blocks) {
    try {
      const markdown = write(block, page.blocks, dialect, (warning) => warn(warning, block.place));
      if (markdown === undefined) continue;
      const content = blockText(
        block,
        imports && block === importing ? `${imports}\n\n${markdown}` : markdown,
      );
      if (content !== page.text.slice(block.start, block.end)) stale.push(block);
      text += page.text.slice(copied, block.start) + content;
      copied = block.end;
    } catch (error) {
      if (!(error instanceof SpecsnipError)) throw error;
      problems.push({ line: block.line, message: error.message });
    }
  }
  return { text: text + page.text.slice(copied), stale, problems };
}

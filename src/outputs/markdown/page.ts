import { qualifierOf, type Selection } from '../../api';
import { type Document, operationName } from '../../openapi';
import type { OperationItem } from '../../builder';
import { coverageTest } from '../annotate/languages';
import { labelBeside, styleOf, tabLabeller } from '../styles';
import type { MarkdownOptions } from '../types';
import { descriptionBlocks } from './description';
import { DIALECTS, type Tab } from './dialects';
import { codeSpan, oneLine, safeInline } from './inline';
import { writtenTabs } from './written';

export interface PageWriter {
  readonly extname: string;
  /** One operation, under a heading of the second level. */
  readonly section: (operation: OperationItem) => string;
  readonly page: (title: string, description: string | undefined, sections: string[]) => string;
  /** For a block of our own, which may hold a document's braces. */
  readonly verbatim: (markdown: string) => string;
  readonly operationPage: (operation: OperationItem) => string;
}

export function pageWriter(
  doc: Document,
  selection: Selection<OperationItem>,
  options: MarkdownOptions,
): PageWriter {
  const dialect = DIALECTS[options.tabs ?? 'none'];
  const { guard = (markdown: string): string => markdown } = dialect;
  const styles = new Map(selection.targets.map((target) => [target, styleOf(target, options)]));
  const guardProse = (markdown: string, element: 'span' | 'div' = 'div'): string =>
    guard(dialect.links?.(markdown) ?? markdown, element);

  function heading(level: number, title: string): string {
    return `${'#'.repeat(level)} ${guardProse(safeInline(oneLine(title)), 'span')}`;
  }

  function tabsOf(operation: OperationItem): Tab[] {
    const written = writtenTabs(doc, operation);
    const taken = written.map(({ label }) => label);
    const isCovered = coverageTest(
      written.map(({ lang }) => lang),
      options,
    );
    const generated = selection.render(operation).samples.flatMap(({ target, snippet }) => {
      const { lang = target.language.fence, label = target.client.label } = styles.get(target)!;
      const qualifier = qualifierOf(snippet);
      const name = qualifier
        ? `${label}: ${qualifier}`
        : labelBeside(taken, label, target, options);
      return isCovered(lang, target) ? [] : { label: oneLine(name), lang, code: snippet.content };
    });
    const uniqueLabel = tabLabeller();
    return [...written, ...generated].map((tab) => ({ ...tab, label: uniqueLabel(tab.label) }));
  }

  function operationBlocks(operation: OperationItem, level: number): string[] {
    const { summary, operationId, description, deprecated } = operation;
    const name = operationName(operation);
    const route = name.includes('{{') ? guard(codeSpan(name), 'span') : codeSpan(name);
    const title = oneLine(summary ?? '') || oneLine(operationId ?? '');
    const tabs = tabsOf(operation);
    return [
      ...(title ? [heading(level, title), route] : [`${'#'.repeat(level)} ${route}`]),
      ...(deprecated ? ['**Deprecated.**'] : []),
      ...descriptionBlocks(description, level, guardProse),
      tabs.length > 0 ? dialect.tabs(tabs) : 'No sample could be made for this operation.',
    ];
  }

  // Site generators take the heading for the page's title only when it comes first.
  function assemble([title, ...blocks]: string[]): string {
    const hasTabs = blocks.some((block) => block.includes('<Tabs '));
    return `${[title, hasTabs && dialect.imports, ...blocks].filter((block) => block).join('\n\n')}\n`;
  }

  return {
    extname: dialect.extname,
    verbatim: (markdown) => guard(markdown, 'div'),
    section: (operation) => operationBlocks(operation, 2).join('\n\n'),
    page: (title, description, sections) =>
      assemble([heading(1, title), ...descriptionBlocks(description, 1, guardProse), ...sections]),
    operationPage: (operation) => assemble(operationBlocks(operation, 1)),
  };
}

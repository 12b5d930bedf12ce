import { qualifierOf, type Selection } from '../../api';
import { type OperationItem, operationName } from '../../openapi';
import { checkChoice } from '../choice';
import { styleOf, tabLabeller } from '../styles';
import type { MarkdownOptions } from '../types';
import { descriptionBlocks } from './description';
import { DIALECTS, MARKDOWN_TABS, type Tab } from './dialects';
import { codeSpan, oneLine, safeInline } from './inline';

export interface PageWriter {
  readonly extname: string;
  /** One operation, under a heading of the second level. */
  readonly section: (operation: OperationItem) => string;
  readonly page: (title: string, description: string | undefined, sections: string[]) => string;
  readonly operationPage: (operation: OperationItem) => string;
}

export function pageWriter(
  selection: Selection<OperationItem>,
  options: MarkdownOptions,
): PageWriter {
  checkChoice('tabs', options.tabs, MARKDOWN_TABS);
  const dialect = DIALECTS[options.tabs ?? 'none'];
  const { guard = (markdown: string): string => markdown } = dialect;
  const styles = new Map(selection.targets.map((target) => [target, styleOf(target, options)]));
  const guardBlock = (markdown: string): string => guard(markdown, 'div');

  function heading(level: number, title: string): string {
    return `${'#'.repeat(level)} ${guard(safeInline(oneLine(title)), 'span')}`;
  }

  function tabsOf(operation: OperationItem): Tab[] {
    const uniqueLabel = tabLabeller();
    return selection.render(operation).samples.map(({ target, snippet }) => {
      const qualifier = qualifierOf(snippet);
      const { lang = target.language.fence, label = target.client.label } = styles.get(target)!;
      return {
        label: uniqueLabel(oneLine(label), qualifier && oneLine(qualifier)),
        lang,
        code: snippet.content,
      };
    });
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
      ...descriptionBlocks(description, level, guardBlock),
      tabs.length > 0 ? dialect.tabs(tabs) : 'No sample could be made for this operation.',
    ];
  }

  // Site generators take the heading for the page's title only when it comes first.
  function assemble([title, ...blocks]: string[]): string {
    return `${[title, dialect.imports, ...blocks].filter((block) => block).join('\n\n')}\n`;
  }

  return {
    extname: dialect.extname,
    section: (operation) => operationBlocks(operation, 2).join('\n\n'),
    page: (title, description, sections) =>
      assemble([heading(1, title), ...descriptionBlocks(description, 1, guardBlock), ...sections]),
    operationPage: (operation) => assemble(operationBlocks(operation, 1)),
  };
}

import type { Selection } from '../../api';
import { operationName } from '../../openapi';
import type { BuildContext, OperationItem } from '../../builder';
import { responseExamples } from '../../builder/response-example';
import type { MarkdownOptions } from '../types';
import { descriptionBlocks } from './description';
import { DIALECTS } from './dialects';
import { codeSpan, oneLine, safeInline } from './inline';
import { distinctResponses, responseMarkdown } from './responses';
import { sampleTabs } from './tabs';
import { writtenTabs } from './written';

export interface PageWriter {
  readonly extname: string;
  /** How the index names a page in a link. */
  readonly address: (stem: string) => string;
  /** One operation, under a heading of the second level. */
  readonly section: (operation: OperationItem) => string;
  readonly page: (title: string, description: string | undefined, sections: string[]) => string;
  /** For a block of our own, which may hold a document's braces. */
  readonly verbatim: (markdown: string) => string;
  readonly operationPage: (operation: OperationItem) => string;
}

export function pageWriter(
  context: BuildContext,
  selection: Selection<OperationItem>,
  options: MarkdownOptions,
): PageWriter {
  const dialect = DIALECTS[options.tabs ?? 'none'];
  const { guard = (markdown: string): string => markdown } = dialect;
  const exampleOf = responseExamples(context);
  const guardProse = (markdown: string, element: 'span' | 'div' = 'div'): string =>
    guard(dialect.links?.(markdown) ?? markdown, element);

  function heading(level: number, title: string): string {
    if (level === 1 && dialect.hasTitleKey)
      return `---\ntitle: ${JSON.stringify(oneLine(title))}\n---`;
    return `${'#'.repeat(level)} ${guardProse(safeInline(oneLine(title)), 'span')}`;
  }

  function operationBlocks(operation: OperationItem, level: number): string[] {
    const { summary, operationId, description, deprecated } = operation;
    const name = operationName(operation);
    const route = name.includes('{{') ? guard(codeSpan(name), 'span') : codeSpan(name);
    const title = oneLine(summary ?? '') || oneLine(operationId ?? '');
    const { samples, requests } = selection.render(operation);
    const tabs = sampleTabs(samples, options, writtenTabs(context.doc, operation));
    const responses =
      operation.workflow === undefined
        ? distinctResponses(exampleOf, operation, requests.variants)
        : [];
    return [
      ...(title || (level === 1 && dialect.hasTitleKey)
        ? [heading(level, title || name), ...(operation.workflow === undefined ? [route] : [])]
        : [`${'#'.repeat(level)} ${route}`]),
      ...(deprecated ? ['**Deprecated.**'] : []),
      ...descriptionBlocks(description, level, guardProse),
      tabs.length > 0 ? dialect.tabs(tabs) : 'No sample could be made for this operation.',
      ...responses.flatMap(({ response, name }) =>
        response.text === undefined ? [] : responseMarkdown(response, dialect, name),
      ),
    ];
  }

  // Site generators take the heading for the page's title only when it comes first.
  function assemble([title, ...blocks]: string[]): string {
    const hasTabs = blocks.some((block) => block.includes('<Tabs '));
    return `${[title, hasTabs && dialect.imports?.(() => true), ...blocks].filter((block) => block).join('\n\n')}\n`;
  }

  return {
    extname: dialect.extname,
    address: (stem) => `./${stem}${dialect.linkEnding ?? dialect.extname}`,
    verbatim: (markdown) => guard(markdown, 'div'),
    section: (operation) => operationBlocks(operation, 2).join('\n\n'),
    page: (title, description, sections) =>
      assemble([heading(1, title), ...descriptionBlocks(description, 1, guardProse), ...sections]),
    operationPage: (operation) => assemble(operationBlocks(operation, 1)),
  };
}

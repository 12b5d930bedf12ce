// The workflows of an Arazzo document as items.
import { report } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { asFields, asText } from '../base/read';
import type { OperationItem } from '../builder';
import { isMarkedHidden } from '../openapi/hidden/marks';
import type { Document } from '../openapi/types';
import { checkOptionTypes } from '../options/check';
import type { ItemList } from '../request/item';
import { Description } from '../workflow/arazzo/description';
import { inputNames } from '../workflow/arazzo/inputs';
import { translate } from '../workflow/arazzo/translate';
import type { SnippetOptions } from './types';
import { workflowItem } from './workflow-item';

function warnOfUnknownInputs({ workflows }: Description, options: SnippetOptions): void {
  const names = workflows.flatMap(inputNames);
  for (const option of ['values', 'fromEnv'] as const) {
    for (const key of Object.keys(options[option] ?? {})) {
      const name = key.replace(/^inputs\./, '');
      if (names.includes(name) || /^(?:server$|(?:server|path|query|header|cookie)\.)/.test(key))
        continue;
      const message = `The option "${option}" names "${key}", which no workflow declares as an input.`;
      report({ code: 'ignored-option', message: message + didYouMean(name, names) }, options);
    }
  }
}

export function arazzoItems(doc: Document, options: SnippetOptions): ItemList<OperationItem> {
  checkOptionTypes(options);
  const description = new Description(doc, options);
  warnOfUnknownInputs(description, options);
  const items = description.workflows.map((workflow) => {
    const { id, node, pointer } = workflow;
    const operations = translate(workflow).operations.map(({ operation }) => operation);
    const [summary, prose] = [asText(node.summary), asText(node.description)];
    const item = workflowItem(
      id,
      operations,
      (purpose) => ({ ...translate(workflow, purpose), steps: [] }),
      {
        pointer,
        summary: summary ?? id,
        ...(prose && { description: prose }),
      },
    );
    return { ...item, internal: item.internal || isMarkedHidden(node) };
  });
  const { title, version } = asFields(doc.info);
  return {
    items,
    noun: 'workflows',
    about: { title: asText(title), version: asText(version) },
    filing: ({ workflow }) => ({ about: { workflow } }),
  };
}

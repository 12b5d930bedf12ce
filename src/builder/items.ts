import { report, type Warn, type Warning } from '../base/diagnostics';
import { asFields, asText } from '../base/read';
import type { Item, ItemList } from '../request/item';
import { listOperations, listWebhooks } from '../openapi/operations';
import { buildRequests } from './build';
import { BuildContext } from './context';
import { checkOptions } from './option-choices';
import { optionDoubts } from './option-doubts';
import { tokenOperations } from './token';
import type { Document, Operation } from '../openapi/types';
import type { RequestOptions } from './types';

export interface OperationItem extends Operation, Item {}

function resourceOf(templateUrl: string): string {
  for (let end = templateUrl.length, start; end > 0; end = start - 1) {
    start = templateUrl.lastIndexOf('/', end - 1) + 1;
    if (start < end && templateUrl[start] !== '{') return templateUrl.slice(start, end);
  }
  return '';
}

/** `isAlone`: the call is about this operation only. The options must have been checked. */
export function operationItem(
  context: BuildContext,
  operation: Operation,
  isAlone = false,
): OperationItem {
  const requests: Item['requests'] = (audience) => {
    const built = buildRequests(context, operation, { audience, isAlone });
    const { templateUrl: url, filledUrl, variants, warnings, ignored } = built;
    return { url, filledUrl, resource: resourceOf(url), variants, warnings, ignored };
  };
  return Object.assign({}, operation, { requests });
}

/** A document's operations. Throws for an option that nothing in it answers to. */
export function documentItems(
  doc: Document,
  options: RequestOptions,
): ItemList<OperationItem> & { context: BuildContext } {
  const defects: Warning[] = [];
  const note: Warn = (warning) => defects.push(warning);
  const described = listOperations(doc, note);
  const operations = [
    ...(options?.tokenSample ? tokenOperations(doc, described) : []),
    ...described,
    ...(options?.webhooks ? listWebhooks(doc, note) : []),
  ];
  checkOptions(doc, operations, options);
  const context = new BuildContext(doc, options, described);
  const doubts = optionDoubts(doc, operations, options);
  for (const each of [...defects, ...doubts]) report(each, options);
  const { title, version } = asFields(doc.info);
  return {
    items: operations.map((operation) => operationItem(context, operation)),
    context,
    noun: 'operations',
    about: { title: asText(title), version: asText(version) },
    filing: ({ method, path, operationId, summary }) => ({
      about: { method, path, operationId, summary },
    }),
  };
}

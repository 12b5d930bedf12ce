// One entry of a document under other options, as a marker in a page asks for it. Listing the
// document again for each marker would be quadratic, so only what a marker can change is checked.
import { report } from '../base/diagnostics';
import { own } from '../base/read';
import {
  checkOptions,
  checkOptionsFor,
  type OperationItem,
  operationItem,
  optionDoubts,
} from '../builder';
import { isArazzo } from '../openapi/arazzo';
import type { Document } from '../openapi/types';
import { operationKeys } from '../request/item';
import type { SnippetOptions } from './types';
import { isWorkflow, type WorkflowItem, workflowItem } from './workflow-item';
import { type DocumentEntries, documentEntries, withPrograms } from './workflows';

export function reshapedWorkflow(
  doc: Document,
  entries: DocumentEntries,
  { workflow: name, operations: called }: WorkflowItem,
  options: SnippetOptions,
): WorkflowItem {
  if (isArazzo(doc)) {
    const workflows = documentEntries(doc, options).items.filter(isWorkflow);
    return workflows.find(({ workflow }) => workflow === name)!;
  }
  const general = { ...options, operations: undefined };
  // The steps come first, because the search for what an option reaches ends at the first hit.
  const all = (called as OperationItem[]).concat(entries.items.filter((each) => !isWorkflow(each)));
  checkOptions(doc, all, general);
  for (const doubt of optionDoubts(doc, all, general)) report(doubt, options);
  const builder = entries.workflows().withContext(entries.context.withOptions(options));
  const steps = options.workflows![name]!;
  return workflowItem(name, called!, (purpose) => builder.named(name, steps, purpose));
}

export function reshapedEntry(
  doc: Document,
  entries: DocumentEntries,
  item: OperationItem,
  options: SnippetOptions,
): OperationItem {
  if (isWorkflow(item)) return reshapedWorkflow(doc, entries, item, options);
  const named = operationKeys(item).map((key) => [key, own(options.operations ?? {}, key) ?? {}]);
  const said = { operations: Object.fromEntries(named) as SnippetOptions['operations'] };
  checkOptionsFor(doc, [item], said);
  for (const doubt of optionDoubts(doc, [item], said)) report(doubt, options);
  const context = entries.context.withOptions(options);
  return withPrograms(operationItem(context, item), context, () =>
    entries.workflows().withContext(context),
  );
}

// Samples of several requests: the page's workflows, and operations with their prerequisites.
import type { SnippetOptions } from '../../api/types';
import { documentEntries, isWorkflow, lazyBuilder, withPrograms } from '../../api/workflows';
import { own } from '../../base/read';
import { BuildContext, operationItem, type OperationItem } from '../../builder';
import { type Document, type Operation, operationName } from '../../openapi';
import { isArazzo, openApiSources } from '../../openapi/arazzo';
import { type Edits, sharedPart } from './edits';
import { withSecrets } from './secrets';
import { type Override, shapeOf, withOverrides } from './shaping';

/** An entry of the list, with what the reader changed in it. */
export type Edited = readonly [entry: Operation, edits: Edits];

/** A workflow stands in the list as an operation without a method. */
export function workflowName(entry: Operation): string | undefined {
  return (entry as OperationItem).workflow;
}

/** The API that the reader's address and credentials are for. None when there are several. */
export function apiOf(doc: Document): Document | undefined {
  const apis = isArazzo(doc) ? openApiSources(doc).map(([, source]) => source) : [doc];
  return apis.length === 1 ? apis[0] : undefined;
}

export function workflowsOf(doc: Document, options: SnippetOptions): Operation[] {
  if (!isArazzo(doc) && Object.keys(options.workflows ?? {}).length === 0) return [];
  return documentEntries(doc, { ...options, onWarning: () => {} }).items.filter(isWorkflow);
}

/** The operations that the program of an entry calls. None for a single request. */
export function stepsOf(entry: Operation, context: BuildContext): Operation[] {
  const options: SnippetOptions = context.options;
  const builder = lazyBuilder(context, options)();
  const name = workflowName(entry);
  const steps = own(options.workflows ?? {}, name ?? '');
  // An Arazzo workflow names all its steps.
  if (name !== undefined && !steps) return (entry as OperationItem).operations as Operation[];
  const built = steps ? builder.named(name!, steps) : builder.forOperation(entry);
  return built.steps.map(({ operation }) => operation);
}

/** The options with the edits in them. The address and the headers reach every step of a program. */
export function editedOptions(
  given: Document,
  published: SnippetOptions,
  edited: readonly Edited[],
): SnippetOptions {
  const doc = apiOf(given);
  if (!doc) return published;
  const overrideOf = ([operation, edits]: Edited): Override =>
    shapeOf(doc, operation, published, edits).override;
  const ofEntries = edited.filter(([entry]) => workflowName(entry) === undefined).map(overrideOf);
  const options = withOverrides(published, ofEntries);
  const shared = sharedPart(edited[0]?.[1] ?? {});
  if (Object.keys(shared).length === 0) return options;
  const context = new BuildContext(doc, options);
  const steps = new Map(
    edited.flatMap(([entry]) => stepsOf(entry, context)).map((each) => [operationName(each), each]),
  );
  // A step is no sample of its own, so it does not begin with prerequisites again.
  const ofSteps = [...steps.values()].map((step) =>
    overrideOf([step, { ...shared, prerequisites: undefined }]),
  );
  return withSecrets(doc, withOverrides(published, [...ofSteps, ...ofEntries]), shared);
}

/** The entry as an item, whose requests are made with these options. */
export function itemOf(entry: Operation, doc: Document, options: SnippetOptions): OperationItem {
  const name = workflowName(entry);
  if (name !== undefined)
    return workflowsOf(doc, options).find((each) => workflowName(each) === name) as OperationItem;
  const context = new BuildContext(doc, options);
  return withPrograms(operationItem(context, entry), context, lazyBuilder(context, options));
}

// Samples of several requests: the page's workflows, and operations with their prerequisites.
import type { SnippetOptions } from '../../api/types';
import { isWorkflow, workflowItem } from '../../api/workflow-item';
import { documentEntries, lazyBuilder, withPrograms } from '../../api/workflows';
import { BuildContext, operationItem, type OperationItem } from '../../builder';
import { type Document, type Operation, operationName } from '../../openapi';
import { isArazzo, openApiDocuments } from '../../openapi/arazzo';
import type { WorkflowBuilder } from '../../workflow/build/builder.lazy';
import { type Edits, sharedPart } from './edits';
import { withSecrets } from './secrets';
import { type Override, shapeOf, withOverrides } from './shaping';

/** An entry of the list, with what the reader changed in it. */
export type Edited = readonly [entry: Operation, edits: Edits];

/** A workflow stands in the list as an operation without a method. */
export function workflowName(entry: Operation): string | undefined {
  return (entry as OperationItem).workflow;
}

/** Tells every entry of the list from the others: `GET /pets`, `workflow/first-task`. */
export function entryName(entry: Operation): string {
  const workflow = workflowName(entry);
  return workflow === undefined ? operationName(entry) : `workflow/${workflow}`;
}

export function workflowsOf(doc: Document, options: SnippetOptions): Operation[] {
  if (!isArazzo(doc) && Object.keys(options.workflows ?? {}).length === 0) return [];
  return documentEntries(doc, { ...options, onWarning: () => {} }).items.filter(isWorkflow);
}

/** The options change with every key that is typed, so this keeps what is known of the document. */
export class Programs {
  /** The API that the reader's address and credentials are for. None when there are several. */
  readonly api: Document | undefined;
  readonly context: BuildContext;
  private readonly doc: Document;
  private readonly published: SnippetOptions;
  private readonly builder: WorkflowBuilder;

  constructor(doc: Document, published: SnippetOptions) {
    const apis = openApiDocuments(doc);
    this.api = apis.length === 1 ? apis[0] : undefined;
    this.doc = doc;
    this.published = published;
    this.context = new BuildContext(this.api ?? doc, published);
    this.builder = lazyBuilder(this.context, published)();
  }

  /** The operations that the programs of these entries call. None for a single request. */
  stepsOf(entries: readonly Operation[], options: SnippetOptions): Operation[] {
    const builder = this.builder.withContext(this.context.withOptions(options));
    const steps = entries.flatMap((entry) => {
      const name = workflowName(entry);
      // An Arazzo workflow names all its steps.
      if (isArazzo(this.doc)) return (entry as OperationItem).operations as Operation[];
      const built =
        name === undefined
          ? builder.forOperation(entry)
          : builder.named(name, options.workflows![name]!);
      return built.steps.map(({ operation }) => operation);
    });
    return [...new Map(steps.map((each) => [operationName(each), each])).values()];
  }

  /** The options with the edits in them. The address and the headers reach every step of a program. */
  optionsWith(edited: readonly Edited[]): SnippetOptions {
    const { published, api: doc } = this;
    if (!doc) return published;
    const overrideOf = ([operation, edits]: Edited): Override =>
      shapeOf(doc, operation, published, edits).override;
    const own = edited.filter(([entry]) => workflowName(entry) === undefined).map(overrideOf);
    const options = withOverrides(published, own);
    const shared = sharedPart(edited[0]?.[1] ?? {});
    if (Object.keys(shared).length === 0) return options;
    // A step of a program gets no prerequisites of its own.
    const ofSteps = this.stepsOf(
      edited.map(([entry]) => entry),
      options,
    ).map((step) => overrideOf([step, { ...shared, prerequisites: undefined }]));
    return withSecrets(doc, withOverrides(published, [...ofSteps, ...own]), shared);
  }

  /** The entry as an item, whose requests are made with these options. */
  itemOf(entry: Operation, options: SnippetOptions): OperationItem {
    const name = workflowName(entry);
    if (isArazzo(this.doc))
      return workflowsOf(this.doc, options).find(
        (each) => workflowName(each) === name,
      ) as OperationItem;
    const context = this.context.withOptions(options);
    const builder = this.builder.withContext(context);
    if (name === undefined)
      return withPrograms(operationItem(context, entry), context, () => builder);
    return workflowItem(name, [], (purpose) =>
      builder.named(name, options.workflows![name]!, purpose),
    );
  }
}

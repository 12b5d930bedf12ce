// Workflows among a document's items: those of the config, and samples with prerequisites or paging.
import { asFields, NO_FIELDS } from '../base/read';
import { BuildContext, documentItems, type OperationItem, type OperationOptions } from '../builder';
import { createScope } from '../builder/scope';
import { isArazzo } from '../openapi/arazzo';
import type { Document, Operation } from '../openapi/types';
import type { Item, ItemIdentity, ItemList, ItemRequests, RequestVariant } from '../request/item';
import { displayText } from '../request/text';
import type { WorkflowBuilder } from '../workflow/build/builder.lazy';
import type { BuiltWorkflow, WorkflowPurpose } from '../workflow/build/types';
import type { Workflow } from '../workflow/model';
import { passes } from './filter';
import type { ChoiceOptions, SnippetOptions } from './types';

/** Its `request` is the plain sample, for a client that prints no programs. */
export interface WorkflowVariant extends RequestVariant {
  readonly workflow?: Workflow;
}

/** A named workflow. It has no method and no path. */
export interface WorkflowItem extends OperationItem {
  readonly workflow: string;
  readonly build: (purpose?: WorkflowPurpose) => BuiltWorkflow;
}

export interface DocumentEntries extends ItemList<OperationItem> {
  /** Loads the builder at first use. */
  readonly workflows: () => WorkflowBuilder;
}

type Options = SnippetOptions & ChoiceOptions;

export function isWorkflow(item: Item): item is WorkflowItem {
  return item.workflow !== undefined;
}

/** `include` only chooses what is printed, so a prerequisite may lie outside it. */
function usableTest({
  includeInternal,
  include,
  exclude,
  filter,
}: Options): (operation: Operation) => boolean {
  const isLeftIn = passes({ exclude });
  return (operation) =>
    (includeInternal || !operation.internal) &&
    isLeftIn(operation) &&
    (!!include || !filter || filter(operation));
}

export function lazyBuilder(context: BuildContext, options: Options): () => WorkflowBuilder {
  let builder: WorkflowBuilder | undefined;
  return () => {
    const lazy =
      require('../workflow/build/builder.lazy') as typeof import('../workflow/build/builder.lazy');
    return (builder ??= new lazy.WorkflowBuilder(context, usableTest(options)));
  };
}

function asksForPrograms({ prerequisites, paginate, variants = {} }: OperationOptions): boolean {
  return (
    !!prerequisites ||
    !!paginate ||
    Object.values(variants).some((each) => each && asksForPrograms(each))
  );
}

/** The same item, whose samples begin with their prerequisites and walk their pages where asked. */
export function withPrograms(
  item: OperationItem,
  context: BuildContext,
  builder: () => WorkflowBuilder,
): OperationItem {
  const { options: general } = context;
  if (item.role || !(general.operations ?? asksForPrograms(general))) return item;
  const { options } = createScope(context, item);
  if (!asksForPrograms(options)) return item;
  const requests: Item['requests'] = (audience) => {
    const plain = item.requests(audience);
    const warnings = new Map(plain.warnings.map((each) => [each.pointer + each.message, each]));
    const variants = plain.variants.map((each): WorkflowVariant => {
      const { mediaType, example, variant } = each;
      const named = variant === undefined ? undefined : options.variants?.[variant];
      const overrides = { ...named, ...(mediaType && { mediaType }), ...(example && { example }) };
      const built = builder().forOperation(item, overrides, { audience });
      for (const warning of built.warnings)
        warnings.set(warning.pointer + warning.message, warning);
      return { ...each, workflow: built.workflow };
    });
    return { ...plain, variants, warnings: [...warnings.values()] };
  };
  return { ...item, requests };
}

/** `operations` are those of its steps. With a hidden one among them, it is hidden too. */
export function workflowItem(
  name: string,
  operations: readonly ItemIdentity[],
  build: WorkflowItem['build'],
  about: Pick<ItemIdentity, 'summary' | 'description'> & { pointer?: string } = {},
): WorkflowItem {
  const requests = (audience: WorkflowPurpose['audience']): ItemRequests => {
    const { workflow, warnings } = build({ audience });
    const variants: WorkflowVariant[] = workflow
      ? [{ request: workflow.steps.at(-1)!.request, workflow }]
      : [];
    return { url: displayText(workflow?.server ?? ''), resource: '', variants, warnings };
  };
  const titles = operations.map(
    ({ summary, method, path }) => summary?.replace(/\s+/g, ' ').trim() || `\`${method} ${path}\``,
  );
  return {
    workflow: name,
    role: 'workflow',
    operations,
    method: '',
    path: '',
    pointer: '',
    pathPointer: '',
    definition: NO_FIELDS,
    pathItem: NO_FIELDS,
    summary: name,
    description: titles.map((title, at) => `${at + 1}. ${title}`).join('\n'),
    ...about,
    tags: [],
    deprecated: false,
    internal: operations.some(({ internal }) => internal),
    requests,
    build,
  };
}

/** A document's operations, then the workflows of the options. Or an Arazzo document's workflows. */
export function documentEntries(doc: Document, options: Options): DocumentEntries {
  if (isArazzo(doc)) {
    const { arazzoItems } = require('./arazzo.lazy') as typeof import('./arazzo.lazy');
    return { ...arazzoItems(doc, options), workflows: lazyBuilder(new BuildContext(doc), options) };
  }
  const { context, items, filing, ...list } = documentItems(doc, options);
  const workflows = lazyBuilder(context, options);
  const named = Object.keys(asFields(options.workflows)).map((name) => {
    const steps = options.workflows![name]!;
    const operations = workflows()
      .stepsOf(name, steps)
      .map(({ operation }) => operation);
    return workflowItem(name, operations, (purpose) => workflows().named(name, steps, purpose));
  });
  return {
    ...list,
    items: [...items.map((item) => withPrograms(item, context, workflows)), ...named],
    filing: (item) => (isWorkflow(item) ? { about: { workflow: item.workflow } } : filing(item)),
    workflows,
  };
}

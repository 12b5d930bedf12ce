// Workflows among a document's items: those of the config, and samples with prerequisites or paging.
import { once } from '../base/once';
import { asFields } from '../base/read';
import { BuildContext, documentItems, type OperationItem, type OperationOptions } from '../builder';
import { byOperationKey } from '../builder/operation-options';
import { createScope } from '../builder/scope';
import { isArazzo } from '../openapi/arazzo';
import type { Document, Operation } from '../openapi/types';
import type { Item, ItemList } from '../request/item';
import type { WorkflowBuilder } from '../workflow/build/builder.lazy';
import { passes } from './filter';
import { assertOverlaid } from './overlays';
import { programs } from './programs';
import type { ChoiceOptions, SnippetOptions } from './types';
import { isWorkflow, workflowItem, type WorkflowVariant } from './workflow-item';

export interface DocumentEntries extends ItemList<OperationItem> {
  readonly context: BuildContext;
  /** The first with that id, or that method and path. */
  readonly operationNamed: (key: string) => OperationItem | undefined;
  /** Loads the builder at first use. */
  readonly workflows: () => WorkflowBuilder;
}

type Options = SnippetOptions & ChoiceOptions;

/** Which operations may be prerequisites. `include` only chooses what is printed. */
function usableTest({ includeInternal, exclude, filter }: Options): (each: Operation) => boolean {
  const isLeftIn = passes({ exclude });
  return (each) =>
    (includeInternal || !each.internal) && isLeftIn(each) && (!filter || filter(each));
}

export function lazyBuilder(context: BuildContext, options: Options): () => WorkflowBuilder {
  let builder: WorkflowBuilder | undefined;
  return () => (builder ??= new (programs.builder().WorkflowBuilder)(context, usableTest(options)));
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

/** A document's operations, then the workflows of the options. Or an Arazzo document's workflows. */
export function documentEntries(doc: Document, options: Options): DocumentEntries {
  assertOverlaid(doc, options);
  if (isArazzo(doc)) {
    const { arazzoItems } = programs.arazzo();
    const context = new BuildContext(doc);
    const workflows = lazyBuilder(context, options);
    return { ...arazzoItems(doc, options), context, operationNamed: () => undefined, workflows };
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
  const operations = items.map((item) => withPrograms(item, context, workflows));
  const byKey = once(() => byOperationKey(operations));
  return {
    ...list,
    context,
    operationNamed: (key) => byKey().get(key)?.[0],
    items: [...operations, ...named],
    filing: (item) => (isWorkflow(item) ? { about: { workflow: item.workflow } } : filing(item)),
    workflows,
  };
}

// All that a run will try: the samples of the operations, and the workflows.
import { chooseItems } from '../../api/pipeline';
import { reshapedWorkflow } from '../../api/reshape';
import { isWorkflow } from '../../api/workflow-item';
import { documentEntries } from '../../api/workflows';
import { report, withoutIgnored } from '../../base/diagnostics';
import { addTo } from '../../base/groups';
import { isFields, own } from '../../base/read';
import {
  documentItems,
  type OperationItem,
  type OperationOptions,
  type RequestOptions,
} from '../../builder';
import { isArazzo, openApiSources } from '../../openapi/arazzo';
import { operationName } from '../../openapi/operations';
import type { Document, Operation } from '../../openapi/types';
import type { VerifyOptions } from '../types';
import { planWorkflow, type WorkflowPlanning } from '../workflows/plan';
import type { PlannedWorkflow } from '../workflows/types';
import { checkVerifyOptions } from './config';
import { edited, requestOptionsOf } from './request';
import { planSteps, stepWith } from './steps';
import type { Edits, Step } from './types';

/** What a hand-written page shows, with the options of its marker. */
export interface PageSample {
  /** `docs/guide.md:12`. */
  readonly place: string;
  /** As `POST /tasks`. */
  readonly operation?: string;
  readonly workflow?: string;
  /** They are laid over those of the run. */
  readonly options: RequestOptions;
}

export interface RunPlan {
  /** Of all operations, chosen or not, in the order in which they run. */
  readonly steps: readonly Step[];
  /** The chosen operations, in the document's order. */
  readonly chosen: readonly OperationItem[];
  readonly workflows: readonly PlannedWorkflow[];
  /** The walk over all pages of a list, if its sample has one. */
  readonly walkOf: (step: Step, edits: Edits) => PlannedWorkflow | undefined;
}

function reportWarnings(steps: readonly Step[], { onWarning }: VerifyOptions): void {
  const warnings = steps.flatMap(({ isChosen, requests }) =>
    isChosen && requests ? withoutIgnored([...requests.warnings], requests.ignored) : [],
  );
  // An operation that has no sample says so in its result.
  for (const warning of warnings) if (warning.code !== 'operation-failed') onWarning?.(warning);
}

function planningFor(steps: readonly Step[], options: VerifyOptions): WorkflowPlanning {
  const samples = new Map<Step, Step>();
  const byName = new Map<string, Step[]>();
  for (const step of steps) addTo(byName, step.name, step);
  const sampleOf = (operation: Operation): Step => {
    const named = byName.get(operationName(operation))!;
    // The sources of an Arazzo document may have the same paths.
    const step =
      named.find((each) => each.operation.definition === operation.definition) ?? named[0]!;
    if (!samples.has(step)) samples.set(step, stepWith(step, new Map(), options));
    return samples.get(step)!;
  };
  return { sampleOf, options, warn: (warning) => report(warning, options) };
}

/**
 * The steps for the sources of an Arazzo document. Only workflows use them. `server` may name each
 * source.
 */
function stepsOfSources(arazzo: Document, options: VerifyOptions): Step[] {
  const sources = openApiSources(arazzo).map(([name, doc]) => {
    const server = (isFields(options.server) && own(options.server, name)) || options.server;
    return { doc, its: { ...options, server }, items: documentItems(doc, {}).items };
  });
  checkVerifyOptions(
    options,
    sources.flatMap(({ items }) => items),
  );
  return sources.flatMap(({ doc, its, items }) =>
    planSteps(items, new Set(), { doc, options: its, requestOptions: requestOptionsOf(its) }),
  );
}

export function planRun(
  doc: Document,
  given: VerifyOptions,
  blocks: readonly PageSample[],
): RunPlan {
  const options = { env: process.env, ...given };
  const requestOptions = requestOptionsOf(options);
  const entries = documentEntries(doc, requestOptions);
  const items = chooseItems(entries, { ...options, onProgress: undefined }, 'published');
  const chosen = items.filter((item) => !isWorkflow(item));
  const operations = entries.items.filter((item) => !isWorkflow(item));
  const shown = blocks.map((block) => ({
    ...block,
    options: requestOptionsOf({ ...options, ...block.options, server: options.server }),
  }));
  if (!isArazzo(doc)) checkVerifyOptions(options, operations);
  const steps = isArazzo(doc)
    ? stepsOfSources(doc, options)
    : planSteps(operations, new Set(chosen), { doc, options, requestOptions, blocks: shown });
  reportWarnings(steps, options);

  const planning = planningFor(steps, options);
  const named = items.filter(isWorkflow).flatMap((item) =>
    [undefined, ...shown.filter(({ workflow }) => workflow === item.workflow)].flatMap((block) => {
      const { build } = block ? reshapedWorkflow(doc, entries, item, block.options) : item;
      const planned = planWorkflow(build, planning);
      return planned ? { ...planned, place: block?.place } : [];
    }),
  );
  // The faults of a sample have been reported with its step.
  const programOf = (step: Step, overrides: OperationOptions): PlannedWorkflow | undefined => {
    const block = shown.find(({ place }) => place === step.place);
    const context = block ? entries.context.withOptions(block.options) : entries.context;
    const builder = entries.workflows().withContext(context);
    return planWorkflow((purpose) => builder.forOperation(step.operation, overrides, purpose), {
      ...planning,
      warn: undefined,
    });
  };
  const withPrerequisites = steps.flatMap((step) => {
    const planned =
      step.isChosen &&
      !step.skip &&
      step.scope.options.prerequisites &&
      programOf(step, step.overrides);
    return planned && planned.workflow.steps.length > 1 ? { ...planned, sampleOf: step } : [];
  });
  const walkOf: RunPlan['walkOf'] = (step, edits) =>
    step.isSafe && step.scope.options.paginate
      ? programOf(step, { ...edited(step.overrides, edits), prerequisites: false })
      : undefined;
  return { steps, chosen, workflows: [...named, ...withPrerequisites], walkOf };
}

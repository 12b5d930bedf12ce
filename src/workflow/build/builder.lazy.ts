// Builds workflows: those of the config, and an operation's with its prerequisites and its pages.
import type { Warning } from '../../base/diagnostics';
import { unusedName } from '../../base/names';
import { didYouMean } from '../../base/nearest';
import { once } from '../../base/once';
import {
  type BuildContext,
  buildRequests,
  checkOptionsFor,
  type OperationOptions,
  optionDoubts,
} from '../../builder';
import { createScope } from '../../builder/scope';
import { listOperations, operationName } from '../../openapi/operations';
import type { Operation } from '../../openapi/types';
import { invalidOption } from '../../options/check';
import { operationKeys } from '../../request/item';
import { DependencyGraph } from '../../resources';
import { titleOf } from '../title';
import { assemble } from './assemble';
import type { Planning } from './draft';
import { checkedKey, configured, unboundWarnings } from './from';
import { stepPaging } from './paging';
import { Planner } from './planner';
import type { BuiltWorkflow, StepOptions, WorkflowPurpose, WorkflowSteps } from './types';

/** A step of the config, with its operation. */
export interface NamedStep extends Omit<StepOptions, 'operation'> {
  readonly id: string;
  readonly operation: Operation;
  /** How messages name it: `workflows.first-task[2]`. */
  readonly option: string;
}

export class WorkflowBuilder {
  private readonly context: BuildContext;
  private readonly samples: Planning['samples'] = new Map();
  private readonly isUsable: Planning['isUsable'];

  /** `isUsable` says which operations may be prerequisites. */
  constructor(context: BuildContext, isUsable: Planning['isUsable']) {
    this.context = context;
    this.isUsable = isUsable;
  }

  private readonly operations = once(() => {
    const { doc, resources } = this.context;
    const all = listOperations(doc).map((each) => resources.operation(operationName(each))!);
    const byKey = new Map(
      all.toReversed().flatMap((each) => operationKeys(each).map((key) => [key, each] as const)),
    );
    return { byKey, graph: new DependencyGraph(resources, all) };
  });

  /** For other options on the same resources. It shares the graph, which takes long to make. */
  withContext(context: BuildContext): WorkflowBuilder {
    return Object.assign(new WorkflowBuilder(context, this.isUsable), {
      operations: this.operations,
    });
  }

  private planning(purpose: WorkflowPurpose): Planning {
    const { context, isUsable, samples } = this;
    return { ...purpose, context, isUsable, samples, graph: this.operations().graph };
  }

  /** Throws for a step that names no operation, or that has an id twice. */
  stepsOf(name: string, written: WorkflowSteps): NamedStep[] {
    if (written.length === 0) throw invalidOption(`workflows.${name}`, 'has no steps.');
    const { byKey } = this.operations();
    const ids = new Set<string>();
    return written.map((each, at) => {
      const step = typeof each === 'string' ? { operation: each } : each;
      const option = `workflows.${name}[${at}]`;
      const operation = byKey.get(step.operation);
      if (!operation) {
        const hint = didYouMean(
          step.operation,
          [...byKey.keys()].filter((key) => !/^[a-z]+ \//.test(key)),
        );
        throw invalidOption(option, `names "${step.operation}", which is not an operation.${hint}`);
      }
      if (step.id !== undefined && ids.has(step.id))
        throw invalidOption(option, `has the id "${step.id}" of an earlier step.`);
      if (step.until && step.paginate)
        throw invalidOption(option, 'cannot have both until and paginate.');
      const id = step.id ?? unusedName(step.operation, ids);
      ids.add(id);
      return { ...step, id, operation, option };
    });
  }

  /** A workflow of the config. */
  named(name: string, written: WorkflowSteps, purpose: WorkflowPurpose = {}): BuiltWorkflow {
    const { doc } = this.context;
    const steps = this.stepsOf(name, written);
    const planning = this.planning(purpose);
    const planner = new Planner(
      planning,
      steps.map(({ id }) => id),
    );
    const optionWarnings: Warning[] = [];
    for (const step of steps) {
      const { operation, id, option, from = {}, until, failOn, interval, maxWait, ...own } = step;
      const asOptions = { operations: { [operationName(operation)]: own } };
      checkOptionsFor(doc, [operation], asOptions);
      optionWarnings.push(...optionDoubts(doc, [operation], asOptions, true));
      const bindings = new Map(
        Object.entries(from).map(([key, text]) => [
          checkedKey(this.context, operation, key, `${option}.from`),
          configured(this.context, text, key, planner.steps, `${option}.from.${key}`),
        ]),
      );
      // A list that feeds a later step is not walked, unless the step itself says so.
      const overrides = step === steps.at(-1) ? own : { paginate: false, ...own };
      const wait = { until, failOn, interval, maxWait };
      planner.add({ operation, id, overrides, wait, bindings, addsProviders: own.prerequisites });
    }
    const built = assemble(name, planner.steps, planning);
    return {
      ...built,
      warnings: [
        ...optionWarnings,
        ...planner.warnings,
        ...unboundWarnings(planner.steps),
        ...built.warnings,
      ],
    };
  }

  /** An operation's sample as `prerequisites` and `paginate` ask. No workflow where it is one request. */
  forOperation(
    operation: Operation,
    overrides: OperationOptions = {},
    purpose: WorkflowPurpose = {},
  ): BuiltWorkflow {
    const { context } = this;
    const name = operation.operationId ?? operationName(operation);
    const variant = {
      ...overrides,
      ...purpose.overridesFor?.(operation, name),
      allExamples: false,
      variants: {},
    };
    const scope = createScope(context, operation, { ...purpose, variant });
    if (scope.options.prerequisites) {
      const planning = this.planning(purpose);
      const planner = new Planner(planning);
      planner.add({
        operation: context.resources.operation(operationName(operation))!,
        overrides,
        addsProviders: true,
      });
      if (planner.steps.length === 1 && !scope.options.paginate)
        return { steps: planner.steps, warnings: planner.warnings };
      const steps = planner.steps.map((step) =>
        step === planner.steps.at(-1)
          ? step
          : { ...step, overrides: { ...step.overrides, paginate: false } },
      );
      const { workflow, warnings } = assemble(name, steps, planning);
      const isPlain = steps.length === 1 && !workflow?.steps[0]!.paging;
      // The faults of an operation are reported with its own sample.
      const own = warnings.filter(({ code }) => code === 'unclear-paging');
      return {
        workflow: isPlain ? undefined : workflow,
        steps,
        warnings: [...planner.warnings, ...own],
      };
    }
    // Paging alone needs no graph, and so does not read the whole document.
    const paging = stepPaging(scope);
    const built = paging && buildRequests(context, operation, { ...purpose, variant });
    const request = built?.variants[0]?.request;
    const workflow = request && {
      name,
      server: built.server,
      steps: [{ id: name, title: titleOf(operation), request, paging }],
    };
    return {
      workflow,
      steps: [],
      warnings: scope.warnings.filter(({ code }) => code === 'unclear-paging'),
    };
  }
}

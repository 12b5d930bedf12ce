// Builds workflows: those of the config, and an operation's with its prerequisites and its pages.
import type { Warning } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import {
  type BuildContext,
  buildRequests,
  checkOptionsFor,
  type OperationOptions,
  optionDoubts,
} from '../../builder';
import { createScope, overrideKeys } from '../../builder/scope';
import { listOperations, operationName } from '../../openapi/operations';
import { listParameters, valueKey } from '../../openapi/parameters';
import type { Operation } from '../../openapi/types';
import { invalidOption } from '../../options/check';
import { DependencyGraph } from '../../resources';
import { once } from '../../resources/facts';
import { toJsonPath } from '../values';
import { assemble, titleOf } from './assemble';
import { byExpression, fromAnswer } from './bindings';
import { stepPaging } from './paging';
import { Planner, type Planning } from './planner';
import type {
  Binding,
  BuiltWorkflow,
  PlannedStep,
  StepOptions,
  WorkflowPurpose,
  WorkflowSteps,
} from './types';

/** A step of the config, with its operation. */
export interface NamedStep extends Omit<StepOptions, 'operation'> {
  readonly id: string;
  readonly operation: Operation;
  /** How messages name it: `workflows.first-task[2]`. */
  readonly option: string;
}

export class WorkflowBuilder {
  private readonly context: BuildContext;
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
      all.toReversed().flatMap((each) => overrideKeys(each).map((key) => [key, each] as const)),
    );
    return { byKey, graph: new DependencyGraph(resources, all) };
  });

  private planning(purpose: WorkflowPurpose): Planning {
    const { context, isUsable } = this;
    return { ...purpose, context, isUsable, graph: this.operations().graph };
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
      let id = step.id ?? step.operation;
      for (let count = 2; ids.has(id); count++) id = `${step.operation}-${count}`;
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
    const doubts: Warning[] = [];
    for (const step of steps) {
      const { operation, id, option, from = {}, until, failOn, interval, maxWait, ...own } = step;
      const asOptions = { operations: { [operationName(operation)]: own } };
      checkOptionsFor(doc, [operation], asOptions);
      doubts.push(...optionDoubts(doc, [operation], asOptions, true));
      const bindings = new Map(
        Object.entries(from).map(([key, text]) => [
          this.fullKey(operation, key, `${option}.from`),
          this.configured(text, key, planner.steps, `${option}.from.${key}`),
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
      warnings: [...doubts, ...planner.warnings, ...unwired(planner.steps), ...built.warnings],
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

  /** `id` is short for `path.id`. */
  private fullKey(operation: Operation, key: string, option: string): string {
    if (/^(?:body$|(?:body|query|header|cookie|credential|server)\.)/.test(key)) return key;
    const declared = listParameters(createScope(this.context, operation));
    const inPath = Array.from(operation.path.matchAll(/\{(\w+)/g), ([, name]) => `path.${name}`);
    const keys = [...declared.map(valueKey), ...inPath];
    const found = keys.find((each) => each === key || each.slice(each.indexOf('.') + 1) === key);
    if (found) return found;
    throw invalidOption(
      option,
      `names "${key}", which is no value of ${operationName(operation)}.${didYouMean(key, keys)}`,
    );
  }

  /** In `POST /flows/id` the step's name has slashes too, so the longest one that fits is meant. */
  private configured(
    text: string,
    key: string,
    earlier: readonly PlannedStep[],
    option: string,
  ): Binding {
    const { doc } = this.context;
    const names = [
      ...earlier.map((step) => ({ step, name: step.id, isId: true })).reverse(),
      ...earlier
        .toReversed()
        .flatMap((step) =>
          overrideKeys(step.operation).map((name) => ({ step, name, isId: false })),
        ),
    ];
    const [found] = names
      .filter(({ name }) => text.startsWith(name.replace(/\/?$/, '/')))
      .sort((a, b) => b.name.length - a.name.length);
    const rest = found && text.slice(found.name.length).replace(/^\//, '');
    const binding = !found
      ? undefined
      : rest!.startsWith('$re')
        ? byExpression(doc, found.step, rest, !/^(?:body|query|header)\b/.test(key))
        : { step: found.step, source: fromAnswer(doc, found.step, toJsonPath(rest!).map(String)) };
    if (binding) return binding;
    const hint = didYouMean(
      text.replace(/(?<! )\/.*/, ''),
      earlier.map(({ id }) => id),
    );
    throw invalidOption(
      option,
      `must be an earlier step and a path into its answer, as in createPet/id, not "${text}".${hint}`,
    );
  }
}

/** What a reader would expect to pass from step to step, and the document does not show. */
function unwired(steps: readonly PlannedStep[]): Warning[] {
  return steps.flatMap(({ id, node, fields, bindings, operation: { pointer } }, at) => {
    const later = steps.slice(at + 1);
    const isTaken = later.some((step) =>
      [...step.bindings.values()].some((each) => each.step?.id === id),
    );
    const isOpen = ({ key, location, isGiven, isAuthored }: (typeof fields)[number]): boolean =>
      location === 'path' &&
      !isGiven &&
      !isAuthored &&
      !bindings.has(key) &&
      node.needs.some((need) => need.key === key && need.kind === 'reference');
    const messages = [
      ...(at > 0 ? fields.filter(isOpen) : []).map(
        ({ key }) =>
          `No earlier step is known to give ${key} of ${id}, so it keeps its sample value. Name its source under from.`,
      ),
      ...(node.session === 'login' && !node.output.token && later.length > 0 && !isTaken
        ? [
            `The document shows no token in the answer of ${id}. Name it under from, as in { credential.SCHEME: ${id}/token }.`,
          ]
        : []),
    ];
    return messages.map((message) => ({ code: 'missing-prerequisite', message, pointer }));
  });
}

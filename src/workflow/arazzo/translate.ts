// From an Arazzo workflow to the model. The steps of the workflows that it calls become its own.
import type { Warning } from '../../base/diagnostics';
import { asText, asTexts, type Fields } from '../../base/read';
import type { Text } from '../../request/text';
import type { WorkflowPurpose } from '../build/types';
import { flowProblem } from '../flow';
import type { Step, Workflow } from '../model';
import { titleOf } from '../title';
import { type Logic, logicOf, withDefaults } from './actions';
import { criteriaOf, joined } from './criteria';
import type { ApiOperation, WorkflowAt } from './description';
import { readValue, sourceOf, type Value } from './expressions';
import { inputDefault, Inputs } from './inputs';
import { outputsOf } from './outputs';
import { PlacedRefusal, refuse, Unprintable } from './refusal';
import { stepRequest } from './request';
import { Run, type Shared, type StepAt } from './run';

const MOST_STEPS = 500;
const TOO_LONG = `it has more than the limit of ${MOST_STEPS} steps.`;

export interface Translated {
  /** None when no right program can be printed, which a warning explains. */
  readonly workflow?: Workflow;
  /** Those of its steps, as far as they were read. */
  readonly operations: readonly ApiOperation[];
  /** The pointers of this workflow and of those that it calls. */
  readonly entered: readonly string[];
  readonly warnings: readonly Warning[];
}

class Translation {
  readonly steps: Step[] = [];
  readonly operations: ApiOperation[] = [];
  readonly entered: string[] = [];
  readonly warnings: Warning[] = [];
  readonly inputs: Inputs;
  server: Text | undefined;
  private readonly shared: Shared = { operations: new Map(), runs: new Map() };
  private readonly purpose: WorkflowPurpose;
  private readonly open: WorkflowAt[] = [];

  constructor(purpose: WorkflowPurpose) {
    this.purpose = purpose;
    this.inputs = new Inputs(purpose, this.warn);
  }

  readonly warn = (warning: Warning): void => {
    const { message, pointer } = warning;
    if (!this.warnings.some((each) => each.message === message && each.pointer === pointer))
      this.warnings.push(warning);
  };

  /** Without `given`, its inputs are those of the program. */
  run(
    workflow: WorkflowAt,
    given: ReadonlyMap<string, Value> | undefined,
    isOutermost: boolean,
  ): Run {
    if (this.open.includes(workflow)) refuse(`the workflow "${workflow.id}" leads back to itself.`);
    if (this.entered.push(workflow.pointer) > MOST_STEPS) refuse(TOO_LONG);
    this.open.push(workflow);
    for (const id of asTexts(workflow.node.dependsOn)) {
      const needed = workflow.description.workflow(id);
      if (!this.shared.runs.has(needed)) this.run(needed, undefined, false);
    }
    const input = (name: string): Value => {
      if (!given) return this.inputs.valueOf(workflow, name);
      const usual = given.get(name) === undefined ? inputDefault(workflow, name) : undefined;
      return usual === undefined ? given.get(name) : readValue(usual, run.reader());
    };
    const run: Run = new Run(workflow, input, this.shared);
    if (run.steps.length === 0) refuse(`the workflow "${workflow.id}" has no steps.`);
    if (this.shared.operations.size > MOST_STEPS) refuse(TOO_LONG);
    const steps = run.ordered();
    for (let index = 0; index < steps.length;) {
      const step = steps[index]!;
      try {
        index = this.step(run, steps, index, isOutermost);
      } catch (error) {
        if (!(error instanceof Unprintable) || error instanceof PlacedRefusal) throw error;
        const of = this.open.length > 1 ? ` of "${workflow.id}"` : '';
        throw new PlacedRefusal(`step "${step.stepId}"${of}: ${error.message}`, step.pointer);
      }
    }
    this.open.pop();
    this.shared.runs.set(workflow, run);
    return run;
  }

  private call(
    run: Run,
    step: StepAt,
    { workflowId }: Fields,
    parameters: readonly Fields[],
    isOutermost: boolean,
  ): Run {
    const inputs = parameters.filter((each) => each.in === undefined);
    const given = new Map(
      inputs.map(({ name, value }) => [asText(name) ?? '', readValue(value, run.reader(step))]),
    );
    return this.run(
      run.workflow.description.workflow(asText(workflowId) ?? ''),
      given,
      isOutermost,
    );
  }

  private send(run: Run, step: StepAt, defaults: readonly Fields[], own: readonly Fields[]): void {
    const { id, node, pointer, stepId } = step;
    const found = run.workflow.description.operation(node);
    this.operations.push(found);
    const { request, server, given } = stepRequest({
      ...found,
      id,
      requestBody: node.requestBody,
      parameters: [
        ...defaults.map((each) => [each, false] as const),
        ...own.map((each) => [each, true] as const),
      ],
      reader: run.reader(),
      inputs: this.inputs,
      isStructured: (value) => /^(?:array|object)$/.test(run.typeOf(sourceOf(value)) ?? ''),
      purpose: this.purpose,
      warn: this.warn,
    });
    if (node.timeout != null) {
      this.warn({
        code: 'unsupported',
        message: `The program does not keep the timeout of the step "${stepId}".`,
        pointer,
      });
    }
    step.given = given;
    this.server ??= server;
    this.steps.push({ id, title: titleOf(found.operation, asText(node.description)), request });
  }

  /** A call's criteria and actions go with the last step of the workflow that it calls. */
  private addLogic({ success, retries = [], jumps = [] }: Logic, count: number): void {
    const last = this.steps.pop()!;
    const isBusy = !!(last.retries?.length || last.jumps?.length);
    const isNews = success && JSON.stringify(success) !== JSON.stringify(last.success);
    if (
      (retries.length > 0 && count > 1) ||
      (isBusy && (isNews || retries.length + jumps.length > 0))
    ) {
      refuse('it repeats or judges a whole workflow.');
    }
    const both = isNews ? joined('all', [last.success, success]) : last.success;
    this.steps.push(isBusy ? last : { ...last, success: both, retries, jumps });
  }

  /** Gives the position of the step that follows. */
  private step(run: Run, steps: readonly StepAt[], index: number, isOutermost: boolean): number {
    const step = steps[index]!;
    const { workflow } = run;
    const { description } = workflow;
    const [defaults, own] = [workflow, step].map((holder) =>
      description.reusables(holder, 'parameters'),
    );
    const actions = (key: string, usual: string): Fields[] =>
      withDefaults(description.reusables(step, key), description.reusables(workflow, usual));
    const start = this.steps.length;
    if (step.node.workflowId == null) this.send(run, step, defaults!, own!);
    else {
      step.called = this.call(run, step, step.node, [...defaults!, ...own!], false);
      const last = step.called.steps.findLast(({ firstId }) => firstId !== undefined)!;
      step.last = last.last ?? last;
    }
    step.firstId = this.steps[start]!.id;
    const { evaluate } = run.reader(step);
    const { logic, leaves } = logicOf(
      criteriaOf(step.node.successCriteria, evaluate),
      actions('onSuccess', 'successActions'),
      actions('onFailure', 'failureActions'),
      {
        evaluate,
        earlier: (id) => run.step(id)?.firstId,
        nextId: steps[index + 1]?.stepId,
        isOutermost,
      },
    );
    this.addLogic(logic, this.steps.length - start);
    if (!leaves) return index + 1;
    if (leaves.workflowId != null) {
      this.call(
        run,
        step,
        leaves,
        description.reusables({ node: leaves, pointer: '' }, 'parameters'),
        isOutermost,
      );
    }
    if (leaves.type === 'end' || leaves.workflowId != null) return steps.length;
    const later = steps.findIndex(
      ({ stepId }, at) => at > index && stepId === asText(leaves.stepId),
    );
    return later < 0 ? refuse(`it cannot go to "${asText(leaves.stepId)}".`) : later;
  }
}

export function translate(given: WorkflowAt, purpose: WorkflowPurpose = {}): Translated {
  const translation = new Translation(purpose);
  const { steps, operations, entered, warnings, inputs } = translation;
  try {
    const outputs = outputsOf(translation.run(given, undefined, true), inputs, translation.warn);
    const workflow = {
      name: given.id,
      server: translation.server,
      inputs: inputs.declared,
      steps,
      outputs,
    };
    const problem = flowProblem(workflow);
    return problem === undefined ? { workflow, operations, entered, warnings } : refuse(problem);
  } catch (error) {
    if (!(error instanceof Unprintable)) throw error;
    const message = `The workflow "${given.id}" has no program: ${error.message}`;
    const pointer = error instanceof PlacedRefusal ? error.pointer : given.pointer;
    return { operations, entered, warnings: [{ code: 'unsupported', message, pointer }] };
  }
}

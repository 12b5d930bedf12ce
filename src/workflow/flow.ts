// The order in which a workflow's steps run, and what each of them reads.
import type { Secret, ValueSource } from '../request/text';
import type { Condition, Operand, Step, Workflow } from './model';
import { partsOf } from './values';

/** The positions of a loop's first and last step. */
export interface Loop {
  readonly first: number;
  readonly last: number;
}

/** Without the steps that follow one which always jumps. */
export function reachableSteps(steps: readonly Step[]): readonly Step[] {
  const last = steps.findIndex(({ jumps }) => jumps?.some(({ when }) => !when));
  return last < 0 ? steps : steps.slice(0, last + 1);
}

/** One for each step that a `goto` leads back to, the outer ones first. */
export function loopsOf(steps: readonly Step[]): Loop[] {
  return steps.flatMap(({ id }, first) => {
    const last = steps.findLastIndex(({ jumps }) =>
      jumps?.some((jump) => jump.kind === 'goto' && jump.step === id),
    );
    return last < first ? [] : { first, last };
  });
}

function innermostLoop(loops: readonly Loop[], index: number): Loop | undefined {
  return loops.findLast(({ first, last }) => first <= index && index <= last);
}

function operandsOf(condition: Condition | undefined): Operand[] {
  if (!condition) return [];
  if (condition.kind === 'compare') return [condition.left, condition.right];
  return [condition.of].flat().flatMap(operandsOf);
}

/** All that the step's conditions look at. */
export function testedBy({ success, retries = [], jumps = [] }: Step): Operand[] {
  return [success, ...[...retries, ...jumps].map(({ when }) => when)].flatMap(operandsOf);
}

export interface Use {
  readonly source: ValueSource;
  /** The step that reads it. An output is read after the last one. */
  readonly index: number;
  readonly by: Secret | 'condition' | 'output';
}

export function usesOf({ steps, outputs = [] }: Workflow): Use[] {
  const inSteps = steps.flatMap((step, index): Use[] => [
    ...partsOf(step.request).map((by) => ({ source: by.from!, index, by })),
    ...testedBy(step).flatMap((source) =>
      source === 'status' || 'literal' in source ? [] : { source, index, by: 'condition' as const },
    ),
  ]);
  return [
    ...inSteps,
    ...outputs.map(({ from }): Use => ({ source: from, index: steps.length, by: 'output' })),
  ];
}

function jumpProblem(
  steps: readonly Step[],
  index: number,
  loops: readonly Loop[],
): string | undefined {
  const own = innermostLoop(loops, index);
  for (const jump of steps[index]!.jumps ?? []) {
    if (jump.kind !== 'goto') continue;
    if (!steps.slice(0, index + 1).some(({ id }) => id === jump.step)) {
      return `it jumps to "${jump.step}", which is no earlier step.`;
    }
    const { first, last } = own!;
    const overlaps = loops.some(
      (other) => other.first < first && first <= other.last && other.last < last,
    );
    if (overlaps || steps[first]!.id !== jump.step) return 'its loop crosses another one.';
  }
  return undefined;
}

/** Why the steps cannot run as nested loops, in which each value exists when it is read. */
export function flowProblem(workflow: Workflow): string | undefined {
  const { steps } = workflow;
  const loops = loopsOf(steps);
  const inStep = (index: number, problem: string): string =>
    `step "${steps[index]!.id}": ${problem}`;
  for (const index of steps.keys()) {
    const problem = jumpProblem(steps, index, loops);
    if (problem) return inStep(index, problem);
  }
  for (const { source, index, by } of usesOf(workflow)) {
    if (by === 'output' || !('step' in source)) continue;
    const origin = steps.findIndex(({ id }) => id === source.step);
    const hasRun = origin < index || (origin === index && by === 'condition');
    if (
      origin >= 0 &&
      (hasRun || loops.some(({ first, last }) => first <= index && origin <= last))
    )
      continue;
    return inStep(index, `it reads the response to "${source.step}", which has not run by then.`);
  }
  return undefined;
}

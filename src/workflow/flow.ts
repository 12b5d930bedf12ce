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

export function innermostLoop(loops: readonly Loop[], index: number): Loop | undefined {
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

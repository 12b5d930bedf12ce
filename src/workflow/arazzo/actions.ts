// What follows a step: Arazzo's actions as retries and jumps. Of several, the first that matches wins.
import { asNumber, asText, type Fields } from '../../base/read';
import type { Condition, Jump, Retry, Step } from '../model';
import { ALWAYS, criteriaOf, IS_2XX, joined, not } from './criteria';
import type { Evaluate } from './expressions';
import { refuse } from './refusal';

export type Logic = Pick<Step, 'success' | 'retries' | 'jumps'>;

/** Where the step stands. */
export interface StepContext {
  readonly evaluate: Evaluate;
  /** The program's id of this step or an earlier one. */
  readonly earlier: (stepId: string) => string | undefined;
  readonly nextId: string | undefined;
  /** Nothing follows its workflow, so an `end` ends the program. */
  readonly isOutermost: boolean;
}

export interface Outcome {
  readonly logic: Logic;
  /** The action that is taken when no jump is: it ends the workflow, or goes to a later step or another workflow. */
  readonly leaves?: Fields;
}

function nameOf({ name, type }: Fields): string {
  return `the action "${asText(name) ?? asText(type)}"`;
}

/** `when`, unless an earlier action that does nothing has matched. */
function unless(idle: readonly Condition[], when: Condition | undefined): Condition | undefined {
  return idle.length === 0 ? when : joined('all', [...idle.map(not), when]);
}

function afterSuccess(
  actions: readonly Fields[],
  position: StepContext,
): { jumps: Jump[]; leaves?: Fields } {
  const jumps: Jump[] = [];
  const idle: Condition[] = [];
  for (const action of actions) {
    const { type } = action;
    const own = criteriaOf(action.criteria, position.evaluate);
    const when = unless(idle, own);
    const target = asText(action.stepId);
    const step = type === 'goto' && target !== undefined ? position.earlier(target) : undefined;
    if (type !== 'end' && type !== 'goto')
      refuse(`${nameOf(action)} is neither an end nor a goto.`);
    const goesOn =
      type === 'end'
        ? position.nextId === undefined
        : target !== undefined && target === position.nextId;
    if (step !== undefined) jumps.push({ kind: 'goto', step, when });
    else if (goesOn) idle.push(own ?? ALWAYS);
    else if (!when) return { jumps, leaves: action };
    else if (type === 'end' && position.isOutermost) jumps.push({ kind: 'end', when });
    else if (type === 'end') refuse(`${nameOf(action)} ends a nested workflow on a condition.`);
    else refuse(`${nameOf(action)} jumps ahead or to another workflow on a condition.`);
    if (!own) break;
  }
  return { jumps };
}

function afterFailure(
  actions: readonly Fields[],
  position: StepContext,
): { retries: Retry[]; jumps: Jump[] } {
  const retries: Retry[] = [];
  const jumps: Jump[] = [];
  const ends: Condition[] = [];
  for (const action of actions) {
    const own = criteriaOf(action.criteria, position.evaluate);
    const when = unless(ends, own);
    const target = asText(action.stepId);
    if (action.type === 'end') {
      if (!own) break;
      ends.push(own);
    } else if (action.type === 'retry') {
      if ((action.stepId ?? action.workflowId) != null)
        refuse(`${nameOf(action)} runs something else before it retries.`);
      const limit = Math.min(Math.floor(asNumber(action.retryLimit) ?? 1), 1e9);
      const after = Math.min(Math.max(asNumber(action.retryAfter) ?? 0, 0), 1e6);
      if (limit > 0) retries.push({ when, limit, after });
    } else {
      const step =
        action.type === 'goto' && target !== undefined ? position.earlier(target) : undefined;
      jumps.push({
        kind: 'goto',
        step: step ?? refuse(`${nameOf(action)} goes on elsewhere after a failure.`),
        when,
      });
      if (!own) break;
    }
  }
  if (retries.length > 0 && jumps.length > 0) refuse('it both retries and jumps after a failure.');
  return { retries, jumps };
}

export function logicOf(
  success: Condition | undefined,
  onSuccess: readonly Fields[],
  onFailure: readonly Fields[],
  position: StepContext,
): Outcome {
  const { jumps, leaves } = afterSuccess(onSuccess, position);
  const { retries, jumps: back } = afterFailure(onFailure, position);
  if (back.length === 0) return { logic: { success, retries, jumps }, leaves };
  // A failure that jumps back starts another round of the loop, and does not stop the program.
  const succeeded = success ?? IS_2XX;
  const tolerated = back.every(({ when }) => when)
    ? joined('any', [succeeded, ...back.map(({ when }) => when)])
    : ALWAYS;
  const guarded = (jump: Jump, guard: Condition): Jump => ({
    ...jump,
    when: joined('all', [guard, jump.when]),
  });
  const all = [
    ...jumps.map((jump) => guarded(jump, succeeded)),
    ...back.map((jump) => guarded(jump, not(succeeded))),
  ];
  return { logic: { success: tolerated, jumps: all }, leaves };
}

/** A step's own actions, then those of its workflow that it does not override. */
export function withDefaults(own: readonly Fields[], defaults: readonly Fields[]): Fields[] {
  return [
    ...own,
    ...defaults.filter(({ name }) => name === undefined || !own.some((each) => each.name === name)),
  ];
}

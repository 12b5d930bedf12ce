// From the verdicts of the samples to one result for each operation.
import { describePlace } from '../../openapi/load';
import type { Step } from '../plan/types';
import type { Verdict } from '../runner/types';
import type { VerifyOutcome, VerifyResult } from '../types';
import type { PlannedWorkflow, StepVerdict } from '../workflows/types';
import { driftOf } from './drift';

const WORST_FIRST: readonly VerifyOutcome[] = ['failed', 'blocked', 'skipped', 'passed'];
const NOT_REACHED: Verdict = { outcome: 'skipped', message: 'The run was interrupted.' };
const LONGEST_MESSAGE = 400;

type Verdicts = ReadonlyMap<Step, Verdict>;

function rootOf(verdict: Verdict, verdicts: Verdicts): { blocker?: Step; message?: string } {
  const seen = new Set<Verdict>();
  let root = verdict;
  for (
    let next = root.blocker && verdicts.get(root.blocker);
    next?.outcome === 'blocked' && !seen.has(next);
    next = root.blocker && verdicts.get(root.blocker)
  ) {
    seen.add(next);
    if (!next.blocker) break;
    root = next;
  }
  return root;
}

/** `hide` must see a message whole, or half a credential would be left at the cut. */
function shown(message: string, hide: (text: string) => string): string {
  const characters = [
    ...hide(message)
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_MESSAGE * 2),
  ];
  return (
    characters.slice(0, LONGEST_MESSAGE).join('') + (characters.length > LONGEST_MESSAGE ? '…' : '')
  );
}

type Hide = (text: string) => string;

/** What `own` gives replaces what the step and its verdict say. */
function toResult(
  step: Step,
  verdict: Verdict,
  own: Partial<VerifyResult>,
  hide: Hide,
): VerifyResult {
  const { method, path, operationId, pointer } = step.operation;
  const { outcome, status, message, fix } = verdict;
  const { target, workflow, blockedBy, drift = [], place = step.place } = own;
  const result: VerifyResult = {
    method,
    path,
    operationId,
    target,
    workflow,
    outcome,
    status,
    message:
      message && shown(step.sample === undefined ? message : `${step.sample}: ${message}`, hide),
    blockedBy,
    fix: fix && hide(fix),
    place:
      outcome === 'failed' || drift.length > 0
        ? (place ?? describePlace(step.scope.doc, pointer))
        : undefined,
    drift:
      drift.length > 0
        ? drift.map((each) => ({ pointer: hide(each.pointer), message: shown(each.message, hide) }))
        : undefined,
  };
  return Object.fromEntries(
    Object.entries(result).filter(([, value]) => value !== undefined),
  ) as unknown as VerifyResult;
}

/** An operation with several samples is as good as its worst. */
export function resultOf(
  samples: readonly Step[],
  verdicts: Verdicts,
  target: string | undefined,
  hide: Hide,
): VerifyResult {
  const verdictOf = (step: Step): Verdict => verdicts.get(step) ?? NOT_REACHED;
  const rank = (step: Step): number => WORST_FIRST.indexOf(verdictOf(step).outcome);
  const step = samples.reduce((worst, each) => (rank(each) < rank(worst) ? each : worst));
  const verdict = verdictOf(step);
  const drifts = samples.map((each) => {
    const { observation } = verdictOf(each);
    return verdict.outcome === 'passed' && observation ? driftOf(each, observation.response) : [];
  });
  const drift = drifts.find(({ length }) => length > 0);
  return toResult(
    step,
    verdict,
    { target, drift, blockedBy: rootOf(verdict, verdicts).blocker?.name },
    hide,
  );
}

/** One for each step. A workflow that the run has not reached has no verdicts. */
export function workflowResults(
  { workflow, samples, place }: PlannedWorkflow,
  verdicts: readonly StepVerdict[] | undefined,
  target: string | undefined,
  hide: Hide,
): VerifyResult[] {
  return workflow.steps.map(({ id }, index) => {
    const step = samples.get(id)!;
    const verdict: StepVerdict = verdicts?.[index] ?? NOT_REACHED;
    const drift = verdict.response && driftOf(step, verdict.response);
    return toResult(
      step,
      verdict,
      { target, workflow: workflow.name, place, drift, blockedBy: verdict.blocker?.name },
      hide,
    );
  });
}

export function summaryOf(results: readonly VerifyResult[]): Record<VerifyOutcome, number> {
  const summary = { passed: 0, failed: 0, blocked: 0, skipped: 0 };
  for (const { outcome } of results) summary[outcome]++;
  return summary;
}

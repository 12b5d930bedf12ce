// Groups the results that did not pass by their cause.
import type { BaselineEntry, VerifyResult } from '../types';

export interface Cause {
  /** `credentials` stands for a run of 401s. */
  readonly kind: 'failed' | 'credentials' | 'blocked' | 'skipped';
  /** They say the same: one operation in several targets, or many with one message. */
  readonly results: VerifyResult[];
  /** The results that these block. */
  readonly blocks: VerifyResult[];
}

export function resultName({ method, path, workflow }: BaselineEntry): string {
  return `${method} ${path}${workflow === undefined ? '' : ` in ${workflow}`}`;
}

export function driftLines({ drift = [] }: VerifyResult): string[] {
  return drift.map(({ pointer, message }) => `${pointer || 'The body'} ${message}`);
}

function causeKey(result: VerifyResult, areCredentialsBad: boolean): [Cause['kind'], string] {
  const { outcome, status, message, fix, blockedBy, known } = result;
  if (outcome === 'skipped') return [outcome, `${message}`];
  if (outcome === 'blocked') return [outcome, `${blockedBy ?? message}`];
  if (status === 401 && areCredentialsBad) return ['credentials', `${known}`];
  // Messages that differ only in the ids which they quote have one cause.
  const gist = message?.replace(/\b(?=[a-f-]*\d)[\da-f-]{4,}\b|(?<=\bid:? )\d+/gi, '');
  const isTelling =
    status === undefined || (Boolean(gist) && !/^(?:bad request|not found)$/i.test(gist!));
  return ['failed', JSON.stringify([isTelling || resultName(result), status, gist, fix, known])];
}

/** Failures first, those that block most before the others. */
export function causesOf(results: readonly VerifyResult[]): Cause[] {
  const unauthorised = results.filter(
    ({ outcome, status }) => outcome === 'failed' && status === 401,
  );
  const areCredentialsBad =
    unauthorised.length > 1 || results.every(({ outcome }) => outcome !== 'passed');
  const causes = new Map<string, Cause>();
  const byFailure = new Map<string, Cause>();
  const inTurn = (outcome: string): VerifyResult[] =>
    results.filter((each) => each.outcome === outcome);
  for (const result of [...inTurn('failed'), ...inTurn('blocked'), ...inTurn('skipped')]) {
    const root = byFailure.get(`${result.blockedBy} ${result.workflow} ${result.target}`);
    root?.blocks.push(result);
    if (root) continue;
    const [kind, key] = causeKey(result, areCredentialsBad);
    const cause = causes.get(kind + key) ?? { kind, results: [], blocks: [] };
    causes.set(kind + key, cause);
    cause.results.push(result);
    if (result.outcome === 'failed')
      byFailure.set(`${result.method} ${result.path} ${result.workflow} ${result.target}`, cause);
  }
  const order = ['credentials', 'failed', 'blocked', 'skipped'];
  return [...causes.values()].sort(
    (a, b) => order.indexOf(a.kind) - order.indexOf(b.kind) || b.blocks.length - a.blocks.length,
  );
}

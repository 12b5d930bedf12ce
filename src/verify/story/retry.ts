// When a refused request is worth another.
import { isSafeMethod } from '../send/answer';
import { type Attempt, signatureOf } from './attempt';
import type { Cast } from './bind';

/** How often the same request is sent, each time after the server has changed. */
const MOST_TRIES = 3;
const MENDABLE = [400, 404, 409, 412, 422, 500];

/** The last request of a step that has not passed. */
export interface Refusal {
  readonly attempt: Attempt;
  /** How many changes the server had accepted by then. */
  readonly changes: number;
  readonly tries: number;
  isRepairTried?: boolean;
}

export interface Moment {
  readonly cast: Cast;
  readonly changes: number;
  readonly changesOnlyOwn: boolean;
  /** What it may have waited for has just been done. */
  readonly isDue: boolean;
}

export function toRefusal(attempt: Attempt, changes: number, last: Refusal | undefined): Refusal {
  const isSame = last && signatureOf(attempt.cast) === signatureOf(last.attempt.cast);
  return isSame
    ? { ...last, attempt, changes, tries: last.tries + 1 }
    : { attempt, changes, tries: 1 };
}

export function mayHaveBeenEarly({ attempt, changes, tries }: Refusal, now: Moment): boolean {
  const {
    step,
    cast,
    answer: { status, fault },
  } = attempt;
  if (status === undefined || fault || status === 401 || status === 429) return false;
  // A create that broke the server may have made its thing all the same.
  const mayLeaveMore = now.changesOnlyOwn && !isSafeMethod(step.operation.method);
  if (status >= 500 && (cast.size === 0 || mayLeaveMore)) return false;
  if (signatureOf(now.cast) !== signatureOf(cast)) return true;
  // A list may since have shown what a PUT can change.
  if (status === 404 && tries < MOST_TRIES && step.needs.some(({ kind }) => kind === 'naming'))
    return true;
  const mayHaveChildren = step.phase === 'delete' && tries === 1 && status !== 404;
  return mayHaveChildren || (changes < now.changes && (tries < MOST_TRIES || now.isDue));
}

export function mayBeRepaired(
  { attempt: { step, answer }, isRepairTried }: Refusal,
  isBlocked: boolean,
): boolean {
  const { status = 0, fault } = answer;
  if (isRepairTried || fault || step.expected?.every((each) => each >= 400)) return false;
  return MENDABLE.includes(status) && !(status === 404 && isBlocked && step.phase !== 'create');
}

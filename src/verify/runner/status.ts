// What the status of an answer means for a step.
import { documents } from '../../resources/verbs';
import type { Step } from '../plan/types';
import { isRedirect, isSuccess } from '../send/answer';
import type { Answer } from '../send/types';

export function passes(step: Step, answer: Answer): boolean {
  const { status, fault } = answer;
  if (status === undefined || fault !== undefined) return false;
  if (step.expected) return step.expected.includes(status);
  return (
    isSuccess(answer) ||
    (isRedirect(answer) && (documents(step.operation, status) || documents(step.operation, '3XX')))
  );
}

/** The server has done what was asked, whatever became of the snippet. */
export function isAccepted(step: Step, answer: Answer): boolean {
  return (
    isSuccess(answer) || (isRedirect(answer) && (passes(step, answer) || answer.status === 303))
  );
}

export function isNotFound({ status }: Answer): boolean {
  return status === 404 || status === 410;
}

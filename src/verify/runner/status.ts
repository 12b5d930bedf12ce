// What the status of a response means for a step.
import { documents } from '../../resources/verbs';
import type { Step } from '../plan/types';
import { isRedirect, isSuccess } from '../send/response';
import type { HttpResponse } from '../send/types';

export function passes(step: Step, response: HttpResponse): boolean {
  const { status, fault } = response;
  if (status === undefined || fault !== undefined) return false;
  if (step.expected) return step.expected.includes(status);
  return (
    isSuccess(response) ||
    (isRedirect(response) &&
      (documents(step.operation, status) || documents(step.operation, '3XX')))
  );
}

/** The server has done what was asked, whatever became of the snippet. */
export function isAccepted(step: Step, response: HttpResponse): boolean {
  return (
    isSuccess(response) ||
    (isRedirect(response) && (passes(step, response) || response.status === 303))
  );
}

export function isNotFound({ status }: HttpResponse): boolean {
  return status === 404 || status === 410;
}

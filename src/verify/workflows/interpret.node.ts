// Runs a workflow without any program, by the rules of workflow/model.ts.
import type { HttpRequest } from '../../request/model';
import type { Text } from '../../request/text';
import { fullUrl } from '../../request/url';
import type { Step, Workflow } from '../../workflow/model';
import { sourcesOf } from '../../workflow/values';
import { isRedirect, isSuccess, secondsAsked } from '../send/response';
import { pause } from '../send/pause.node';
import type { HttpResponse } from '../send/types';
import { sendUntil } from '../send/until.node';
import { Responses, MissingValue } from './responses';
import { walkPages } from './pages';
import type { Stop } from './types';

/** A backward jump is how Arazzo pages and polls, so it gets a cap too. */
export const MOST_ROUNDS = 100;

export interface Interpreter {
  readonly send: (step: Step, request: HttpRequest) => Promise<HttpResponse>;
  /** Reads the environment. */
  readonly fill: (text: Text) => string;
  readonly signal?: AbortSignal;
}

/** Nothing when it has come to its end. */
export async function interpret(
  workflow: Workflow,
  { send, fill, signal }: Interpreter,
): Promise<Stop | undefined> {
  const { steps } = workflow;
  const responses = new Responses(workflow, fill);
  const indexOf = (id: string): number => steps.findIndex((step) => step.id === id);
  const sources = steps.flatMap(({ request }) => sourcesOf(request));

  function succeeds(step: Step, response: HttpResponse): boolean {
    responses.set(step.id, response);
    if (response.fault || response.status === undefined) return false;
    if (step.success) return responses.holds(step.success, response.status);
    const isLocationRead = sources.some(
      (each) => 'header' in each && each.step === step.id && /^location$/i.test(each.header),
    );
    return (
      isSuccess(response) ||
      (isRedirect(response) && (isLocationRead || step.request.followRedirects === true))
    );
  }

  async function run(step: Step, request: HttpRequest): Promise<HttpResponse> {
    const once = (each = request): Promise<HttpResponse> => send(step, each);
    if (step.paging)
      return walkPages(request, step.paging, once, ({ baseUrl, query }) =>
        fill(fullUrl(baseUrl, query)),
      );
    if (step.until) return sendUntil(step.until, once, signal);
    const left = new Map(step.retries?.map((retry) => [retry, retry.limit]));
    for (;;) {
      const response = await once();
      if (succeeds(step, response) || response.status === undefined) return response;
      const retry = step.retries?.find(
        (each) => left.get(each)! > 0 && responses.holds(each.when, response.status!),
      );
      if (!retry || !(await pause(secondsAsked(response) ?? retry.after, signal))) return response;
      left.set(retry, left.get(retry)! - 1);
    }
  }

  for (let index = 0, rounds = 0; index < steps.length && rounds < MOST_ROUNDS;) {
    const step = steps[index]!;
    let request: HttpRequest;
    try {
      request = responses.fill(
        step.request,
        (source) => 'step' in source && indexOf(source.step) >= index,
      );
    } catch (error) {
      if (error instanceof MissingValue) return { step, message: error.message };
      throw error;
    }
    const response = await run(step, request);
    if (!succeeds(step, response)) {
      return {
        step,
        message:
          response.fault ?? (isSuccess(response) ? 'Its success criteria do not hold.' : undefined),
      };
    }
    const jump = step.jumps?.find(({ when }) => responses.holds(when, response.status!));
    if (jump?.kind === 'end') break;
    if (jump) rounds++;
    index = jump ? indexOf(jump.step) : index + 1;
  }
  return undefined;
}

// Runs a workflow without any program, by the rules of workflow/model.ts.
import type { HttpRequest } from '../../request/model';
import type { Text } from '../../request/text';
import { fullUrl } from '../../request/url';
import type { Step, Workflow } from '../../workflow/model';
import { sourcesOf } from '../../workflow/values';
import { isRedirect, isSuccess, secondsAsked } from '../send/answer';
import { pause } from '../send/pause.node';
import type { Answer } from '../send/types';
import { sendUntil } from '../send/until.node';
import { Answers, MissingValue } from './answers';
import { walkPages } from './pages';
import type { Stop } from './types';

/** A backward jump is how Arazzo pages and polls, so it gets a cap too. */
export const MOST_ROUNDS = 100;

export interface Interpreter {
  readonly send: (step: Step, request: HttpRequest) => Promise<Answer>;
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
  const answers = new Answers(workflow, fill);
  const indexOf = (id: string): number => steps.findIndex((step) => step.id === id);
  const sources = steps.flatMap(({ request }) => sourcesOf(request));

  function succeeds(step: Step, answer: Answer): boolean {
    answers.set(step.id, answer);
    if (answer.fault || answer.status === undefined) return false;
    if (step.success) return answers.holds(step.success, answer.status);
    const isLocationRead = sources.some(
      (each) => 'header' in each && each.step === step.id && /^location$/i.test(each.header),
    );
    return (
      isSuccess(answer) ||
      (isRedirect(answer) && (isLocationRead || step.request.followRedirects === true))
    );
  }

  async function run(step: Step, request: HttpRequest): Promise<Answer> {
    const once = (each = request): Promise<Answer> => send(step, each);
    if (step.paging)
      return walkPages(request, step.paging, once, ({ baseUrl, query }) =>
        fill(fullUrl(baseUrl, query)),
      );
    if (step.until) return sendUntil(step.until, once, signal);
    const left = new Map(step.retries?.map((retry) => [retry, retry.limit]));
    for (;;) {
      const answer = await once();
      if (succeeds(step, answer) || answer.status === undefined) return answer;
      const retry = step.retries?.find(
        (each) => left.get(each)! > 0 && answers.holds(each.when, answer.status!),
      );
      if (!retry || !(await pause(secondsAsked(answer) ?? retry.after, signal))) return answer;
      left.set(retry, left.get(retry)! - 1);
    }
  }

  for (let index = 0, rounds = 0; index < steps.length && rounds < MOST_ROUNDS;) {
    const step = steps[index]!;
    let request: HttpRequest;
    try {
      request = answers.fill(
        step.request,
        (source) => 'step' in source && indexOf(source.step) >= index,
      );
    } catch (error) {
      if (error instanceof MissingValue) return { step, message: error.message };
      throw error;
    }
    const answer = await run(step, request);
    if (!succeeds(step, answer)) {
      return {
        step,
        message:
          answer.fault ?? (isSuccess(answer) ? 'Its success criteria do not hold.' : undefined),
      };
    }
    const jump = step.jumps?.find(({ when }) => answers.holds(when, answer.status!));
    if (jump?.kind === 'end') break;
    if (jump) rounds++;
    index = jump ? indexOf(jump.step) : index + 1;
  }
  return undefined;
}

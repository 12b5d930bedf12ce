// Runs one workflow, by itself or as a target's printed program.
import { NoSample } from '../../clients/no-sample';
import { renderWorkflow } from '../../clients/program/render';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { mapText, type Text } from '../../request/text';
import type { Step as WorkflowStep, Workflow } from '../../workflow/model';
import { NOT_OURS } from '../own/ownership';
import type { UniqueValues } from '../own/unique';
import type { Step } from '../plan/types';
import { type Forward, throughRelay, withRelay } from '../run/relay.node';
import { programOf, relayRefusal } from '../run/snippets.node';
import type { Toolchain } from '../run/toolchain.node';
import type { Runner } from '../runner/runner';
import { messageOf } from '../search/message';
import { isSuccess } from '../send/answer';
import type { Connection } from '../send/connection.node';
import type { NamedRequest } from '../send/credentials';
import { loginStep } from '../send/login.node';
import { sendRequest } from '../send/outgoing.node';
import type { Changes } from '../types';
import { permitted, staysWithOwn, withUniqueValues } from './changes';
import { Gate } from './gate';
import { interpret, MOST_ROUNDS } from './interpret.node';
import { MOST_PAGES } from './pages';
import type { PlannedWorkflow, StepVerdict, Stop } from './types';

export interface WorkflowSettings {
  readonly changes: Changes;
  readonly connection: Connection;
  readonly toolchain?: Toolchain;
  /** Under `own`, one for each document. It knows what the workflow has created. */
  readonly runners: ReadonlyMap<object, Runner>;
  readonly unique: UniqueValues;
  /** The operation of `verify.login`, which may be sent under any `--changes`. */
  readonly login?: string;
  readonly signal?: AbortSignal;
}

/** The requests that it will send. The last also stands for the inputs, which may read variables too. */
function requestsOf({ steps, inputs = [] }: Workflow): PreparedRequest[] {
  const query = inputs.flatMap((input) =>
    'text' in input ? { name: input.name, value: input.text } : [],
  );
  return steps.map(({ request }, index) =>
    prepare(
      index === steps.length - 1 ? { ...request, query: [...request.query, ...query] } : request,
    ),
  );
}

/** With the names of their operations. None for a workflow that will be skipped. */
export function namedRequests(
  { workflow, samples }: PlannedWorkflow,
  all: readonly Step[],
  login?: string,
): NamedRequest[] {
  const own = workflow.steps.map(({ id }) => samples.get(id)!);
  const loginName = login === undefined ? undefined : loginStep(login, all).step.name;
  if (own.some(({ skip, name }) => skip && name !== loginName)) return [];
  return requestsOf(workflow).map((request, index) => [
    `${own[index]!.name} in ${workflow.name}`,
    request,
  ]);
}

function firstRefusal(
  planned: PlannedWorkflow,
  { changes, connection, toolchain, login }: WorkflowSettings,
): Stop | undefined {
  for (const step of planned.workflow.steps) {
    const { skip, name, server } = planned.samples.get(step.id)!;
    const isForeign = changes === 'own' && !staysWithOwn(step, planned);
    const message =
      (name === login && server !== undefined ? undefined : skip) ??
      (toolchain && relayRefusal(step.request, toolchain, connection)) ??
      (isForeign ? NOT_OURS : undefined);
    if (message !== undefined) return { step, message, isSkip: true };
  }
  return undefined;
}

function runItself(
  { workflow }: PlannedWorkflow,
  gate: Gate,
  { connection, signal }: WorkflowSettings,
): Promise<Stop | undefined> {
  return interpret(workflow, {
    signal,
    fill: (text) => connection.credentials.fill(text),
    send: (step, request) =>
      sendRequest(prepare(request), {
        ...connection,
        send: (outgoing) => gate.pass(step, outgoing),
      }),
  });
}

function addressedTo(relay: string, { workflow, samples }: PlannedWorkflow): Workflow {
  const moved = (text: Text, step: WorkflowStep): Text => {
    const server = samples.get(step.id)!.server!.replace(/\/$/, '');
    return mapText(text, (plain) =>
      plain.startsWith(server) ? throughRelay(server, relay) + plain.slice(server.length) : plain,
    );
  };
  return {
    ...workflow,
    server: workflow.server && moved(workflow.server, workflow.steps[0]!),
    steps: workflow.steps.map((step) => ({
      ...step,
      request: { ...step.request, baseUrl: moved(step.request.baseUrl, step) },
    })),
  };
}

/** The longest that the program's own waits and loops may take. */
function secondsOfWaiting(
  { until, retries = [], paging, jumps }: WorkflowStep,
  perRequest: number,
): number {
  const rounds = (paging ? MOST_PAGES : 0) + (jumps?.length ? MOST_ROUNDS : 0);
  return (
    (until?.maxWait ?? 0) +
    rounds * perRequest +
    retries.reduce((sum, { limit, after }) => sum + limit * (after + perRequest), 0)
  );
}

async function runProgram(
  planned: PlannedWorkflow,
  gate: Gate,
  settings: WorkflowSettings,
  toolchain: Toolchain,
): Promise<Stop | undefined> {
  const { connection } = settings;
  const { steps } = planned.workflow;
  const capped = new AbortController();
  const counts = new Map<WorkflowStep, number>();
  let relayOrigin = '';
  const forward: Forward = async (request) => {
    const step = gate.stepOf(request);
    if (!step)
      return `specsnip verify does not pass this ${request.method} request on: it is no step of the workflow.`;
    counts.set(step, (counts.get(step) ?? 0) + 1);
    if (counts.get(step)! > MOST_ROUNDS && !step.until && !step.retries?.length) capped.abort();
    return capped.signal.aborted
      ? 'The loop has been ended.'
      : gate.pass(step, request, relayOrigin);
  };
  return withRelay(forward, async (relay) => {
    relayOrigin = relay;
    const workflow = addressedTo(relay, planned);
    const requests = requestsOf(workflow);
    if (requests.some(({ origin }) => origin !== relay))
      return {
        step: steps[0]!,
        isSkip: true,
        message: 'The program does not say which server it calls.',
      };
    let code: string;
    try {
      code = renderWorkflow(workflow, toolchain.target.target, toolchain.renderOptions).content;
    } catch (error) {
      if (!(error instanceof NoSample)) throw error;
      return { step: steps[0]!, isSkip: true, message: `It has no program: ${error.message}` };
    }
    const program = programOf(code, requests, connection);
    const seconds = steps.reduce(
      (sum, step) => sum + secondsOfWaiting(step, connection.seconds),
      program.seconds,
    );
    // The relay finishes a request that is under way, so the program itself may be ended at any time.
    const signal = AbortSignal.any([capped.signal, ...(settings.signal ? [settings.signal] : [])]);
    const { succeeded, how, said } = await toolchain.run({ ...program, seconds, signal });
    const [last, answer] = [...gate.answers].at(-1) ?? [];
    const isPlain = last && !(last.until ?? last.success ?? last.paging);
    if (
      capped.signal.aborted ||
      (succeeded && last && (isSuccess(answer!) || steps.length > 1 || !isPlain))
    )
      return undefined;
    if (last && !isSuccess(answer!)) return { step: last };
    const next = steps[last ? steps.indexOf(last) + 1 : 0];
    return {
      step: (!last || isPlain ? next : undefined) ?? last!,
      message: `The program ${how}. ${said}`.trim(),
    };
  });
}

function verdictsOf(
  { workflow: { steps }, samples }: PlannedWorkflow,
  answers: Gate['answers'],
  stop: Stop | undefined,
): StepVerdict[] {
  const blocker = stop && samples.get(stop.step.id)!;
  return steps.map((step): StepVerdict => {
    const answer = answers.get(step);
    if (stop?.isSkip)
      return {
        outcome: 'skipped',
        message:
          step === stop.step
            ? stop.message
            : `Its workflow needs ${blocker!.name}, which is skipped.`,
      };
    if (step === stop?.step)
      return {
        outcome: 'failed',
        status: answer?.status,
        message: stop.message ?? messageOf(answer!),
      };
    if (answer) return { outcome: 'passed', status: answer.status, answer };
    return stop
      ? { outcome: 'blocked', blocker, message: `It comes after ${blocker!.name}.` }
      : { outcome: 'skipped', message: 'The workflow has ended before it.' };
  });
}

/** A verdict for each of its steps. */
export async function runWorkflow(
  given: PlannedWorkflow,
  settings: WorkflowSettings,
): Promise<StepVerdict[]> {
  const { changes, connection, toolchain, runners, unique, signal } = settings;
  const isOwn = changes === 'own';
  const ruledOut = firstRefusal(given, settings);
  const planned = ruledOut ?? withUniqueValues(given, unique, isOwn);
  if ('step' in planned) return verdictsOf(given, new Map(), planned);
  const runnerOf = ({ scope }: Step): Runner => runners.get(scope.doc)!;
  const gate = new Gate(planned, {
    send: connection.send,
    signal,
    guard: isOwn
      ? {
          permit: (step, request) =>
            permitted(planned, step, request, runnerOf(planned.samples.get(step.id)!), unique),
          record: (draft, answer) => runnerOf(draft.step).record(draft, answer),
        }
      : undefined,
  });
  const stop = await (toolchain
    ? runProgram(planned, gate, settings, toolchain)
    : runItself(planned, gate, settings));
  const interruption =
    signal?.aborted && stop
      ? { step: stop.step, isSkip: true, message: 'The run was interrupted.' }
      : undefined;
  return verdictsOf(planned, gate.answers, interruption ?? gate.stop ?? stop);
}

// Runs a workflow as a target's printed program, behind the relay.
import { NoSample } from '../../clients/no-sample';
import { renderWorkflow } from '../../clients/program/render';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { mapText, type Text } from '../../request/text';
import type { Step as WorkflowStep, Workflow } from '../../workflow/model';
import { type Forward, throughRelay, withRelay } from '../run/relay.node';
import { programOf } from '../run/snippets.node';
import type { Toolchain } from '../run/toolchain.node';
import { isSuccess } from '../send/response';
import type { Connection } from '../send/connection.node';
import type { Gate } from './gate';
import { MOST_ROUNDS } from './interpret.node';
import { MOST_PAGES } from './pages';
import type { PlannedWorkflow, Stop } from './types';

/** The requests that it will send. The last also stands for the inputs, which may read variables too. */
export function requestsOf({ steps, inputs = [] }: Workflow): PreparedRequest[] {
  const query = inputs.flatMap((input) =>
    'text' in input ? { name: input.name, value: input.text } : [],
  );
  return steps.map(({ request }, index) =>
    prepare(
      index === steps.length - 1 ? { ...request, query: [...request.query, ...query] } : request,
    ),
  );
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

export async function runProgram(
  planned: PlannedWorkflow,
  gate: Gate,
  settings: { readonly connection: Connection; readonly signal?: AbortSignal },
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
    const [last, response] = [...gate.responses].at(-1) ?? [];
    const isPlain = last && !(last.until ?? last.success ?? last.paging);
    if (
      capped.signal.aborted ||
      (succeeded && last && (isSuccess(response!) || steps.length > 1 || !isPlain))
    )
      return undefined;
    if (last && !isSuccess(response!)) return { step: last };
    const next = steps[last ? steps.indexOf(last) + 1 : 0];
    return {
      step: (!last || isPlain ? next : undefined) ?? last!,
      message: `The program ${how}. ${said}`.trim(),
    };
  });
}

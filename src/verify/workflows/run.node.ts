// Runs one workflow, by itself or as a target's printed program.
import { prepare } from '../../request/prepare';
import { NOT_OURS } from '../own/ownership';
import type { UniqueValues } from '../own/unique';
import type { Step } from '../plan/types';
import { relayRefusal } from '../run/snippets.node';
import type { Toolchain } from '../run/toolchain.node';
import type { Runner } from '../runner/runner';
import { messageOf } from '../search/message';
import type { Connection } from '../send/connection.node';
import type { NamedRequest } from '../send/credentials';
import { loginStep } from '../send/login.node';
import { sendRequest } from '../send/outgoing.node';
import type { Changes } from '../types';
import { permitted, staysWithOwn, withUniqueValues } from './changes';
import { Gate } from './gate';
import { interpret } from './interpret.node';
import type { WorkflowLogin } from './login.node';
import { requestsOf, runProgram } from './program.node';
import type { PlannedWorkflow, StepVerdict, Stop } from './types';

export interface WorkflowSettings {
  readonly changes: Changes;
  readonly connection: Connection;
  readonly toolchain?: Toolchain;
  /** Under `own`, one for each document. It knows what the workflow has created. */
  readonly runners: ReadonlyMap<object, Runner>;
  /** For each of those documents, what its runner sends as credentials. */
  readonly logins: ReadonlyMap<object, WorkflowLogin>;
  readonly unique: UniqueValues;
  /** The operation of `verify.login`, which may be sent under any `--changes`. */
  readonly login?: string;
  readonly signal?: AbortSignal;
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

function verdictsOf(
  { workflow: { steps }, samples }: PlannedWorkflow,
  responses: Gate['responses'],
  stop: Stop | undefined,
): StepVerdict[] {
  const blocker = stop && samples.get(stop.step.id)!;
  return steps.map((step): StepVerdict => {
    const response = responses.get(step);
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
        status: response?.status,
        message: stop.message ?? messageOf(response!),
      };
    if (response) return { outcome: 'passed', status: response.status, response };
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
  const { changes, connection, toolchain, runners, logins, unique, signal } = settings;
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
          permit(step, request) {
            const sample = planned.samples.get(step.id)!;
            logins.get(sample.scope.doc)!.note(step, request);
            return permitted(planned, step, request, runnerOf(sample), unique);
          },
          record: (draft, response) => runnerOf(draft.step).record(draft, response),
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
  return verdictsOf(planned, gate.responses, interruption ?? gate.stop ?? stop);
}

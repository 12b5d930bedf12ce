// One pass over all samples and workflows: sent by specsnip itself, or run with one target.
import { configOf, untilOf } from './plan/config';
import type { RunPlan } from './plan/run-plan';
import type { Step } from './plan/types';
import { snippetTransport } from './run/snippets.node';
import type { Toolchain } from './run/toolchain.node';
import { logInFirst, sendAlone } from './runner/first-login';
import { Runner } from './runner/runner';
import type { Observation, RunnerSettings, Verdict } from './runner/types';
import { isSuccess } from './send/response';
import { checkedTransport } from './send/checks.node';
import type { Connection } from './send/connection.node';
import { directTransport } from './send/direct.node';
import { loginStep } from './send/login.node';
import type { Transport } from './send/types';
import type { Leftover, VerifyOptions } from './types';
import { staysWithOwn } from './workflows/changes';
import { WorkflowLogin } from './workflows/login.node';
import { runWorkflow, type WorkflowSettings } from './workflows/run.node';
import type { PlannedWorkflow, StepVerdict } from './workflows/types';

/** What the passes of all targets share. */
export interface Run {
  readonly options: VerifyOptions;
  readonly plan: RunPlan;
  readonly connection: Connection;
  readonly settings: Omit<RunnerSettings, 'transport'>;
}

export interface Pass {
  readonly target?: string;
  readonly verdicts: Map<Step, Verdict>;
  readonly observations: readonly Observation[];
  /** A verdict for each step of each workflow that has run. */
  readonly workflows: ReadonlyMap<PlannedWorkflow, readonly StepVerdict[]>;
  readonly leftovers: Leftover[];
}

/** A list's pages are walked as soon as its first has come, while the ids in its path are good. */
function withPaging(transport: Transport, plan: RunPlan, settings: WorkflowSettings): Transport {
  return {
    refusal: transport.refusal,
    async send(step, edits, signal) {
      const response = await transport.send(step, edits, signal);
      const walk = isSuccess(response) && !response.fault ? plan.walkOf(step, edits) : undefined;
      const [verdict] = walk ? await runWorkflow(walk, settings) : [];
      if (verdict?.outcome !== 'failed') return response;
      const { status, message } = verdict;
      return {
        ...response,
        fault: status === response.status ? message : `A later page: ${status ?? ''} ${message}`,
      };
    },
  };
}

/** A sample that has passed fails after all if the program with its prerequisites has failed. */
function countPrograms({ verdicts, workflows }: Pass): void {
  for (const [{ sampleOf, workflow, samples }, own] of workflows) {
    const index = own.findIndex(({ outcome }) => outcome === 'failed');
    if (!sampleOf || index < 0 || verdicts.get(sampleOf)?.outcome !== 'passed') continue;
    const { status, message } = own[index]!;
    const { name } = samples.get(workflow.steps[index]!.id)!;
    verdicts.set(sampleOf, {
      ...verdicts.get(sampleOf),
      outcome: 'failed',
      status,
      message: `With its prerequisites, at ${name}: ${message}`,
    });
  }
}

export async function runPass(
  { options, plan, connection, settings }: Run,
  toolchain?: Toolchain,
): Promise<Pass> {
  const { steps, direct, signal } = settings;
  const login =
    options.verify?.login === undefined ? undefined : loginStep(options.verify.login, steps).step;
  const shared: WorkflowSettings = {
    ...settings,
    connection,
    toolchain,
    login: login?.name,
    runners: new Map(),
    logins: new Map(),
  };
  const samples = toolchain ? snippetTransport(toolchain, connection, steps) : direct;
  const checked = checkedTransport(samples, (step) => untilOf(step, options.verify));
  const runner = new Runner({ ...settings, transport: withPaging(checked, plan, shared) });
  const workflows = new Map<PlannedWorkflow, StepVerdict[]>();
  const leftovers: Leftover[] = [];

  async function runAll(some: readonly PlannedWorkflow[]): Promise<void> {
    for (const planned of some) {
      if (signal?.aborted) return;
      const docs = new Set([...planned.samples.values()].map(({ scope }) => scope.doc));
      const logins = new Map([...docs].map((doc) => [doc as object, new WorkflowLogin()]));
      const runnerOf = (doc: object): Runner => {
        const send = logins.get(doc)!.around(connection.send);
        const transport = directTransport({ ...connection, send });
        const own = steps.filter(({ scope }) => scope.doc === doc);
        return new Runner({ ...settings, steps: own, transport, direct: transport });
      };
      const runners = new Map(
        settings.changes === 'own' ? [...docs].map((doc) => [doc, runnerOf(doc)]) : [],
      );
      try {
        workflows.set(planned, await runWorkflow(planned, { ...shared, runners, logins }));
      } finally {
        for (const each of [...runners.values()].reverse())
          leftovers.push(...(await each.cleanUp()));
      }
    }
  }

  if (connection.session && !connection.session.grant)
    await logInFirst(connection.session, runner, settings);
  // Workflows that touch only their own records run first: the last samples change existing
  // records, and may revoke the credential.
  const early = plan.workflows.filter((planned) =>
    planned.workflow.steps.every((step) => staysWithOwn(step, planned)),
  );
  await runAll(early);
  try {
    await runner.run();
  } finally {
    leftovers.push(...(await runner.cleanUp()));
  }
  await runAll(plan.workflows.filter((planned) => !early.includes(planned) && !planned.sampleOf));
  const { verdicts, observations } = runner;
  // The login is allowed where `--changes` rules it out as a sample. Its snippet runs last, since a
  // new session may end the old one.
  if (login && verdicts.get(login)?.outcome === 'skipped' && !signal?.aborted) {
    const { status } = connection.session!.grant!.response;
    if (!toolchain) verdicts.set(login, { outcome: 'passed', status });
    else if (!configOf(login.operation, options.verify).skip)
      verdicts.set(login, await sendAlone(login, checked));
  }
  const pass = { target: toolchain?.target.name, verdicts, observations, workflows, leftovers };
  countPrograms(pass);
  return pass;
}

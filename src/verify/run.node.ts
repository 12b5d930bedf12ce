// One run: the plan, the login, a pass for each target, and the report.
import { setMaxListeners } from 'node:events';
import { SpecsnipError } from '../base/diagnostics';
import { assertDocument } from '../openapi';
import { isArazzo } from '../openapi/arazzo';
import type { Document } from '../openapi/types';
import { UniqueValues } from './own/unique';
import { type Pass, type Run, runPass } from './pass.node';
import { type PageSample, planRun, type RunPlan } from './plan/run-plan';
import { serverAddresses } from './plan/servers';
import type { Step } from './plan/types';
import { applyBaseline, checkBaseline } from './report/baseline';
import { resultOf, summaryOf, workflowResults } from './report/results';
import { Traffic } from './report/traffic.node';
import { findToolchains } from './run/toolchain.node';
import type { Findings } from './save/findings';
import { connect } from './send/connection.node';
import { directTransport } from './send/direct.node';
import { uploadsOf } from './send/uploads.node';
import type { VerifyOptions, VerifyReport } from './types';
import { namedRequests } from './workflows/run.node';

const DEFAULT_CONCURRENCY = 6;

/** What only the command asks of a run. */
export interface Extras {
  /** They run beside what is published, with their own options. */
  readonly blocks?: readonly PageSample[];
  /** Gets what the run has seen, for `--save`. */
  readonly onFindings?: (findings: Findings) => void;
}

function toReport(
  passes: readonly Pass[],
  notes: string[],
  traffic: Traffic,
  { options, plan }: Run,
): VerifyReport {
  const { hide } = traffic;
  const samples = new Map(plan.chosen.map((operation) => [operation, [] as Step[]]));
  for (const step of plan.steps) samples.get(step.operation)?.push(step);
  const named = plan.workflows.filter(({ sampleOf }) => !sampleOf);
  const results = passes.flatMap(({ verdicts, workflows, target }) => [
    ...[...samples.values()].map((steps) => resultOf(steps, verdicts, target, hide)),
    ...named.flatMap((planned) => workflowResults(planned, workflows.get(planned), target, hide)),
  ]);
  const leftovers = passes
    .flatMap((pass) => pass.leftovers)
    .map((each) => ({ ...each, name: hide(each.name), reason: hide(each.reason) }));
  const mended = options.baseline ? applyBaseline(results, options.baseline) : [];
  return {
    summary: summaryOf(results),
    results,
    ...(leftovers.length > 0 && { leftovers }),
    ...(mended.length > 0 && { mended }),
    ...(notes.length > 0 && { notes }),
    ...(options.signal?.aborted && { interrupted: true }),
    ...(options.har && { har: traffic.har() }),
  };
}

/** A page is less trusted than the config, so a file that only a page names is never read. */
function filesOfPages({ steps, workflows }: RunPlan): Set<string> {
  const uploaded = (isOfPage: boolean): string[] =>
    [
      ...steps
        .filter(({ place }) => !place !== isOfPage)
        .flatMap(({ requests }) => requests?.variants ?? []),
      ...workflows
        .filter(({ place, sampleOf }) => !(place ?? sampleOf?.place) !== isOfPage)
        .flatMap(({ workflow }) => workflow.steps),
    ].flatMap(({ request }) => uploadsOf(request.body).map(({ path }) => path));
  const trusted = uploaded(false);
  return new Set(uploaded(true).filter((path) => !trusted.includes(path)));
}

export async function verifySamples(
  given: object,
  options: VerifyOptions,
  { blocks = [], onFindings }: Extras = {},
): Promise<VerifyReport> {
  if (!isArazzo(given)) assertDocument(given);
  const doc = given as Document;
  const addresses = serverAddresses(options?.server);
  const plan = planRun(doc, options, blocks);
  if (options.baseline) checkBaseline(options.baseline, 'The baseline option');
  const { toolchains, leftOut } = await findToolchains(options);
  const notes =
    leftOut.length > 0
      ? [`Left out, since verify cannot run them here: ${leftOut.join(', ')}.`]
      : [];

  const { steps } = plan;
  const traffic = new Traffic(options, options.har === true);
  const unreachable = new AbortController();
  let hasResponded = false;
  const connection = connect(
    {
      steps,
      workflows: plan.workflows.flatMap((planned) =>
        namedRequests(planned, steps, options.verify?.login),
      ),
      unreadFiles: filesOfPages(plan),
      addresses,
      onSecret: traffic.know,
      onExchange(exchange) {
        const { response, outgoing } = exchange;
        traffic.add(exchange);
        hasResponded ||= !response.isUnsent;
        if (hasResponded) return;
        const message = `${outgoing.origin} cannot be reached. ${response.fault}`;
        unreachable.abort(new SpecsnipError('fetch-error', message));
      },
    },
    options,
  );
  const total = steps.filter(({ isChosen }) => isChosen).length * Math.max(toolchains.length, 1);
  let done = 0;
  const settings: Run['settings'] = {
    steps,
    changes: options.changes ?? 'none',
    direct: directTransport(connection),
    unique: new UniqueValues(),
    isLogin: connection.credentials.isUsername,
    concurrency: options.verify?.concurrency ?? DEFAULT_CONCURRENCY,
    signal: AbortSignal.any([unreachable.signal, ...(options.signal ? [options.signal] : [])]),
    onStep: (step) => options.onProgress?.(++done, total, step.name),
    onCreate: ({ createdBy, name }) => options.onCreate?.({ createdBy, name: traffic.hide(name) }),
  };
  // Each request that is under way listens to it.
  setMaxListeners(0, settings.signal!);
  const run = { options, plan, connection, settings };
  const passes: Pass[] = [];
  try {
    for (const toolchain of toolchains.length > 0 ? toolchains : [undefined]) {
      passes.push(await runPass(run, toolchain));
    }
  } catch (error) {
    unreachable.signal.throwIfAborted();
    // A refused login may quote the password.
    throw error instanceof SpecsnipError
      ? new SpecsnipError(error.code, traffic.hide(error.message))
      : error;
  } finally {
    connection.close();
    for (const toolchain of toolchains) toolchain.close();
  }
  unreachable.signal.throwIfAborted();
  onFindings?.({
    ...settings,
    ...passes[0]!,
    doc,
    marks: settings.unique,
    masker: traffic.informedMasker(),
  });
  return toReport(passes, notes, traffic, run);
}

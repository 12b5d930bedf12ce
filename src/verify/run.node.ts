// One run: the plan, the login, the samples of each target, the clean-up and the report.
import { passes } from '../api/filter';
import { chooseItems } from '../api/pipeline';
import { SpecsnipError, withoutIgnored } from '../base/diagnostics';
import { documentItems } from '../builder/items';
import { assertDocument } from '../openapi';
import { UniqueValues } from './own/unique';
import { checkVerifyOptions, untilOf } from './plan/config';
import { requestOptionsOf } from './plan/request';
import { serverAddresses } from './plan/servers';
import { planSteps } from './plan/steps';
import type { Step } from './plan/types';
import { applyBaseline, checkBaseline } from './report/baseline';
import { resultOf, summaryOf } from './report/results';
import { Traffic } from './report/traffic.node';
import { snippetTransport } from './run/snippets.node';
import { findToolchains, type Toolchain } from './run/toolchain.node';
import { Runner } from './runner/runner';
import type { Observation, RunnerSettings, Verdict } from './runner/types';
import type { Findings } from './save/findings';
import { checkedTransport } from './send/checks.node';
import { connect, type Connection } from './send/connection.node';
import { directTransport } from './send/direct.node';
import { loginStep } from './send/login.node';
import type { Leftover, VerifyOptions, VerifyReport } from './types';

const DEFAULT_CONCURRENCY = 6;

/** What the passes of all targets share. */
interface Run {
  readonly options: VerifyOptions;
  readonly steps: readonly Step[];
  readonly connection: Connection;
  readonly traffic: Traffic;
  readonly settings: Omit<RunnerSettings, 'transport'>;
}

/** All samples, sent by specsnip itself or run with one target. */
interface Pass {
  readonly target?: string;
  readonly verdicts: Map<Step, Verdict>;
  readonly observations: readonly Observation[];
  readonly leftovers: Leftover[];
}

async function runPass(run: Run, toolchain?: Toolchain): Promise<Pass> {
  const { options, steps, connection, settings } = run;
  const transport = checkedTransport(
    toolchain ? snippetTransport(toolchain, connection, steps) : settings.direct,
    (step) => untilOf(step, options.verify),
  );
  const runner = new Runner({ ...settings, transport });
  const leftovers: Leftover[] = [];
  try {
    await runner.run();
  } finally {
    leftovers.push(...(await runner.cleanUp()));
  }
  const { verdicts, observations } = runner;
  if (!toolchain) countLogin(run, verdicts);
  return { target: toolchain?.target.name, verdicts, observations, leftovers };
}

/** The login has been sent, even where `--changes` rules it out as a sample. */
function countLogin({ options, steps, connection }: Run, verdicts: Map<Step, Verdict>): void {
  const { login } = options.verify ?? {};
  const step = login === undefined ? undefined : loginStep(login, steps).step;
  if (step && verdicts.get(step)?.outcome === 'skipped') {
    verdicts.set(step, { outcome: 'passed', status: connection.session!.grant!.answer.status });
  }
}

function toReport(
  all: readonly Pass[],
  samples: readonly Step[][],
  notes: string[],
  run: Run,
): VerifyReport {
  const { options, traffic } = run;
  const { hide } = traffic;
  const results = all.flatMap(({ verdicts, target }) =>
    samples.map((steps) => resultOf(steps, verdicts, target, hide)),
  );
  const leftovers = all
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

function reportWarnings(steps: readonly Step[], { onWarning }: VerifyOptions): void {
  const warnings = steps.flatMap(({ isChosen, requests }) =>
    isChosen && requests ? withoutIgnored([...requests.warnings], requests.ignored) : [],
  );
  // An operation that has no sample says so in its result.
  for (const warning of warnings) if (warning.code !== 'operation-failed') onWarning?.(warning);
}

/** What only the command asks of a run. */
export interface Extras {
  /** Gets what the run has seen, for `--save`. */
  readonly onFindings?: (findings: Findings) => void;
}

export async function verifySamples(
  doc: object,
  options: VerifyOptions,
  { onFindings }: Extras = {},
): Promise<VerifyReport> {
  assertDocument(doc);
  const addresses = serverAddresses(options?.server);
  const requestOptions = requestOptionsOf(options);
  const list = documentItems(doc, requestOptions);
  checkVerifyOptions(options, list.items);
  if (options.baseline) checkBaseline(options.baseline, 'The baseline option');
  const { toolchains, leftOut } = await findToolchains(options);
  const notes =
    leftOut.length > 0
      ? [`Left out, since verify cannot run them here: ${leftOut.join(', ')}.`]
      : [];
  const chosen = chooseItems(list, { ...options, onProgress: undefined }, 'published').filter(
    passes(options),
  );
  const steps = planSteps(list.items, new Set(chosen), {
    doc,
    options: { env: process.env, ...options },
    requestOptions,
  });
  reportWarnings(steps, options);

  const traffic = new Traffic(options, options.har === true);
  const unreachable = new AbortController();
  let hasAnswered = false;
  const connection = connect(
    {
      steps,
      addresses,
      onSecret: traffic.know,
      onExchange(exchange) {
        const { answer, outgoing } = exchange;
        traffic.add(exchange);
        hasAnswered ||= !answer.isUnsent;
        if (hasAnswered) return;
        const message = `${outgoing.origin} cannot be reached. ${answer.fault}`;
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
  const run = { options, steps, connection, traffic, settings };
  const all: Pass[] = [];
  try {
    await connection.session?.start().catch((error: SpecsnipError) => {
      unreachable.signal.throwIfAborted();
      throw new SpecsnipError(error.code, traffic.hide(error.message));
    });
    for (const toolchain of toolchains.length > 0 ? toolchains : [undefined]) {
      all.push(await runPass(run, toolchain));
    }
  } finally {
    connection.close();
    for (const toolchain of toolchains) toolchain.close();
  }
  unreachable.signal.throwIfAborted();
  onFindings?.({
    ...settings,
    ...all[0]!,
    doc,
    marks: settings.unique,
    masker: traffic.informedMasker(),
  });
  const samples = new Map(chosen.map((operation) => [operation, [] as Step[]]));
  for (const step of steps) samples.get(step.operation)?.push(step);
  return toReport(all, [...samples.values()], notes, run);
}

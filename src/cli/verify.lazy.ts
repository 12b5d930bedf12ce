import { existsSync } from 'node:fs';
import { errorMessage, SpecsnipError } from '../base/diagnostics';
import { readRoot } from '../openapi/load/sources.node';
import { splitNames } from '../options/check';
import { serverAddresses } from '../verify/plan/servers';
import { baselineText, checkBaseline, updatedBaseline } from '../verify/report/baseline';
import { junitError, junitReport } from '../verify/report/junit';
import { isTargetGroup } from '../verify/run/toolchain.node';
import { verifySamples } from '../verify/run.node';
import type { Findings } from '../verify/save/findings';
import type { Baseline, VerifyOptions, VerifyReport } from '../verify/types';
import { SIGNALS, Staging } from './destination';
import { openToEdit, saveEdits } from './edit';
import { declareInputs, isSameFile, refuseToReplaceInputs } from './input-files';
import { jsonText } from './pages';
import { pageSamples } from './page-samples';
import type { Reporter } from './reporter';
import { type Job, Run } from './run';
import { isUsageError, type Settings, usageError } from './settings';
import { isTerminal, print } from './stdout';
import { counted, painter, wantsColor } from './terminal';
import { overlaysWithSaved, saveFindings } from './verify-save';
import { leftoverLines, textReport } from './verify-text';

const INTERRUPTED = 130;

/**
 * The server must come from `--server`: the config's is the published one, which must not be
 * called.
 */
function checkFlags(flags: Settings, locations: readonly string[]): void {
  const { server, baseline, updateBaseline } = flags;
  serverAddresses(server);
  if (updateBaseline && !baseline) throw usageError('--update-baseline needs --baseline FILE.');
  if (locations.length > 1) throw usageError('verify takes one document at a time.');
}

async function readBaseline({
  baseline: path,
  updateBaseline,
}: Settings): Promise<Baseline | undefined> {
  if (path === undefined) return undefined;
  declareInputs([path]);
  if (!existsSync(path)) {
    if (updateBaseline) return { failures: [] };
    throw usageError(`There is no baseline ${path}. --update-baseline writes it.`);
  }
  const { data } = await readRoot(path).catch((error: unknown) => {
    throw usageError(errorMessage(error));
  });
  checkBaseline(data, path);
  return data;
}

/** The first signal ends the run and lets the clean-up run. The second ends the process. */
async function interruptibly<T>(
  reporter: Reporter,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let firstAt = 0;
  const interrupt = (): void => {
    // A wrapper such as npx passes on the very signal that the terminal has sent to both.
    if (firstAt && Date.now() - firstAt > 500) process.exit(INTERRUPTED);
    if (firstAt) return;
    firstAt = Date.now();
    reporter.note('Stopping, and cleaning up. Press Ctrl-C again to leave at once.');
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

async function writeFile(path: string, text: string): Promise<void> {
  const staging = new Staging();
  try {
    await staging.add(path, [text]);
    staging.commit();
  } finally {
    staging.discard();
  }
}

async function saveBaseline(run: Run, baseline: Baseline): Promise<void> {
  const file = openToEdit(run.settings.baseline!);
  const lineEnd = file.revision.text.includes('\r\n') ? '\r\n' : '\n';
  file.revision.setText(baselineText(baseline).replaceAll('\n', lineEnd));
  await saveEdits(run, [file]);
}

async function show(report: VerifyReport, { settings, reporter }: Run): Promise<void> {
  const { format = 'text', color, verbose = false, strict } = settings;
  for (const note of report.notes ?? []) reporter.note(note);
  if (format === 'text') {
    return print(textReport(report, painter(wantsColor(isTerminal(), color)), verbose), true);
  }
  for (const line of leftoverLines(report)) reporter.note(line);
  await print([format === 'json' ? jsonText(report) : junitReport(report, strict)]);
}

function reportFailures({ results }: VerifyReport, { settings, reporter }: Run): void {
  const fresh = results.filter(({ known }) => !known);
  const failures = fresh.filter(({ outcome }) => outcome === 'failed').length;
  const drifting = fresh.filter(({ drift }) => drift).length;
  if (failures > 0)
    reporter.error(`${counted(failures, settings.baseline ? 'new failure' : 'failure')}.`);
  if (drifting > 0 && settings.strict)
    reporter.error(`Drift in ${counted(drifting, 'response')} under --strict.`);
}

async function verifyJob(job: Job, run: Run, baseline: Baseline | undefined): Promise<void> {
  const { settings, reporter } = run;
  const saved =
    settings.save === undefined ? undefined : openToEdit(settings.save, settings.encoding);
  const blocks = pageSamples(job, run);
  if (settings.har !== undefined) refuseToReplaceInputs([settings.har]);
  let findings: Findings | undefined;
  const { har, ...report } = await interruptibly(reporter, (signal) =>
    verifySamples(
      job.input.data,
      {
        ...job.options,
        server: settings.server as VerifyOptions['server'],
        baseline,
        har: settings.har !== undefined,
        signal,
        onProgress: (done, total, operation) => reporter.progress(operation, done, total),
        onCreate({ createdBy, name }) {
          if (settings.verbose) reporter.note(`created  ${createdBy}  ${name}`);
        },
      },
      { blocks, onFindings: saved && ((each) => (findings = each)) },
    ),
  ).catch(async (error: unknown) => {
    const isOfServer = error instanceof SpecsnipError && !isUsageError(error);
    if (isOfServer && settings.format === 'junit') await print([junitError(error.message)]);
    throw error;
  });
  reporter.clearProgress();
  await show(report, run);
  if (har) await writeFile(settings.har!, jsonText(har));
  if (saved && !report.interrupted) await saveFindings(findings!, saved, run);
  if (report.interrupted) {
    reporter.error('The run was interrupted.', INTERRUPTED);
  } else if (report.summary.passed + report.summary.failed === 0) {
    reporter.error('Nothing was verified: no sample passed or failed.');
  } else if (settings.updateBaseline) {
    await saveBaseline(run, updatedBaseline(report.results, baseline!));
  } else reportFailures(report, run);
}

/** `popular` and `all` stay unexpanded, since the run leaves out the clients that it cannot run. */
function targetsOf(flags: Settings, settings: Settings): string[] {
  const typed = splitNames(flags.targets ?? []);
  return typed.length === 0 || typed.some(isTargetGroup) ? typed : settings.targets!;
}

/** The config's targets and format are those of what is published, so only flags give them here. */
export async function verify(
  locations: readonly string[],
  settings: Settings,
  flags: Settings,
  reporter: Reporter,
): Promise<void> {
  checkFlags(flags, locations);
  const baseline = await readBaseline(flags);
  const { format, server } = flags;
  const targets = targetsOf(flags, settings);
  if (flags.save !== undefined) {
    if (flags.baseline && isSameFile(flags.save, flags.baseline))
      throw usageError('--save and --baseline need a file each.');
    declareInputs([flags.save]);
  }
  const overlays = overlaysWithSaved(settings);
  const run = new Run(
    locations,
    { ...settings, overlays, format, targets, server, check: false },
    reporter,
  );
  await run.forEach(flags.save === undefined ? 'description' : 'document', (job) =>
    verifyJob(job, run, baseline),
  );
}

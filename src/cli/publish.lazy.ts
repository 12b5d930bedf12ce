import { statSync } from 'node:fs';
import { join } from 'node:path';
import { getZipChunks } from '../outputs';
import { uniqueStems } from '../outputs/names';
import { Comparison, type Destination, Staging } from './destination';
import { folderFiles } from './folder';
import { annotateInPlace } from './in-place';
import { jsonListing, textListing } from './listing';
import { acceptedBy, pageOf, stemOf } from './pages';
import type { Plan } from './plan';
import type { Job, Run } from './run';
import { usageError } from './settings';
import { leftoverFiles, reportAbsent, reportStale } from './stale';
import { type Chunks, print } from './stdout';
import { counted } from './terminal';

function fileIdentity(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Only the annotated document may take the place of its input. */
function inputGuard({ locations }: Run, { format }: Plan): (path: string) => string {
  const inputs = new Set(format === 'openapi' ? [] : locations.map(fileIdentity).filter(Boolean));
  return (path) => {
    if (inputs.has(fileIdentity(path)))
      throw usageError(`The output would replace the input ${path}.`);
    return path;
  };
}

/** Everything that goes to one file or to stdout. */
function streamOf(run: Run, plan: Plan): Chunks {
  const accepted = acceptedBy(plan.format);
  if (plan.place === 'zip') {
    return run.each(accepted, ({ input, targets, options }) =>
      getZipChunks(input.data, targets, options),
    );
  }
  if (plan.format === 'text') return textListing(run, false);
  if (plan.format === 'json') return jsonListing(run);
  return run.each(accepted, (job) => [run.completed > 0 ? '\n' : '', pageOf(job, plan)]);
}

function summary(paths: readonly string[], folder: string | undefined): string {
  if (paths.length < 2) return paths[0] ? `Wrote ${paths[0]}.` : 'Nothing to change.';
  return `Wrote ${counted(paths.length, 'file')}${folder ? ` to ${folder}` : ''}.`;
}

/** All that `fill` adds appears, or none of it. It gives `false` to take it back. */
async function deliver(
  { settings, reporter }: Run,
  folder: string | undefined,
  fill: (destination: Destination) => Promise<boolean | void>,
): Promise<string[]> {
  const destination = settings.check ? new Comparison() : new Staging();
  try {
    if ((await fill(destination)) === false || (reporter.failsStrictly && !settings.check))
      return [];
    const paths = destination.commit();
    if (settings.check) {
      for (const path of paths) reporter.error(`${path} is missing or out of date.`);
    } else {
      reporter.status(summary(paths, folder));
    }
    return paths;
  } finally {
    destination.discard();
  }
}

async function publishInPlace(run: Run, job: Job): Promise<void> {
  if (!run.settings.check) {
    await deliver(run, undefined, (destination) => annotateInPlace(job, destination));
  } else if (reportStale(job, run.reporter) > 0) {
    run.reporter.note('Run the same command with --write in place of --check.');
  }
}

/** Says which operations make a file out of date. The inputs are read a second time for that. */
function explainStaleFile(run: Run, { format, path }: Plan): Promise<void> {
  return run.forEach(acceptedBy(format), async (job) =>
    reportAbsent([path], path, job, run.reporter),
  );
}

async function publishFile(run: Run, plan: Plan): Promise<void> {
  const path = inputGuard(run, plan)(plan.path);
  const changed = await deliver(run, undefined, async (destination) => {
    await destination.add(path, streamOf(run, plan));
    return run.completed > 0;
  });
  const holdsCode = plan.place !== 'zip' && plan.format !== 'html';
  const canReadAgain = !run.locations.includes('-');
  if (run.settings.check && changed.length > 0 && holdsCode && canReadAgain) {
    await explainStaleFile(run, plan);
  }
}

/** Only a client's folder is ours alone, and only a run over all operations knows what is gone. */
function warnOfLeftovers({ input, options }: Job, plan: Plan, paths: readonly string[]): void {
  if (plan.format !== 'text' || !input.document || options.include) return;
  for (const path of leftoverFiles(paths)) {
    const message = `${path} belongs to no published operation. Delete it if it is out of date.`;
    input.warn({ code: 'leftover-file', message });
  }
}

async function publishFolder(run: Run, plan: Plan): Promise<void> {
  const guard = inputGuard(run, plan);
  const unique = uniqueStems();
  await run.forEach(acceptedBy(plan.format), async (job) => {
    const files = folderFiles(job, plan, unique(stemOf(job)), run.locations.length === 1);
    const paths: string[] = [];
    const changed = await deliver(run, plan.path, async (destination) => {
      for (const { path, content } of files) {
        paths.push(guard(join(plan.path, path)));
        await destination.add(paths.at(-1)!, [content]);
      }
      warnOfLeftovers(job, plan, paths);
    });
    if (run.settings.check && changed.length > 0 && plan.format !== 'html') {
      reportAbsent(paths, plan.path, job, run.reporter);
    }
  });
}

export async function publish(run: Run, plan: Plan): Promise<void> {
  if (plan.place === 'stdout') return print(streamOf(run, plan));
  if (plan.place === 'folder') return publishFolder(run, plan);
  if (plan.place === 'inputs') return run.forEach('document', (job) => publishInPlace(run, job));
  return publishFile(run, plan);
}

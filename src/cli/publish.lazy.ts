import { statSync } from 'node:fs';
import { join } from 'node:path';
import { loadDocument } from '../openapi/load/load-document.node';
import { getZipChunks } from '../outputs';
import { uniqueStems } from '../outputs/names';
import { Comparison, type Destination, Staging } from './destination';
import { folderFiles } from './folder';
import { annotateInPlace, reportStale } from './in-place';
import { jsonListing, textListing } from './listing';
import { documentOf, kindsFor, pageOf, stemOf } from './pages';
import type { Plan } from './plan';
import type { Job, Run } from './run';
import { usageError } from './settings';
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
  const kinds = kindsFor(plan.format);
  if (plan.place === 'zip') {
    return run.each(kinds, ({ input, targets, options }) =>
      getZipChunks(input.data, targets, options),
    );
  }
  if (plan.format === 'text') return textListing(run, false);
  if (plan.format === 'json') return jsonListing(run);
  return run.each(kinds, (job) => [run.completed > 0 ? '\n' : '', pageOf(job, plan)]);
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
    } else if (paths.length > 1) {
      reporter.note(`Wrote ${counted(paths.length, 'file')}${folder ? ` to ${folder}` : ''}.`);
    } else if (paths.length === 1) {
      reporter.note(`Wrote ${paths[0]}.`);
    }
    return paths;
  } finally {
    destination.discard();
  }
}

async function publishInPlace(run: Run, job: Job): Promise<void> {
  const { name } = job.input.source;
  if (!run.settings.check) {
    await deliver(run, undefined, (destination) => annotateInPlace(job, destination));
  } else if (reportStale(documentOf(job), name, job, run.reporter) > 0) {
    run.reporter.note('Run the same command with --write in place of --check.');
  }
}

/** An annotated copy that is out of date: says which of its operations are. */
async function explainStaleCopy(run: Run, path: string): Promise<void> {
  const copy = await loadDocument(path, run.settings).catch(() => undefined);
  if (!copy) return;
  await run.forEach(['openapi'], async (job) => {
    reportStale(copy, path, { ...job, options: { ...job.options, onWarning() {} } }, run.reporter);
  });
}

async function publishFile(run: Run, plan: Plan): Promise<void> {
  const path = inputGuard(run, plan)(plan.path);
  const changed = await deliver(run, undefined, async (destination) => {
    await destination.add(path, streamOf(run, plan));
    return run.completed > 0;
  });
  const isStaleCopy = run.settings.check && plan.format === 'openapi' && changed.length > 0;
  if (isStaleCopy && run.locations[0] !== '-') await explainStaleCopy(run, path);
}

async function publishFolder(run: Run, plan: Plan): Promise<void> {
  const guard = inputGuard(run, plan);
  const unique = uniqueStems();
  await run.forEach(kindsFor(plan.format), async (job) => {
    const files = folderFiles(job, plan, unique(stemOf(job)), run.locations.length === 1);
    await deliver(run, plan.path, async (destination) => {
      for (const { path, content } of files) {
        await destination.add(guard(join(plan.path, path)), [content]);
      }
    });
  });
}

export async function publish(run: Run, plan: Plan): Promise<void> {
  if (plan.place === 'stdout') return print(streamOf(run, plan));
  if (plan.place === 'folder') return publishFolder(run, plan);
  if (plan.place === 'inputs') return run.forEach(['openapi'], (job) => publishInPlace(run, job));
  return publishFile(run, plan);
}

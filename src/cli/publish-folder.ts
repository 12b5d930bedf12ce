import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { select } from '../api';
import { uniqueStems } from '../outputs/names';
import { deliver } from './deliver';
import { folderFiles } from './folder';
import type { FileSet } from './folder-record';
import { stemOf } from './job-input';
import { deleteLeftover } from './leftovers';
import { OutputFolder } from './output-folder';
import { acceptedBy } from './pages';
import { holdsCode, type OutputPlan } from './plan';
import type { Job, Run } from './run';
import { reportAbsent } from './stale';
import { counted } from './terminal';

/** A URL's query may hold a token, and the record is committed. */
function sourceOf({ input: { source } }: Job, folder: string): string | undefined {
  if (!source.url?.startsWith('file:')) return source.url?.replace(/\?.*/, '');
  return relative(folder, fileURLToPath(source.url)).replaceAll(sep, '/');
}

function producerOf(job: Job, { format, path }: OutputPlan, stem: string): Omit<FileSet, 'files'> {
  const { input, targets, options } = job;
  const clients = (): string[] => select(input.list, targets, options).targets.map(({ id }) => id);
  return {
    input: stem,
    source: sourceOf(job, path),
    // One page for the whole document can share a folder with the split ones.
    format: format === 'markdown' && !options.split ? 'markdown-page' : format,
    targets: format === 'text' ? clients().sort() : undefined,
    include: options.include && { ...options.include },
  };
}

/** The files of all the inputs appear together, so one that may not be replaced stops them all. */
export async function publishFolder(run: Run, plan: OutputPlan): Promise<void> {
  const { settings, reporter, locations } = run;
  const folder = new OutputFolder(run, plan.path);
  const unique = uniqueStems();
  let leftovers: readonly string[] = [];
  const changed = await deliver(run, plan.path, async (destination) => {
    await run.forEach(acceptedBy(plan.format), async (job) => {
      const stem = unique(stemOf(job));
      const files = folderFiles(job, plan, stem, locations.length === 1);
      const before = destination.count;
      const paths = await folder
        .add(destination, producerOf(job, plan, stem), files)
        .catch((error: unknown) => {
          destination.takeBack(before);
          throw error;
        });
      const isStale = settings.check && destination.count > before;
      if (isStale && holdsCode(plan)) reportAbsent(paths, plan.path, job, reporter);
    });
    if (run.completed > 0) leftovers = await folder.finish(destination);
    return run.completed > 0;
  });
  if (settings.check || !settings.clean || !changed || leftovers.length === 0) return;
  for (const path of leftovers) deleteLeftover(plan.path, path);
  reporter.status(`Deleted ${counted(leftovers.length, 'leftover file')}.`);
}

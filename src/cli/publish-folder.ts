import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { select } from '../api';
import { INDEX_MARK } from '../outputs/markdown';
import { uniqueStems } from '../outputs/names';
import { deliver, inputGuard } from './deliver';
import { folderFiles } from './folder';
import { stemOf } from './job-input';
import { deleteLeftover, findLeftovers, INDEX, type Leftovers } from './leftovers';
import { digestOf, MANIFEST_NAME, manifestText, type Producer, readManifest } from './manifest';
import { acceptedBy } from './pages';
import { holdsCode, type OutputPlan } from './plan';
import type { Job, Run } from './run';
import { reportAbsent } from './stale';
import { counted } from './terminal';

function producerOf(
  { input, targets, options }: Job,
  { format }: OutputPlan,
  stem: string,
): Producer {
  const clients = (): string[] => select(input.list, targets, options).targets.map(({ id }) => id);
  return {
    input: stem,
    format,
    targets: format === 'text' ? clients().sort() : undefined,
    include: options.include && { ...options.include },
  };
}

function reportLeftovers({ settings, reporter }: Run, folder: string, found: Leftovers): void {
  const warn = (message: string): void => reporter.warn({ code: 'leftover-file', message });
  const lead = (path: string): string => `${join(folder, path)} belongs to no published operation.`;
  for (const path of found.ours) {
    if (settings.check) reporter.error(`${lead(path)} Run with --clean in place of --check.`);
    else if (!settings.clean) warn(`${lead(path)} --clean deletes it.`);
  }
  for (const path of found.doubtful) {
    warn(`${lead(path)} It may not be ours, so delete it yourself if it is out of date.`);
  }
}

/** Whether this is our index, and the folder has a front page that we did not write. */
function isUsersIndex(path: string, content: string | Uint8Array): boolean {
  if (!INDEX.test(path) || !String(content).includes(INDEX_MARK)) return false;
  return ['index.md', 'index.mdx', 'README.md', 'README.mdx']
    .map((name) => join(dirname(path), name))
    .some((page) => existsSync(page) && !readFileSync(page, 'utf8').includes(INDEX_MARK));
}

function reportKeptIndex({ settings, reporter }: Run, path: string): void {
  const message = `${dirname(path)} has an index of your own, so ours is not written`;
  if (!settings.tokenSample) return reporter.status(`${message}.`);
  reporter.warn({ code: 'hidden-samples', message: `${message}, nor the token sample on it.` });
}

async function publishJob(run: Run, plan: OutputPlan, job: Job, stem: string): Promise<void> {
  const { settings, reporter } = run;
  const guard = inputGuard(run, plan);
  const { files, isOpenEnded } = folderFiles(job, plan, stem, run.locations.length === 1);
  const digests = new Map<string, string>();
  let leftovers: readonly string[] = [];
  const changed = await deliver(run, plan.path, async (destination) => {
    for (const { path, content } of files) {
      if (isUsersIndex(join(plan.path, path), content)) {
        reportKeptIndex(run, join(plan.path, path));
        continue;
      }
      digests.set(path, digestOf(content));
      await destination.add(guard(join(plan.path, path)), [content]);
    }
    if (!isOpenEnded) return;
    const manifest = join(plan.path, MANIFEST_NAME);
    const earlier = readManifest(plan.path);
    if (!earlier) {
      const message = `${manifest} cannot be read, so the files that it listed count as yours.`;
      reporter.warn({ code: 'leftover-file', message });
    }
    const now = { ...producerOf(job, plan, stem), files: digests };
    const found = findLeftovers(plan.path, earlier ?? [], now);
    reportLeftovers(run, plan.path, found);
    leftovers = found.ours;
    await destination.addRecord(manifest, manifestText(found.sets(settings.clean === true)));
  });
  if (!settings.check && settings.clean && changed && leftovers.length > 0) {
    for (const path of leftovers) deleteLeftover(plan.path, path);
    reporter.status(`Deleted ${counted(leftovers.length, 'leftover file')}.`);
  }
  if (settings.check && changed?.length && holdsCode(plan)) {
    const paths = [...digests.keys()].map((path) => join(plan.path, path));
    reportAbsent(paths, plan.path, job, reporter);
  }
}

export async function publishFolder(run: Run, plan: OutputPlan): Promise<void> {
  const unique = uniqueStems();
  await run.forEach(acceptedBy(plan.format), (job) =>
    publishJob(run, plan, job, unique(stemOf(job))),
  );
}

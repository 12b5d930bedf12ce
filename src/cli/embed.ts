import type { DocumentEntries } from '../api/workflows';
import { blockWriter } from '../outputs/embed/content';
import { fillPage } from '../outputs/embed/fill';
import type { PageProblem } from '../outputs/embed/markers';
import type { Page } from '../outputs/embed/page';
import type { Source } from '../outputs/embed/subject';
import { saveEdits } from './edit';
import { documentOf } from './job-input';
import { openPages } from './page-files';
import type { Reporter } from './reporter';
import type { Job, Run } from './run';

export function sourceOf(job: Job): Source {
  const { input, targets, options } = job;
  const list = input.list as DocumentEntries;
  return {
    name: input.source.name,
    doc: documentOf(job),
    list,
    findings: input.findings,
    targets,
    options,
  };
}

/** Gives whether there were any. */
export function reportProblems(
  { name }: Page,
  problems: readonly PageProblem[],
  reporter: Reporter,
): boolean {
  for (const { line, message } of problems) reporter.error(`${name}:${line}: ${message}`);
  return problems.length > 0;
}

/** Fills the blocks of all the pages, or with a mistake in any of them, of none. */
export async function embed(run: Run): Promise<void> {
  const { settings, reporter } = run;
  const pages = openPages(settings);
  if (pages.length === 0) {
    return reporter.note(
      `No page in ${settings.embed!.join(', ')} has a block such as <!-- specsnip ID -->.`,
    );
  }
  const sources: Source[] = [];
  await run.forEach('description', async (job) => void sources.push(sourceOf(job)));
  if (sources.length < run.locations.length) return;
  const write = blockWriter(sources);
  let hasProblems = false;
  for (const { page, file } of pages) {
    if (page.openFence !== undefined) {
      const message = 'This fence is never closed, so the markers after it are text.';
      reporter.warn(
        { code: 'hidden-samples', message },
        { name: `${page.name}:${page.openFence}` },
      );
    }
    if (reportProblems(page, page.problems, reporter)) {
      hasProblems = true;
      continue;
    }
    const filled = fillPage(page, write, settings.tabs ?? 'none', (warning, name) =>
      reporter.warn(warning, { name }),
    );
    if (reportProblems(page, filled.problems, reporter)) hasProblems = true;
    file.revision.setText(filled.text);
    for (const { place, operation, workflow } of settings.check ? filled.stale : []) {
      reporter.error(`${place}: The block of ${operation ?? workflow} is stale.`);
    }
  }
  if (!hasProblems && !settings.check)
    await saveEdits(
      run,
      pages.map(({ file }) => file),
    );
}

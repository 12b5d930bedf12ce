import { htmlPage } from './pages';
import type { Run } from './run';
import { usageError } from './settings';
import { print } from './stdout';
import { readPageTemplate } from './page-template';
import { serveUi } from './ui-server';

/** Serves until the process is ended. The page stays on this machine, so it shows everything. */
export async function ui(run: Run): Promise<void> {
  if (run.locations.length > 1) throw usageError('ui takes one file, or none.');
  let page = run.locations.length === 0 ? readPageTemplate() : undefined;
  await run.forEach('any', async (job) => {
    page = htmlPage(job, 'owner');
  });
  if (page === undefined) return;
  const { url } = await serveUi(page, run.settings.port);
  await print([`${url}\n`]);
  run.reporter.note('Open this address in a browser. Press Ctrl+C to stop.');
}

import { errorMessage } from '../../base/diagnostics';
import type { Job, Report } from './job';
import { previewJob, runJob } from './run-job';

const MOST_PROGRESS_REPORTS = 50;

function report(message: Report): void {
  self.postMessage(message);
}

function reportProgress(done: number, total: number): void {
  const every = Math.ceil(total / MOST_PROGRESS_REPORTS);
  if (done % every === 0 || done === total) report({ state: 'running', done, total });
}

async function serve(job: Job): Promise<Report> {
  if (job.isPreview) return { state: 'previewed', ...(await previewJob(job)) };
  return { state: 'done', ...(await runJob(job, reportProgress)) };
}

/** What the page's script does when it finds itself in a worker. */
export function serveJobs(): void {
  let queue = Promise.resolve();
  const fail = (error: unknown): void => report({ state: 'failed', message: errorMessage(error) });
  self.onmessage = ({ data }: MessageEvent<Job>) => {
    queue = queue.then(() => serve(data)).then(report, fail);
  };
}

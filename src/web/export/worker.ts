import { errorMessage } from '../../base/diagnostics';
import type { Job, Report } from './job';
import { runJob } from './run-job';

const MOST_PROGRESS_REPORTS = 200;

function report(message: Report): void {
  self.postMessage(message);
}

function reportProgress(done: number, total: number): void {
  const every = Math.ceil(total / MOST_PROGRESS_REPORTS);
  if (done % every === 0 || done === total) report({ state: 'running', done, total });
}

/** What the page's script does when it finds itself in a worker. */
export function serveJobs(): void {
  self.onmessage = ({ data }: MessageEvent<Job>) =>
    runJob(data, reportProgress).then(
      (outcome) => report({ state: 'done', ...outcome }),
      (error: unknown) => report({ state: 'failed', message: errorMessage(error) }),
    );
}

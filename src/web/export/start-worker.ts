import type { Job, Report } from './job';

let scriptUrl: string | undefined;

/** Runs a job in a worker of its own. Gives the function that ends it. */
export function startWorker(job: Job, onReport: (report: Report) => void): () => void {
  // The worker runs the page's own script, so that the file holds the engine only once.
  const script = document.getElementById('specsnip-script')?.textContent ?? '';
  scriptUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(scriptUrl);
  const stop = (): void => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
  const receive = (report: Report): void => {
    if (report.state !== 'running') stop();
    onReport(report);
  };
  worker.onerror = ({ message }) =>
    receive({ state: 'failed', message: message || 'The browser did not start the worker.' });
  worker.onmessage = ({ data }: MessageEvent<Report>) => receive(data);
  worker.postMessage(job);
  return stop;
}

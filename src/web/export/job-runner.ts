import type { Job, Report } from './job';

type Listener = (report: Report) => void;

let scriptUrl: string | undefined;

/** Runs the jobs of one dialog in turn, in one worker, so that an export reuses its preview's work. */
export class JobRunner {
  private worker: Worker | undefined;
  /** One for each job that has not ended. */
  private listeners: Listener[] = [];

  get isBusy(): boolean {
    return this.listeners.length > 0;
  }

  run(job: Job, onReport: Listener): void {
    this.listeners.push(onReport);
    (this.worker ??= this.start()).postMessage(job);
  }

  /** Ends every job, without a report. */
  stop(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.listeners = [];
  }

  private start(): Worker {
    // The worker runs the page's own script, so that the file holds the engine only once.
    const script = document.getElementById('specsnip-script')?.textContent ?? '';
    scriptUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(scriptUrl);
    worker.onmessage = ({ data }: MessageEvent<Report>) =>
      (data.state === 'running' ? this.listeners[0] : this.listeners.shift())?.(data);
    worker.onerror = ({ message }) => {
      const { listeners } = this;
      this.stop();
      for (const listener of listeners)
        listener({ state: 'failed', message: message || 'The browser did not start the worker.' });
    };
    return worker;
  }
}

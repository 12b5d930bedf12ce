import { useEffect, useRef, useState } from 'preact/hooks';
import { saveFile } from '../ui/save-file';
import type { Job, Report } from './job';

export interface Export {
  /** `undefined` before the start, and after a cancel. */
  readonly report: Report | undefined;
  readonly start: (job: Job) => void;
  readonly cancel: () => void;
}

let scriptUrl: string | undefined;

/** The worker runs the page's own script, so that the file holds the engine only once. */
function startWorker(): Worker {
  const script = document.getElementById('specsnip-script')?.textContent ?? '';
  scriptUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  return new Worker(scriptUrl);
}

/** Runs an export in a worker of its own, and saves the file when it is whole. */
export function useExport(): Export {
  const [report, setReport] = useState<Report>();
  const worker = useRef<Worker | undefined>(undefined);
  const stop = (last?: Report): void => {
    worker.current?.terminate();
    worker.current = undefined;
    setReport(last);
  };
  useEffect(() => () => stop(), []);

  const start = (job: Job): void => {
    stop({ state: 'running', done: 0, total: job.ids.length });
    const mine = (worker.current = startWorker());
    mine.onerror = ({ message }) =>
      stop({ state: 'failed', message: message || 'The browser did not start the worker.' });
    mine.onmessage = ({ data }: MessageEvent<Report>) => {
      if (worker.current !== mine) return;
      if (data.state === 'done') saveFile(data.fileName, data.content);
      if (data.state === 'running') setReport(data);
      else stop(data);
    };
    mine.postMessage(job);
  };
  return { report, start, cancel: () => stop() };
}

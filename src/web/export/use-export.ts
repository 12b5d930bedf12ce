import { useEffect, useRef, useState } from 'preact/hooks';
import { saveFile } from '../ui/save-file';
import type { Job, Report } from './job';
import { startWorker } from './start-worker';

export interface Export {
  /** `undefined` before the start. */
  readonly report: Report | undefined;
  readonly start: (job: Job) => void;
  readonly cancel: () => void;
}

/** Long enough for the next letter of a name to be typed. */
const TYPING_PAUSE_MS = 250;

/** Runs an export, and saves the file when it is whole. */
export function useExport(): Export {
  const [report, setReport] = useState<Report>();
  const stop = useRef<(() => void) | undefined>(undefined);
  useEffect(() => () => stop.current?.(), []);
  return {
    report,
    start(job) {
      stop.current?.();
      setReport({ state: 'running', done: 0, total: job.ids.length });
      stop.current = startWorker(job, (next) => {
        if (next.state === 'done') saveFile(next.fileName, next.content);
        setReport(next);
      });
    },
    cancel() {
      stop.current?.();
      setReport({ state: 'cancelled' });
    },
  };
}

/** What the job would mask and lack; `undefined` while that is being worked out. */
export function usePreview(job: Job | undefined): Report | undefined {
  const [report, setReport] = useState<Report>();
  const isFirst = useRef(true);
  useEffect(() => {
    setReport(undefined);
    if (!job) return undefined;
    let stop: (() => void) | undefined;
    const start = (): void => void (stop = startWorker({ ...job, isPreview: true }, setReport));
    const timer = isFirst.current ? void start() : setTimeout(start, TYPING_PAUSE_MS);
    isFirst.current = false;
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  }, [JSON.stringify(job?.masking)]);
  return report;
}

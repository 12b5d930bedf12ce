import { useEffect, useRef, useState } from 'preact/hooks';
import { saveFile } from '../ui/save-file';
import type { Job, Report } from './job';
import { JobRunner } from './job-runner';

export interface Export {
  /** What an export of traffic would mask and lack; `undefined` while that is being worked out. */
  readonly preview: Report | undefined;
  /** `undefined` before the start. */
  readonly report: Report | undefined;
  /** Runs the export, and saves the file when it is whole. */
  readonly start: () => void;
  readonly cancel: () => void;
}

/** Long enough for the next letter of a name to be typed. */
const TYPING_PAUSE_MS = 250;

export function useExport(job: Job, hasPreview: boolean): Export {
  const [runner] = useState(() => new JobRunner());
  const [preview, setPreview] = useState<Report>();
  const [report, setReport] = useState<Report>();
  useEffect(() => () => runner.stop(), []);

  const startPreview = (): void => {
    if (hasPreview) runner.run({ ...job, isPreview: true }, setPreview);
  };
  const isFirst = useRef(true);
  const isExporting = useRef(false);
  isExporting.current = report?.state === 'running';
  useEffect(() => {
    setPreview(undefined);
    // A preview of what was typed before is of no use.
    if (runner.isBusy && !isExporting.current) runner.stop();
    const timer = isFirst.current ? void startPreview() : setTimeout(startPreview, TYPING_PAUSE_MS);
    isFirst.current = false;
    return () => clearTimeout(timer);
  }, [JSON.stringify(job.masking)]);

  return {
    preview,
    report,
    start() {
      isExporting.current = true;
      setReport({ state: 'running', done: 0, total: job.ids.length });
      runner.run(job, (next) => {
        if (next.state === 'done') saveFile(next.fileName, next.content);
        setReport(next);
      });
    },
    cancel() {
      runner.stop();
      setReport({ state: 'cancelled' });
      if (!preview) startPreview();
    },
  };
}

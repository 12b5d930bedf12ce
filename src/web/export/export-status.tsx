import type { VNode } from 'preact';
import { formatCount, formatSize } from '../ui/format';
import type { Report } from './job';

function outcomeOf(report: Report | undefined): string {
  if (report?.state === 'failed') return `The export failed: ${report.message}`;
  if (report?.state !== 'done') return '';
  const { fileName, content, problems } = report;
  const lost =
    problems.length > 0 ? ` Left out: ${formatCount(problems.length)}. ${problems[0]}` : '';
  return `Saved ${fileName} (${formatSize(content.size)}).${lost}`;
}

export function ExportStatus({ report }: { report?: Report }): VNode {
  return (
    <div class="export-status" data-state={report?.state}>
      {report?.state === 'running' && (
        <>
          <progress aria-label="Progress" value={report.done} max={report.total} />
          {formatCount(report.done)} of {formatCount(report.total)}
        </>
      )}
      <span role="status">{outcomeOf(report)}</span>
    </div>
  );
}

import type { VNode } from 'preact';
import { formatCount, formatSize } from '../ui/format';
import type { Report } from './job';

function outcomeOf(report: Report | undefined): string {
  if (report?.state === 'failed') return `The export failed: ${report.message}`;
  if (report?.state === 'cancelled') return 'Cancelled. Nothing was saved.';
  if (report?.state !== 'done') return '';
  const { fileName, content, problems, notices } = report;
  const lost =
    problems.length > 0 ? [`Left out: ${formatCount(problems.length)}. ${problems[0]}`] : [];
  return [`Saved ${fileName} (${formatSize(content.size)}).`, ...lost, ...notices].join(' ');
}

export function ExportStatus({ report }: { report?: Report }): VNode {
  const hasGaps = report?.state === 'done' && report.problems.length + report.notices.length > 0;
  return (
    <div class="export-status" data-state={hasGaps ? 'incomplete' : report?.state}>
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

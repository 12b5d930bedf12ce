import type { VNode } from 'preact';
import { formatDuration, formatSize } from '../ui/format';
import { Method } from '../ui/method';
import type { Exchange } from './exchange';
import { Status } from './status';
import { positionOf, type Span } from './time-axis';
import { PHASES, type Timing } from './timing';

/** Each phase is cut to the view by itself, so that no zoom makes a box wider than the browser can. */
function bars({ start, phases }: Timing, view: Span): VNode[] {
  let moment = start ?? NaN;
  const isInstant = phases.every((length) => length === 0);
  return PHASES.flatMap((phase, index) => {
    const length = phases[index] ?? 0;
    const left = Math.max(0, positionOf(moment, view));
    const right = Math.min(1, positionOf((moment += length), view));
    const shows = left <= right && (length > 0 || (isInstant && phase === 'Waiting'));
    const style = `left:${left * 100}%;width:${(right - left) * 100}%`;
    return shows ? [<i key={phase} data-phase={phase} style={style} />] : [];
  });
}

export function ExchangeCells({ exchange, view }: { exchange: Exchange; view: Span }): VNode {
  const { method, status, host, path, type, size, total, phases } = exchange;
  const times = phases.map((length, index) => `${PHASES[index]} ${formatDuration(length)}`);
  return (
    <>
      <span role="gridcell" class="cell-method">
        <Method name={method} />
      </span>
      <span role="gridcell" class="cell-status">
        <Status code={status} />
      </span>
      <span role="gridcell" class="cell-url" title={host + path}>
        <span class="clip">{path || '(no URL)'}</span> <span class="clip host">{host}</span>
      </span>
      <span role="gridcell" class="cell-type clip">
        {type}
      </span>
      <span role="gridcell" class="cell-size">
        {size === undefined ? '–' : formatSize(size)}
      </span>
      <span role="gridcell" class="cell-time">
        {total === undefined ? '–' : formatDuration(total)}
      </span>
      <span role="gridcell" class="cell-waterfall" title={times.join(', ')}>
        {bars(exchange, view)}
      </span>
    </>
  );
}

import type { VNode } from 'preact';
import { formatDuration, formatSize } from '../ui/format';
import { Method } from '../ui/method';
import type { Exchange } from './exchange';
import { Status } from './status';
import { positionOf } from './time-axis';
import { describePhases, PHASES, type Timing } from './timing';
import type { Zoom } from './use-zoom';

/** Each phase is cut to the view by itself, so that no zoom makes a box wider than the browser can. */
function bars({ start, phases }: Timing, { view, whole }: Zoom): VNode[] {
  let moment = start ?? whole.start;
  const isInstant = start !== undefined && phases.every((length) => length === 0);
  return PHASES.flatMap((phase, index) => {
    const length = phases[index] ?? 0;
    const left = Math.max(0, positionOf(moment, view));
    const right = Math.min(1, positionOf((moment += length), view));
    const shows = left <= right && (length > 0 || (isInstant && phase === 'Waiting'));
    const style = `left:${left * 100}%;width:${(right - left) * 100}%`;
    return shows ? [<i key={phase} data-phase={phase} style={style} />] : [];
  });
}

interface Props {
  exchange: Exchange;
  zoom: Zoom;
  /** Masks a text, unless the credentials are shown. */
  mask: (text: string) => string;
}

export function ExchangeCells({ exchange, zoom, mask }: Props): VNode {
  const { method, status, type, size, total } = exchange;
  const texts = [exchange.host, exchange.path, exchange.name, exchange.failure];
  const [host = '', path = '', name = '', failure = ''] = texts.map(mask);
  return (
    <>
      <span role="gridcell" class="cell-method">
        <Method name={method} />
      </span>
      <span role="gridcell" class="cell-status">
        <Status code={status} hasFailed={failure !== ''} />
      </span>
      <span role="gridcell" class="cell-url" title={host + path}>
        <span class="clip">{path || '(no URL)'}</span> <span class="clip host">{host}</span>
        {name && <span class="clip name">{name}</span>}
        {failure && (
          <span class="clip reason" title={failure}>
            {failure}
          </span>
        )}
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
      <span role="gridcell" class="cell-waterfall" title={describePhases(exchange)}>
        {bars(exchange, zoom)}
      </span>
    </>
  );
}

import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { TrafficInput } from '../../outputs/html-input';
import type { Session } from '../input/session';
import type { Opener } from '../input/use-session';
import { RowList } from '../list/row-list';
import { Splitter } from '../ui/splitter';
import type { Sorting } from './arrange';
import { Axis } from './axis';
import { ExchangeCells } from './exchange-cells';
import { ExchangeBar, ExchangeDetails, ExchangeFilter } from './exchange-parts';
import { Heading } from './heading';
import { MissingBodies } from './missing-bodies';
import { spanOf, type Tick, ticksOf } from './time-axis';
import { PHASES } from './timing';
import { useExchanges } from './use-exchanges';
import { useZoom } from './use-zoom';
import { ZoomControls } from './zoom-controls';

interface Props {
  session: Session;
  input: TrafficInput;
  opener: Opener;
}

const WIDE = { rowHeight: 30, headingHeight: 32, ticks: 7 };
const NARROW = { rowHeight: 60, headingHeight: 70, ticks: 5 };

/** Lets the style sheet continue the marks of the axis as lines through every row. */
function gridLines([first, second]: readonly Tick[]): Record<string, string> {
  const start = first?.position ?? 0;
  const step = (second?.position ?? 1) - start;
  return { '--grid-start': `${start * 100}%`, '--grid-step': `${step * 100}%` };
}

/** Recorded traffic, as a waterfall. */
export function TrafficView({ session, input, opener }: Props): VNode {
  const [sorting, setSorting] = useState<Sorting>();
  const [listShare, setListShare] = useState(52);
  const exchanges = useExchanges(session, input, sorting);
  const { list, panes, all, current, entries, find, mask } = exchanges;
  const phases = useMemo(
    () => PHASES.filter((_, at) => all.some((each) => each.phases[at])),
    [all],
  );
  const zoom = useZoom(all, current);
  const metrics = panes.isNarrow ? NARROW : WIDE;
  const ticks = ticksOf(zoom.view, zoom.whole, metrics.ticks);
  const zoomToSelection = (): void => {
    const ids = list.selected.size > 0 ? list.chosen() : [list.current ?? -1];
    zoom.show(spanOf(ids.flatMap((id) => all[id] ?? [])));
  };

  const heading = (
    <Heading sorting={sorting} onSort={setSorting}>
      <Axis zoom={zoom} ticks={ticks} />
    </Heading>
  );
  return (
    <div class="workspace traffic" data-front={panes.front} style={{ '--list-share': listShare }}>
      <section class="browser" aria-label="Traffic" style={gridLines(ticks)}>
        <div class="toolbar">
          <ExchangeFilter
            exchanges={exchanges}
            hint="For example: /orders method:post status:4xx type:json -host:cdn"
          />
          <ZoomControls phases={phases} zoom={zoom} onZoomToSelection={zoomToSelection} />
        </div>
        <MissingBodies
          entries={entries}
          find={find}
          folder={input.har.log._bodyFolder}
          opener={opener}
        />
        <RowList
          list={list}
          label="Requests"
          scroller={panes.list}
          rowHeight={metrics.rowHeight}
          heading={{ cells: heading, height: metrics.headingHeight }}
          cells={(id) => all[id] && <ExchangeCells exchange={all[id]} zoom={zoom} mask={mask} />}
          order={sorting}
          onOpen={panes.showDetails}
        />
        <ExchangeBar session={session} exchanges={exchanges} />
      </section>
      {!panes.isNarrow && <Splitter share={listShare} onChange={setListShare} />}
      <ExchangeDetails session={session} exchanges={exchanges} />
    </div>
  );
}

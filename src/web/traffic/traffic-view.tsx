import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { HarLog } from '../../inputs/har';
import type { ChosenItem } from '../export/contents';
import { ExportDialog } from '../export/export-dialog';
import { fileFinder } from '../input/folder';
import type { Session } from '../input/session';
import type { Opener } from '../input/use-session';
import { DetailsPane } from '../list/details-pane';
import { ListBar } from '../list/list-bar';
import { RowList } from '../list/row-list';
import { search } from '../list/search';
import { SearchBox } from '../list/search-box';
import { useHistory } from '../list/use-history';
import { useList } from '../list/use-list';
import { usePanes } from '../list/use-panes';
import { useClient } from '../snippet/client-picker';
import { REQUESTS } from '../ui/format';
import { Select } from '../ui/select';
import { Splitter } from '../ui/splitter';
import { grouped, type Grouping, groupingsOf, sorted, type Sorting } from './arrange';
import { Axis } from './axis';
import { EntryDetails } from './entry-details';
import { toExchange } from './exchange';
import { ExchangeCells } from './exchange-cells';
import { Heading } from './heading';
import { MissingBodies } from './missing-bodies';
import { spanOf, type Tick, ticksOf } from './time-axis';
import { PHASES } from './timing';
import { useMasker } from './use-masker';
import { useZoom } from './use-zoom';
import { ZoomControls } from './zoom-controls';

interface Props {
  session: Session;
  har: HarLog;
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

export function TrafficView({ session, har: { log }, opener }: Props): VNode {
  const [query, setQuery] = useState('');
  const [grouping, setGrouping] = useState<Grouping>('None');
  const [sorting, setSorting] = useState<Sorting>();
  const [listShare, setListShare] = useState(52);
  const [showsCredentials, setShowsCredentials] = useState(false);
  const [isExporting, setExporting] = useState(false);

  const find = useMemo(() => fileFinder(session.files, log._bodyFolder), [session.files, log]);
  const all = useMemo(() => log.entries.map((entry, id) => toExchange(entry, id, find)), [find]);
  const phases = useMemo(
    () => PHASES.filter((_, at) => all.some((each) => each.phases[at])),
    [all],
  );
  const groupings = useMemo(() => groupingsOf(all), [all]);
  const ordered = useMemo(() => sorted(all, sorting), [all, sorting]);
  const list = useList(
    useMemo(() => grouped(search(ordered, query), grouping), [ordered, query, grouping]),
    query,
  );
  const current = all[list.current ?? -1];
  const masker = useMasker(log.entries, session.opened.options);
  const mask = (text: string): string => (showsCredentials ? text : masker.hide.text(text));
  const panes = usePanes();
  useHistory(list, panes, {
    show: (id) => {
      if (!list.shown.includes(id)) setQuery('');
      list.reveal(id);
    },
  });
  const client = useClient(session.opened.targets);
  const zoom = useZoom(all, current);
  const metrics = panes.isNarrow ? NARROW : WIDE;
  const ticks = ticksOf(zoom.view, zoom.whole, metrics.ticks);

  const chosenItem = (id: number): ChosenItem => {
    const { method, host, path } = all[id]!;
    const address = (): string => masker.hide.text(host) + masker.hide.text(path);
    return { id, method, address, isHidden: list.hidden.has(id) };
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
          <SearchBox
            label="Filter requests"
            hint="For example: /orders method:post status:4xx type:json -host:cdn"
            value={query}
            onChange={setQuery}
            onLeave={panes.showList}
          />
          <Select label="Group by" options={groupings} value={grouping} onChange={setGrouping} />
          <ZoomControls
            phases={phases}
            zoom={zoom}
            onZoomToSelection={() =>
              zoom.show(
                spanOf(
                  list.selected.size > 0
                    ? list.chosen().map((id) => all[id]!)
                    : current
                      ? [current]
                      : [],
                ),
              )
            }
          />
        </div>
        <MissingBodies entries={log.entries} find={find} folder={log._bodyFolder} opener={opener} />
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
        <ListBar
          list={list}
          total={all.length}
          noun={REQUESTS}
          onExport={() => setExporting(true)}
        />
      </section>
      {!panes.isNarrow && <Splitter share={listShare} onChange={setListShare} />}
      <DetailsPane panes={panes} current={list.current}>
        {current && (
          <EntryDetails
            entries={log.entries}
            exchange={current}
            find={find}
            masker={masker}
            opened={session.opened}
            client={client}
            showsCredentials={showsCredentials}
            onShowCredentials={setShowsCredentials}
          />
        )}
      </DetailsPane>
      {isExporting && (
        <ExportDialog
          session={session}
          items={list.chosen().map(chosenItem)}
          options={session.opened.options}
          onClose={() => setExporting(false)}
        />
      )}
    </div>
  );
}

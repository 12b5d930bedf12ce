import type { VNode } from 'preact';
import type { TrafficInput } from '../../outputs/html-input';
import type { Session } from '../input/session';
import { RowList } from '../list/row-list';
import { TITLED_ROW_HEIGHT, TitledCell } from '../list/titled-cell';
import { ExchangeBar, ExchangeDetails, ExchangeFilter } from './exchange-parts';
import { useExchanges } from './use-exchanges';

/** A collection, a `.http` file or curl commands: requests with names and folders, and no times. */
export function RequestsView({ session, input }: { session: Session; input: TrafficInput }): VNode {
  const exchanges = useExchanges(session, input);
  const { list, panes, all, mask } = exchanges;
  const environment = input.written?.environment;
  const cells = (id: number): VNode => {
    const { method, name, host, path, warnings } = all[id]!;
    return (
      <TitledCell
        method={method}
        title={mask(name)}
        path={mask(host) + mask(path)}
        hasWarning={warnings.length > 0}
      />
    );
  };
  return (
    <div class="workspace operations" data-front={panes.front}>
      <section class="browser" aria-label="Requests">
        <div class="toolbar">
          <ExchangeFilter
            exchanges={exchanges}
            hint="For example: orders method:post folder:admin"
          />
          {environment !== undefined && <p class="environment clip">Environment: {environment}</p>}
        </div>
        <RowList
          list={list}
          label="Requests"
          scroller={panes.list}
          rowHeight={TITLED_ROW_HEIGHT}
          cells={cells}
          onOpen={panes.showDetails}
        />
        <ExchangeBar session={session} exchanges={exchanges} />
      </section>
      <ExchangeDetails session={session} exchanges={exchanges} />
    </div>
  );
}

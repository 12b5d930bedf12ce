// The parts that the waterfall and the list of written requests have in common.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChosenItem } from '../export/contents';
import { ExportDialog } from '../export/export-dialog';
import type { Session } from '../input/session';
import { DetailsPane } from '../list/details-pane';
import { ListBar } from '../list/list-bar';
import { SearchBox } from '../list/search-box';
import { useClient } from '../snippet/client-picker';
import { REQUESTS } from '../ui/format';
import { Select } from '../ui/select';
import { EntryDetails } from './entry-details';
import type { Exchanges } from './use-exchanges';

interface Props {
  session: Session;
  exchanges: Exchanges;
}

export function ExchangeFilter({ exchanges, hint }: { exchanges: Exchanges; hint: string }): VNode {
  const { query, setQuery, panes, groupings, grouping, setGrouping } = exchanges;
  return (
    <>
      <SearchBox
        label="Filter requests"
        hint={hint}
        value={query}
        onChange={setQuery}
        onLeave={panes.showList}
      />
      <Select label="Group by" options={groupings} value={grouping} onChange={setGrouping} />
    </>
  );
}

export function ExchangeBar({ session, exchanges: { list, all, masker } }: Props): VNode {
  const [isExporting, setExporting] = useState(false);
  const chosenItem = (id: number): ChosenItem => {
    const { method, host, path } = all[id]!;
    const address = (): string => masker.hide.text(host) + masker.hide.text(path);
    return { id, method, address, isHidden: list.hidden.has(id) };
  };
  return (
    <>
      <ListBar list={list} total={all.length} noun={REQUESTS} onExport={() => setExporting(true)} />
      {isExporting && (
        <ExportDialog
          session={session}
          items={list.chosen().map(chosenItem)}
          options={session.opened.options}
          onClose={() => setExporting(false)}
        />
      )}
    </>
  );
}

export function ExchangeDetails({ session: { opened }, exchanges }: Props): VNode {
  const { panes, current, entries, find, masker, showsCredentials, setShowsCredentials } =
    exchanges;
  const client = useClient(opened.targets);
  return (
    <DetailsPane panes={panes} current={current?.id}>
      {current && (
        <EntryDetails
          {...{ entries, find, masker, opened, client, showsCredentials }}
          exchange={current}
          onShowCredentials={setShowsCredentials}
        />
      )}
    </DetailsPane>
  );
}

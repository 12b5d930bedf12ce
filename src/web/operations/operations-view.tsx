import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SnippetOptions } from '../../api/types';
import { type Document, operationChoices } from '../../openapi';
import { ExportDialog } from '../export/export-dialog';
import type { Session } from '../input/session';
import { DetailsPane } from '../list/details-pane';
import { ListBar } from '../list/list-bar';
import { RowList } from '../list/row-list';
import { search } from '../list/search';
import { SearchBox } from '../list/search-box';
import { useList } from '../list/use-list';
import { usePanes } from '../list/use-panes';
import { useClient } from '../snippet/client-picker';
import { OPERATIONS } from '../ui/format';
import { useWindowEvent } from '../ui/use-event';
import { Warnings } from '../ui/warnings';
import { addressed, showInAddress } from './address';
import { byTag, catalogueOf, type Listed } from './catalogue';
import { editOverride, withOverrides } from './edits';
import { OperationCell } from './operation-cell';
import { OperationDetails } from './operation-details';
import { useEdits } from './use-edits';

const ROW_HEIGHT = 46;

export function OperationsView({ session, doc }: { session: Session; doc: Document }): VNode {
  const { options, targets, source } = session.opened;
  const isPublished = source.kind === 'published';
  const [query, setQuery] = useState('');
  const [exported, setExported] = useState<readonly Listed[]>();
  const catalogue = useMemo(() => catalogueOf(doc), [doc]);
  const { listed } = catalogue;
  const [linked] = useState(() => (isPublished ? addressed(listed) : undefined));
  const groups = useMemo(() => byTag(search(listed, query), catalogue), [catalogue, query]);
  const list = useList(groups, linked);
  const current = listed[list.current ?? -1];
  const panes = usePanes(linked === undefined ? 'list' : 'details');
  const client = useClient(targets);
  const { editsOf, edit } = useEdits();

  useEffect(() => {
    panes.details.current?.scrollTo(0, 0);
    if (isPublished && current && list.isVisited) showInAddress(current.operation);
  }, [current, list.isVisited]);
  useWindowEvent('hashchange', () => {
    const id = addressed(listed);
    const index = list.rows.findIndex((row) => row.kind === 'item' && row.id === id);
    list.pick(index, 'view');
  });

  const editedOptions = (chosen: readonly Listed[]): SnippetOptions =>
    withOverrides(
      options,
      chosen
        .filter(({ id }) => Object.keys(editsOf(id)).length > 0)
        .map(({ id, operation }) =>
          editOverride(options, operation, operationChoices(doc, operation), editsOf(id)),
        ),
    );

  return (
    <div class="workspace operations" data-front={panes.front}>
      <section class="browser" aria-label="Document">
        <div class="toolbar">
          <SearchBox
            label="Search operations"
            hint="For example: pets method:post tag:store -is:deprecated"
            value={query}
            onChange={setQuery}
            onLeave={panes.showList}
          />
        </div>
        <Warnings warnings={catalogue.warnings} />
        <RowList
          list={list}
          label="Operations"
          scroller={panes.list}
          rowHeight={ROW_HEIGHT}
          cells={(id) => listed[id] && <OperationCell operation={listed[id].operation} />}
          onOpen={panes.showDetails}
        />
        <ListBar
          list={list}
          total={listed.length}
          noun={OPERATIONS}
          onExport={() => setExported(list.chosen().flatMap((id) => listed[id] ?? []))}
        />
      </section>
      <DetailsPane panes={panes} current={list.current}>
        {current && (
          <OperationDetails
            key={current.id}
            doc={doc}
            operation={current.operation}
            options={options}
            client={client}
            edits={editsOf(current.id)}
            onEdit={(change) => edit(current.id, change)}
          />
        )}
      </DetailsPane>
      {exported && (
        <ExportDialog
          session={session}
          items={exported.map(({ id, operation: { method, path, internal } }) => ({
            id,
            method,
            address: () => path,
            isInternal: internal,
            isHidden: list.hidden.has(id),
          }))}
          options={editedOptions(exported)}
          onClose={() => setExported(undefined)}
        />
      )}
    </div>
  );
}

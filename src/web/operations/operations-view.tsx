import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SnippetOptions } from '../../api/types';
import type { Document } from '../../openapi';
import { ExportDialog } from '../export/export-dialog';
import type { Session } from '../input/session';
import { DetailsPane } from '../list/details-pane';
import { ListBar } from '../list/list-bar';
import { RowList } from '../list/row-list';
import { search } from '../list/search';
import { SearchBox } from '../list/search-box';
import { useHistory } from '../list/use-history';
import { useList } from '../list/use-list';
import { usePanes } from '../list/use-panes';
import { useClient } from '../snippet/client-picker';
import { OPERATIONS } from '../ui/format';
import { useWindowEvent } from '../ui/use-event';
import { Warnings } from '../ui/warnings';
import { addressed, anchorOf } from './address';
import { byTag, catalogueOf, type Listed } from './catalogue';
import type { Edits } from './edits';
import { OperationCell } from './operation-cell';
import { OperationDetails } from './operation-details';
import { holdsSecrets, withoutSecrets, withSecrets } from './secrets';
import { shapeOf, withOverrides } from './shaping';
import { useEdits } from './use-edits';

const ROW_HEIGHT = 46;

export function OperationsView({ session, doc }: { session: Session; doc: Document }): VNode {
  const { options, targets, source } = session.opened;
  const isPublished = source.kind === 'published';
  const [query, setQuery] = useState('');
  const [exported, setExported] = useState<readonly Listed[]>();
  const catalogue = useMemo(() => catalogueOf(doc), [doc]);
  const { listed } = catalogue;
  const [link, setLink] = useState(() => (isPublished ? addressed(listed) : undefined));
  const groups = useMemo(() => byTag(search(listed, query), catalogue), [catalogue, query]);
  const list = useList(groups, query, link?.id);
  const current = listed[list.current ?? -1];
  const panes = usePanes(link?.id === undefined ? 'list' : 'details');
  const client = useClient(targets);
  const { editsOf, edit, share, isEdited } = useEdits();

  const show = (id: number): void => {
    if (!list.shown.includes(id)) setQuery('');
    list.reveal(id);
  };
  useHistory(list, panes, { show, anchorOf: (id) => anchorOf(listed[id]!.operation) });
  useEffect(() => panes.details.current?.scrollTo(0, 0), [current]);
  useEffect(() => setLink((old) => (list.viewed === undefined ? old : undefined)), [list.viewed]);
  useWindowEvent('hashchange', () => {
    // A step that the page made has its state, and `useHistory` follows it.
    const named = history.state === null ? addressed(listed) : undefined;
    setLink(named);
    if (named?.id === undefined) return named && panes.showList();
    show(named.id);
    panes.showDetails(false);
  });
  const lost =
    link && link.id === undefined ? [`This document has no operation "${link.name}".`] : [];

  const editedOptions = (chosen: readonly Listed[], keepsSecrets: boolean): SnippetOptions => {
    const kept = (id: number): Edits => (keepsSecrets ? editsOf(id) : withoutSecrets(editsOf(id)));
    const overrides = chosen
      .filter(({ id }) => isEdited(id))
      .map(({ id, operation }) => shapeOf(doc, operation, options, kept(id)).override);
    return withSecrets(doc, withOverrides(options, overrides), kept(chosen[0]?.id ?? -1));
  };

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
        <Warnings
          warnings={[
            ...lost.map((message) => ({ code: 'unknown-operation', message })),
            ...catalogue.warnings,
          ]}
        />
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
            onShare={share}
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
          options={editedOptions(exported, false)}
          withCredentials={
            exported.some(({ id }) => holdsSecrets(editsOf(id)))
              ? editedOptions(exported, true)
              : undefined
          }
          onClose={() => setExported(undefined)}
        />
      )}
    </div>
  );
}

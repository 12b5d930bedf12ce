import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { SnippetOptions } from '../../api/types';
import type { Document } from '../../openapi';
import { ExportDialog, type ExportProps } from '../export/export-dialog';
import type { Session } from '../input/session';
import { DetailsPane } from '../list/details-pane';
import { ListBar } from '../list/list-bar';
import { RowList } from '../list/row-list';
import { search } from '../list/search';
import { SearchBox } from '../list/search-box';
import { TITLED_ROW_HEIGHT, TitledCell } from '../list/titled-cell';
import { useBrowser } from '../list/use-browser';
import { useClient } from '../snippet/client-picker';
import { OPERATIONS } from '../ui/format';
import { Banner } from '../ui/warnings';
import { operationAnchors } from './address';
import { byTag, catalogueOf } from './catalogue';
import type { Edits } from './edits';
import { OperationDetails } from './operation-details';
import { Programs } from './programs';
import { useEdits } from './use-edits';
import { withoutSecrets } from './withheld';

export function OperationsView({ session, doc }: { session: Session; doc: Document }): VNode {
  const { options, targets } = session.opened;
  const [exported, setExported] = useState<Omit<ExportProps, 'session' | 'onClose'>>();
  const catalogue = useMemo(() => catalogueOf(doc, session.opened), [doc]);
  const programs = useMemo(() => new Programs(doc, options), [doc]);
  const { listed } = catalogue;
  const { list, panes, query, setQuery, unknown } = useBrowser(
    operationAnchors(listed),
    (words) => byTag(search(listed, words), catalogue),
    [catalogue],
  );
  const current = listed[list.current ?? -1];
  const client = useClient(targets);
  const { editsOf, edit, share, isEdited } = useEdits();
  const lost = unknown === undefined ? [] : [`This document has no operation "${unknown}".`];

  const startExport = (): void => {
    const chosen = list.chosen().map((id) => listed[id]!);
    const edited = chosen.filter(({ id }) => isEdited(id));
    const optionsWith = (edits: readonly Edits[]): SnippetOptions =>
      programs.optionsWith(edited.map(({ operation }, at) => [operation, edits[at]!]));
    const typed = edited.map(({ id }) => editsOf(id));
    const { edits, names } = withoutSecrets(typed);
    setExported({
      items: chosen.map(({ id, operation: { method, path, summary = '', internal } }) => ({
        id,
        method,
        address: () => path || summary,
        isInternal: internal,
        isHidden: list.hidden.has(id),
      })),
      options: optionsWith(edits),
      withheld: names.length > 0 ? { names, options: optionsWith(typed) } : undefined,
    });
  };
  const cells = (id: number): VNode => {
    const { method, path, summary, operationId, deprecated } = listed[id]!.operation;
    return (
      <TitledCell
        method={method}
        path={path}
        title={summary || operationId}
        isDeprecated={deprecated}
      />
    );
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
        <Banner
          warnings={[
            ...lost.map((message) => ({ code: 'unknown-operation', message })),
            ...catalogue.warnings,
          ]}
        />
        <RowList
          list={list}
          label="Operations"
          scroller={panes.list}
          rowHeight={TITLED_ROW_HEIGHT}
          cells={cells}
          onOpen={panes.showDetails}
        />
        <ListBar list={list} total={listed.length} noun={OPERATIONS} onExport={startExport} />
      </section>
      <DetailsPane panes={panes} current={list.current}>
        {current && (
          <OperationDetails
            key={current.id}
            doc={doc}
            operation={current.operation}
            options={options}
            programs={programs}
            client={client}
            edits={editsOf(current.id)}
            onEdit={(change) => edit(current.id, change)}
            onShare={share}
          />
        )}
      </DetailsPane>
      {exported && (
        <ExportDialog session={session} {...exported} onClose={() => setExported(undefined)} />
      )}
    </div>
  );
}

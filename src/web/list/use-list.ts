import { useMemo, useState } from 'preact/hooks';
import { type Group, groupKey, type Row, toRows } from './rows';
import { type Gesture, pick, type ListState, toggled } from './selection';

export interface List {
  readonly rows: readonly Row[];
  /** Every item that passes the filter, in a collapsed group too. */
  readonly shown: readonly number[];
  readonly selected: ReadonlySet<number>;
  /** Those of the selected items that the filter hides. */
  readonly hidden: ReadonlySet<number>;
  /** What an export takes: the selection, or with none all that is shown. In the file's order. */
  readonly chosen: () => number[];
  /** The index of the row that the keyboard is on; -1 in an empty list. */
  readonly cursor: number;
  /** The item that is viewed, or the first one while a search hides that. */
  readonly current: number | undefined;
  readonly pick: (index: number, gesture: Gesture) => void;
  /** Moves the cursor to the current item, and opens a closed group that hides this one. */
  readonly reveal: (id: number | undefined) => void;
  readonly select: (ids: ReadonlySet<number>) => void;
  readonly toggleShown: () => void;
  readonly collapse: (labels: readonly string[], collapsed: boolean) => void;
}

const NONE: ReadonlySet<string> = new Set();

function cursorIndex(rows: readonly Row[], key: string | undefined, current?: number): number {
  const byKey = rows.findIndex((row) => row.key === key);
  if (byKey >= 0 || rows.length === 0) return byKey;
  return Math.max(
    0,
    rows.findIndex((row) => row.kind === 'item' && row.id === current),
  );
}

/** The state of a grouped list with a selection. `onView` is told of each item that is picked. */
export function useList(
  groups: readonly Group[],
  query: string,
  viewed: number | undefined,
  onView: (id: number) => void,
): List {
  const [selection, setSelection] = useState<ListState>({ ids: new Set() });
  // Each search starts with all groups open, and leaves those of the whole list as they were.
  const [closed, setClosed] = useState<ReadonlyMap<string, ReadonlySet<string>>>(new Map());
  const collapsedLabels = closed.get(query) ?? NONE;
  const setCollapsedLabels = (labels: ReadonlySet<string>): void =>
    setClosed(
      (old) =>
        new Map([
          ['', old.get('') ?? NONE],
          [query, labels],
        ]),
    );
  const rows = useMemo(() => toRows(groups, collapsedLabels), [groups, collapsedLabels]);
  const shown = useMemo(() => [...new Set(groups.flatMap(({ ids }) => ids))], [groups]);
  const current = useMemo(() => shown.find((id) => id === viewed) ?? shown[0], [shown, viewed]);
  const cursor = useMemo(
    () => cursorIndex(rows, selection.cursor, current),
    [rows, selection.cursor, current],
  );
  const hidden = useMemo(() => {
    const rest = new Set(selection.ids);
    if (rest.size > 0) for (const id of shown) rest.delete(id);
    return rest;
  }, [selection.ids, shown]);
  const select = (ids: ReadonlySet<number>): void => setSelection((old) => ({ ...old, ids }));

  return {
    rows,
    shown,
    cursor,
    current,
    select,
    selected: selection.ids,
    hidden,
    reveal: (id) => {
      setSelection((old) => ({ ...old, cursor: undefined }));
      if (id === undefined) return;
      const own = groups.filter(({ ids }) => ids.includes(id)).map(({ label }) => label);
      // The groups of an item that a search hides are not known here, so all of them open.
      const stays = (label: string): boolean => own.length > 0 && !own.includes(label);
      setClosed(
        (old) =>
          new Map([...old].map(([key, labels]) => [key, new Set([...labels].filter(stays))])),
      );
    },
    chosen: () => [...(selection.ids.size > 0 ? selection.ids : shown)].sort((a, b) => a - b),
    pick: (index, gesture) => {
      setSelection((old) => pick({ anchor: rows[cursor]?.key, ...old }, rows, index, gesture));
      const row = rows[index];
      if (row?.kind === 'item') onView(row.id);
    },
    toggleShown: () => select(toggled(selection.ids, shown)),
    collapse: (labels, collapsed) => {
      const next = new Set(collapsedLabels);
      for (const label of labels) next[collapsed ? 'add' : 'delete'](label);
      setCollapsedLabels(next);
      const row = rows[cursor];
      if (collapsed && row?.kind === 'item' && row.group && next.has(row.group)) {
        setSelection((old) => ({ ...old, cursor: groupKey(row.group ?? '') }));
      }
    },
  };
}

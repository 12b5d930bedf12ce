import type { Row } from './rows';

export interface ListState {
  readonly ids: ReadonlySet<number>;
  /** The key of the row that the keyboard is on. */
  readonly cursor?: string;
  /** The key of the row that a range starts from. */
  readonly anchor?: string;
}

/** `view` shows a row and leaves the ticks alone. `move` also keeps where a range starts. */
export type Gesture = 'view' | 'toggle' | 'range' | 'add-range' | 'move';
export type Coverage = 'none' | 'some' | 'all';

export function coverage(selected: ReadonlySet<number>, ids: readonly number[]): Coverage {
  if (!ids.some((id) => selected.has(id))) return 'none';
  return ids.every((id) => selected.has(id)) ? 'all' : 'some';
}

/** Adds the ids, or takes them out when all of them are there. */
export function toggled(selected: ReadonlySet<number>, ids: readonly number[]): Set<number> {
  if (coverage(selected, ids) !== 'all') return new Set([...selected, ...ids]);
  const dropped = new Set(ids);
  return new Set([...selected].filter((id) => !dropped.has(id)));
}

function idsOf(row: Row): readonly number[] {
  return row.kind === 'item' ? [row.id] : row.ids;
}

/** A range takes what is between its ends, the items of a collapsed group too. */
function idsBetween(rows: readonly Row[], one: number, other: number): number[] {
  return rows
    .slice(Math.min(one, other), Math.max(one, other) + 1)
    .flatMap((row) => (row.kind === 'item' || row.collapsed ? idsOf(row) : []));
}

/** The selection after a click on a row, or after the keyboard moved there. */
export function pick(
  selection: ListState,
  rows: readonly Row[],
  index: number,
  gesture: Gesture,
): ListState {
  const row = rows[index];
  if (!row) return selection;
  const moved = { ...selection, cursor: row.key };
  switch (gesture) {
    case 'move':
      return moved;
    case 'view':
      return { ...moved, anchor: row.key };
    case 'toggle':
      return { ...moved, anchor: row.key, ids: toggled(selection.ids, idsOf(row)) };
    case 'range':
    case 'add-range': {
      const found = rows.findIndex(({ key }) => key === selection.anchor);
      const from = found < 0 ? index : found;
      const kept = gesture === 'range' ? [] : selection.ids;
      const ids = new Set([...kept, ...idsBetween(rows, from, index)]);
      return { ...moved, anchor: rows[from]?.key, ids };
    }
  }
}

interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

/** `withCtrl` is what Ctrl (or ⌘) means alone: a click toggles, an arrow only moves. */
export function gestureOf({ shiftKey, ctrlKey, metaKey }: Modifiers, withCtrl: Gesture): Gesture {
  const adds = ctrlKey || metaKey;
  if (shiftKey) return adds ? 'add-range' : 'range';
  return adds ? withCtrl : 'view';
}

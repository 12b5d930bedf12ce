import { gestureOf } from './selection';
import type { List } from './use-list';

function destination(key: string, { cursor, rows }: List, pageSize: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageSize,
    PageUp: -pageSize,
    End: Infinity,
    Home: -Infinity,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(rows.length - 1, cursor + step));
}

/** Does what a key means in a list, and tells whether it meant anything. */
export function pressKey(
  event: KeyboardEvent,
  list: List,
  pageSize: number,
  open: (id: number) => void,
): boolean {
  const { key } = event;
  const row = list.rows[list.cursor];
  const index = destination(key, list, pageSize);
  if (!row || event.altKey) return false;
  if (index !== undefined) list.pick(index, gestureOf(event, 'move'));
  else if (key === ' ') list.pick(list.cursor, 'toggle');
  else if (key === 'Escape') list.select(new Set());
  else if (key.toLowerCase() === 'a' && (event.ctrlKey || event.metaKey)) {
    list.select(new Set(list.shown));
  } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
    const label = row.kind === 'group' ? row.label : row.group;
    if (label !== undefined) list.collapse([label], key === 'ArrowLeft');
  } else if (key !== 'Enter') return false;
  else if (row.kind === 'group') list.collapse([row.label], !row.collapsed);
  else open(row.id);
  return true;
}

export interface Group {
  /** `undefined` for a list that is not grouped. */
  readonly label: string | undefined;
  readonly ids: readonly number[];
}

export interface GroupRow extends Group {
  readonly kind: 'group';
  readonly key: string;
  readonly label: string;
  readonly collapsed: boolean;
}

export interface ItemRow {
  readonly kind: 'item';
  /** An item may stand in several groups, so its id alone does not name its row. */
  readonly key: string;
  readonly id: number;
  readonly group: string | undefined;
}

export type Row = GroupRow | ItemRow;

/** Groups in the order in which their labels first occur, after those of `firstLabels`. */
export function groupItems<Item extends { readonly id: number }>(
  items: readonly Item[],
  labelsOf: (item: Item) => readonly (string | undefined)[],
  firstLabels: readonly string[] = [],
): Group[] {
  const groups = new Map<string | undefined, number[]>(firstLabels.map((label) => [label, []]));
  for (const item of items) {
    for (const label of labelsOf(item)) {
      const ids = groups.get(label);
      if (!ids) groups.set(label, [item.id]);
      else if (ids.at(-1) !== item.id) ids.push(item.id);
    }
  }
  return [...groups].filter(([, ids]) => ids.length > 0).map(([label, ids]) => ({ label, ids }));
}

export function groupKey(label: string): string {
  return `group ${label}`;
}

export function toRows(groups: readonly Group[], collapsedLabels: ReadonlySet<string>): Row[] {
  return groups.flatMap(({ label, ids }): Row[] => {
    const items = ids.map((id): Row => ({
      kind: 'item',
      key: `${id} ${label ?? ''}`,
      id,
      group: label,
    }));
    if (label === undefined) return items;
    const collapsed = collapsedLabels.has(label);
    const heading: Row = { kind: 'group', key: groupKey(label), label, ids, collapsed };
    return collapsed ? [heading] : [heading, ...items];
  });
}

const OVERSCAN = 6;

/** The rows to draw, from `first` up to but not including `end`. */
export function visibleRange(
  scrollTop: number,
  height: number,
  rowHeight: number,
  count: number,
): { first: number; end: number } {
  const screenful = Math.ceil(height / rowHeight);
  const top = Math.min(Math.floor(scrollTop / rowHeight), count - screenful);
  return { first: Math.max(0, top - OVERSCAN), end: Math.min(count, top + screenful + OVERSCAN) };
}

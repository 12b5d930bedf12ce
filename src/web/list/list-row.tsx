import type { ComponentChildren, VNode } from 'preact';
import { formatCount } from '../ui/format';
import { Icon } from '../ui/icon';
import { coverage, gestureOf } from './selection';
import type { List } from './use-list';

interface Props {
  list: List;
  index: number;
  rowsAbove: number;
  cells: (id: number) => ComponentChildren;
  onOpen: (id: number, byKeyboard: boolean) => void;
}

export function ListRow({ list, index, rowsAbove, cells, onOpen }: Props): VNode | null {
  const row = list.rows[index];
  if (!row) return null;
  const isGroup = row.kind === 'group';
  const covered = coverage(list.selected, isGroup ? row.ids : [row.id]);

  const onClick = (event: MouseEvent): void => {
    const gesture = gestureOf(event, 'toggle');
    list.pick(index, gesture);
    if (gesture !== 'view') return;
    if (isGroup) list.collapse([row.label], !row.collapsed);
    else onOpen(row.id, false);
  };
  const onTick = (event: MouseEvent): void => {
    event.stopPropagation();
    list.pick(index, event.shiftKey ? 'add-range' : 'toggle');
  };

  return (
    <div
      id={`row-${index}`}
      role="row"
      class={isGroup ? 'row row-group' : 'row row-item'}
      style={{ '--index': index }}
      aria-rowindex={index + rowsAbove + 1}
      aria-level={isGroup || row.group === undefined ? 1 : 2}
      aria-expanded={isGroup ? !row.collapsed : undefined}
      aria-selected={covered === 'all'}
      aria-current={(!isGroup && row.id === list.current) || undefined}
      data-cursor={index === list.cursor || undefined}
      onClick={onClick}
    >
      <span role="gridcell" class="cell-tick" onClick={onTick}>
        <span class="tick" data-covered={covered} />
      </span>
      {isGroup ? (
        <span role="gridcell" class="cell-group">
          <span class="clip">{row.label}</span>
          <span class="count">{formatCount(row.ids.length)}</span>
          <Icon name={row.collapsed ? 'right' : 'down'} />
        </span>
      ) : (
        cells(row.id)
      )}
    </div>
  );
}

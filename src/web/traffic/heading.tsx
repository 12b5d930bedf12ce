import type { ComponentChildren, VNode } from 'preact';
import { Icon } from '../ui/icon';
import { COLUMNS, nextSorting, type Sorting } from './arrange';

interface Props {
  sorting: Sorting;
  onSort: (sorting: Sorting) => void;
  /** The heading of the last column. */
  children: ComponentChildren;
}

export function Heading({ sorting, onSort, children }: Props): VNode {
  const direction = sorting?.descending ? 'descending' : 'ascending';
  return (
    <>
      <span role="columnheader" class="cell-tick">
        <span class="unseen">Selected</span>
      </span>
      {COLUMNS.map((column) => (
        <span
          key={column}
          role="columnheader"
          class={`cell-${column.toLowerCase()}`}
          aria-sort={sorting?.column === column ? direction : undefined}
        >
          <button type="button" onClick={() => onSort(nextSorting(sorting, column))}>
            {column}
            {sorting?.column === column && <Icon name={sorting.descending ? 'down' : 'up'} />}
          </button>
        </span>
      ))}
      {children}
    </>
  );
}

import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { pressKey } from './keys';
import { ListRow } from './list-row';
import { visibleRange } from './rows';
import type { List } from './use-list';
import { useViewport } from './use-viewport';

interface Props {
  list: List;
  label: string;
  scroller: RefObject<HTMLDivElement | null>;
  rowHeight: number;
  /** A row of column headings, which stays in view. */
  heading?: { cells: ComponentChildren; height: number };
  cells: (id: number) => ComponentChildren;
  /** When this changes, the list shows its top. */
  order?: unknown;
  /** An item was clicked, or Enter was pressed on it. */
  onOpen: (id: number, byKeyboard: boolean) => void;
}

/** A list of any length that draws only the rows in view. */
export function RowList({
  list,
  label,
  scroller,
  rowHeight,
  heading,
  order,
  ...item
}: Props): VNode {
  const { rows, cursor } = list;
  const viewport = useViewport(scroller);
  const height = viewport.height - (heading?.height ?? 0);
  const { first, end } = visibleRange(viewport.scrollTop, height, rowHeight, rows.length);
  const indexes = Array.from({ length: end - first }, (_, offset) => first + offset);
  // A screen reader follows the cursor's row, so it exists even when it is scrolled away.
  if (cursor >= 0 && cursor < first) indexes.unshift(cursor);
  if (cursor >= end) indexes.push(cursor);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = cursor * rowHeight;
    const lowest = top + rowHeight + (heading?.height ?? 0) - element.clientHeight;
    element.scrollTop = Math.min(top, Math.max(lowest, element.scrollTop));
  }, [cursor, list.shown]);
  const shownOrder = useRef(order);
  useLayoutEffect(() => {
    if (shownOrder.current !== order) scroller.current?.scrollTo({ top: 0 });
    shownOrder.current = order;
  }, [order]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== scroller.current) return;
    const pageSize = Math.max(1, Math.floor(height / rowHeight) - 1);
    if (pressKey(event, list, pageSize, (id) => item.onOpen(id, true))) event.preventDefault();
  };

  const headingRows = heading ? 1 : 0;
  return (
    <div class="list">
      <div
        ref={scroller}
        class="list-scroller"
        role="treegrid"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable
        aria-rowcount={rows.length + headingRows}
        aria-activedescendant={cursor < 0 ? undefined : `row-${cursor}`}
        style={{ '--row-height': `${rowHeight}px` }}
        onKeyDown={onKeyDown}
      >
        {heading && (
          <div
            role="row"
            aria-rowindex={1}
            class="row-heading"
            style={`height:${heading.height}px`}
          >
            {heading.cells}
          </div>
        )}
        <div role="rowgroup" class="rows" style={{ height: `${rows.length * rowHeight}px` }}>
          {indexes.map((index) => (
            <ListRow key={index} {...item} list={list} index={index} rowsAbove={headingRows} />
          ))}
        </div>
      </div>
      {rows.length === 0 && <p class="nothing">Nothing matches.</p>}
    </div>
  );
}

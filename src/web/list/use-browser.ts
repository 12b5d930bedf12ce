import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { goTo, goToList, putListBehind, useAnchor } from '../ui/address';
import { useMediaQuery } from '../ui/use-media-query';
import type { Group } from './rows';
import { type List, useList } from './use-list';

/** Where the style sheets switch to one pane at a time. */
const NARROW = '(max-width: 760px)';

/** A list and its details: side by side on a wide screen, one after the other on a phone. */
export interface Panes {
  readonly isNarrow: boolean;
  /** The pane that a narrow screen shows. */
  readonly front: 'list' | 'details';
  readonly list: RefObject<HTMLDivElement | null>;
  readonly details: RefObject<HTMLElement | null>;
  readonly showList: () => void;
  readonly showDetails: (id: number, byKeyboard: boolean) => void;
}

/** What follows the `#` in a link to an item, and the item that such a name stands for. */
export interface Anchors {
  readonly of: (id: number) => string;
  readonly find: (name: string) => number | undefined;
}

export interface Browser {
  readonly list: List;
  readonly panes: Panes;
  readonly query: string;
  readonly setQuery: (query: string) => void;
  /** What the address names, if no item is called so. */
  readonly unknown: string | undefined;
}

/**
 * A searchable list whose current item is the one that the address names. `arrange` is called
 * again when one of `inputs` changes.
 */
export function useBrowser(
  anchors: Anchors,
  arrange: (query: string) => readonly Group[],
  inputs: readonly unknown[],
): Browser {
  const isNarrow = useMediaQuery(NARROW);
  const [query, setQuery] = useState('');
  const [listPane, details] = [useRef<HTMLDivElement>(null), useRef<HTMLElement>(null)];
  const anchor = useAnchor();
  const addressed = useMemo(() => (anchor ? anchors.find(anchor) : undefined), [anchor]);
  const front = addressed === undefined ? 'list' : 'details';

  // A phone's list stays at the item that was open last.
  const last = useRef(addressed);
  last.current = addressed ?? (isNarrow ? last.current : undefined);
  /** The item that was picked in the list itself, and whether the keyboard did it. */
  const picked = useRef<{ id: number; byKey: boolean } | undefined>(undefined);
  const view = (id: number): void => {
    // A run through the list with the arrow keys is one step.
    const byKey = listPane.current?.matches(':focus-visible') === true;
    const how = byKey && picked.current?.byKey && !isNarrow ? 'replace' : 'push';
    picked.current = { id, byKey };
    goTo(anchors.of(id), how);
  };
  const groups = useMemo(() => arrange(query), [query, ...inputs]);
  const list = useList(groups, query, last.current, (id) => isNarrow || view(id));

  useLayoutEffect(() => {
    if (addressed !== undefined && addressed === picked.current?.id) return;
    picked.current = undefined;
    if (addressed !== undefined && !list.shown.includes(addressed)) setQuery('');
    if (addressed !== undefined || !isNarrow) list.reveal(addressed);
  }, [addressed]);
  useLayoutEffect(() => void (isNarrow && addressed !== undefined && putListBehind()), []);

  const focus = (pane: Panes['front']): void =>
    (pane === 'list' ? listPane : details).current?.focus({ preventScroll: true });
  const shownFront = useRef(front);
  useLayoutEffect(() => {
    if (isNarrow && shownFront.current !== front) focus(front);
    shownFront.current = front;
  }, [front]);
  useLayoutEffect(() => details.current?.scrollTo(0, 0), [list.current]);

  const panes: Panes = {
    isNarrow,
    front,
    list: listPane,
    details,
    showList: () => (isNarrow && front === 'details' ? goToList() : focus('list')),
    showDetails(id, byKeyboard) {
      if (isNarrow) view(id);
      else if (byKeyboard) focus('details');
    },
  };
  const unknown = anchor && addressed === undefined ? anchor : undefined;
  return { list, panes, query, setQuery, unknown };
}

import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useWindowEvent } from '../ui/use-event';
import type { List } from './use-list';
import type { Panes } from './use-panes';

/** One step of the browser's history. It holds nothing that was typed, since it may be stored. */
interface Step {
  /** Tells this view's steps from those of what was open before. */
  readonly view: number;
  readonly id: number | undefined;
  /** On a phone: the details cover the list, which is the step before. */
  readonly covers: boolean;
}

interface Navigation {
  /** Brings an item into the list, which a search may hide. */
  readonly show: (id: number) => void;
  /** What follows the `#` in a link to it. */
  readonly anchorOf?: (id: number) => string;
}

function write(how: 'pushState' | 'replaceState', step: Step, anchor?: string): void {
  try {
    history[how](step, '', anchor === undefined ? undefined : `#${anchor}`);
  } catch {
    // A sandboxed frame has no address to change, and Safari limits how often it changes.
  }
}

/** Makes Back and Forward move between the items that were viewed, and on a phone to the list. */
export function useHistory(list: List, panes: Panes, { show, anchorOf }: Navigation): void {
  const [view] = useState(Math.random);
  const isScanning = useRef(false);
  const covers = panes.isNarrow && panes.front === 'details';
  const ownStep = (): Step | undefined =>
    (history.state as Step | null)?.view === view ? history.state : undefined;

  useLayoutEffect(() => {
    const last = ownStep();
    const id = list.viewed ?? list.current;
    const anchor = list.viewed === undefined ? undefined : anchorOf?.(list.viewed);
    const step = { view, id, covers };
    if (!last) {
      // The page has just opened, or a link has made this step.
      write('replaceState', { ...step, covers: false }, anchor);
      if (covers) write('pushState', step);
    } else if (last.covers && !covers && panes.isNarrow) {
      history.back();
    } else if (last.id !== id || last.covers !== covers) {
      // A run through the list with the arrow keys is one step.
      const isByKey = panes.list.current?.matches(':focus-visible') === true;
      const isStep = panes.isNarrow ? covers && !last.covers : !(isByKey && isScanning.current);
      isScanning.current = isByKey;
      write(isStep ? 'pushState' : 'replaceState', step, anchor);
    }
  }, [list.viewed, covers]);

  useWindowEvent('popstate', () => {
    const step = ownStep();
    if (!step) return;
    isScanning.current = false;
    if (panes.isNarrow && !step.covers) return panes.showList();
    if (step.id !== undefined) show(step.id);
    panes.showDetails(false);
  });
}

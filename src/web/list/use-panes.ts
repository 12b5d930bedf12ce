import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useMediaQuery } from '../ui/use-media-query';

/** Where the style sheets switch to one pane at a time. */
const NARROW = '(max-width: 760px)';

export interface Panes {
  readonly isNarrow: boolean;
  /** The pane that a narrow screen shows. */
  readonly front: 'list' | 'details';
  readonly list: RefObject<HTMLDivElement | null>;
  readonly details: RefObject<HTMLElement | null>;
  readonly showList: () => void;
  readonly showDetails: (byKeyboard: boolean) => void;
}

/** A list and its details: side by side on a wide screen, one after the other on a phone. */
export function usePanes(first: Panes['front'] = 'list'): Panes {
  const isNarrow = useMediaQuery(NARROW);
  const list = useRef<HTMLDivElement>(null);
  const details = useRef<HTMLElement>(null);
  // A new object for each move, so that the focus follows even when the pane is in front already.
  const [move, setMove] = useState<{ to: Panes['front'] }>();
  useLayoutEffect(() => {
    if (move) (move.to === 'list' ? list : details).current?.focus({ preventScroll: true });
  }, [move]);
  return {
    isNarrow,
    list,
    details,
    front: move?.to ?? first,
    showList: () => setMove({ to: 'list' }),
    showDetails: (byKeyboard) => {
      if (byKeyboard || isNarrow) setMove({ to: 'details' });
    },
  };
}

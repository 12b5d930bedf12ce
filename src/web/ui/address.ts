// The page's address, which says what is shown, and its steps in the browser's history.
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { percentDecode } from '../../base/bytes';
import { wellFormed } from '../../request/text';

/** A step holds nothing that was typed, since the browser may store it. */
interface Step {
  /** The step before it is the list. */
  readonly isOverList?: boolean;
  /** It is there only so that Back closes a dialog. */
  readonly isDialog?: boolean;
}

/** Told whether the reader moved, by Back, Forward or a link. */
type Listener = (isByReader: boolean) => void;

const listeners = new Set<Listener>();
let anchor = '';
/** While a `history.back()` of ours is under way: what has to wait for it. */
let waiting: (() => void)[] | undefined;

function readAnchor(): string {
  return percentDecode(location.hash.slice(1)) ?? location.hash.slice(1);
}

function announce(next: string, isByReader = false): void {
  anchor = next;
  for (const listener of [...listeners]) listener(isByReader);
}

function inTurn(change: () => void): void {
  if (waiting) waiting.push(change);
  else change();
}

function write(how: 'pushState' | 'replaceState', to: string, step: Step): void {
  try {
    const url = location.href.replace(/#.*/s, '') + (to && `#${encodeURI(wellFormed(to))}`);
    history[how](step, '', url);
  } catch {
    // A sandboxed frame has no address to change, and Safari limits how often it changes.
  }
}

function currentStep(): Step {
  return (history.state as Step | null) ?? {};
}

function goBack(): void {
  waiting = [];
  history.back();
}

/** Call it once, before anything is drawn. */
export function followHistory(): void {
  anchor = readAnchor();
  addEventListener('popstate', () => {
    const changes = waiting;
    waiting = undefined;
    announce(readAnchor(), !changes);
    changes?.forEach(inTurn);
  });
  // A reload closes the dialog that this step was for.
  if (currentStep().isDialog) goBack();
}

/** Shows what follows the `#`, as a new step or in place of the current one. */
export function goTo(to: string, how: 'push' | 'replace'): void {
  if (to === anchor) return;
  const isOverList = anchor === '';
  announce(to);
  inTurn(() => {
    if (how === 'push') write('pushState', to, { isOverList });
    else write('replaceState', to, to === '' ? {} : currentStep());
    announce(to);
  });
}

/** Goes back to the list where that is the step before, so that the history does not grow. */
export function goToList(): void {
  inTurn(() => (currentStep().isOverList ? goBack() : goTo('', 'push')));
}

/** For a link that was opened afresh: Back then leads to the list, and not off the page. */
export function putListBehind(): void {
  if (anchor === '' || history.state !== null) return;
  write('replaceState', '', {});
  write('pushState', anchor, { isOverList: true });
}

function useListener(listener: Listener): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const own: Listener = (isByReader) => latest.current(isByReader);
    listeners.add(own);
    return () => void listeners.delete(own);
  }, []);
}

/** What follows the `#`, decoded. */
export function useAnchor(): string {
  const [, redraw] = useState(anchor);
  useListener(() => redraw(anchor));
  return anchor;
}

/** Gives a dialog a step of its own, so that Back closes it and stays on the page. */
export function useDialogStep(onClose: () => void): void {
  useListener((isByReader) => isByReader && onClose());
  useLayoutEffect(() => {
    inTurn(() => write('pushState', anchor, { isDialog: true }));
    return () => inTurn(() => currentStep().isDialog && goBack());
  }, []);
}

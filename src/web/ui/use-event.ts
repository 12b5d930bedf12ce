import { useLayoutEffect, useRef } from 'preact/hooks';

/** Listens on the window for as long as the component is drawn. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const stop = new AbortController();
    const options = { signal: stop.signal, passive: false };
    window.addEventListener(type, (event) => latest.current(event), options);
    return () => stop.abort();
  }, [type]);
}

/** Whether the event belongs to a place where the user types, or to a dialog. */
export function isTaken({ target }: Event): boolean {
  const places = 'input:not([type=checkbox], [type=range]), textarea, select, dialog';
  return target instanceof Element && target.closest(places) !== null;
}

/** A key that works anywhere on the page, except while the user types. */
export function useShortcut(key: string, action: () => void): void {
  useWindowEvent('keydown', (event) => {
    const isBrowsers = (event.ctrlKey && !event.altKey) || event.metaKey;
    if (event.key !== key || isBrowsers || isTaken(event)) return;
    event.preventDefault();
    action();
  });
}

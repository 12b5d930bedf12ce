import { createContext, Script } from 'node:vm';

/**
 * Calls `work` for each item, and `giveUp` for one that throws or takes about `milliseconds`. A
 * regular expression that backtracks for ever can be stopped only by a script's timeout.
 */
export function forEachInTime<T>(
  items: readonly T[],
  milliseconds: number,
  work: (item: T) => void,
  giveUp: (item: T, error: unknown) => void,
): void {
  let next = 0;
  // Starting the timer costs more than most items, so one run takes as many as it safely can.
  const runSome = (): void => {
    const pause = performance.now() + milliseconds / 10;
    do work(items[next]!);
    while (++next < items.length && performance.now() < pause);
  };
  const script = new Script('runSome()');
  const context = createContext({ runSome });
  while (next < items.length) {
    try {
      script.runInContext(context, { timeout: milliseconds });
    } catch (error) {
      if (next < items.length) giveUp(items[next++]!, error);
    }
  }
}

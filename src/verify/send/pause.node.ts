import { setTimeout as sleep } from 'node:timers/promises';

/** False when the signal has ended the wait. */
export function pause(seconds: number, signal?: AbortSignal): Promise<boolean> {
  return sleep(seconds * 1000, true, { signal }).catch(() => false);
}

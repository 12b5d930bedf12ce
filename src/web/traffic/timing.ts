import type { HarEntry } from '../../inputs/har';
import { asFields, looseText } from '../../base/read';

export const PHASES = ['Connecting', 'Waiting', 'Receiving'] as const;

export interface Timing {
  /** Epoch milliseconds. */
  readonly start: number | undefined;
  /** The length of each of `PHASES`. The first holds all that comes before the wait. */
  readonly phases: readonly [number, number, number];
  readonly total: number | undefined;
}

/** HAR writes -1 for what does not apply or is not known. */
export function amount(value: unknown): number | undefined {
  const number = typeof value === 'number' ? value : Number(looseText(value) || NaN);
  return number >= 0 && number < Infinity ? number : undefined;
}

export function timingOf(entry: HarEntry): Timing {
  const { startedDateTime, time, timings } = asFields(entry);
  const parts = asFields(timings);
  const sum = (...names: string[]): number =>
    names.reduce((total, name) => total + (amount(parts[name]) ?? 0), 0);
  const start = Date.parse(looseText(startedDateTime)) || undefined;
  // `ssl` is a part of `connect`.
  const phases = [sum('blocked', 'dns', 'connect', 'send'), sum('wait'), sum('receive')] as const;
  const measured = phases[0] + phases[1] + phases[2];
  if (measured > 0) return { start, phases, total: measured };
  const total = amount(time);
  return { start, phases: [0, total ?? 0, 0], total };
}

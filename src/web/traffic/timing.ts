import type { HarEntry } from '../../inputs/har';
import { asFields, looseText } from '../../base/read';
import { formatDuration } from '../ui/format';

/** HAR's timings by phase. `ssl` is a part of `connect`. */
const MEASURED = {
  Queued: ['blocked'],
  Connecting: ['dns', 'connect'],
  Sending: ['send'],
  Waiting: ['wait'],
  Receiving: ['receive'],
};

/** `Unspecified` is the part of an entry's `time` that its timings do not account for. */
export type Phase = keyof typeof MEASURED | 'Unspecified';

export const PHASES = [...Object.keys(MEASURED), 'Unspecified'] as Phase[];

/** Tools round each timing by itself. */
const ROUNDING_MS = 1;

export interface Timing {
  /** Epoch milliseconds. */
  readonly start: number | undefined;
  /** The length of each of `PHASES`. */
  readonly phases: readonly number[];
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
  const sum = (names: string[]): number =>
    names.reduce((total, name) => total + (amount(parts[name]) ?? 0), 0);
  const start = Date.parse(looseText(startedDateTime)) || undefined;
  const phases = Object.values(MEASURED).map(sum);
  const measured = phases.reduce((total, length) => total + length);
  // HAR has no way to say that the times are unknown, so a trace gives zeros.
  const stated = amount(time) || (start === undefined ? undefined : amount(time));
  const rest = (stated ?? 0) - measured;
  if (measured > 0 && rest < ROUNDING_MS) return { start, phases: [...phases, 0], total: measured };
  return { start, phases: [...phases, rest], total: stated };
}

/** `queued 3 ms, waiting 20 ms`: the phases that took any time. */
export function describePhases({ phases }: Timing): string {
  const taken = PHASES.flatMap((phase, at) =>
    phases[at] ? `${phase.toLowerCase()} ${formatDuration(phases[at])}` : [],
  );
  return taken.join(', ');
}

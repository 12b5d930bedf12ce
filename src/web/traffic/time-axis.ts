import type { Timing } from './timing';

/** A stretch of time, in epoch milliseconds. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

export interface Tick {
  /** From 0 at the start of the view to 1 at its end. */
  readonly position: number;
  readonly label: string;
}

const SHORTEST = 1;
const MARGIN = 0.02;

/** The time that these entries cover, with a little room after it. One without a start is first. */
export function spanOf(timings: readonly Timing[]): Span | undefined {
  let first = Infinity;
  let last = -Infinity;
  let longestUndated = 0;
  for (const { start, total = 0 } of timings) {
    if (start === undefined) {
      longestUndated = Math.max(longestUndated, total);
      continue;
    }
    first = Math.min(first, start);
    last = Math.max(last, start + total);
  }
  if (first === Infinity && longestUndated === 0) return undefined;
  const length = Math.max(last - first, longestUndated) * (1 + MARGIN);
  return { start: first === Infinity ? 0 : first, length: Math.max(SHORTEST, length) };
}

/** The nearest view that lies within the whole. */
export function within(view: Span, whole: Span): Span {
  const length = Math.min(whole.length, Math.max(SHORTEST, view.length));
  const latest = whole.start + whole.length - length;
  return { start: Math.max(whole.start, Math.min(latest, view.start)), length };
}

/** A factor above 1 zooms in. The moment at `pivot` (0 to 1 across the view) stays in its place. */
export function zoomed(view: Span, factor: number, pivot: number): Span {
  const length = Math.max(SHORTEST, view.length / factor);
  return { start: view.start + (view.length - length) * pivot, length };
}

export function panned(view: Span, share: number): Span {
  return { ...view, start: view.start + view.length * share };
}

/** The view itself if any of the entry is in it, else one of the same length that starts near it. */
export function reaching(view: Span, { start, total = 0 }: Timing): Span {
  if (start === undefined) return view;
  const isInView = start + total >= view.start && start <= view.start + view.length;
  return isInView ? view : { ...view, start: start - view.length / 4 };
}

export function positionOf(moment: number, view: Span): number {
  return (moment - view.start) / view.length;
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/** At most `most` marks, at round times counted from the start of the whole. */
export function ticksOf(view: Span, whole: Span, most: number): Tick[] {
  const step = roundStep(view.length / most);
  const from = view.start - whole.start;
  const [unit, size] = from + view.length > 2000 ? ['s', 1000] : ['ms', 1];
  const decimals = Math.max(0, -Math.floor(Math.log10(step / size)));
  const ticks: Tick[] = [];
  for (let count = Math.ceil(from / step); count * step < from + view.length; count++) {
    const label = `${((count * step) / size).toFixed(decimals)} ${unit}`;
    ticks.push({ position: (count * step - from) / view.length, label });
  }
  return ticks;
}

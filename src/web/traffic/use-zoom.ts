import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { useShortcut } from '../ui/use-event';
import { panned, positionOf, reaching, type Span, spanOf, within, zoomed } from './time-axis';
import type { Timing } from './timing';

export interface Zoom {
  readonly whole: Span;
  readonly view: Span;
  readonly isZoomed: boolean;
  readonly show: (view: Span | undefined) => void;
  /** Without a pivot it keeps the current entry in place, if that is in view. */
  readonly zoom: (factor: number, pivot?: number) => void;
  readonly pan: (share: number) => void;
}

export const ZOOM_STEP = 2;
const PAN_STEP = 0.25;
const NO_TIMES: Span = { start: 0, length: 1000 };

/** The part of the time axis that is in view. */
export function useZoom(timings: readonly Timing[], current: Timing | undefined): Zoom {
  const whole = useMemo(() => spanOf(timings) ?? NO_TIMES, [timings]);
  const [view, setView] = useState(whole);
  const move = (change: (old: Span) => Span): void => setView((old) => within(change(old), whole));
  useLayoutEffect(() => current && move((old) => reaching(old, current)), [current]);
  const position = positionOf(current?.start ?? NaN, view);
  const usualPivot = position >= 0 && position <= 1 ? position : 0.5;
  const zoom: Zoom = {
    whole,
    view,
    isZoomed: view.length < whole.length,
    show: (next) => move(() => next ?? whole),
    zoom: (factor, pivot = usualPivot) => move((old) => zoomed(old, factor, pivot)),
    pan: (share) => move((old) => panned(old, share)),
  };
  useShortcut('+', () => zoom.zoom(ZOOM_STEP));
  useShortcut('=', () => zoom.zoom(ZOOM_STEP));
  useShortcut('-', () => zoom.zoom(1 / ZOOM_STEP));
  useShortcut('0', () => zoom.show(whole));
  useShortcut('[', () => zoom.pan(-PAN_STEP));
  useShortcut(']', () => zoom.pan(PAN_STEP));
  return zoom;
}

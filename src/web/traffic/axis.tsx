import type { TargetedPointerEvent, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useWindowEvent } from '../ui/use-event';
import type { Tick } from './time-axis';
import type { Zoom } from './use-zoom';

// A shorter drag, as a share of the axis, is a click.
const LEAST_DRAG = 0.01;
// A label further along the axis would be cut off.
const LAST_LABEL = 0.9;
const WHEEL_PIXELS_PER_DOUBLING = 200;

/** The heading of the waterfall. A drag across it zooms to that stretch. */
export function Axis({ zoom, ticks }: { zoom: Zoom; ticks: readonly Tick[] }): VNode {
  const axis = useRef<HTMLDivElement>(null);
  const [drag, setDrag] = useState<[from: number, to: number]>();
  const [left, right] = [...(drag ?? [0, 0])].sort((a, b) => a - b) as [number, number];

  const shareAt = ({ clientX }: MouseEvent): number => {
    const { x = 0, width = 1 } = axis.current?.getBoundingClientRect() ?? {};
    return Math.max(0, Math.min(1, (clientX - x) / width));
  };
  const begin = (event: TargetedPointerEvent<HTMLElement>): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag([shareAt(event), shareAt(event)]);
  };
  const finish = (): void => {
    const { start, length } = zoom.view;
    setDrag(undefined);
    if (right - left < LEAST_DRAG) return;
    zoom.show({ start: start + left * length, length: (right - left) * length });
  };

  useWindowEvent('wheel', (event) => {
    if (!(event.target instanceof Element) || !event.target.closest('.cell-waterfall')) return;
    const { deltaX, deltaY } = event;
    if (event.ctrlKey || event.metaKey) {
      zoom.zoom(2 ** (-deltaY / WHEEL_PIXELS_PER_DOUBLING), shareAt(event));
    } else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
      zoom.pan((deltaX || deltaY) / (axis.current?.clientWidth ?? 1));
    } else return;
    event.preventDefault();
  });

  return (
    <div
      ref={axis}
      role="columnheader"
      aria-label="Waterfall"
      class="cell-waterfall axis"
      title="Drag to zoom in on a stretch of time"
      onPointerDown={begin}
      onPointerMove={(event) => drag && setDrag([drag[0], shareAt(event)])}
      onPointerUp={finish}
      onPointerCancel={() => setDrag(undefined)}
    >
      {ticks
        .filter(({ position }) => position < LAST_LABEL)
        .map(({ position, label }) => (
          <span key={label} style={{ left: `${position * 100}%` }}>
            {label}
          </span>
        ))}
      {drag && <i style={{ left: `${left * 100}%`, width: `${(right - left) * 100}%` }} />}
    </div>
  );
}

import type { VNode } from 'preact';
import { Button } from '../ui/button';
import type { Phase } from './timing';
import { type Zoom, ZOOM_STEP } from './use-zoom';

interface Props {
  zoom: Zoom;
  /** Those that the log has. */
  phases: readonly Phase[];
  onZoomToSelection: () => void;
}

const SLIDER_STEPS = 1000;

export function ZoomControls({ zoom, phases, onZoomToSelection }: Props): VNode {
  const { whole, view, isZoomed } = zoom;
  const step = (whole.length - view.length) / SLIDER_STEPS;
  return (
    <div class="zoom" role="group" aria-label="Time axis">
      <ul class="legend">
        {phases.map((phase) => (
          <li key={phase}>
            <i data-phase={phase} />
            {phase}
          </li>
        ))}
      </ul>
      {isZoomed && (
        <input
          type="range"
          aria-label="Move along the time axis"
          max={SLIDER_STEPS}
          value={(view.start - whole.start) / step}
          onInput={({ currentTarget }) =>
            zoom.show({ ...view, start: whole.start + currentTarget.valueAsNumber * step })
          }
        />
      )}
      <Button icon="minus" label="Zoom out" onClick={() => zoom.zoom(1 / ZOOM_STEP)} />
      <Button icon="plus" label="Zoom in" onClick={() => zoom.zoom(ZOOM_STEP)} />
      <Button icon="focus" label="Zoom to the selection" onClick={onZoomToSelection} />
      <Button icon="fit" label="Show the whole time" onClick={() => zoom.show(whole)} />
    </div>
  );
}

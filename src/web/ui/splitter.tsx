import type { TargetedPointerEvent, VNode } from 'preact';

interface Props {
  /** The share of the parent's height above the splitter, in percent. */
  share: number;
  onChange: (share: number) => void;
}

const LEAST = 15;
const MOST = 90;
const KEY_STEPS: Record<string, number> = { ArrowUp: -5, ArrowDown: 5, Home: -100, End: 100 };

/** The line between two panes, moved by dragging or with the arrow keys. */
export function Splitter({ share, onChange }: Props): VNode {
  const moveTo = (next: number): void => onChange(Math.min(MOST, Math.max(LEAST, next)));
  const onPointerMove = (event: TargetedPointerEvent<HTMLElement>): void => {
    const box = event.currentTarget.parentElement?.getBoundingClientRect();
    if (!box || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    moveTo(((event.clientY - box.top) / box.height) * 100);
  };
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Height of the list"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(share)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
      onKeyDown={(event) => moveTo(share + (KEY_STEPS[event.key] ?? 0))}
    />
  );
}

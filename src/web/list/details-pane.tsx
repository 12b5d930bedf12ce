import type { ComponentChildren, VNode } from 'preact';
import { Button } from '../ui/button';
import { Guard } from '../ui/guard';
import type { Panes } from './use-browser';

interface Props {
  panes: Panes;
  /** The item that is shown, if any. */
  current: number | undefined;
  children: ComponentChildren;
}

export function DetailsPane({ panes, current, children }: Props): VNode {
  return (
    <section
      ref={panes.details}
      class="details"
      aria-label="Details"
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && panes.showList()}
    >
      {panes.isNarrow && (
        <div class="back">
          <Button quiet icon="left" onClick={panes.showList}>
            Back to the list
          </Button>
        </div>
      )}
      <Guard subject={current}>
        {current === undefined ? <p class="nothing">Nothing to show.</p> : children}
      </Guard>
    </section>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { useShortcut } from '../ui/use-event';

const KEYS: Record<string, [keys: string, meaning: string][]> = {
  Anywhere: [
    ['/', 'Search or filter'],
    ['e', 'Export'],
    ['Ctrl+V', 'Open what is on the clipboard'],
    ['?', 'This list'],
  ],
  'In the list': [
    ['↑ ↓ Home End', 'Move; with Shift, select the rows on the way'],
    ['Space', 'Select or deselect a row or a group'],
    ['Ctrl+A', 'Select all that the filter shows'],
    ['Esc', 'Select nothing; from the details, go back to the list'],
    ['← →', 'Collapse or expand a group'],
    ['Enter', 'Go to the details'],
  ],
  'On the time axis': [
    ['+ - 0', 'Zoom in, zoom out, show the whole time'],
    ['[ ]', 'Move to earlier or later'],
    ['Ctrl+wheel', 'Zoom at the pointer'],
  ],
};

function KeyList({ title, keys }: { title: string; keys: [string, string][] }): VNode {
  return (
    <>
      <h3>{title}</h3>
      <dl class="keys">
        {keys.map(([names, meaning]) => (
          <div key={names}>
            <dt>
              {names.split(' ').map((name) => (
                <kbd key={name}>{name}</kbd>
              ))}
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function HelpButton(): VNode {
  const [isOpen, setOpen] = useState(false);
  useShortcut('?', () => setOpen(true));
  return (
    <span class="help">
      <Button icon="keyboard" label="Keyboard shortcuts" onClick={() => setOpen(true)} />
      {isOpen && (
        <Dialog title="Keyboard shortcuts" onClose={() => setOpen(false)}>
          <div role="group" aria-label="Keys" tabIndex={0}>
            {Object.entries(KEYS).map(([title, keys]) => (
              <KeyList key={title} title={title} keys={keys} />
            ))}
          </div>
        </Dialog>
      )}
    </span>
  );
}

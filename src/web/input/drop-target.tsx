import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { isTaken, useWindowEvent } from '../ui/use-event';
import { droppedFiles } from './dropped-files';
import { pickedFiles } from './given-files';
import type { Opener } from './use-session';

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  return dataTransfer?.types.includes('Files') ?? false;
}

interface Props {
  opener: Opener;
  /** The name of the file that is open, if any. */
  openName: string | undefined;
}

/** Makes the whole window take what is dropped or pasted on it. */
export function DropTarget({ opener, openName }: Props): VNode | null {
  const [pasted, setPasted] = useState<{ open: () => void }>();
  // Each element that the pointer crosses reports an entering and a leaving.
  const [depth, setDepth] = useState(0);
  useWindowEvent('dragenter', (event) => carriesFiles(event) && setDepth((old) => old + 1));
  useWindowEvent('dragleave', () => setDepth((old) => Math.max(0, old - 1)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    setDepth(0);
    if (!event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    opener.openFiles(droppedFiles(event.dataTransfer));
  });
  useWindowEvent('paste', (event) => {
    if (!event.clipboardData || isTaken(event)) return;
    const files = pickedFiles(event.clipboardData.files);
    const text = event.clipboardData.getData('text/plain');
    const open = (): void =>
      void (files.length > 0 ? opener.openFiles(files) : opener.openText(text));
    // Ctrl+V is easily pressed just after a snippet was copied.
    if (openName === undefined) open();
    else if (files.length > 0 || text.trim() !== '') setPasted({ open });
  });
  if (pasted) {
    const close = (): void => setPasted(undefined);
    const replace = (): void => {
      close();
      pasted.open();
    };
    const actions = (
      <>
        <Button autofocus onClick={close}>
          Cancel
        </Button>
        <Button primary>Replace</Button>
      </>
    );
    return (
      <Dialog title="Open what you pasted?" onClose={close} onSubmit={replace} actions={actions}>
        <p>It replaces {openName}, and your edits are lost.</p>
      </Dialog>
    );
  }
  return depth > 0 ? <div class="drop-veil">Drop to open</div> : null;
}

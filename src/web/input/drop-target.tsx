import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isTaken, useWindowEvent } from '../ui/use-event';
import { droppedFiles } from './dropped-files';
import { pickedFiles } from './given-files';
import type { Opener } from './use-session';

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  return dataTransfer?.types.includes('Files') ?? false;
}

/** Makes the whole window take what is dropped or pasted on it. */
export function DropTarget({ opener }: { opener: Opener }): VNode | null {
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
    if (files.length > 0) opener.openFiles(files);
    else opener.openText(event.clipboardData.getData('text/plain'));
  });
  return depth > 0 ? <div class="drop-veil">Drop to open</div> : null;
}

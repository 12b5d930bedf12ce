import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from './button';

const FEEDBACK_MS = 1600;

/** A page served over plain HTTP has no clipboard API, but it may still handle a copy event. */
function copyByEvent(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByEvent(text);
  }
}

/** With a `label`, it shows only its icon. */
export function CopyButton({ text, label }: { text: string; label?: string }): VNode {
  const [outcome, setOutcome] = useState<'Copied' | 'Not copied'>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), FEEDBACK_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  const icon = outcome && (outcome === 'Copied' ? 'check' : 'warning');
  return (
    <>
      <Button
        icon={icon ?? 'copy'}
        label={label}
        onClick={async () => setOutcome((await copy(text)) ? 'Copied' : 'Not copied')}
      >
        {!label && (outcome ?? 'Copy')}
      </Button>
      <span class="unseen" aria-live="polite">
        {outcome}
      </span>
    </>
  );
}

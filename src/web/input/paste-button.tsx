import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import type { Opener } from './use-session';

/** For those who have no keyboard to paste straight onto the page with. */
export function PasteButton({ opener, quiet }: { opener: Opener; quiet?: boolean }): VNode {
  const [isOpen, setOpen] = useState(false);
  const area = useRef<HTMLTextAreaElement>(null);
  const submit = (): void => {
    opener.openText(area.current?.value ?? '');
    setOpen(false);
  };
  return (
    <>
      <Button quiet={quiet} icon="paste" onClick={() => setOpen(true)}>
        Paste
      </Button>
      {isOpen && (
        <Dialog
          title="Paste a document, a HAR or curl commands"
          onClose={() => setOpen(false)}
          onSubmit={submit}
          actions={<Button primary>Open</Button>}
        >
          <textarea ref={area} aria-label="Text to open" autofocus required spellcheck={false} />
        </Dialog>
      )}
    </>
  );
}

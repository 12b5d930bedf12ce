import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import type { Opener } from './use-session';

/** For those who have no keyboard to paste straight onto the page with. */
export function PasteButton({ opener, quiet }: { opener: Opener; quiet?: boolean }): VNode {
  const [isOpen, setOpen] = useState(false);
  const area = useRef<HTMLTextAreaElement>(null);
  const [fault, setFault] = useState<string>();
  // Text that cannot be read stays in the dialog, to be mended there.
  const submit = async (): Promise<void> => {
    const problem = await opener.openText(area.current?.value ?? '');
    if (problem !== undefined) opener.dismissFault();
    setFault(problem);
    setOpen(problem !== undefined);
  };
  const close = (): void => {
    setFault(undefined);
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
          onClose={close}
          onSubmit={submit}
          actions={<Button primary>Open</Button>}
        >
          <textarea
            ref={area}
            aria-label="Text to open: JSON or YAML, or curl commands"
            autofocus
            required
            spellcheck={false}
          />
          {fault && (
            <p class="fault" role="alert">
              {fault}
            </p>
          )}
        </Dialog>
      )}
    </>
  );
}

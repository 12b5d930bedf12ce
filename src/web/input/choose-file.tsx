import type { VNode } from 'preact';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Warnings } from '../ui/warnings';
import type { FileChoice, Session } from './session';

interface Props {
  choice: FileChoice;
  onChoose: (session: Session) => void;
  onClose: () => void;
}

export function ChooseFile({ choice: { sessions, faults }, onChoose, onClose }: Props): VNode {
  const sorted = [...sessions].sort(([one], [other]) => one.localeCompare(other));
  return (
    <Dialog title="Which file should be opened?" onClose={onClose}>
      <div class="file-choice">
        <Warnings warnings={faults.map((message) => ({ code: 'unreadable', message }))} />
        <p>{faults.length > 0 ? 'The rest can be read:' : 'There are several to choose from:'}</p>
        {sorted.map(([path, session]) => (
          <Button key={path} icon="file" onClick={() => onChoose(session)}>
            {path}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}

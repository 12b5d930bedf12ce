import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../ui/button';
import { VERBATIM } from './field-row';

interface Props {
  /** The name of the object. */
  owner: string;
  isTaken: (name: string) => boolean;
  onAdd: (name: string) => void;
}

/** Adds a property whose name the schema leaves to the reader. */
export function NewProperty({ owner, isTaken, onAdd }: Props): VNode {
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const add = (event: Event): void => {
    event.preventDefault();
    onAdd(name);
    setTyped('');
  };
  return (
    <form class="value-control new-property" onSubmit={add}>
      <input
        {...VERBATIM}
        aria-label={`New name in ${owner}`}
        placeholder="one more name"
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <Button icon="plus" label={`Add it to ${owner}`} disabled={name === '' || isTaken(name)} />
    </form>
  );
}

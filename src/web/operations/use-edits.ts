import { useState } from 'preact/hooks';
import type { Edits, OwnEdits, SharedEdits } from './edits';

export interface EditStore {
  readonly editsOf: (id: number) => Edits;
  readonly edit: (id: number, change: OwnEdits) => void;
  readonly share: (change: SharedEdits) => void;
  /** Whether the operation differs from what the page came with. */
  readonly isEdited: (id: number) => boolean;
}

/** What the reader chose and typed. It lives in memory only, as it may hold credentials. */
export function useEdits(): EditStore {
  const [shared, setShared] = useState<SharedEdits>({});
  const [byOperation, setByOperation] = useState<Record<number, OwnEdits>>({});
  return {
    editsOf: (id) => ({ ...shared, ...byOperation[id] }),
    edit: (id, change) => setByOperation((old) => ({ ...old, [id]: { ...old[id], ...change } })),
    share: (change) => setShared((old) => ({ ...old, ...change })),
    isEdited: (id) => id in byOperation || Object.keys(shared).length > 0,
  };
}

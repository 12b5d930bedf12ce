import { useState } from 'preact/hooks';
import type { Edits } from './edits';

export interface EditStore {
  readonly editsOf: (id: number) => Edits;
  readonly edit: (id: number, change: Edits) => void;
}

/** The edits of each operation, kept while the reader looks at others. */
export function useEdits(): EditStore {
  const [shared, setShared] = useState<Edits>({});
  const [byOperation, setByOperation] = useState<Record<number, Edits>>({});
  return {
    editsOf: (id) => ({ ...shared, ...byOperation[id] }),
    edit: (id, { server, security, ...change }) => {
      setShared((old) => ({ server: server ?? old.server, security: security ?? old.security }));
      setByOperation((old) => ({ ...old, [id]: { ...old[id], ...change } }));
    },
  };
}

import { useEffect, useMemo, useState } from 'preact/hooks';
import type { HarEntry } from '../../inputs/har';
import { Masker, scrubHar } from '../../inputs/mask.lazy';
import type { MaskOptions } from '../../request/mask/types';

/** Short enough for scrolling and typing to go on in between. */
const SLICE_MS = 12;

/** Gives the position of the first entry that there was no time for. */
function learnSlice(entries: readonly HarEntry[], from: number, masker: Masker): number {
  const end = performance.now() + SLICE_MS;
  let next = from;
  while (next < entries.length && performance.now() < end) scrubHar(entries[next++], masker.learn);
  return next;
}

/** A masker at once, and then one that has learnt the secrets of the whole log. */
export function useMasker(entries: readonly HarEntry[], { credentials }: MaskOptions): Masker {
  const create = (): Masker => new Masker({ maskCredentials: true, credentials });
  const unlearnt = useMemo(create, [entries]);
  const [learnt, setLearnt] = useState<Masker>();
  useEffect(() => {
    const masker = create();
    let timer: ReturnType<typeof setTimeout>;
    const goOn = (from: number): void => {
      const next = learnSlice(entries, from, masker);
      if (next < entries.length) timer = setTimeout(() => goOn(next));
      else setLearnt(masker);
    };
    goOn(0);
    return () => clearTimeout(timer);
  }, [entries]);
  return learnt ?? unlearnt;
}

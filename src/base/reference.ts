import { percentDecode } from './bytes';
import { childPointer, memberOf } from './pointer';
import { referenceIn } from './read';

/** A value, and where it stands. */
export interface Reached {
  readonly target: unknown;
  readonly pointer: string;
}

/** How many `$ref`s one pointer may pass through on its way. More are taken for a cycle. */
export const MAX_DETOURS = 100;

/** What follows a reference's `#`: a pointer, or an anchor's name. */
export function fragmentOf(reference: string): string {
  const hash = reference.indexOf('#');
  const written = hash < 0 ? '' : reference.slice(hash + 1);
  const fragment = percentDecode(written) ?? written;
  // `#components/schemas/Pet` is a common slip.
  return fragment.includes('/') && !fragment.startsWith('/') ? `/${fragment}` : fragment;
}

/** A pointer may pass through `$ref`s, as it would in the dereferenced document. */
export function walkPointer<T extends Reached>(
  start: T,
  keys: readonly string[],
  detour: (reference: string, at: T) => T | undefined,
): T | undefined {
  let at = start;
  for (const key of keys) {
    while (memberOf(at.target, key) === undefined) {
      const reference = referenceIn(at.target);
      const next = reference === undefined ? undefined : detour(reference, at);
      if (!next) return undefined;
      at = next;
    }
    at = { ...at, pointer: childPointer(at.pointer, key), target: memberOf(at.target, key) };
  }
  return at;
}

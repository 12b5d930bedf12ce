import { referenceIn } from '../../base/read';
import { percentDecode } from '../../base/bytes';
import { memberOf, splitPointer, childPointer } from '../../base/pointer';
import type { Source } from './origin';

export interface LoadedFile {
  readonly source: Source;
  /** What its relative references start from. */
  readonly base: string;
  readonly data: unknown;
}

/** By the address that was asked for: the file, or why it could not be had. */
export type LoadedFiles = ReadonlyMap<string, LoadedFile | Error>;

export interface Target {
  readonly file: LoadedFile;
  readonly pointer: string;
  readonly value: unknown;
}

/** Longer chains of references are taken for cycles. */
const MAX_HOPS = 100;

/** The absolute address of the file that a reference names. */
export function addressOf(reference: string, base: string): string | undefined {
  const written = reference.split('#', 1)[0]!.replace(/^(?=[a-z]:[\\/])/i, 'file:///');
  const address = URL.canParse(written, base) ? new URL(written, base).href : undefined;
  // Not even a flag lets a page on the web name a file of this machine.
  return address?.startsWith('file:') && !base.startsWith('file:') ? undefined : address;
}

/** A pointer, or an anchor's name. */
export function fragmentOf(reference: string): string {
  const hash = reference.indexOf('#');
  const written = hash < 0 ? '' : reference.slice(hash + 1);
  const fragment = percentDecode(written) ?? written;
  // `#components/schemas/Pet` is a common slip.
  return fragment.includes('/') && !fragment.startsWith('/') ? `/${fragment}` : fragment;
}

export function localReference(pointer: string): string {
  return `#${pointer.replaceAll('%', '%25')}`;
}

/** Gives what a reference leads to, or the end of a sentence that says why it leads nowhere. */
export function findTarget(
  files: LoadedFiles,
  reference: string,
  from: LoadedFile,
  budget = { hops: MAX_HOPS },
): Target | string {
  const file = reference.startsWith('#') ? from : files.get(addressOf(reference, from.base) ?? '');
  if (!file) return 'is not an address that this document may use.';
  if (file instanceof Error) return `cannot be followed. ${file.message}`;
  const fragment = fragmentOf(reference);
  let target: Target = { file, pointer: '', value: file.data };
  // `#Pet` is an anchor, which the resolver finds in the whole file, or a slip for `#/Pet`.
  const isKey = memberOf(file.data, fragment) !== undefined;
  for (const key of isKey ? [fragment] : splitPointer(fragment)) {
    // A pointer may pass through references, as it would in the dereferenced document.
    while (memberOf(target.value, key) === undefined) {
      const detour = referenceIn(target.value);
      if (detour === undefined || --budget.hops < 0) {
        return `points at nothing in ${target.file.source.name}.`;
      }
      const found = findTarget(files, detour, target.file, budget);
      if (typeof found === 'string') return found;
      target = found;
    }
    const { pointer, value } = target;
    target = { ...target, pointer: childPointer(pointer, key), value: memberOf(value, key) };
  }
  return target;
}

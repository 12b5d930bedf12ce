import { memberOf, splitPointer } from '../../base/pointer';
import { fragmentOf, MAX_DETOURS, type Reached, walkPointer } from '../../base/reference';
import type { Source } from './origin';

export interface LoadedFile {
  readonly source: Source;
  /** What its relative references start from. */
  readonly base: string;
  readonly data: unknown;
}

/** By the address that was asked for: the file, or why it could not be had. */
export type LoadedFiles = ReadonlyMap<string, LoadedFile | Error>;

/** What a reference leads to, in one of the files. */
export interface Piece extends Reached {
  readonly file: LoadedFile;
}

/** The absolute address of the file that a reference names. */
export function addressOf(reference: string, base: string): string | undefined {
  const written = reference.split('#', 1)[0]!.replace(/^(?=[a-z]:[\\/])/i, 'file:///');
  const address = URL.canParse(written, base) ? new URL(written, base).href : undefined;
  // A document from the web may never refer to a local file, whatever the flags say.
  return address?.startsWith('file:') && !base.startsWith('file:') ? undefined : address;
}

export function localReference(pointer: string): string {
  return `#${pointer.replaceAll('%', '%25')}`;
}

/** Gives what a reference leads to, or the end of a sentence that says why it leads nowhere. */
export function findPiece(
  files: LoadedFiles,
  reference: string,
  from: LoadedFile,
  budget = { detours: MAX_DETOURS },
): Piece | string {
  const file = reference.startsWith('#') ? from : files.get(addressOf(reference, from.base) ?? '');
  if (!file) return 'is not an address that this document may use.';
  if (file instanceof Error) return `cannot be followed. ${file.message}`;
  const fragment = fragmentOf(reference);
  // `#Pet` is an anchor, which the resolver finds in the whole file, or a slip for `#/Pet`.
  const isKey = memberOf(file.data, fragment) !== undefined;
  let problem = `points at nothing in ${file.source.name}.`;
  const start: Piece = { file, pointer: '', target: file.data };
  const piece = walkPointer(start, isKey ? [fragment] : splitPointer(fragment), (detour, at) => {
    const found = budget.detours-- > 0 ? findPiece(files, detour, at.file, budget) : problem;
    problem = typeof found === 'string' ? found : `points at nothing in ${found.file.source.name}.`;
    return typeof found === 'string' ? undefined : found;
  });
  return piece ?? problem;
}

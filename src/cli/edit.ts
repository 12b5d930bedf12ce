// The one way to edit a user's file in place: for --write, --embed, --update-baseline and --save.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileChanged, readFileBytes } from '../source/read-source.node';
import { fileStamp } from '../source/file-stamps.node';
import { Revision } from '../source/splice/revision';
import { deliver } from './deliver';
import type { Run } from './run';
import { sweepTemporaries } from './temporary-files';

export interface EditedFile {
  readonly path: string;
  /** Holds the changes, and writes them in the file's own encoding, with its BOM. */
  readonly revision: Revision;
  /** Throws if someone has saved the file since it was read. */
  readonly assertUnchanged: () => unknown;
}

/** A file that is not there is empty, and is made if it is changed. */
export function openToEdit(path: string, encoding?: string): EditedFile {
  const stamp = fileStamp(path);
  const bytes = existsSync(path) ? readFileBytes(path, path) : new Uint8Array();
  return {
    path,
    revision: new Revision(path, bytes, encoding),
    assertUnchanged() {
      if (fileStamp(path) !== stamp) throw fileChanged(path);
    },
  };
}

/** Saves all the files that changed, or none. Under `--check` it reports them as out of date. */
export async function saveEdits(run: Run, files: readonly EditedFile[]): Promise<void> {
  await deliver(run, undefined, async (destination) => {
    for (const { path, revision, assertUnchanged } of files) {
      if (!run.settings.check) sweepTemporaries(dirname(path));
      if (!revision.isChanged) continue;
      await destination.add(path, [revision.bytes], 'edit');
      // The destination watches the file from here on.
      assertUnchanged();
    }
  });
}

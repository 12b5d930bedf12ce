import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { HarEntry } from '../../inputs/har';
import { FileButton } from '../input/file-button';
import type { FindFile } from '../input/folder';
import type { Opener } from '../input/use-session';
import { countOf } from '../ui/format';
import { bodyFiles } from './body-files';

interface Props {
  entries: readonly HarEntry[];
  find: FindFile;
  /** Where the trace says that the files are. */
  folder: string | undefined;
  opener: Opener;
}

/** Asks for the folder of a trace's bodies, since a page cannot open a path by itself. */
export function MissingBodies({ entries, find, folder, opener }: Props): VNode | null {
  const missing = useMemo(
    () => entries.flatMap(bodyFiles).filter((path) => !find(path)).length,
    [entries, find],
  );
  if (missing === 0) return null;
  return (
    <div class="hint-bar">
      <span>
        {countOf(missing, ['body is in a file', 'bodies are in files'])} that the page has not been
        given. Drop or choose {folder ? <code>{folder}</code> : 'the folder'}.
      </span>
      <FileButton folder opener={opener}>
        Choose the folder
      </FileButton>
    </div>
  );
}

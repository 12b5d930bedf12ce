export interface GivenFile {
  /** From the folder that was dropped or picked, that folder's own name included. */
  readonly path: string;
  readonly file: Blob;
}

/** Finds the file that a trace names. */
export type FindFile = (path: string) => Blob | undefined;

function segmentsFromEnd(path: string): string[] {
  return path
    .split(/[\\/]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .reverse();
}

/** Every ending of a path, the longest first: `a/b/c` gives `c/b/a`, `c/b` and `c`. */
function endings(path: string): string[] {
  const segments = segmentsFromEnd(path);
  return segments.map((_, cut) => segments.slice(0, segments.length - cut).join('/'));
}

/**
 * A browser tells only the last part of a file's path, and the trace may come from another machine,
 * so paths are matched by their ends. `bodyFolder` is the trace's `requests_data_path`.
 */
export function fileFinder(files: readonly GivenFile[], bodyFolder = ''): FindFile {
  const byWholePath = new Map(files.map(({ path, file }) => [endings(path)[0], file]));
  // An ending that two files share names neither.
  const byEnding = new Map<string, Blob | undefined>();
  for (const { path, file } of files) {
    for (const ending of endings(path))
      byEnding.set(ending, byEnding.has(ending) ? undefined : file);
  }
  return (path) => {
    const own = segmentsFromEnd(path).join('/');
    for (const ending of endings(`${bodyFolder}/${path}`)) {
      const found = (ending.length >= own.length ? byEnding : byWholePath).get(ending);
      if (found) return found;
    }
    return undefined;
  };
}

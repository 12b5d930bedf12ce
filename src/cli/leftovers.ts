import * as fs from 'node:fs';
import { dirname, extname, join, posix } from 'node:path';
import { fileError } from '../source/read-source.node';
import { digestOf, type FileSet, supersedes } from './manifest';

/** The files in a folder that no longer belong to anything that is published. */
export interface Leftovers {
  /** We wrote these, and they are as we left them. */
  readonly ours: readonly string[];
  /** These look like ours, but nothing proves it, or someone has changed them. */
  readonly doubtful: readonly string[];
  /** What the manifest says after this run, which may or may not delete ours. */
  readonly sets: (isCleaned: boolean) => FileSet[];
}

export const INDEX = /(?:^|[\\/])index\.mdx?$/;
/** The line with which a page names its operation. */
const ROUTE = /^(?:#+ )?`[A-Z]+ \/.*`\r?$/m;

/** A symbolic link, or a file behind one, is not what we wrote. */
function contentOf(folder: string, path: string): Buffer | undefined {
  try {
    const file = join(fs.realpathSync(folder), path);
    return fs.realpathSync(file) === file ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Files beside these and of their kind. */
function neighbours(folder: string, paths: Iterable<string>): string[] {
  const kinds = new Map([...paths].map((path) => [posix.dirname(path), extname(path)]));
  return [...kinds].flatMap(([inner, extension]) =>
    (fs.existsSync(join(folder, inner)) ? fs.readdirSync(join(folder, inner)) : [])
      .filter((name) => extname(name) === extension)
      .map((name) => posix.join(inner, name)),
  );
}

/** `now` holds what this run has made. Paths are inside the folder. */
export function findLeftovers(
  folder: string,
  earlier: readonly FileSet[],
  now: FileSet,
): Leftovers {
  const others = earlier.filter((set) => !supersedes(now, set));
  const isInUse = (path: string): boolean => [now, ...others].some(({ files }) => files.has(path));
  const superseded = earlier.filter((set) => !others.includes(set));
  const ours = new Map<string, string>();
  const doubtful = new Set<string>();
  for (const [path, digest] of superseded.flatMap(({ files }) => [...files])) {
    const content = isInUse(path) ? undefined : contentOf(folder, path);
    if (content && digestOf(content) === digest) ours.set(path, digest);
    // An index that has changed has become the user's own.
    else if (content && !INDEX.test(path)) doubtful.add(path);
  }
  // Only a run over all operations knows what is gone. A client's folder is ours alone.
  for (const path of now.include ? [] : neighbours(folder, now.files.keys())) {
    if (isInUse(path) || ours.has(path) || INDEX.test(path)) continue;
    if (now.targets || ROUTE.test(String(contentOf(folder, path)))) doubtful.add(path);
  }
  const refreshed = ({ files, ...producer }: FileSet): FileSet => ({
    ...producer,
    files: new Map([...files].map(([path, digest]) => [path, now.files.get(path) ?? digest])),
  });
  return {
    ours: [...ours.keys()],
    doubtful: [...doubtful],
    sets: (isCleaned) => [
      ...others.map(refreshed),
      { ...now, files: new Map([...now.files, ...(isCleaned ? [] : ours)]) },
    ],
  };
}

/** Deletes a file, and the folders inside the output that this leaves empty. */
export function deleteLeftover(folder: string, path: string): void {
  try {
    fs.rmSync(join(folder, path));
    for (let inner = dirname(path); inner !== '.'; inner = dirname(inner)) {
      if (fs.readdirSync(join(folder, inner)).length === 0) fs.rmdirSync(join(folder, inner));
    }
  } catch (error) {
    throw fileError(error, join(folder, path));
  }
}

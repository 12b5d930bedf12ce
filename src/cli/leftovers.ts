import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../source/read-source.node';
import { digestOf, type FileSet, INDEX, supersedes } from './folder-record';
import { fileIdentity, inputTest } from './input-files';

/** The files that we once wrote to a folder, and that no longer belong to anything published. */
export interface Leftovers {
  readonly unchanged: readonly string[];
  readonly edited: readonly string[];
  /** What the record says after this run, which may or may not delete the unchanged ones. */
  readonly sets: (isCleaned: boolean) => FileSet[];
}

/** A symbolic link, or a file behind one, is not what we wrote. */
function contentOf(folder: string, path: string): Buffer | undefined {
  try {
    const file = join(fs.realpathSync(folder), path);
    return fs.realpathSync(file) === file ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** `made` holds what this run has made, a set for each input. Paths are inside the folder. */
export function findLeftovers(
  folder: string,
  earlier: readonly FileSet[],
  made: readonly FileSet[],
): Leftovers {
  const others = earlier.filter((set) => !made.some((now) => supersedes(now, set, folder)));
  const inUse = new Set([...others, ...made].flatMap(({ files }) => [...files.keys()]));
  const isInput = inputTest();
  const identityOf = (path: string): string | undefined => fileIdentity(join(folder, path));
  let identitiesInUse: Set<string | undefined> | undefined;
  const unchanged: string[] = [];
  const edited: string[] = [];

  /** The leftovers of one input's earlier sets, with their digests. */
  function leftBy(now: FileSet): [string, string][] {
    const superseded = earlier.filter((set) => supersedes(now, set, folder));
    return superseded
      .flatMap(({ files }) => [...files])
      .filter(([path, digest]) => {
        const content = inUse.has(path) ? undefined : contentOf(folder, path);
        if (!content || isInput(join(folder, path))) return false;
        // Where letter case does not count, an old name may lead to a file that is in use.
        identitiesInUse ??= new Set([...inUse].map(identityOf));
        if (identitiesInUse.has(identityOf(path))) return false;
        inUse.add(path);
        const isUnchanged = digestOf(content) === digest;
        // An index that has changed has become the user's own.
        if (isUnchanged || !INDEX.test(path)) (isUnchanged ? unchanged : edited).push(path);
        return isUnchanged;
      });
  }

  const withLeftovers = made.map((now) => ({
    ...now,
    files: new Map([...now.files, ...leftBy(now)]),
  }));
  const digests = new Map(made.flatMap(({ files }) => [...files]));
  const refreshed = others.map((set) => ({
    ...set,
    files: new Map([...set.files].map(([path, digest]) => [path, digests.get(path) ?? digest])),
  }));
  return {
    unchanged,
    edited,
    sets: (isCleaned) => [...refreshed, ...(isCleaned ? made : withLeftovers)],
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

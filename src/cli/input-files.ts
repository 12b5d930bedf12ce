import { fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { logRead, readLog } from '../source/file-stamps.node';
import { usageError } from './settings';

const STDIN = 0;

/** The same for all names of one file: through links, and in another letter case. */
export function fileIdentity(file: string | typeof STDIN): string | undefined {
  try {
    const stats =
      file === STDIN ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Also for a file that is not there yet. */
function keyOf(path: string): string {
  return fileIdentity(path) ?? resolve(path);
}

export function isSameFile(a: string, b: string): boolean {
  return keyOf(a) === keyOf(b);
}

/** For inputs that are read later, or by other means than the loader. */
export function declareInputs(locations: readonly string[]): void {
  for (const location of locations) {
    if (location.startsWith('file://')) logRead(fileURLToPath(location));
    else if (!/^(?:-$|https?:\/\/)/i.test(location)) logRead(location);
  }
}

/** Tells whether a path leads to a file that has been read so far, or to standard input. */
export function inputTest(): (path: string) => boolean {
  const inputs = new Set([fileIdentity(STDIN), ...[...readLog().keys()].map(keyOf)]);
  return (path) => inputs.has(keyOf(path));
}

export function refuseToReplaceInputs(outputs: readonly string[]): void {
  const path = outputs.find(inputTest());
  if (path === undefined) return;
  throw usageError(`The output would replace the input ${path}. Choose another path.`);
}

import * as fs from 'node:fs';
import { join } from 'node:path';

const TEMPORARY_NAME = /^\.specsnip-(\d+)-\d+\.tmp$/;
/** After this, its process id has surely passed to another program. */
const LONGEST_RUN_MS = 6 * 60 * 60 * 1000;

const swept = new Set<string>();
let count = 0;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what a killed run left in the folder. Call it before this run puts anything there. */
export function sweepTemporaries(folder: string): void {
  try {
    const real = fs.realpathSync(folder);
    if (swept.has(real)) return;
    swept.add(real);
    for (const name of fs.readdirSync(real)) {
      const pid = Number(TEMPORARY_NAME.exec(name)?.[1]);
      if (!pid) continue;
      const path = join(real, name);
      // In a container, each run has the same id.
      const isOver = pid === process.pid || !isRunning(pid);
      if (isOver || Date.now() - fs.lstatSync(path).mtimeMs > LONGEST_RUN_MS) fs.rmSync(path);
    }
  } catch {
    // What cannot be tidied is no reason to fail.
  }
}

export function temporaryPath(folder: string): string {
  sweepTemporaries(folder);
  return join(folder, `.specsnip-${process.pid}-${count++}.tmp`);
}

/** Gives a new file the owner, group and mode of the old. `false` when this user may not. */
export function takeOver(descriptor: number, { uid, gid, mode }: fs.Stats): boolean {
  try {
    const own = fs.fstatSync(descriptor);
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode);
    return true;
  } catch {
    return false;
  }
}

/** Writes into the file itself, which keeps all its names. If that fails, its old bytes come back. */
export function overwrite(path: string, bytes: Uint8Array): void {
  const old = fs.readFileSync(path);
  const put = (content: Uint8Array): void => {
    fs.writeFileSync(path, content, { flag: 'r+' });
    fs.truncateSync(path, content.length);
  };
  try {
    put(bytes);
  } catch (error) {
    put(old);
    throw error;
  }
}

import { statSync } from 'node:fs';
import { resolve } from 'node:path';

/** Differs once the file has been saved again, replaced, made or removed. */
export function fileStamp(path: string): string {
  try {
    const stats = statSync(path, { bigint: true });
    return `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
  } catch {
    return 'absent';
  }
}

/** The files that the command has read. It watches them, and lets no output replace one. */
let log: Map<string, string> | undefined;

/** Until this is called nothing is kept, so a program that uses the library pays nothing. */
export function startReadLog(): void {
  log = new Map();
}

/** By absolute path, the stamp that each file had when it was first read or last written by us. */
export function readLog(): ReadonlyMap<string, string> {
  return log ?? new Map();
}

export function logRead(path: string): void {
  if (log && !log.has(resolve(path))) log.set(resolve(path), fileStamp(path));
}

export function logEdit(path: string): void {
  log?.set(resolve(path), fileStamp(path));
}

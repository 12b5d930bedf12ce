// The files that the command has read. It watches them, and lets no output replace one.
import { resolve } from 'node:path';

let log: Set<string> | undefined;

/** Until this is called nothing is kept, so a program that uses the library pays nothing. */
export function startReadLog(): void {
  log = new Set();
}

export function logRead(path: string): void {
  log?.add(resolve(path));
}

/** As absolute paths. */
export function filesRead(): string[] {
  return [...(log ?? [])];
}

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileError } from '../source/read-source.node';
import { batched, type Chunks } from './stdout';

/** Where files go: to the disk, or under `--check` only to be compared with it. */
export interface Destination {
  add(path: string, chunks: Chunks): Promise<void>;
  /** Gives the paths that were new or different. */
  commit(): string[];
  discard(): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Writes beside each file and renames at the end, so a failure leaves all as it was. */
export class Staging implements Destination {
  private readonly staged: { path: string; real: string; temporary: string }[] = [];
  private readonly newFolders: string[] = [];

  constructor() {
    for (const signal of SIGNALS) process.once(signal, this.interrupt);
  }

  async add(path: string, chunks: Chunks): Promise<void> {
    const descriptor = onFile(path, () => this.open(path));
    try {
      for await (const chunk of batched(chunks)) {
        onFile(path, () => fs.writeFileSync(descriptor, chunk));
        // A signal is handled only between turns.
        await nextTurn();
      }
    } finally {
      fs.closeSync(descriptor);
    }
  }

  commit(): string[] {
    for (const { path, real, temporary } of this.staged) {
      onFile(path, () => fs.renameSync(temporary, real));
    }
    this.newFolders.length = 0;
    return this.staged.splice(0).map(({ path }) => path);
  }

  discard(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    for (const { temporary } of this.staged.splice(0)) fs.rmSync(temporary, { force: true });
    for (const folder of this.newFolders.splice(0).reverse()) {
      if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    }
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };

  private makeFolder(folder: string): void {
    if (fs.existsSync(folder)) return;
    this.makeFolder(dirname(folder));
    fs.mkdirSync(folder, { recursive: true });
    this.newFolders.push(folder);
  }

  private open(path: string): number {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return fs.openSync(path, 'w');
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    this.makeFolder(dirname(path));
    // Through a symbolic link, the file changes and the link stays.
    const real = existing ? fs.realpathSync(path) : path;
    const temporary = join(dirname(real), `.specsnip-${process.pid}-${this.staged.length}.tmp`);
    const descriptor = fs.openSync(temporary, 'wx');
    this.staged.push({ path, real, temporary });
    if (existing) fs.fchmodSync(descriptor, existing.mode);
    return descriptor;
  }
}

export class Comparison implements Destination {
  private readonly different: string[] = [];

  async add(path: string, chunks: Chunks): Promise<void> {
    const wanted = createHash('sha256');
    for await (const chunk of chunks) wanted.update(chunk);
    const found = fs.existsSync(path) && onFile(path, () => fs.readFileSync(path));
    const isSame = found && createHash('sha256').update(found).digest().equals(wanted.digest());
    if (!isSame) this.different.push(path);
  }

  commit(): string[] {
    return this.different.splice(0);
  }

  discard(): void {}
}

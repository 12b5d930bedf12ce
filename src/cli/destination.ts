import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileChanged, fileError } from '../source/read-source.node';
import { fileStamp, logEdit } from '../source/file-stamps.node';
import { refuseToReplaceInputs } from './input-files';
import { batched, type Chunks } from './stdout';
import { overwrite, takeOver, temporaryPath } from './temporary-files';

/** Only an `edit` may change an input. A folder's `record` is neither counted nor compared. */
type FileKind = 'output' | 'edit' | 'record';

/** Where files go: to the disk, or under `--check` only to be compared with it. */
export interface Destination {
  add(path: string, chunks: Chunks, kind?: FileKind): Promise<void>;
  /** How many files `commit` would write or report. */
  readonly count: number;
  /** Drops the files that were added after the first `count`. */
  takeBack(count: number): void;
  /** Gives the paths that were new or different. */
  commit(): string[];
  discard(): void;
}

interface StagedFile {
  readonly path: string;
  readonly kind: FileKind;
  readonly real: string;
  readonly temporary: string;
  /** Of the file as it was when its replacement was begun. */
  readonly stamp: string;
  /** A rename would cost it its other names or its owner. */
  mustStay: boolean;
}

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(error, path);
  }
}

function putInPlace({ real, temporary, mustStay }: StagedFile): void {
  try {
    if (!mustStay) return fs.renameSync(temporary, real);
  } catch (error) {
    // A file that is mounted into a container by itself cannot be replaced.
    if ((error as NodeJS.ErrnoException).code !== 'EBUSY') throw error;
  }
  overwrite(real, fs.readFileSync(temporary));
  fs.rmSync(temporary);
}

/** Writes beside each file and renames at the end, so a failure leaves all as it was. */
export class Staging implements Destination {
  private readonly staged: StagedFile[] = [];
  private readonly newFolders: string[] = [];

  constructor() {
    for (const signal of SIGNALS) process.once(signal, this.interrupt);
  }

  get count(): number {
    return this.staged.length;
  }

  async add(path: string, chunks: Chunks, kind: FileKind = 'output'): Promise<void> {
    const descriptor = onFile(path, () => this.open(path, kind));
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

  takeBack(count: number): void {
    for (const { temporary } of this.staged.splice(count)) fs.rmSync(temporary, { force: true });
  }

  commit(): string[] {
    refuseToReplaceInputs(this.staged.flatMap(({ path, kind }) => (kind === 'edit' ? [] : path)));
    const edited = this.staged.find(({ real, stamp }) => fileStamp(real) !== stamp);
    if (edited) throw fileChanged(edited.path);
    for (const file of this.staged) onFile(file.path, () => putInPlace(file));
    for (const { path, kind } of this.staged) if (kind === 'edit') logEdit(path);
    this.newFolders.length = 0;
    return this.staged.splice(0).flatMap(({ path, kind }) => (kind === 'record' ? [] : path));
  }

  discard(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    this.takeBack(0);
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

  private open(path: string, kind: FileKind): number {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return fs.openSync(path, 'w');
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    this.makeFolder(dirname(path));
    // Through a symbolic link, the file changes and the link stays.
    const real = existing ? fs.realpathSync(path) : path;
    const temporary = temporaryPath(dirname(real));
    const file = { path, kind, real, temporary, stamp: fileStamp(real), mustStay: false };
    const descriptor = fs.openSync(temporary, 'wx', existing ? 0o600 : 0o666);
    this.staged.push(file);
    if (existing) file.mustStay = existing.nlink > 1 || !takeOver(descriptor, existing);
    return descriptor;
  }
}

export class Comparison implements Destination {
  private readonly different: string[] = [];

  get count(): number {
    return this.different.length;
  }

  async add(path: string, chunks: Chunks, kind: FileKind = 'output'): Promise<void> {
    if (kind === 'record') return;
    let rest = fs.existsSync(path) ? onFile(path, () => fs.readFileSync(path)) : undefined;
    for await (const chunk of batched(chunks)) {
      const bytes = Buffer.from(chunk);
      rest = rest?.subarray(0, bytes.length).equals(bytes)
        ? rest.subarray(bytes.length)
        : undefined;
    }
    if (rest?.length !== 0) this.different.push(path);
  }

  takeBack(count: number): void {
    this.different.length = count;
  }

  commit(): string[] {
    return this.different.splice(0);
  }

  discard(): void {}
}

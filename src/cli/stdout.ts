import { fstatSync, statSync, writeSync } from 'node:fs';
import { fileError } from '../source/read-source.node';
import { printable } from './terminal';

export type Chunk = string | Uint8Array;
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

const STDOUT = 1;
const BATCH_LENGTH = 64 * 1024;

/** Joins small texts, because each write costs a system call. */
export async function* batched(chunks: Chunks): AsyncGenerator<Chunk> {
  let batch = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') batch += chunk;
    if (batch.length < BATCH_LENGTH && typeof chunk === 'string') continue;
    if (batch) yield batch;
    batch = '';
    if (typeof chunk !== 'string') yield chunk;
  }
  if (batch) yield batch;
}

/** `process.stdout` loads Node's streams and sockets, which only a terminal needs. */
export function isTerminal(): boolean {
  const stats = fstatSync(STDOUT);
  if (!stats.isCharacterDevice()) return false;
  const isDiscarded = stats.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  return !isDiscarded && process.stdout.isTTY === true;
}

/** Whether what is printed may end up on the screen: directly, or through a pager. */
export function mayReachScreen(): boolean {
  const stats = fstatSync(STDOUT);
  return stats.isFIFO() || stats.isSocket() || isTerminal();
}

/** Waits for the reader. Gives `false` when it has gone, as after `| head`. */
async function write(chunk: Chunk): Promise<boolean> {
  const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(STDOUT, bytes, written);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (['EPIPE', 'ECONNRESET', 'EOF'].includes(code)) return false;
      if (code !== 'EAGAIN') throw fileError(error, '<stdout>');
      // The pipe is full, and whoever shares it has made it non-blocking.
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  }
  return true;
}

/**
 * Takes the next chunks only when the reader has taken the last, so memory stays flat. Painted
 * text holds our own colours: whoever paints it has made the rest printable before.
 */
export async function print(chunks: Chunks, isPainted = false): Promise<void> {
  const isShown = isTerminal();
  for await (const chunk of batched(chunks)) {
    if (isShown) process.stdout.write(isPainted ? chunk : printable(String(chunk)));
    else if (!(await write(chunk))) return;
  }
}

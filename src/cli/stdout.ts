import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { printable } from './terminal';

export type Chunk = string | Uint8Array;
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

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

/** Whether what is printed may end up on the screen: directly, or through a pager. */
export function mayReachScreen(): boolean {
  const stats = fstatSync(process.stdout.fd);
  return process.stdout.isTTY || stats.isFIFO() || stats.isSocket();
}

/**
 * Takes the next chunks only when the reader has taken the last, so memory stays flat. Painted
 * text holds our own colours: whoever paints it has made the rest printable before.
 */
export async function print(chunks: Chunks, isPainted = false): Promise<void> {
  const { stdout } = process;
  const needsGuard = stdout.isTTY && !isPainted;
  for await (const chunk of batched(chunks)) {
    const text = needsGuard && typeof chunk === 'string' ? printable(chunk) : chunk;
    if (!stdout.write(text)) await once(stdout, 'drain');
  }
}

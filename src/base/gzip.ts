import type * as Fflate from 'fflate';
import { concatenate } from './bytes';

/** A few kilobytes can unpack to gigabytes. */
const MOST_UNPACKED = 64 * 1024 * 1024;
const STEP = 16 * 1024;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks gzip, zlib or bare deflate. `undefined` when the bytes are none, or unpack to too many. */
export function inflate(bytes: Uint8Array): Uint8Array<ArrayBuffer> | undefined {
  // Destructured, it would bring all of fflate into a bundle.
  const Decompress = (require('fflate') as typeof Fflate).Decompress;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  try {
    for (let at = 0; at < bytes.length && size <= MOST_UNPACKED; at += STEP) {
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    }
  } catch {
    return undefined;
  }
  return size > 0 && size <= MOST_UNPACKED ? concatenate(chunks) : undefined;
}

export function gzip(bytes: Uint8Array): Uint8Array {
  return (require('fflate') as typeof Fflate).gzipSync(bytes, { mtime: 0 });
}

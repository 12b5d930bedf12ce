import { concatenate } from './bytes';

/** By `Content-Encoding`. Each throws when the bytes are not of its kind, or unpack to too many. */
export type Decoders = Record<string, (bytes: Uint8Array) => Uint8Array>;

type Stream = new (onData: (chunk: Uint8Array) => void) => {
  push(chunk: Uint8Array, isLast: boolean): void;
};

/** A few kilobytes can unpack to gigabytes. */
export const MOST_UNPACKED = 64 * 1024 * 1024;
const STEP = 16 * 1024;

/** Feeds a decoder in steps, so that it can be stopped at the limit. */
export function streamed(Decoder: Stream, bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decoder((chunk) => {
    chunks.push(chunk);
    if ((size += chunk.length) > MOST_UNPACKED) throw new RangeError('It unpacks to too much.');
  });
  for (let at = 0; at < bytes.length; at += STEP) {
    stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
  return concatenate(chunks);
}

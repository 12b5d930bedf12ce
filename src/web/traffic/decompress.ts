import { inflate, isGzip } from '../../base/gzip';
import type { HarEntry } from '../../inputs/har';
import { MAX_BYTES } from '../../source/limits';
import { toText } from './bytes';
import { headerOf, mediaTypeOf, type Side } from './message';

export interface Unpacked {
  readonly bytes: Uint8Array;
  /** The `Content-Encoding` that the bytes still have, since this browser cannot undo it. */
  readonly compression?: string;
}

const NATIVE_NAMES: Readonly<Record<string, string>> = { br: 'brotli', zstd: 'zstd' };

async function unpackNatively(bytes: Uint8Array, format: string): Promise<Uint8Array | undefined> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, stream) =>
      (size += chunk.length) > MAX_BYTES ? stream.error() : stream.enqueue(chunk),
  });
  try {
    const unpacker = new DecompressionStream(format as CompressionFormat);
    const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(unpacker).pipeThrough(limit);
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    return undefined;
  }
}

/** Loggers store a body as it came or as it was read, whatever its `Content-Encoding` says. */
export async function decompress(
  bytes: Uint8Array,
  entry: HarEntry,
  side: Side,
): Promise<Unpacked> {
  const encoding = headerOf(entry, side, 'content-encoding').trim().toLowerCase();
  const isTextual = /^text\/|json|xml|script|urlencoded/i.test(mediaTypeOf(entry, side));
  const hasEncoding = /^(?:(?:x-)?gzip|deflate|br|zstd)$/.test(encoding);
  // Without the header, gzip may be what was asked for, as with a `.tar.gz`.
  if (!(hasEncoding || (isTextual && isGzip(bytes))) || toText(bytes) !== undefined)
    return { bytes };
  const native = isGzip(bytes) ? undefined : NATIVE_NAMES[encoding];
  const mayInflate = isGzip(bytes) || encoding === 'deflate';
  const unpacked = native ? await unpackNatively(bytes, native) : mayInflate && inflate(bytes);
  if (unpacked) return { bytes: unpacked };
  const isStillPacked = isGzip(bytes) || (native !== undefined && isTextual);
  return isStillPacked ? { bytes, compression: encoding || 'gzip' } : { bytes };
}

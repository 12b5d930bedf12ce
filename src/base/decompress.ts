import { DECODERS } from './decoders.node';

/** The compressions that a `Content-Encoding` names, in the order in which they were applied. */
export function compressionsOf(contentEncoding: string): string[] {
  return contentEncoding.toLowerCase().match(/\b(?:gzip|deflate|br|zstd|compress|dc[bz])\b/g) ?? [];
}

/** Undoes a `Content-Encoding`. `undefined` when that fails, or gives more than 64 MB. */
export function decompress(bytes: Uint8Array, contentEncoding: string): Uint8Array | undefined {
  try {
    const unpacked = compressionsOf(contentEncoding).reduceRight(
      (packed, name) => DECODERS[name]!(packed),
      bytes,
    );
    return unpacked.length > 0 ? unpacked : undefined;
  } catch {
    return undefined;
  }
}

import type * as Brotli from 'brotli/decompress';
import type * as Zstd from 'fzstd';
import { binaryText } from '../../base/bytes';
import { inflate, isGzip } from '../../base/gzip';
import { own } from '../../base/read';
import type { HarEntry } from '../../inputs/har';
import { headerOf, mediaTypeOf, type Side } from './message';

export interface Unpacked {
  readonly bytes: Uint8Array;
  /** The `Content-Encoding` that the bytes still have, since they could not be decoded. */
  readonly compression?: string;
}

// Required late, since the Brotli decoder unpacks its dictionary when it loads.
const DECODERS: Readonly<Record<string, (bytes: Uint8Array) => Uint8Array | undefined>> = {
  gzip: inflate,
  deflate: inflate,
  br: (bytes) => (require('brotli/decompress') as typeof Brotli).decompress(bytes),
  zstd: (bytes) => (require('fzstd') as typeof Zstd).decompress(bytes),
};

const BINARY = /[\0-\x08\x0e-\x1a]/;

function attempt(decode: () => Uint8Array | undefined): Uint8Array | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}

/** Loggers store a body as it came or as it was read, whatever its `Content-Encoding` says. */
export function decompress(bytes: Uint8Array, entry: HarEntry, side: Side): Unpacked {
  const stated = headerOf(entry, side, 'content-encoding').trim().toLowerCase().replace(/^x-/, '');
  const mediaType = mediaTypeOf(entry, side);
  const isTextual = /^$|^text\/|json|xml|script|urlencoded/i.test(mediaType);
  // Under any other type, gzip may be what was asked for, as with a `.tar.gz`.
  const encoding = isTextual && isGzip(bytes) ? 'gzip' : stated;
  const decode = own(DECODERS, encoding);
  const isPacked =
    encoding === 'gzip' ? isGzip(bytes) : BINARY.test(binaryText(bytes.subarray(0, 512)));
  if (!decode || !isPacked) return { bytes };
  const unpacked = attempt(() => decode(bytes));
  if (unpacked?.length) return { bytes: unpacked };
  return isTextual || encoding === 'gzip' ? { bytes, compression: encoding } : { bytes };
}

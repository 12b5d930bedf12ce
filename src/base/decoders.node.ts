import type * as Zlib from 'node:zlib';
import { type Decoders, MOST_UNPACKED, streamed } from './unpacking';

const LIMIT = { maxOutputLength: MOST_UNPACKED };
const zlib = (): typeof Zlib => require('node:zlib') as typeof Zlib;

export const DECODERS: Decoders = {
  gzip: (bytes) => zlib().gunzipSync(bytes, LIMIT),
  // Some servers leave out the zlib header, whose first byte ends in 8.
  deflate: (bytes) => zlib()[bytes[0]! % 16 === 8 ? 'inflateSync' : 'inflateRawSync'](bytes, LIMIT),
  br: (bytes) => zlib().brotliDecompressSync(bytes, LIMIT),
  // Node has its own only since version 22.15.
  zstd: (bytes) => streamed((require('fzstd') as typeof import('fzstd')).Decompress, bytes),
};

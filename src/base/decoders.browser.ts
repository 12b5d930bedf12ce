import { type Decoders, streamed } from './unpacking';

// Destructured, it would bring all of fflate into a bundle.
const inflate = (bytes: Uint8Array): Uint8Array =>
  streamed((require('fflate') as typeof import('fflate')).Decompress, bytes);

/** Brotli and Zstandard are too large for an app's bundle. The page adds them. */
export const DECODERS: Decoders = { gzip: inflate, deflate: inflate };

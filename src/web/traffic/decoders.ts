import type * as Brotli from 'brotli/decompress';
import type * as Zstd from 'fzstd';
import { DECODERS } from '../../base/decoders.node';
import { streamed } from '../../base/unpacking';

/** Gives the page the decoders that the library leaves out of an app's bundle. */
export function addDecoders(): void {
  // Required late, since the Brotli decoder unpacks its dictionary when it loads.
  DECODERS.br = (bytes) => (require('brotli/decompress') as typeof Brotli).decompress(bytes);
  DECODERS.zstd = (bytes) => streamed((require('fzstd') as typeof Zstd).Decompress, bytes);
}

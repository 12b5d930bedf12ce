import type * as Fflate from 'fflate';
import { concatenate } from '../../base/bytes';
import type { OutputFile } from '../types';

const DEFLATED = 8;
/** Compressing a shorter file saves little, and takes longer than making its snippet. */
const SHORTEST_DEFLATED = 1024;

/** One chunk per file, then one for the directory. */
export function* zipChunks(files: Iterable<OutputFile>): Iterable<Uint8Array> {
  const { Zip, ZipPassThrough, deflateSync, strToU8 } = require('fflate') as typeof Fflate;

  // fflate's own ZipDeflate holds on to a large buffer for every file until the archive ends.
  class WholeFile extends ZipPassThrough {
    // ZIP stores local time, so a local date gives the same bytes in every time zone.
    override mtime = new Date(2000, 0, 1, 12);

    protected override process(bytes: Uint8Array<ArrayBuffer>): void {
      const isDeflated = this.compression === DEFLATED;
      this.ondata(null, isDeflated ? deflateSync(bytes, { level: 3 }) : bytes, true);
    }
  }

  const pending: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    pending.push(chunk);
  });
  for (const { path, content } of files) {
    const file = new WholeFile(path);
    if (content.length >= SHORTEST_DEFLATED) file.compression = DEFLATED;
    zip.add(file);
    file.push(strToU8(content), true);
    yield concatenate(pending.splice(0));
  }
  zip.end();
  yield concatenate(pending);
}

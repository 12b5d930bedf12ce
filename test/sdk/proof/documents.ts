import { join } from 'node:path';
import { loadDocument } from '../../../src';
import { bundledText } from '../../../src/outputs/annotate/bundled';
import { ROOT } from '../../support/toolchain';

export const OWN_SPECS = {
  petshop: join(ROOT, 'specs/petshop.yaml'),
  weather: join(ROOT, 'specs/weather.json'),
  library: join(ROOT, 'specs/library/openapi.yaml'),
};

export const TRAPS = join(ROOT, 'test/sdk/fixtures/traps.yaml');

/** What `--format openapi` gives: one file, which every generator can read. */
export async function inOneFile(path: string): Promise<object> {
  return JSON.parse(bundledText(await loadDocument(path), 'json'));
}

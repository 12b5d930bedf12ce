import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The empty page, which the build puts beside the CLI. */
export function readPageTemplate(): string {
  return readFileSync(join(__dirname, 'page.html'), 'utf8');
}

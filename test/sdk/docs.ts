import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/toolchain';

/** The code blocks of one language on a page under docs/. */
export function blocksOf(page: string, language: string): string[] {
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(
    /^```(\w*)\n([^]*?)^```/gm,
  );
  return [...blocks].filter(([, fence]) => fence === language).map(([, , code]) => code);
}

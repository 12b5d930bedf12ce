import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const DIST = join(ROOT, 'dist');
export const PACKAGE = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** The public entry points: the file's stem in dist/, and its source. */
export const DOORS = {
  index: 'src/index.ts',
  clients: 'src/clients/index.ts',
  codegen: 'src/compat/codegen/index.ts',
  httpsnippet: 'src/compat/httpsnippet/index.ts',
  'openapi-to-har': 'src/compat/openapi-to-har.ts',
};

export const commonOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  logLevel: 'warning',
};

export function writeDist(name, text, mode) {
  const file = join(DIST, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { mode });
}

/** A module that exports each source file's namespace under a key. */
export function namespaces(filesByKey) {
  const entries = Object.entries(filesByKey);
  const contents = [
    ...entries.map(([, file], index) => `import * as m${index} from './${file}';`),
    `module.exports = { ${entries.map(([key], index) => `'${key}': { ...m${index} }`).join(', ')} };`,
  ].join('\n');
  return { contents, resolveDir: ROOT, sourcefile: 'core.js' };
}

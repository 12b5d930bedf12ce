import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const DIST = join(ROOT, 'dist');
export const PACKAGE = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

export const BUILT_IN = 'src/clients/built-in.ts';
export const LANGUAGE_LIST = 'src/clients/languages.ts';

export const LANGUAGES = readFileSync(join(ROOT, LANGUAGE_LIST), 'utf8').match(/\w+(?=: \(\) =>)/g);

/** The public entry points: the file's stem in dist/, and its source. */
export const ENTRIES = {
  index: 'src/index.ts',
  core: 'src/core.ts',
  clients: 'src/clients/index.ts',
  codegen: 'src/compat/codegen/index.ts',
  httpsnippet: 'src/compat/httpsnippet/index.ts',
  'openapi-to-har': 'src/compat/openapi-to-har.ts',
  ...Object.fromEntries(LANGUAGES.map((id) => [`clients/${id}`, `src/clients/${id}/index.ts`])),
};

/** Those that come with all the clients. */
export const FULL_ENTRIES = ['index', 'codegen', 'httpsnippet'];

/** What `specsnip/core` leaves out of a bundle for browsers, until the app imports it. */
export const PARTS = {
  'parts/faker': 'src/parts/faker.ts',
  'parts/curl-samples': 'src/parts/curl-samples.ts',
  'parts/workflows': 'src/parts/workflows.ts',
};

/** The parts that an entry point brings by itself. */
export const PARTS_OF = {
  index: Object.keys(PARTS),
  codegen: ['parts/faker'],
  'openapi-to-har': ['parts/faker', 'parts/curl-samples'],
};

/** Any other source may be left out of a bundle that uses none of its exports. */
export const WITH_EFFECTS = [
  BUILT_IN,
  ...FULL_ENTRIES.map((entry) => ENTRIES[entry]),
  ...Object.values(PARTS),
];

/** One bundle holds every entry point, so adding the clients is left to the file of each. */
export const ENGINE = { ...ENTRIES, builtIn: 'src/clients/add-built-in.ts' };
export const withoutBuiltIn = {
  name: 'without-built-in',
  setup({ onLoad }) {
    onLoad({ filter: /clients[\\/]built-in\.ts$/ }, () => ({ contents: '' }));
  },
};

export const commonOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  logLevel: 'warning',
};

/** The file that an import names, from the project's root. */
export function sourceOf({ path, resolveDir }) {
  const stem = join(resolveDir, path);
  const file = ['.ts', '.tsx', '/index.ts', ''].map((end) => stem + end).find(existsSync);
  return relative(ROOT, file ?? stem).replaceAll('\\', '/');
}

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
  return { contents, resolveDir: ROOT, sourcefile: 'engine.js' };
}

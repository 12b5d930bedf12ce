import { join } from 'node:path';
import { build } from 'esbuild';
import { fakerSubset } from './faker-subset.mjs';
import { commonOptions, DIST, DOORS, namespaces, PACKAGE } from './settings.mjs';

const browserTwins = {
  name: 'browser-twins',
  setup({ onResolve }) {
    onResolve({ filter: /^\..*\.node$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace(/\.node$/, '.browser.ts')),
    }));
  },
};

export const browserOptions = {
  ...commonOptions,
  platform: 'browser',
  target: 'es2022',
  format: 'iife',
  minify: true,
  plugins: [browserTwins, fakerSubset],
};

export async function buildBrowser() {
  await Promise.all([
    build({
      ...browserOptions,
      entryPoints: ['src/compat/browser-globals.ts'],
      outfile: join(DIST, 'specsnip.min.js'),
      banner: { js: `/*! specsnip ${PACKAGE.version} | MIT | bundled licences: LICENSES.txt */` },
    }),
    // What bundlers take in place of core.js, by the "browser" field of package.json.
    build({
      ...browserOptions,
      stdin: namespaces(DOORS),
      outfile: join(DIST, 'core.browser.js'),
      format: 'cjs',
      external: ['js-yaml', 'yaml', 'fflate'],
    }),
  ]);
}

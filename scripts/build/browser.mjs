import { join } from 'node:path';
import { build } from 'esbuild';
import { minify } from 'terser';
import { fakerSubset } from './faker-subset.mjs';
import {
  commonOptions,
  DIST,
  ENGINE,
  namespaces,
  PACKAGE,
  withoutBuiltIn,
  writeDist,
} from './settings.mjs';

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

/** Terser's second pass saves 3% after gzip, which the size limit needs. */
async function buildScript() {
  const { outputFiles } = await build({
    ...browserOptions,
    entryPoints: ['src/compat/browser-globals.ts'],
    write: false,
  });
  const preamble = `/*! specsnip ${PACKAGE.version} | MIT | bundled licences: LICENSES.txt */`;
  const { code } = await minify(outputFiles[0].text, {
    ecma: 2020,
    format: { preamble, ascii_only: true },
  });
  writeDist('specsnip.min.js', code);
}

export async function buildBrowser() {
  await Promise.all([
    buildScript(),
    // What older bundlers take in place of engine.js, by the "browser" field of package.json.
    build({
      ...browserOptions,
      stdin: namespaces(ENGINE),
      plugins: [...browserOptions.plugins, withoutBuiltIn],
      outfile: join(DIST, 'engine.browser.js'),
      format: 'cjs',
      external: ['js-yaml', 'yaml', 'fflate'],
    }),
  ]);
}

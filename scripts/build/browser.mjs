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
  ROOT,
  sourceOf,
  WITH_EFFECTS,
  withoutBuiltIn,
  writeDist,
} from './settings.mjs';
import { staticImports } from './static-imports.mjs';

const browserTwins = {
  name: 'browser-twins',
  setup({ onResolve }) {
    onResolve({ filter: /^\..*\.node$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace(/\.node$/, '.browser.ts')),
    }));
  },
};

/** Says of the sources what dist/esm/package.json says to an app's bundler. */
const withoutEffects = {
  name: 'without-effects',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, (args) => {
      const source = sourceOf(args);
      const isPure = source.startsWith('src/') && !WITH_EFFECTS.includes(source);
      return isPure ? { path: join(ROOT, source), sideEffects: false } : undefined;
    });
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
    plugins: [...browserOptions.plugins, staticImports, withoutEffects],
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

import { join } from 'node:path';
import { build } from 'esbuild';
import { fakerData } from './faker-data.mjs';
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

/** The script prints single requests, so it needs neither workflows nor a language's `program`. */
const withoutWorkflows = {
  name: 'without-workflows',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/program$/ }, ({ importer }) =>
      /clients[\\/]\w+[\\/]index\.ts$/.test(importer)
        ? { path: 'program', namespace: 'left-out' }
        : undefined,
    );
    onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'export let program;' }));
    onResolve({ filter: /^\.\/programs$/ }, (args) =>
      sourceOf(args) === 'src/api/programs.ts'
        ? { path: join(ROOT, 'src/api/programs.slim.ts') }
        : undefined,
    );
  },
};

export const browserOptions = {
  ...commonOptions,
  platform: 'browser',
  target: 'es2022',
  format: 'iife',
  minify: true,
  plugins: [browserTwins, fakerData],
};

export async function buildBrowser() {
  await Promise.all([
    build({
      ...browserOptions,
      entryPoints: ['src/compat/browser-globals.ts'],
      plugins: [...browserOptions.plugins, withoutWorkflows, staticImports, withoutEffects],
      outfile: join(DIST, 'specsnip.min.js'),
      banner: { js: `/*! specsnip ${PACKAGE.version} | MIT | bundled licences: LICENSES.txt */` },
    }),
    // What older bundlers take in place of engine.js, by the "browser" field of package.json.
    build({
      ...browserOptions,
      stdin: namespaces(ENGINE),
      plugins: [...browserOptions.plugins, withoutBuiltIn],
      outfile: join(DIST, 'engine.browser.js'),
      format: 'cjs',
      external: ['js-yaml', 'fflate'],
    }),
  ]);
}

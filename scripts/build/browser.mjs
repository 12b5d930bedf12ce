import { readFileSync } from 'node:fs';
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

/** Only SDKs, added clients, doctor and the outputs reach these, and the script has none of them. */
const UNREACHED =
  /openapi[\\/](?:requests[\\/](?:trace|call[\\/](?:arguments|declaration))|hidden[\\/]properties)\.ts$/;

const withoutUnreached = {
  name: 'without-unreached',
  setup({ onLoad }) {
    onLoad({ filter: UNREACHED }, ({ path }) => {
      const names = readFileSync(path, 'utf8').match(/(?<=^export (?:function|class) )\w+/gm);
      return { contents: `export let ${names};` };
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

/** Terser rewrites best, and Vite's minifier names best: 4% less after gzip than esbuild alone. */
async function squeezed(script) {
  const { minifySync } = await import('vite');
  const rewritten = await minify(script, { ecma: 2020, compress: { passes: 2 }, mangle: false });
  const named = minifySync('specsnip.js', rewritten.code, { compress: { target: 'es2022' } });
  if (named.errors.length > 0) throw new Error(named.errors[0].message);
  const preamble = `/*! specsnip ${PACKAGE.version} | MIT | bundled licences: LICENSES.txt */\n"use strict";`;
  // In ASCII, so that the encoding of the page that loads it does not matter.
  const format = { preamble, ascii_only: true };
  return (await minify(named.code, { ecma: 2020, compress: false, mangle: false, format })).code;
}

async function buildScript() {
  const { outputFiles } = await build({
    ...browserOptions,
    entryPoints: ['src/compat/browser-globals.ts'],
    plugins: [...browserOptions.plugins, withoutUnreached, staticImports, withoutEffects],
    // Fields that the constructor sets need not be declared as well.
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    write: false,
  });
  writeDist('specsnip.min.js', await squeezed(outputFiles[0].text));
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

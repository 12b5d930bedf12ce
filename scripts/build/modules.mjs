// dist/esm: an ES module for each source file, so that a bundler keeps only what an app imports.
// Node never loads these: the "module" condition of package.json is read by bundlers alone.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build } from 'esbuild';
import { require as requireTypeScript } from 'tsx/cjs/api';
import { fakerData } from './faker-data.mjs';
import {
  commonOptions,
  DIST,
  ENTRIES,
  PARTS,
  ROOT,
  sourceOf,
  WITH_EFFECTS,
  writeDist,
} from './settings.mjs';
import { staticImports } from './static-imports.mjs';

const LOCALES = 'src/values/faker/installed.node.ts';
// Their Node builds hold requires that an ES bundle cannot run.
const INLINED_PACKAGES = /^(?:ret|liquidjs|jsonc-parser)(?:\/|$)/;

const moduleOf = (source) => source.slice(4).replace(/\.ts$/, '.js');

/** Each is a file that a bundle for browsers takes in place of another, by package.json's imports. */
const TWINS = [
  { kind: 'twin', usual: '.node', inBrowser: '.browser' },
  { kind: 'slim', usual: '', inBrowser: '.slim' },
];

function twinOf(source, importer) {
  // A part hands the usual file to the slim one.
  if (Object.values(PARTS).includes(importer)) return undefined;
  return TWINS.filter(({ usual }) => source.endsWith(`${usual}.ts`))
    .map(({ kind, usual, inBrowser }) => {
      const stem = source.slice(0, -`${usual}.ts`.length);
      return { source: `${stem}${inBrowser}.ts`, path: `#${kind}/${stem.slice(4)}` };
    })
    .find((twin) => twin.source !== importer && existsSync(join(ROOT, twin.source)));
}

/** Leaves imports as imports, and notes the sources that they lead to. */
function linking(found) {
  return {
    name: 'linking',
    setup({ onResolve }) {
      onResolve({ filter: /./ }, (args) => {
        const { path, kind, importer } = args;
        if (kind === 'entry-point' || importer.includes('node_modules')) return undefined;
        if (path[0] !== '.')
          return INLINED_PACKAGES.test(path) ? undefined : { path, external: true };
        const source = sourceOf(args);
        if (!source.endsWith('.ts')) return undefined;
        const importing = sourceOf({ path: importer, resolveDir: '' });
        const from = posix.dirname(moduleOf(importing));
        const to = source === LOCALES ? moduleOf(source).replace(/js$/, 'cjs') : moduleOf(source);
        if (source !== LOCALES) found.add(source);
        const twin = twinOf(source, importing);
        if (!twin) {
          return { path: posix.relative(from, to).replace(/^(?!\.)/, './'), external: true };
        }
        found.add(twin.source);
        return { path: twin.path, external: true };
      });
    },
  };
}

function localeTable() {
  const names = requireTypeScript(join(ROOT, LOCALES), import.meta.url).localeNames();
  const rows = names.map((name) => `  ${name}: () => require('@faker-js/faker/locale/${name}'),\n`);
  return `const locales = {\n${rows.join('')}};
exports.localeNames = () => Object.keys(locales);
exports.requireLocale = (name) => locales[name]();\n`;
}

export async function buildModules() {
  const found = new Set(Object.values({ ...ENTRIES, ...PARTS }));
  const done = new Set();
  while (done.size < found.size) {
    const sources = [...found].filter((source) => !done.has(source));
    sources.forEach((source) => done.add(source));
    await build({
      ...commonOptions,
      entryPoints: sources.map((source) => `./${source}`),
      outbase: 'src',
      outdir: join(DIST, 'esm'),
      platform: 'browser',
      target: 'es2022',
      format: 'esm',
      plugins: [fakerData, staticImports, linking(found)],
    });
  }
  writeDist(`esm/${moduleOf(LOCALES).replace(/js$/, 'cjs')}`, localeTable());
  const manifest = {
    type: 'module',
    sideEffects: WITH_EFFECTS.map((source) => `./${moduleOf(source)}`),
    imports: Object.fromEntries(
      TWINS.map(({ kind, usual, inBrowser }) => [
        `#${kind}/*`,
        { browser: `./*${inBrowser}.js`, default: `./*${usual}.js` },
      ]),
    ),
  };
  writeDist('esm/package.json', `${JSON.stringify(manifest, null, 2)}\n`);
}

// dist/esm: an ES module for each source file, so that a bundler keeps only what an app imports.
// Node never loads these: the "module" condition of package.json is read by bundlers alone.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build } from 'esbuild';
import { require as requireTypeScript } from 'tsx/cjs/api';
import { fakerSubset } from './faker-subset.mjs';
import {
  BUILT_IN,
  commonOptions,
  DIST,
  DOORS,
  FULL_DOORS,
  ROOT,
  sourceOf,
  writeDist,
} from './settings.mjs';

const LOCALES = 'src/values/faker/installed.node.ts';
// Faker is cut down, and the Node builds of the others hold requires that an ES bundle cannot run.
const INLINED_PACKAGES = /^(?:@faker-js\/faker|ret|yaml|liquidjs)(?:\/|$)/;

const moduleOf = (source) => source.slice(4).replace(/\.ts$/, '.js');
const browserTwinOf = (source) => source.replace(/\.node\.ts$/, '.browser.ts');

/** A late `require` saves time in Node. In a bundle it would only hide what is unused. */
const staticImports = {
  name: 'static-imports',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const imports = [];
      const code = readFileSync(path, 'utf8').replace(
        /\brequire\(\s*('[^']+'),?\s*\)/g,
        (_, name) => {
          imports.push(`import * as late${imports.length} from ${name};`);
          return `late${imports.length - 1}`;
        },
      );
      return { contents: imports.join('') + code, loader: 'ts' };
    });
  },
};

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
        const from = posix.dirname(moduleOf(sourceOf({ path: importer, resolveDir: '' })));
        const to = source === LOCALES ? moduleOf(source).replace(/js$/, 'cjs') : moduleOf(source);
        if (source !== LOCALES) found.add(source);
        const twin = browserTwinOf(source);
        if (twin === source || !existsSync(join(ROOT, twin))) {
          return { path: posix.relative(from, to).replace(/^(?!\.)/, './'), external: true };
        }
        found.add(twin);
        return { path: `#twin/${to.replace(/\.node\.js$/, '')}`, external: true };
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
  const found = new Set(Object.values(DOORS));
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
      plugins: [fakerSubset, staticImports, linking(found)],
    });
  }
  writeDist(`esm/${moduleOf(LOCALES).replace(/js$/, 'cjs')}`, localeTable());
  const withEffects = [BUILT_IN, ...FULL_DOORS.map((door) => DOORS[door])];
  const manifest = {
    type: 'module',
    sideEffects: withEffects.map((source) => `./${moduleOf(source)}`),
    imports: { '#twin/*': { browser: './*.browser.js', default: './*.node.js' } },
  };
  writeDist('esm/package.json', `${JSON.stringify(manifest, null, 2)}\n`);
}

// One engine bundle serves `import`, `require` and the CLI, so that there is one registry of clients.
// The CLI and each *.lazy.ts file are chunks that take from the engine whatever it holds already.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { fakerSubset } from './faker-subset.mjs';
import { bundledLicences } from './licences.mjs';
import {
  commonOptions,
  BUILT_IN,
  DIST,
  ENGINE,
  namespaces,
  ROOT,
  sourceOf,
  withoutBuiltIn,
  writeDist,
} from './settings.mjs';
import { writeWrappers } from './wrappers.mjs';

const CLI = 'src/cli/main.ts';
// Faker is an ES module, which `require` cannot load everywhere; and one file loads faster.
const BUNDLED_PACKAGES = /^(?:@faker-js\/faker|highlight\.js|ret)(?:\/|$)/;

const nodeOptions = {
  ...commonOptions,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // One-byte source is quicker to read and to parse.
  charset: 'ascii',
  minifySyntax: true,
};

function chunkName(source) {
  return source === CLI
    ? 'cli.js'
    : source
        .slice(4)
        .replaceAll('/', '-')
        .replace(/\.tsx?$/, '.js');
}

const externalPackages = {
  name: 'external-packages',
  setup({ onResolve }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      const isBundled = kind === 'import-statement' && BUNDLED_PACKAGES.test(path);
      return isBundled || importer.includes('node_modules') ? undefined : { path, external: true };
    });
  },
};

const lateChunks = {
  name: 'late-chunks',
  setup({ onResolve }) {
    onResolve({ filter: /\.lazy$/ }, (args) =>
      args.kind === 'require-call'
        ? { path: `./${chunkName(sourceOf(args))}`, external: true }
        : undefined,
    );
  },
};

/** Sends imports of the engine's modules to the engine, and notes them in `wanted`. */
function fromEngine(engineSources, wanted) {
  return {
    name: 'from-engine',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, (args) => {
        if (args.namespace === 'engine') return { path: args.path, external: true };
        const source = args.kind === 'entry-point' ? '' : sourceOf(args);
        if (!engineSources.has(source) || !source.endsWith('.ts') || source === BUILT_IN)
          return undefined;
        wanted[source] = source;
        return { path: source, namespace: 'engine' };
      });
      onLoad({ filter: /./, namespace: 'engine' }, ({ path }) => ({
        contents: `module.exports = require('./engine.js')['${path}'];`,
      }));
    },
  };
}

function buildEngine(modules, write) {
  return build({
    ...nodeOptions,
    stdin: namespaces(modules),
    outfile: join(DIST, 'engine.js'),
    banner: { js: '"use strict";' },
    plugins: [externalPackages, lateChunks, withoutBuiltIn],
    write,
  });
}

export async function buildLibrary() {
  const { metafile } = await buildEngine(ENGINE, false);
  const engineSources = new Set(Object.keys(metafile.inputs).filter((file) => /^src\//.test(file)));
  const lazySources = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((file) => /\.lazy\.tsx?$/.test(basename(file)))
    .map((file) => `src/${file.replaceAll('\\', '/')}`);
  const shared = {};
  const chunks = await build({
    ...nodeOptions,
    entryPoints: [CLI, ...lazySources].map((source) => ({
      in: `./${source}`,
      out: chunkName(source).slice(0, -3),
    })),
    outdir: DIST,
    plugins: [externalPackages, lateChunks, fakerSubset, fromEngine(engineSources, shared)],
  });
  const sorted = Object.fromEntries(Object.entries(shared).sort());
  const engine = await buildEngine({ ...ENGINE, ...sorted }, true);
  writeDist('LICENSES.txt', `${bundledLicences([engine, chunks])}\n`);
  writeWrappers();
}

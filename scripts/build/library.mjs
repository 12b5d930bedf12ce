// One engine bundle serves `import`, `require` and the CLI, so that there is one registry of clients.
// The CLI, each language and each *.lazy.ts file are chunks, which Node loads at first use.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { fromEngine, importedNames, markingImports, sharedTable } from './engine-imports.mjs';
import { fakerSubset } from './faker-subset.mjs';
import { bundledLicences } from './licences.mjs';
import { quickenStart } from './quick-start.mjs';
import {
  BUILT_IN,
  commonOptions,
  DIST,
  DOORS,
  ENGINE,
  LANGUAGE_LIST,
  LANGUAGES,
  ROOT,
  sourceOf,
  withoutBuiltIn,
  writeDist,
} from './settings.mjs';
import { writeWrappers } from './wrappers.mjs';

const CLI = 'src/cli/main.ts';
const EARLY_DOORS = ['index', 'core', 'builtIn'];
const LATE_DOORS = Object.entries(DOORS).filter(([door]) => !EARLY_DOORS.includes(door));
const LANGUAGE_SOURCES = LANGUAGES.map((id) => DOORS[`clients/${id}`]);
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
        .replace(/(?:-index)?\.tsx?$/, '.chunk.js')
        .replace('.lazy.chunk', '.chunk');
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

const lateLanguages = {
  name: 'late-languages',
  setup({ onResolve, onLoad }) {
    const chunkOf = (source) => `require('./${chunkName(source)}')`;
    const loaders = LANGUAGES.map(
      (id, at) => `${id}: () => ${chunkOf(LANGUAGE_SOURCES[at])}.${id}`,
    );
    onLoad({ filter: /languages\.ts$/ }, ({ path }) =>
      path === join(ROOT, LANGUAGE_LIST)
        ? { contents: `export const BUILT_IN_LANGUAGES = { ${loaders} };` }
        : undefined,
    );
    onResolve({ filter: /\.chunk\.js$/ }, ({ path }) => ({ path, external: true }));
    // An SDK's target must hold the same language as the registry, and not a copy.
    onResolve({ filter: /^\./ }, (args) => {
      const source = args.kind === 'import-statement' && sourceOf(args);
      return LANGUAGE_SOURCES.includes(source)
        ? { path: `./${chunkName(source)}`, external: true }
        : undefined;
    });
  },
};

const PLUGINS = [externalPackages, lateChunks, lateLanguages];

function buildEngine(wanted, write) {
  const shared = sharedTable(wanted);
  const members = [
    ...EARLY_DOORS.map((door) => `${door}: { ...${door} }`),
    ...LATE_DOORS.map(
      ([door, source]) => `get '${door}'() { return { ...require('./${chunkName(source)}') }; }`,
    ),
    `shared: ${shared.object}`,
  ];
  const contents = [
    ...EARLY_DOORS.map((door) => `import * as ${door} from './${ENGINE[door]}';`),
    ...shared.imports,
    `module.exports = { ${members} };`,
  ].join('\n');
  return build({
    ...nodeOptions,
    stdin: { contents, resolveDir: ROOT, sourcefile: 'engine.js' },
    outfile: join(DIST, 'engine.js'),
    banner: { js: '"use strict";' },
    plugins: [...PLUGINS, withoutBuiltIn],
    write,
  });
}

function buildChunks(sources, plugins, options) {
  return build({
    ...nodeOptions,
    entryPoints: sources.map((source) => ({
      in: `./${source}`,
      out: chunkName(source).slice(0, -3),
    })),
    outdir: DIST,
    plugins: [...PLUGINS, fakerSubset, ...plugins],
    ...options,
  });
}

const sourcesOf = ({ metafile }) =>
  Object.keys(metafile.inputs).filter((file) => /^src\/.*\.ts$/.test(file));

/** All that the library imports, and all that the languages import from outside their folders. */
async function engineSources() {
  const isOwn = (file) => LANGUAGES.some((id) => file.startsWith(`src/clients/${id}/`));
  const [library, languages] = await Promise.all([
    buildEngine({}, false),
    buildChunks(LANGUAGE_SOURCES, [], { write: false }),
  ]);
  const sources = [...sourcesOf(library), ...sourcesOf(languages).filter((file) => !isOwn(file))];
  return new Set(sources.filter((source) => source !== BUILT_IN));
}

export async function buildLibrary() {
  const inEngine = await engineSources();
  const isInEngine = (source) => inEngine.has(source);
  const lazySources = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((file) => /\.lazy\.tsx?$/.test(basename(file)))
    .map((file) => `src/${file.replaceAll('\\', '/')}`);
  const sources = [CLI, ...lazySources, ...LATE_DOORS.map(([, source]) => source)];
  const trial = await buildChunks(sources, [markingImports(isInEngine)], {
    format: 'esm',
    write: false,
  });
  const wanted = importedNames(trial.outputFiles);
  const built = await Promise.all([
    buildEngine(wanted, true),
    buildChunks(sources, [fromEngine(wanted, isInEngine)]),
  ]);
  writeDist('LICENSES.txt', `${bundledLicences(built)}\n`);
  writeWrappers();
  await quickenStart(['engine.js', ...sources.filter((source) => source !== CLI).map(chunkName)]);
}

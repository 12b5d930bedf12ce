// One engine bundle serves `import`, `require` and the CLI, so that there is one registry of clients.
// The CLI, each language and each *.lazy.ts file are chunks, which Node loads at first use.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';
import { fromEngine, importedNames, markingImports, sharedTable } from './engine-imports.mjs';
import { fakerData } from './faker-data.mjs';
import { bundledLicences } from './licences.mjs';
import {
  BUILT_IN,
  commonOptions,
  DIST,
  ENTRIES,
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
const EARLY_ENTRIES = ['index', 'core', 'builtIn'];
const LATE_ENTRIES = Object.entries(ENTRIES).filter(([entry]) => !EARLY_ENTRIES.includes(entry));
const LANGUAGE_SOURCES = LANGUAGES.map((id) => ENTRIES[`clients/${id}`]);
// Faker is an ES module, which `require` cannot load everywhere; and one file loads faster.
const BUNDLED_PACKAGES = /^(?:@exodus\/bytes|@faker-js\/faker|highlight\.js|ret)(?:\/|$)/;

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

const ENCODING_TABLES = 'multi-byte.encodings.json';

/** The library asks for its tables of Asian encodings at first use. They would be a third of the engine. */
const lateTables = {
  name: 'late-tables',
  setup({ onResolve }) {
    onResolve({ filter: /\.json$/ }, ({ path, resolveDir }) => {
      if (path !== `./${ENCODING_TABLES}`) return undefined;
      writeDist(ENCODING_TABLES, JSON.stringify(JSON.parse(readFileSync(join(resolveDir, path)))));
      return { path, external: true };
    });
  },
};

const PLUGINS = [externalPackages, lateChunks, lateLanguages, lateTables];

function buildEngine(wanted, write) {
  const shared = sharedTable(wanted);
  const members = [
    ...EARLY_ENTRIES.map((entry) => `${entry}: { ...${entry} }`),
    ...LATE_ENTRIES.map(
      ([entry, source]) => `get '${entry}'() { return { ...require('./${chunkName(source)}') }; }`,
    ),
    `shared: ${shared.object}`,
  ];
  const contents = [
    ...EARLY_ENTRIES.map((entry) => `import * as ${entry} from './${ENGINE[entry]}';`),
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
    plugins: [...PLUGINS, fakerData, ...plugins],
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

/** A step of its own, which keeps the top-level names, so that a stack trace can be read. */
async function minify(name) {
  const options = { minify: true, lineLimit: 200, charset: 'ascii', target: 'node20' };
  writeDist(name, (await transform(readFileSync(join(DIST, name), 'utf8'), options)).code);
}

export async function buildLibrary() {
  const inEngine = await engineSources();
  const isInEngine = (source) => inEngine.has(source);
  const lazySources = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((file) => /\.lazy\.tsx?$/.test(basename(file)))
    .map((file) => `src/${file.replaceAll('\\', '/')}`);
  const sources = [CLI, ...lazySources, ...LATE_ENTRIES.map(([, source]) => source)];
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
  await Promise.all(['engine.js', ...sources.map(chunkName)].map(minify));
}

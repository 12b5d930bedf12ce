// Lets Node run TypeScript with what a project that generates an SDK has anyway. Generated code
// imports without extensions, which Node's own support for TypeScript refuses.

/** TypeScript 7 is a native program with no `transpileModule`, so its `tsc` writes the files. */
const hooks = (home: string): string => `
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import * as modules from 'node:module';
import { dirname, join, parse, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = modules.createRequire(import.meta.url);

function findTypeScript() {
  try {
    return dirname(require.resolve('typescript/package.json', { paths: ['.', ${JSON.stringify(home)}] }));
  } catch {
    return undefined;
  }
}

function transpile(path) {
  const folder = findTypeScript();
  const code = readFileSync(path, 'utf8');
  if (!folder) return modules.stripTypeScriptTypes(code, { mode: 'transform' });
  if (parseInt(require(join(folder, 'package.json')).version) < 7) {
    const compilerOptions = { module: 'esnext', target: 'es2022' };
    return require(folder).transpileModule(code, { compilerOptions }).outputText;
  }
  const { root } = parse(path);
  const output = join('.compiled', relative(root, path)).replace(/ts$/, 'js');
  if (!existsSync(output)) {
    const flags = '--ignoreConfig --noCheck --module esnext --target es2022 --outDir .compiled'.split(' ');
    const { stdout } = spawnSync(process.execPath, [join(folder, 'bin/tsc'), path, '--rootDir', root, ...flags]);
    if (!existsSync(output)) throw new Error(String(stdout));
  }
  return readFileSync(output, 'utf8');
}

export async function resolve(specifier, context, next) {
  const stem = specifier.replace(/\\.js$/, '');
  const others = /^[./]/.test(specifier) ? ['.ts', '/index.ts', '.js', '/index.js'] : [];
  return others.reduce(
    (found, ending) => found.catch((error) => next(stem + ending, context).catch(() => Promise.reject(error))),
    next(specifier, context),
  );
}

export async function load(url, context, next) {
  if (!/\\.m?ts$/.test(url)) return next(url, context);
  return { format: 'module', source: transpile(fileURLToPath(url)), shortCircuit: true };
}
`;

/** The compiler is the project's, else the one that is installed beside specsnip. */
export const TYPESCRIPT_FILES = {
  '.hooks.mjs': hooks(typeof __dirname === 'string' ? __dirname : '.'),
  '.register.mjs': `(await import('node:module')).register('./.hooks.mjs', import.meta.url);\n`,
  '.probe.ts': '',
};

export const TYPESCRIPT_ARGS = ['--import', './.register.mjs'];

// Lets Node run TypeScript with what a project that generates an SDK has anyway. Generated code
// imports without extensions, which Node's own support for TypeScript refuses.
const HOOKS = `
import { readFile } from 'node:fs/promises';
import * as modules from 'node:module';

const ts = await import('typescript').then((module) => module.default, () => undefined);
const compilerOptions = { module: 'esnext', target: 'es2022' };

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
  const code = await readFile(new URL(url), 'utf8');
  const source = ts?.transpileModule
    ? ts.transpileModule(code, { compilerOptions }).outputText
    : modules.stripTypeScriptTypes(code, { mode: 'transform' });
  return { format: 'module', source, shortCircuit: true };
}
`;

export const TYPESCRIPT_FILES = {
  '.hooks.mjs': HOOKS,
  '.register.mjs': `(await import('node:module')).register('./.hooks.mjs', import.meta.url);\n`,
};

export const TYPESCRIPT_ARGS = ['--import', './.register.mjs'];

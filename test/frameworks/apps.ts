// Three small applications, written as their frameworks' users would and not for specsnip.
// When one fails, mend specsnip and leave the application as it is.
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { freePort, serve } from '../support/serve';
import { run, TOOLS } from '../support/toolchain';

const PYTHON = join(TOOLS, 'python-frameworks/bin/python');
const NEST = join(TOOLS, 'nestjs/node_modules');

const APPS = {
  fastapi: {
    needs: PYTHON,
    start: (port) => [PYTHON, '-m', 'uvicorn', 'main:app', '--port', port],
    document: '/openapi.json',
  },
  django: {
    needs: PYTHON,
    build: [PYTHON, 'manage.py', 'migrate', '--run-syncdb'],
    start: (port) => [PYTHON, 'manage.py', 'runserver', '--noreload', port],
    document: '/api/schema/',
  },
  nestjs: {
    needs: NEST,
    build: [process.execPath, join(NEST, 'typescript/bin/tsc'), '--noCheck'],
    start: () => [process.execPath, 'dist/main.js'],
    document: '/docs-json',
  },
};

export const isInstalled = (name) => existsSync(APPS[name].needs);

const built = new Map();

async function build(name) {
  const cwd = scratchFolder();
  cpSync(join(__dirname, name), cwd, { recursive: true });
  if (name === 'nestjs') symlinkSync(NEST, join(cwd, 'node_modules'));
  const outcome = APPS[name].build && (await run(APPS[name].build, { cwd }));
  if (outcome?.exitCode) throw new Error(outcome.stdout + outcome.stderr);
  return cwd;
}

/** A fresh copy with no data, on loopback. `document` is the address of what it generates. */
export async function startApp(name) {
  if (!built.has(name)) built.set(name, await build(name));
  const cwd = scratchFolder();
  cpSync(built.get(name), cwd, { recursive: true });
  const port = String(await freePort());
  const url = `http://127.0.0.1:${port}`;
  const stop = await serve(APPS[name].start(port), url, { cwd, env: { PORT: port } });
  return { url, document: url + APPS[name].document, stop };
}

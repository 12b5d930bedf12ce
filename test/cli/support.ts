import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { type Outcome, ROOT, run } from '../support/toolchain';

export const CLI = join(ROOT, 'dist/cli.js');
export const PETSHOP = readFileSync(join(ROOT, 'specs/petshop.yaml'), 'utf8');
const PLAIN = { NO_COLOR: '', FORCE_COLOR: '', TERM: 'xterm' };

/** A folder with `api.yaml` and these files, and the built command to run in it. */
export function project(files: Parameters<typeof scratchFolder>[0] = {}) {
  const cwd = scratchFolder({ 'api.yaml': PETSHOP, ...files });
  /** A string is split at its spaces. */
  const specsnip = (args: string | string[], { input = '', env = {}, node = [] } = {}) => {
    const words = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
    return run([process.execPath, ...node, CLI, ...words], {
      cwd,
      input,
      env: { ...PLAIN, ...env },
    });
  };
  return {
    cwd,
    specsnip,
    /** The stdout of a run that must succeed without a message. */
    output: async (...args: Parameters<typeof specsnip>) => succeeded(await specsnip(...args)),
    read: (path: string) => readFileSync(join(cwd, path), 'utf8'),
    list: (folder: string) => filesIn(join(cwd, folder)),
  };
}

/** Without the record of what was written. */
export function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== '.specsnip-files.json')
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

export function succeeded({ exitCode, stdout, stderr }: Outcome) {
  expect({ exitCode, stderr }).to.deep.equal({ exitCode: 0, stderr: '' });
  return stdout;
}

export function expectFailure({ exitCode, stderr }: Outcome, code: number, message: string) {
  expect(stderr)
    .to.include(message)
    .and.not.match(/Unexpected failure|^\s+at /m);
  expect(exitCode, stderr).to.equal(code);
}

/** The operations of a text listing. */
export function headings(listing: string) {
  return [...listing.matchAll(/^# (.*)/gm)].map(([, heading]) => heading);
}

/** Enough operations to fill any pipe. */
export function manyOperations(count: number) {
  const paths = Array.from({ length: count }, (_, index) => [`/things/${index}`, { get: {} }]);
  const servers = [{ url: 'https://api.example.com' }];
  return { openapi: '3.1.0', servers, paths: Object.fromEntries(paths) };
}

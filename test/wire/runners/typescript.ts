import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerComplaints } from '../../support/one-process';
import { installedVersion } from '../../support/npm-package';
import { ROOT, run } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';
import { FETCH_HEADERS } from './node';

const MODULES = join(ROOT, 'node_modules');
const TSC = [
  ...[process.execPath, join(MODULES, 'typescript/bin/tsc'), '--strict'],
  ...['--module', 'nodenext', '--target', 'es2022', '--skipLibCheck'],
  ...['--typeRoots', join(MODULES, '@types'), '--types', 'node'],
];

async function runAll(jobs: Job[], cwd: string) {
  const sources = jobs.map(({ folder, fileName }, index) => {
    copyFileSync(join(folder, fileName), join(cwd, `case${index}.mts`));
    return `case${index}.mts`;
  });
  const check = (flags: string[]) => run([...TSC, ...flags, ...sources], { cwd, timeout: 300_000 });
  // `fetch` has the browser's types by default, and Node's own in a project without them.
  const checks = await Promise.all([check([]), check(['--lib', 'es2022', '--noEmit'])]);
  return (
    checks.map((each) => compilerComplaints(jobs, each)).find(Boolean) ??
    eachWith((_, index) => [process.execPath, join(cwd, `case${index}.mjs`)])(jobs)
  );
}

export const runners: Runner[] = [
  {
    target: 'typescript_fetch',
    tool: 'TypeScript',
    version: () =>
      versions({
        TypeScript: installedVersion(MODULES, 'typescript'),
        'Node.js': process.versions.node,
      }),
    run: runAll,
    ownHeaders: FETCH_HEADERS,
    note: 'Compiled by `tsc --strict`, with and without the DOM library, and then run.',
  },
];

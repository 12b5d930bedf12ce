import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installedVersion } from '../../support/npm-package';
import { TOOLS } from '../../support/toolchain';
import { commandOf } from '../recipe';
import { eachWith, type Runner, versions } from '../runner';

const MODULES = join(TOOLS, 'node/node_modules');

// Request is no longer maintained, and from Node 21 on one of its dependencies gets a warning.
const runEach = eachWith(({ fileName }) => [
  ...commandOf('node_native', { program: process.execPath, flags: ['--disable-warning=DEP0040'] }),
  fileName,
]);

export const FETCH_HEADERS = [
  /^(?:accept-language: \*|sec-fetch-mode: cors|(?:pragma|cache-control): no-cache)$/,
  /^content-type: text\/plain;charset=UTF-8$/,
];

function runner(client: string, library?: string): Runner {
  return {
    ownHeaders:
      client === 'fetch' ? FETCH_HEADERS : /request|unirest/.test(client) ? [/^referer:/] : [],
    target: `node_${client}`,
    tool: library ?? 'Node.js',
    version: () =>
      versions({
        ...(library && { [library]: installedVersion(MODULES, library) }),
        'Node.js': process.versions.node,
      }),
    run(jobs, scratchFolder) {
      // Node looks for packages in the folders above a snippet.
      if (library) symlinkSync(MODULES, join(dirname(scratchFolder), 'node_modules'));
      return runEach(jobs);
    },
  };
}

export const runners = [
  runner('native'),
  runner('fetch'),
  ...['axios', 'undici', 'request', 'unirest'].map((name) => runner(name, name)),
];

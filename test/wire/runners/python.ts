import { join } from 'node:path';
import { TOOLS, versionOf } from '../../support/toolchain';
import { commandOf } from '../recipe';
import { eachWith, type Runner, versions } from '../runner';

const WITH_LIBRARIES = join(TOOLS, 'python/bin/python');

function runner(client: string, library?: string): Runner {
  const python = library ? WITH_LIBRARIES : 'python3';
  const probe = [python, '-c', `import ${library}; print(${library}.__version__)`];
  return {
    target: `python_${client}`,
    tool: library ?? 'Python',
    ownHeaders:
      client === 'aiohttp' ? [/^content-type: (?:application\/octet-stream|text\/plain;)/] : [],
    version: () =>
      versions({
        ...(library && { [library]: versionOf(probe) }),
        Python: versionOf([python, '-V']),
      }),
    run: eachWith(({ fileName }) => [
      ...commandOf(`python_${client}`, {
        program: python,
        flags: ['-W', 'error::DeprecationWarning'],
      }),
      fileName,
    ]),
  };
}

export const runners = [
  runner('python3'),
  ...['requests', 'httpx', 'aiohttp'].map((name) => runner(name, name)),
];

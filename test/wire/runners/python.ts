import { join } from 'node:path';
import { TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, type Runner, versions } from '../runner';

const PYTHON = join(TOOLS, 'python/bin/python');

function runner(client: string, library?: string): Runner {
  const probe = [PYTHON, '-c', `import ${library}; print(${library}.__version__)`];
  return {
    target: `python_${client}`,
    tool: library ?? 'Python',
    version: () =>
      versions({
        ...(library && { [library]: versionOf(probe) }),
        Python: versionOf([PYTHON, '-V']),
      }),
    run: eachWith(({ fileName }) => [PYTHON, '-W', 'error::DeprecationWarning', fileName]),
  };
}

export const runners = [
  runner('python3'),
  ...['requests', 'httpx', 'aiohttp'].map((name) => runner(name, name)),
];

import { run, versionOf } from '../../support/toolchain';
import { inParallel, type Runner, versions } from '../runner';

// ISO mode turns trigraphs on, and the sanitizer reports a leak or a use after free.
const COMPILE = 'gcc -std=c11 -Wall -Wextra -fsanitize=address -o main main.c -lcurl'.split(' ');

export const runners: Runner[] = [
  {
    target: 'c_libcurl',
    tool: 'libcurl',
    version: () =>
      versions({
        libcurl: versionOf(['curl-config', '--version']),
        GCC: versionOf(['gcc', '-dumpfullversion']),
      }),
    run: (jobs) =>
      inParallel(jobs, async ({ folder: cwd, env }) => {
        const build = await run(COMPILE, { cwd });
        return build.exitCode !== 0 || build.stderr ? build : run(['./main'], { cwd, env });
      }),
    note: 'Built with `-Wall -Wextra` and AddressSanitizer.',
  },
];

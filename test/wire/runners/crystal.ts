import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, versionOf } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';

const REQUIRE = /^require "[\w/]+"(?:; |\n)/gm;
const SLOW = { timeout: 600_000 };

/** One program in which each snippet is a method, chosen by the first argument. */
function batch(jobs: Job[]) {
  const requires = new Set<string>();
  const methods = jobs.map(({ code }, index) => {
    const body = code.replace(/^(?:require "[\w/]+"(?:; |\n))+/, (lines) => {
      for (const line of lines.replaceAll('; ', '\n').match(REQUIRE)) requires.add(line);
      return '';
    });
    return `def snippet${index}\n${body}\nend\nsnippet${index} if ARGV[0] == "${index}"\n`;
  });
  return [...requires, ...methods].join('');
}

export const runners: Runner[] = [
  {
    target: 'crystal_native',
    tool: 'Crystal',
    version: () => versions({ Crystal: versionOf(['crystal', '--version']) }),
    async run([first, ...rest], scratch) {
      const cache = (name) => ({ CRYSTAL_CACHE_DIR: join(scratch, name) });
      writeFileSync(join(scratch, 'batch.cr'), batch(rest));
      const [alone, build] = await Promise.all([
        run(['crystal', 'run', '--no-debug', first.fileName], {
          ...SLOW,
          cwd: first.folder,
          env: { ...first.env, ...cache('alone') },
        }),
        run(['crystal', 'build', '--no-debug', 'batch.cr'], {
          ...SLOW,
          cwd: scratch,
          env: cache('all'),
        }),
      ]);
      if (build.exitCode !== 0 || build.stderr) return [alone, ...rest.map(() => build)];
      return [alone, ...(await eachWith((_, index) => [join(scratch, 'batch'), `${index}`])(rest))];
    },
    note: 'One case runs by `crystal run`, and the others as methods of one program.',
  },
];

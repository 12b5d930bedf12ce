import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerComplaints } from '../../support/one-process';
import { run, versionOf } from '../../support/toolchain';
import { commandOf } from '../recipe';
import { eachWith, type Job, type Runner, versions } from '../runner';

const SLOW = { timeout: 600_000 };

/** One module in which each snippet is a package, chosen by the first argument. */
function writeModule(jobs: Job[], folder: string) {
  const names = jobs.map(({ code }, index) => {
    const name = `case${index}`;
    mkdirSync(join(folder, name));
    const renamed = code.replace('package main', `package ${name}`);
    writeFileSync(join(folder, name, 'main.go'), `${renamed}\n\nvar Main = main\n`);
    return name;
  });
  const imports = names.map((name) => `import "batch/${name}"\n`).join('');
  const mains = names.map((name) => `"${name}": ${name}.Main`).join(', ');
  const main = `func main() { map[string]func(){${mains}}[os.Args[1]]() }`;
  writeFileSync(join(folder, 'go.mod'), 'module batch\n\ngo 1.19\n');
  writeFileSync(join(folder, 'main.go'), `package main\nimport "os"\n${imports}${main}\n`);
}

/** What gofmt would change, in the snippets that have the default layout. */
function formatChanges({ name, code }: Job) {
  if (/-(narrow|oneline|request-only)$/.test(name)) return '';
  return run(['gofmt', '-d'], { input: `${code}\n` }).then(({ stdout }) => stdout);
}

export const runners: Runner[] = [
  {
    target: 'go_native',
    tool: 'Go',
    version: () => versions({ Go: versionOf(['go', 'version']) }),
    async run(jobs, scratch) {
      writeModule(jobs, scratch);
      const build = await run(['go', 'build', '-o', 'batch', '.'], { ...SLOW, cwd: scratch });
      const complaints = compilerComplaints(jobs, build);
      if (complaints) return complaints;
      const outcomes = await eachWith(({ fileName }, index) =>
        index === 0
          ? [...commandOf('go_native'), fileName]
          : [join(scratch, 'batch'), `case${index}`],
      )(jobs);
      for (const [index, job] of jobs.entries()) outcomes[index].stderr += await formatChanges(job);
      return outcomes;
    },
    note: 'One case runs by `go run`, and the others as packages of one program. gofmt changes nothing.',
  },
];

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerComplaints } from '../../support/one-process';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';

const PACKAGE = join(TOOLS, 'rust');
const BUILT = join(PACKAGE, 'target/debug/deps');

function reqwestVersion() {
  if (!existsSync(BUILT)) return undefined;
  const lock = readFileSync(join(PACKAGE, 'Cargo.lock'), 'utf8');
  return /name = "reqwest"\nversion = "(.*)"/.exec(lock)?.[1];
}

/** Builds `main.rs` as Cargo would, but in any folder and against the crates that are built. */
function build(cwd: string) {
  const crates = readdirSync(BUILT).flatMap((file) => {
    const name = /^lib(reqwest|serde_json)-\w+\.rlib$/.exec(file)?.[1];
    return name ? ['--extern', `${name}=${join(BUILT, file)}`] : [];
  });
  const options = ['--edition=2024', '--error-format=short', '-L', `dependency=${BUILT}`];
  return run(['rustc', ...options, ...crates, 'main.rs'], { cwd, timeout: 600_000 });
}

/** One program in which each snippet is a module, chosen by the first argument. */
function writeProgram(jobs: Job[], folder: string) {
  const names = jobs.map(({ code }, index) => {
    writeFileSync(join(folder, `case${index}.rs`), code.replace('fn main()', 'pub fn main()'));
    return `case${index}`;
  });
  const program = `${names.map((name) => `mod ${name};`).join('\n')}
    fn main() -> Result<(), Box<dyn std::error::Error>> {
      let index: usize = std::env::args().nth(1).unwrap().parse()?;
      [${names.map((name) => `${name}::main`).join(', ')}][index]()
    }`;
  writeFileSync(join(folder, 'main.rs'), program);
}

export const runners: Runner[] = [
  {
    target: 'rust_reqwest',
    tool: 'reqwest',
    version: () => versions({ reqwest: reqwestVersion(), Rust: versionOf(['rustc', '-V']) }),
    async run(jobs, scratch) {
      writeProgram(jobs, scratch);
      const builds = await Promise.all([build(scratch), build(jobs[0].folder)]);
      return (
        builds.map((each) => compilerComplaints(jobs, each)).find(Boolean) ??
        eachWith((_, index) => (index === 0 ? ['./main'] : [join(scratch, 'main'), `${index}`]))(
          jobs,
        )
      );
    },
    note: 'One case is built alone, and the others as modules of one program.',
  },
];

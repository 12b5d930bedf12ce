import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, versionOf } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';

// The warnings added here are those for unused names and unused `open`s.
const COMPILE =
  'ocamlfind ocamlopt -thread -package cohttp-lwt-unix,yojson -linkpkg -w +26+27+32..39';

/** Builds `main.ml` in the folder, and runs the program once for each job. */
async function buildAndRun(folder: string, jobs: Job[]) {
  const command = [...COMPILE.split(' '), 'main.ml', '-o', 'main'];
  const build = await run(command, { cwd: folder, timeout: 300_000 });
  if (build.exitCode !== 0 || build.stderr) return jobs.map(() => build);
  return eachWith((_, index) => [join(folder, 'main'), `${index}`])(jobs);
}

function asChoice({ code }: Job, index: number) {
  return `let () = if Sys.argv.(1) = "${index}" then let module _ = struct\n${code}\nend in ()\n`;
}

export const runners: Runner[] = [
  {
    target: 'ocaml_cohttp',
    tool: 'Cohttp',
    version: () =>
      versions({
        Cohttp: versionOf(['ocamlfind', 'query', '-format', '%v', 'cohttp-lwt-unix']),
        OCaml: versionOf(['ocamlfind', 'ocamlopt', '-version']),
      }),
    async run([first, ...rest], scratch) {
      writeFileSync(join(scratch, 'main.ml'), rest.map(asChoice).join(''));
      const outcomes = [buildAndRun(first.folder, [first]), buildAndRun(scratch, rest)];
      return (await Promise.all(outcomes)).flat();
    },
    excuses: {
      'no-decoder': {
        allows: ({ aspect }, { wireCase }, { stderr }) =>
          wireCase.answer.gzip && (aspect === 'response' || stderr.includes('Yojson.Json_error')),
      },
      'query-escapes': {
        allows: ({ aspect, expected, actual }) =>
          aspect === 'query' &&
          `${new URLSearchParams(`${expected}`)}` === `${new URLSearchParams(`${actual}`)}`,
      },
    },
    note: 'One case is built alone, and the others as modules of one program.',
  },
];

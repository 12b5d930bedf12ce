// Checks and runs all samples of one SDK in one batch.
import { buildSync } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../support/toolchain';
import { mustRun, NODE_MODULES, PYTHON } from './generate';

/** By the sample's index. One that is absent compiled and ran. */
export type Failures = Map<number, string>;
type Runner = (folder: string, samples: Map<number, string>, env: object) => Promise<Failures>;

const SLOW = { timeout: 1_800_000 };

function writeSamples(samples: Map<number, string>, pathOf: (index: number) => string) {
  for (const [index, code] of samples) {
    mkdirSync(join(pathOf(index), '..'), { recursive: true });
    writeFileSync(pathOf(index), `${code}\n`);
  }
}

/** The first line that names each sample. Any other complaint means that the batch broke. */
function complaints(output: string, isBroken: boolean, pattern: RegExp, stage: string): Failures {
  const failures: Failures = new Map();
  for (const [line, index] of output.matchAll(pattern)) {
    if (!failures.has(+index)) failures.set(+index, `${stage}: ${line.slice(0, 400)}`);
  }
  if (isBroken && failures.size === 0) throw new Error(`${stage}: ${output.slice(0, 2000)}`);
  return failures;
}

/** `driver` runs each sample in turn, and writes the errors by index. */
async function drive(driver: string[], folder: string, env: object, failures: Failures) {
  await mustRun(driver, folder, env);
  const errors = JSON.parse(readFileSync(join(folder, 'errors.json'), 'utf8'));
  for (const [index, error] of Object.entries(errors)) failures.set(+index, `run: ${error}`);
  return failures;
}

function passed(samples: Map<number, string>, failures: Failures) {
  return [...samples.keys()].filter((index) => !failures.has(index));
}

const NODE_DRIVER = `
import { writeFileSync } from 'node:fs';
const errors = {};
process.exit = (code) => { throw new Error('exit ' + code); };
for (const index of process.argv.slice(2)) {
  await import('./built/sample' + index + '.js').catch((error) => (errors[index] = String(error)));
}
writeFileSync('errors.json', JSON.stringify(errors));
`;

const typescript: Runner = async (folder, samples, env) => {
  const fileOf = (index) => `sample${index}.mts`;
  writeSamples(samples, (index) => join(folder, fileOf(index)));
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'esnext',
    module: 'preserve',
    types: ['node'],
  };
  const files = [...samples.keys()].map(fileOf);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const tsc = [process.execPath, join(NODE_MODULES, 'typescript/bin/tsc')];
  const { stdout } = await run(tsc, { cwd: folder, ...SLOW });
  // A generator's own code may have faults, which are not the samples'.
  const failures = complaints(stdout, /^error/m.test(stdout), /^sample(\d+)\.mts\(.*/gm, 'types');
  const indexes = passed(samples, failures);
  buildSync({
    absWorkingDir: folder,
    entryPoints: indexes.map(fileOf),
    outdir: 'built',
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  writeFileSync(join(folder, 'driver.js'), NODE_DRIVER);
  return drive([process.execPath, 'driver.js', ...indexes.map(String)], folder, env, failures);
};

const PYTHON_DRIVER = `
import json, runpy, sys, warnings
warnings.simplefilter("error", UserWarning)
errors = {}
for index in sys.argv[1:]:
    try:
        runpy.run_path(f"sample{index}.py")
    except BaseException as error:
        errors[index] = repr(error)[:400]
json.dump(errors, open("errors.json", "w"))
`;

/** Pydantic checks each argument against its type when the sample runs. */
const python: Runner = (folder, samples, env) => {
  writeSamples(samples, (index) => join(folder, `sample${index}.py`));
  writeFileSync(join(folder, 'driver.py'), PYTHON_DRIVER);
  return drive([PYTHON, 'driver.py', ...[...samples.keys()].map(String)], folder, env, new Map());
};

const OFFLINE = { GOFLAGS: '-mod=mod', GOPROXY: 'off' };

/** Linking takes most of the time, so the samples become the packages of one program. */
const go: Runner = async (folder, samples, env) => {
  const asPackage = (code) =>
    code.replace(/^package main/, 'package sample').replace(/^func main\(/m, 'func Main(');
  const packages = new Map([...samples].map(([index, code]) => [index, asPackage(code)]));
  writeSamples(packages, (index) => join(folder, `samples/s${index}/main.go`));
  const settings = { cwd: folder, env: OFFLINE, ...SLOW };
  const built = await run(['go', 'build', './samples/...'], settings);
  const pattern = /^samples\/s(\d+)\/main\.go:.*/gm;
  const failures = complaints(built.stderr, built.exitCode !== 0, pattern, 'compile');
  const unformatted = await run(['gofmt', '-l', 'samples'], settings);
  for (const [, index] of unformatted.stdout.matchAll(/s(\d+)\/main/g)) {
    failures.set(+index, 'format: gofmt would change it');
  }
  const indexes = passed(samples, failures);
  const main = [
    'package main\nimport "os"',
    ...indexes.map((index) => `import s${index} "example.com/acme/samples/s${index}"`),
    `func main() {\nswitch os.Args[1] {`,
    ...indexes.map((index) => `case "${index}": s${index}.Main()`),
    '}\n}',
  ];
  writeFileSync(join(folder, 'main.go'), main.join('\n'));
  await mustRun(['go', 'build', '-ldflags=-s -w', '-o', 'driver', '.'], folder, OFFLINE);
  for (const index of indexes) {
    const { exitCode, stderr } = await run(['./driver', String(index)], { cwd: folder, env });
    if (exitCode !== 0) failures.set(index, `run: ${stderr.slice(0, 400)}`);
  }
  return failures;
};

export const RUNNERS: Record<string, Runner> = {
  'hey-api': typescript,
  'openapi-fetch': typescript,
  'openapi-generator-python': python,
  'oapi-codegen': go,
};

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerComplaints } from '../../support/one-process';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, FORM_BY_DEFAULT, type Job, type Runner, versions } from '../runner';

// This Swift is unpacked, not installed, so its programs start through its own C library's loader.
const SYSROOT = join(TOOLS, 'swift');
const SYSTEM = join(SYSROOT, 'usr/lib/x86_64-linux-gnu');
const RESOURCES = join(SYSROOT, 'usr/libexec/swift/lib/swift');
const RUNTIME = join(RESOURCES, 'linux');
const LOADER = [join(SYSTEM, 'ld-linux-x86-64.so.2'), '--library-path', `${SYSTEM}:${RUNTIME}`];
const FRONTEND = [...LOADER, join(SYSROOT, 'usr/libexec/swift/bin/swift-frontend'), '-frontend'];
const COMPILER = [
  ...FRONTEND,
  ...['-swift-version', '6', '-sdk', SYSROOT, '-resource-dir', RESOURCES],
  ...['-module-cache-path', join(SYSROOT, 'module-cache')],
];
const LIBRARIES = [
  ...['swiftCore', 'swift_Concurrency', 'swiftSwiftOnoneSupport'],
  ...['Foundation', 'FoundationEssentials', 'FoundationNetworking'],
];
/** An error at the top level ends a Swift program with a signal, which a shell turns into a status. */
const AS_SHELL_SEES_IT = ['sh', '-c', '"$@"; exit $?', 'sh'];
const IMPORTS = /^[^]*?#endif\n/;

/** One program in which each snippet is a function, chosen by the first argument. */
function program(jobs: Job[]) {
  const functions = jobs.map(({ code }, index) => {
    const body = `#sourceLocation(file: "case${index}.swift", line: 5)\n${code.replace(IMPORTS, '')}`;
    return `func case${index}() async throws {\n${body}\n}\n`;
  });
  const all = jobs.map((_, index) => `case${index}`).join(', ');
  const main = `try await [${all}][Int(CommandLine.arguments[1])!]()\n`;
  return [IMPORTS.exec(jobs[0].code)[0], ...functions, main].join('');
}

async function build(jobs: Job[], cwd: string) {
  writeFileSync(join(cwd, 'main.swift'), program(jobs));
  const compiled = await run([...COMPILER, '-c', 'main.swift'], { cwd, timeout: 600_000 });
  if (compiled.exitCode !== 0 || compiled.stderr) return compiled;
  const link = [
    ...['gcc', `--sysroot=${SYSROOT}`, `-B${SYSTEM}`, '-Wl,--allow-shlib-undefined', '-o', 'main'],
    ...['main.o', join(RUNTIME, 'x86_64/swiftrt.o'), `-L${RUNTIME}`],
  ];
  return run([...link, ...LIBRARIES.map((name) => `-l${name}`)], { cwd });
}

/** A class and the statements after it are checked more strictly at the top of a file. */
function runsAsScript({ name }: Job, index: number) {
  return index === 0 || /^(?:stream-redirected|moved-patch|redirect-with-key)$/.test(name);
}

export const runners: Runner[] = [
  {
    target: 'swift_nsurlsession',
    tool: 'Swift',
    version: () => versions({ Swift: versionOf([...FRONTEND, '-version']) }),
    async run(jobs, scratch) {
      const command = (job: Job, index: number) =>
        runsAsScript(job, index)
          ? [...COMPILER, '-interpret', job.fileName]
          : [...LOADER, join(scratch, 'main'), `${index}`];
      return (
        compilerComplaints(jobs, await build(jobs, scratch)) ??
        eachWith((job, index) => [...AS_SHELL_SEES_IT, ...command(job, index)], {
          SWIFT_BACKTRACE: 'enable=no',
        })(jobs)
      );
    },
    ownHeaders: [/^accept-language: /, FORM_BY_DEFAULT],
    // Linux's Foundation gives an error no text.
    excuses: {
      insecure: { stops: /NSURLErrorDomain Code=-1 / },
      ipv6: { stops: /Code=-1000 / },
      // That limit is Apple's alone.
      'non-ascii-header': undefined,
      'redirect-drops-body': { allows: ({ message }) => message === 'the body was not sent again' },
    },
    note: "With Linux's Foundation, not Apple's. A few cases run as scripts, and the others as functions of one program.",
  },
];

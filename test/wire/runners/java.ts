import { delimiter } from 'node:path';
import { JAVA, jarsIn, jarVersion, saveInPackages, saveLauncher } from '../../support/jvm';
import { compilerComplaints, runInTurns } from '../../support/one-process';
import { run, versionOf } from '../../support/toolchain';
import { type Job, type Runner, versions } from '../runner';

async function runAll(jobs: Job[], scratch: string, jars: string[]) {
  const classPath = ['-cp', [scratch, ...jars].join(delimiter)];
  const sources = [saveLauncher(scratch), ...saveInPackages(jobs, scratch)];
  // The lint categories left out are about the libraries' own jars.
  const javac = ['javac', '-J-XX:TieredStopAtLevel=1', '-Xlint:all,-classfile,-path', ...classPath];
  return (
    compilerComplaints(
      jobs,
      await run([...javac, '-d', scratch, ...sources], { timeout: 300_000 }),
    ) ??
    runInTurns(jobs, {
      launcher: (indexes) => [
        ...JAVA,
        ...classPath,
        'Launcher',
        ...indexes.map((index) => `case${index}.Main`),
      ],
      usual: ({ fileName, folder, env }) =>
        run([...JAVA, ...classPath, fileName], { cwd: folder, env }),
      alone: /Unirest\.config|System\.setProperty/,
    })
  );
}

function runner(
  client: string,
  library?: [name: string, artifact: string],
  rest: Partial<Runner> = {},
): Runner {
  return {
    target: `java_${client}`,
    tool: library?.[0] ?? 'The JDK',
    version: () =>
      versions({
        ...(library && { [library[0]]: jarVersion(jarsIn(client), library[1]) }),
        JDK: versionOf(['javac', '-version']),
      }),
    run: (jobs, scratch) =>
      runAll(jobs, scratch, library ? [...jarsIn(client), ...jarsIn('gson')] : []),
    ...rest,
  };
}

/** Without TLS, the JDK's client offers HTTP/2. */
const UPGRADE = [/^upgrade: h2c$/, /^http2-settings:/];

export const runners = [
  runner('unirest', ['Unirest', 'unirest-java-core'], {
    ownHeaders: [...UPGRADE, /^content-type: text\/plain; charset=UTF-8$/],
  }),
  runner('okhttp', ['OkHttp', 'okhttp-jvm'], { timeout: 10 }),
  runner('nethttp', undefined, { ownHeaders: UPGRADE }),
  runner('asynchttp', ['AsyncHttpClient', 'async-http-client'], {
    note: 'With slf4j-nop on the class path; without a logger, SLF4J prints a notice.',
  }),
];

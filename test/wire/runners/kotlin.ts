import { delimiter, join } from 'node:path';
import { JAVA, jarsIn, jarVersion, saveInPackages, saveLauncher } from '../../support/jvm';
import { compilerComplaints, runInTurns } from '../../support/one-process';
import { run, versionOf } from '../../support/toolchain';
import { type Job, type Runner, versions } from '../runner';

async function runAll(jobs: Job[], scratch: string) {
  const compiler = jarsIn('kotlin');
  // The compiler's own standard library comes before the older one that OkHttp brings.
  const libraries = [
    ...compiler.filter((jar) => /kotlin-stdlib-\d/.test(jar)),
    ...jarsIn('okhttp'),
    ...jarsIn('gson'),
  ];
  const classPath = (...folders: string[]) => ['-cp', [...folders, ...libraries].join(delimiter)];
  const kotlinc = [
    ...JAVA,
    '-Xss8m',
    '-cp',
    compiler.join(delimiter),
    'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
    '-no-stdlib',
    '-no-reflect',
    ...classPath(),
  ];
  const classes = join(scratch, 'classes');
  // The first snippet is also compiled as it stands, outside any package.
  const sources = [join(jobs[0].folder, jobs[0].fileName), ...saveInPackages(jobs, scratch)];
  const compiled = await run([...kotlinc, '-d', classes, ...sources], { timeout: 600_000 });
  await run(['javac', '-d', classes, saveLauncher(scratch)]);
  const java = [...JAVA, ...classPath(classes)];
  return (
    compilerComplaints(jobs, compiled) ??
    runInTurns(jobs, {
      launcher: (indexes) => [
        ...java,
        'Launcher',
        ...indexes.map((index) => `case${index}.MainKt`),
      ],
      usual: ({ folder, env }) => run([...java, 'MainKt'], { cwd: folder, env }),
    })
  );
}

export const runners: Runner[] = [
  {
    target: 'kotlin_okhttp',
    tool: 'Kotlin',
    version: () =>
      versions({
        OkHttp: jarVersion(jarsIn('okhttp'), 'okhttp-jvm'),
        Kotlin: jarVersion(jarsIn('kotlin'), 'kotlin-compiler'),
        JDK: versionOf(['javac', '-version']),
      }),
    run: runAll,
  },
];

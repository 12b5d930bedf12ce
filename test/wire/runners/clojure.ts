import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { JAVA, jarsIn, jarVersion } from '../../support/jvm';
import { runInTurns } from '../../support/one-process';
import { run, versionOf } from '../../support/toolchain';
import { type Job, type Runner, versions } from '../runner';

const CLJ_HTTP = jarsIn('clj-http/usr/share/java');
const DEPENDENCIES =
  'clojure cheshire potemkin slingshot commons-codec commons-io commons-logging httpasyncclient httpclient httpclient-cache httpcore httpcore-nio httpmime'
    .split(' ')
    .map((name) => `/usr/share/java/${name}.jar`);
const CLOJURE = [...JAVA, '-cp', [...CLJ_HTTP, ...DEPENDENCIES].join(delimiter), 'clojure.main'];

// Each script gets a namespace of its own, so that none can lean on another's aliases.
const LAUNCHER = `
(doseq [script *command-line-args*]
  (try
    (binding [*ns* (create-ns (gensym))]
      (refer-clojure)
      (load-file script))
    (catch Throwable failure (.printStackTrace failure)))
  (doseq [stream [*out* *err*]]
    (doto stream (.write 0x1e) (.flush))))`;

function runAll(jobs: Job[], scratch: string) {
  const launcher = join(scratch, 'launcher.clj');
  writeFileSync(launcher, LAUNCHER);
  return runInTurns(jobs, {
    launcher: (indexes) => [
      ...CLOJURE,
      launcher,
      ...indexes.map((index) => join(jobs[index].folder, jobs[index].fileName)),
    ],
    usual: ({ fileName, folder, env }) => run([...CLOJURE, fileName], { cwd: folder, env }),
  });
}

export const runners: Runner[] = [
  {
    target: 'clojure_clj_http',
    tool: 'clj-http',
    version: () =>
      versions({
        'clj-http': jarVersion(CLJ_HTTP, 'clj-http'),
        Clojure: versionOf([...CLOJURE, '-e', '(clojure-version)']),
      }),
    run: runAll,
    ownHeaders: [/^content-type: text\/plain; charset=utf-8$/i],
  },
];

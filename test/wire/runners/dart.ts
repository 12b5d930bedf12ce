// package:http is only on pub.dev, so by default the snippets are analysed without it. They run
// when DART_PACKAGES names the .dart_tool/package_config.json of a package that depends on it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';

const DART = join(TOOLS, 'dart/bin/dart');
const { DART_PACKAGES } = process.env;
const MISSING_PACKAGE = /\|URI_DOES_NOT_EXIST\|.*'package:http\//;

async function analyse(jobs: Job[], cwd: string) {
  jobs.forEach(({ code }, index) => writeFileSync(join(cwd, `case${index}.dart`), code));
  const command = [DART, '--suppress-analytics', 'analyze', '--format=machine'];
  const { stdout, stderr } = await run(command, { cwd, timeout: 600_000 });
  const findings = stdout.split('\n');
  return jobs.map((_, index) => {
    const own = findings.filter((line) => line.includes(`case${index}.dart|`));
    const faults = own.filter((line) => !MISSING_PACKAGE.test(line));
    // The complaint about the import shows that the file was read.
    if (own.length === 0) faults.push(`it was not analysed: ${stderr}`);
    return { exitCode: faults.length > 0 ? 1 : 0, stdout: '', stderr: faults.join('\n') };
  });
}

const proof = DART_PACKAGES
  ? { run: eachWith(({ fileName }) => [DART, `--packages=${DART_PACKAGES}`, fileName]) }
  : {
      run: analyse,
      parsedOnly: true,
      note: 'Checked by `dart analyze`, without `package:http`: its calls are parsed but not type-checked.',
    };

export const runners: Runner[] = [
  {
    target: 'dart_http',
    tool: 'Dart',
    version: () => versions({ Dart: versionOf([DART, '--version']) }),
    ownHeaders: [/^content-type: text\/plain; charset=utf-8$/],
    excuses: {
      'upper-case-method': { sends: (meant) => ({ ...meant, method: meant.method.toUpperCase() }) },
    },
    ...proof,
  },
];

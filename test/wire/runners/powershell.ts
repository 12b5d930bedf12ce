import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInTurns } from '../../support/one-process';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { commandOf, recipeOf } from '../recipe';
import { faultsOnWindows } from '../../support/windows-powershell';
import { FORM_BY_DEFAULT, inParallel, type Job, type Runner, versions } from '../runner';

const PWSH = commandOf('powershell_webrequest', { program: join(TOOLS, 'powershell/bin/pwsh') });
const ENV = recipeOf('powershell_webrequest').env;

// Each script has a scope of its own. Its warnings and errors count as failures.
const LAUNCHER = `
foreach ($script in $args) {
    try {
        & $script 2>&1 3>&1 | ForEach-Object {
            $failed = $_ -is [Management.Automation.ErrorRecord] -or $_ -is [Management.Automation.WarningRecord]
            ($failed ? [Console]::Error : [Console]::Out).WriteLine("$_")
        }
    } catch { [Console]::Error.WriteLine("$_") }
    [Console]::Out.Write([char]0x1e)
    [Console]::Error.Write([char]0x1e)
}`;

/** The launcher would catch an error that a script goes on after, so these run the usual way. */
const MEETS_ERROR = /-(?:401|500)|^missing/;

const usual = ({ fileName, folder, env }: Job) =>
  run([...PWSH, fileName], { cwd: folder, env: { ...env, ...ENV } });

async function runAll(jobs: Job[], scratch: string) {
  const launcher = join(scratch, 'launcher.ps1');
  writeFileSync(launcher, LAUNCHER);
  const failing = jobs.filter(({ name }) => MEETS_ERROR.test(name));
  const rest = jobs.filter((job) => !failing.includes(job));
  const failed = await inParallel(failing, usual);
  const ran = await runInTurns(rest, {
    launcher: (indexes) => [
      ...PWSH,
      launcher,
      ...indexes.map((index) => join(rest[index].folder, rest[index].fileName)),
    ],
    usual,
    env: ENV,
  });
  const faults = await faultsOnWindows(jobs, scratch, (args) =>
    run([...PWSH, ...args], { env: ENV }),
  );
  return jobs.map((job, index) => {
    const outcome = failed[failing.indexOf(job)] ?? ran[rest.indexOf(job)];
    return faults[index] ? { exitCode: null, stdout: '', stderr: faults[index] } : outcome;
  });
}

export const runners = ['webrequest', 'restmethod'].map((client): Runner => ({
  target: `powershell_${client}`,
  tool: 'PowerShell',
  version: () => versions({ PowerShell: versionOf([PWSH[0], '-Version'], ENV) }),
  run: runAll,
  note: 'Windows PowerShell 5.1 was not run. A snippet without `#Requires` is parsed, and checked against the syntax and the parameters that 5.1 documents. Without `checkStatus`, PowerShell prints an error and still exits 0.',
  eventWait: 1000,
  ownHeaders: [FORM_BY_DEFAULT],
  excuses: {
    'added-encodings': {
      allows: ({ header, expected, actual }) =>
        header === 'accept-encoding' && `${actual}`.startsWith(`${expected},`),
    },
  },
}));

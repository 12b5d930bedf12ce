import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInTurns } from '../../support/one-process';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { commandOf, recipeOf } from '../recipe';
import { type Job, type Runner, versions } from '../runner';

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

function runAll(jobs: Job[], scratch: string) {
  const launcher = join(scratch, 'launcher.ps1');
  writeFileSync(launcher, LAUNCHER);
  return runInTurns(jobs, {
    launcher: (indexes) => [
      ...PWSH,
      launcher,
      ...indexes.map((index) => join(jobs[index].folder, jobs[index].fileName)),
    ],
    usual: ({ fileName, folder, env }) =>
      run([...PWSH, fileName], { cwd: folder, env: { ...env, ...ENV } }),
    env: ENV,
  });
}

export const runners = ['webrequest', 'restmethod'].map((client): Runner => ({
  target: `powershell_${client}`,
  tool: 'PowerShell',
  version: () => versions({ PowerShell: versionOf([PWSH[0], '-Version'], ENV) }),
  run: runAll,
}));

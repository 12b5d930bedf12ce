import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerComplaints, runInTurns } from '../../support/one-process';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { type Job, type Runner, versions } from '../runner';

const DOTNET_ROOT = join(TOOLS, 'dotnet/lib/dotnet');
const DOTNET = join(DOTNET_ROOT, 'dotnet');
const ENV = { DOTNET_ROOT, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
const QUIET = ['--disable-build-servers', '--verbosity', 'quiet'];

// The recipes cannot install from NuGet. Given the path of a RestSharp.dll, its snippets are run.
const { RESTSHARP_DLL } = process.env;

const LAUNCHER = `
foreach (var name in args)
{
    try { await (System.Threading.Tasks.Task)System.Type.GetType(name)!.GetMethod("Run")!.Invoke(null, null)!; }
    catch (System.Exception failure) { System.Console.Error.WriteLine(failure); }
    System.Console.Out.Write((char)0x1e);
    System.Console.Error.Write((char)0x1e);
}`;

/** As from `dotnet new console`, but with no implicit usings to hide a missing one. */
function saveProject(folder: string, library?: string) {
  const settings =
    '<OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><NuGetAudit>false</NuGetAudit>';
  const references = library ? `<ItemGroup><Reference Include="${library}" /></ItemGroup>` : '';
  writeFileSync(
    join(folder, 'app.csproj'),
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${settings}</PropertyGroup>${references}</Project>`,
  );
}

/** A program has one set of top-level statements, so each snippet's become a method. */
function asMethod(code: string, index: number) {
  const [usings] = /^(?:using [\w.]+;\s*)*/.exec(code);
  const method = 'public static async System.Threading.Tasks.Task Run()';
  return `${usings}static class Case${index} { ${method} { ${code.slice(usings.length)}\n} }`;
}

function build(jobs: Job[], scratch: string, library?: string) {
  saveProject(scratch, library);
  writeFileSync(join(scratch, 'Launcher.cs'), LAUNCHER);
  jobs.forEach(({ code }, index) =>
    writeFileSync(join(scratch, `case${index}.cs`), asMethod(code, index)),
  );
  return run([DOTNET, 'build', ...QUIET, '-warnaserror', '--output', 'out'], {
    cwd: scratch,
    env: ENV,
    timeout: 300_000,
  });
}

async function runAll(jobs: Job[], scratch: string, library?: string) {
  const built = await build(jobs, scratch, library);
  if (built.exitCode !== 0) return compilerComplaints(jobs, built);
  return runInTurns(jobs, {
    launcher: (indexes) => [
      DOTNET,
      join(scratch, 'out/app.dll'),
      ...indexes.map((index) => `Case${index}`),
    ],
    usual({ folder, env }) {
      saveProject(folder, library);
      return run([DOTNET, 'run', ...QUIET], {
        cwd: folder,
        env: { ...env, ...ENV },
        timeout: 300_000,
      });
    },
    env: ENV,
  });
}

/** The compiler reports syntax errors first, so a missing library alone proves there are none. */
async function parseAll(jobs: Job[], scratch: string) {
  const lines = (await build(jobs, scratch)).stdout.split('\n');
  return jobs.map((_, index) => {
    const said = lines.filter((line) => line.includes(`case${index}.cs(`));
    const faults = said.filter((line) => !/CS0246: .*'RestSharp'/.test(line));
    return {
      exitCode: said.length > 0 && faults.length === 0 ? 0 : 1,
      stdout: '',
      stderr: faults.join('\n'),
    };
  });
}

const version = () => versions({ '.NET SDK': versionOf([DOTNET, '--version'], ENV) });

/** For a text that has no type. */
const ownHeaders = [/^content-type: text\/plain; charset=utf-8$/];

export const runners: Runner[] = [
  {
    target: 'csharp_restsharp',
    tool: '.NET',
    version,
    run: RESTSHARP_DLL ? (jobs, scratch) => runAll(jobs, scratch, RESTSHARP_DLL) : parseAll,
    ownHeaders,
    parsedOnly: !RESTSHARP_DLL,
    note: "The C# compiler checks the syntax. With `RESTSHARP_DLL` set to the library's path, the tests run the snippets.",
  },
  { target: 'csharp_httpclient', tool: '.NET', version, run: runAll, ownHeaders },
];

// Windows PowerShell 5.1 runs on Windows only. This holds a script against what 5.1 documents.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Outcome } from './toolchain';

const WEB_PARAMETERS =
  'Body Certificate CertificateThumbprint ContentType Credential DisableKeepAlive Headers InFile MaximumRedirection Method OutFile PassThru Proxy ProxyCredential ProxyUseDefaultCredentials SessionVariable TimeoutSec TransferEncoding Uri UseBasicParsing UseDefaultCredentials UserAgent WebSession';

/** Of the other commands, only what snippets may use. */
const PARAMETERS = {
  'Invoke-WebRequest': WEB_PARAMETERS,
  'Invoke-RestMethod': WEB_PARAMETERS,
  'Add-Type': 'AssemblyName',
  'Convert-Path': 'LiteralPath Path',
  'ConvertFrom-Json': 'InputObject',
  'ConvertTo-Json': 'Compress Depth InputObject',
  'ConvertTo-SecureString': 'AsPlainText Force',
  'Get-Item': 'LiteralPath Path',
  'New-Object': '',
};

/** Methods that .NET Framework 4.5 has. */
const METHODS =
  'Add Escape EscapeDataString GetBytes GetString new OpenRead ReadAllBytes ReadAsByteArrayAsync ToArray ToBase64String ToString';

const NEWER_TOKENS = /^(?:AndAnd|OrOr|Ampersand|Question\w*|Clean)$/;
const HEADERS_OF_THEIR_OWN = /^(?:cookie|user-agent|range|connection)$/i;

// For each file: its tokens, its commands, its methods, and the keys of the tables for a call.
const DESCRIBE = `
using namespace System.Management.Automation.Language
$scripts = foreach ($file in $args) {
    $tokens = $null
    $errors = $null
    $ast = [Parser]::ParseFile($file, [ref] $tokens, [ref] $errors)
    $all = $ast.FindAll({ $true }, $true)
    $assigned = $all.Where({ $_ -is [AssignmentStatementAst] })
    $entries = $assigned.Where({ "$($_.Left)" -eq '$params' }).ForEach({ $_.Right.Expression.KeyValuePairs })
    $guard = '$PSVersionTable.PSEdition -eq ?Core?'
    $added = $assigned.Where({ "$($_.Left)" -like '$params.*' -and "$($_.Parent.Parent.Clauses.Item1)" -notlike $guard })
    @{
        errors   = @($errors.Message)
        requires = $ast.ScriptRequirements.RequiredPSVersion.Major
        tokens   = @($tokens.ForEach({ @{ kind = "$($_.Kind)"; text = $_.Text } }))
        commands = @($all.Where({ $_ -is [CommandAst] }).ForEach({
            @{ name = $_.GetCommandName(); parameters = @($_.CommandElements.ParameterName -ne $null) }
        }))
        methods  = @($all.Where({ $_ -is [InvokeMemberExpressionAst] }).ForEach({ "$($_.Member)" }))
        splatted = @($entries.ForEach({ $_.Item1.Value }); $added.ForEach({ $_.Left.Member.Value }))
        headers  = @($entries.Where({ $_.Item1.Value -eq 'Headers' }).ForEach({
            $_.Item2.PipelineElements[0].Expression.KeyValuePairs.Item1.Value
        }))
    }
}
ConvertTo-Json -Depth 5 -Compress -InputObject @($scripts)`;

const outside = (names, known: string) =>
  names.filter((name) => typeof name === 'string' && !known.split(' ').includes(name));

function commandFaults({ name, parameters }, splatted: string[]) {
  if (!(name in PARAMETERS)) return [`the command ${name}`];
  const given = name.startsWith('Invoke-') ? [...parameters, ...splatted] : parameters;
  const needsExplorer =
    name === 'Invoke-WebRequest' &&
    !given.some((each) => /^(?:UseBasicParsing|OutFile)$/.test(each));
  return [
    ...outside(given, PARAMETERS[name]).map((each) => `-${each}`),
    ...(needsExplorer ? ['parsing by Internet Explorer'] : []),
  ];
}

function isNewer({ kind, text }) {
  const escapes = kind === 'StringExpandable' ? (text.match(/`[^]/g) ?? []) : [];
  return NEWER_TOKENS.test(kind) || escapes.some((each) => /[eu]/.test(each));
}

function faultsOf(
  code: string,
  { errors, requires, tokens, commands, methods, splatted, headers },
) {
  if (requires === 7) return code.startsWith('#Requires -Version 7\n') ? [] : ['a late #Requires'];
  return [
    ...errors.filter(Boolean),
    ...(/[^\0-\x7f]/.test(code) ? ['text outside ASCII'] : []),
    ...tokens.filter(isNewer).map(({ text }) => `the syntax ${text}`),
    ...commands.flatMap((command) => commandFaults(command, splatted)),
    ...outside(methods, METHODS).map((name) => `the method ${name}`),
    ...headers
      .filter((name) => HEADERS_OF_THEIR_OWN.test(name))
      .map((name) => `${name} in -Headers`),
  ];
}

/** For each script, what would fail on 5.1 without saying so, or `''`. `pwsh` runs PowerShell 7. */
export async function faultsOnWindows(
  scripts: { code: string }[],
  scratch: string,
  pwsh: (args: string[]) => Promise<Outcome>,
): Promise<string[]> {
  const files = [DESCRIBE, ...scripts.map(({ code }) => code)].map((code, index) => {
    const file = join(scratch, `parsed${index}.ps1`);
    writeFileSync(file, code);
    return file;
  });
  const { stdout, stderr } = await pwsh(files);
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout).map((script, index) => {
    const faults = faultsOf(scripts[index].code, script);
    return faults.length > 0 ? `Not for Windows PowerShell 5.1: ${faults.join(', ')}` : '';
  });
}

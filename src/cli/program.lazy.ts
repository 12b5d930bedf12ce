import '../clients/built-in';
import { existsSync } from 'node:fs';
import { nearest } from '../base/nearest';
import { startReadLog } from '../source/file-stamps.node';
import { parseArguments } from './arguments';
import { resolveSettings } from './config';
import { FLAGS } from './flags';
import { generate } from './generate';
import { declareInputs } from './input-files';
import { Reporter } from './reporter';
import { Run } from './run';
import { type Settings, usageError } from './settings';
import { print } from './stdout';
import { targetsText } from './targets';

const COMMANDS = ['targets', 'doctor', 'verify', 'ui', 'init', 'help'];

/** A mistyped command would otherwise be reported as a missing file. */
function checkFirstWord(word: string | undefined): void {
  if (word === undefined || !/^[a-z]{4,9}$/.test(word) || existsSync(word)) return;
  const [command] = nearest(word, COMMANDS, 1);
  if (command?.slice(0, 2) !== word.slice(0, 2)) return;
  throw usageError(`There is no command or file "${word}". Did you mean ${command}?`);
}

/** For the commands that print a report. `verify` reads the pages that `--embed` names. */
function checkReportFlags(command: string, flags: Settings): void {
  const { format = 'text' } = flags;
  const isVerify = command === 'verify';
  const stray = (['output', 'write', 'embed', 'check'] as const).find(
    (name) => flags[name] && !(isVerify && name === 'embed'),
  );
  if (stray) throw usageError(`${command} prints to stdout, and takes no --${stray}.`);
  if (format === 'text' || format === 'json' || (isVerify && format === 'junit')) return;
  const formats = isVerify ? 'text, json or junit' : 'text or json';
  throw usageError(`${command} prints ${formats}, not ${format}.`);
}

function refuseVerifyFlags(flags: Settings): void {
  const stray = FLAGS.find(
    ({ topic, field, path }) => topic === 'Verify' && field.scope === 'flag' && path[0]! in flags,
  );
  if (stray) throw usageError(`--${stray.name} goes only with specsnip verify.`);
}

function locationsOf(named: readonly string[], settings: Settings): string[] {
  const locations = [...new Set(named.length > 0 ? named : settings.input)];
  declareInputs(locations);
  if (locations.length > 0) return locations;
  throw usageError('Name a file to read, or - for standard input. See specsnip --help.');
}

/** What a command prints that reads no input, if this is one. */
async function information(
  command: string | undefined,
  named: readonly string[],
  flags: Settings,
): Promise<string | undefined> {
  if (flags.help || command === 'help') {
    const { helpText } = require('./help.lazy') as typeof import('./help.lazy');
    return helpText(named[0] === 'all' || command === 'help' ? named[0] : command);
  }
  if (flags.version) return `${(require('../../package.json') as { version: string }).version}\n`;
  if (command !== 'targets') return undefined;
  if (named.length > 0) throw usageError('targets takes no file.');
  checkReportFlags(command, flags);
  // A fault in the config file is no reason to keep the list from one who is mending it.
  const { sdks } = await resolveSettings(flags, () => {}).catch(() => flags);
  return targetsText({ ...flags, sdks });
}

async function configure(
  flags: Settings,
  reporter: Reporter,
  isWriting = false,
): Promise<Settings> {
  reporter.configure(flags);
  startReadLog();
  declareInputs(flags.plugins ?? []);
  const settings = await resolveSettings(flags, (warning) => reporter.warn(warning), isWriting);
  reporter.configure(settings);
  return settings;
}

/** A run for each output. */
async function prepareRuns(
  named: readonly string[],
  flags: Settings,
  reporter: Reporter,
): Promise<Run[]> {
  const { outputs } = await configure(flags, reporter, true);
  return outputs!.map((settings) => new Run(locationsOf(named, settings), settings, reporter));
}

async function runSubcommand(
  command: string,
  named: string[],
  flags: Settings,
  reporter: Reporter,
): Promise<void> {
  if (flags.watch) throw usageError(`${command} takes no --watch.`);
  if (command === 'init') {
    const { init } = require('./init.lazy') as typeof import('./init.lazy');
    return init(new Run(named, flags, reporter));
  }
  // Here --format is that of the report, and chooses no output.
  const settings = await configure({ ...flags, format: undefined }, reporter);
  if (command === 'ui') {
    const { ui } = require('./ui.lazy') as typeof import('./ui.lazy');
    return ui(new Run(named, settings, reporter));
  }
  checkReportFlags(command, flags);
  if (command === 'verify') {
    const { verify } = require('./verify.lazy') as typeof import('./verify.lazy');
    return verify(locationsOf(named, settings), settings, flags, reporter);
  }
  const { doctor } = require('./doctor.lazy') as typeof import('./doctor.lazy');
  // The config file's format is that of the samples.
  return doctor(
    new Run(locationsOf(named, settings), { ...settings, format: flags.format }, reporter),
  );
}

/** Gives an exit code only when that is not the reporter's. */
async function runCommand(argv: readonly string[], reporter: Reporter): Promise<number | void> {
  const { flags, positionals } = parseArguments(argv);
  reporter.configure(flags);
  if (flags.plugins) {
    await (require('./plugins.lazy') as typeof import('./plugins.lazy')).loadPlugins(flags.plugins);
  }
  const command = COMMANDS.find((name) => name === positionals[0]);
  const named = command ? positionals.slice(1) : positionals;
  const text = await information(command, named, flags);
  if (text !== undefined) return print([text]);
  if (command !== 'verify') refuseVerifyFlags(flags);
  if (command) return runSubcommand(command, named, flags, reporter);
  checkFirstWord(named[0]);
  if (!flags.watch) return generate(await prepareRuns(named, flags, reporter));
  const { watch } = require('./watch.lazy') as typeof import('./watch.lazy');
  return watch((each) => prepareRuns(named, flags, each), generate);
}

/** Gives the exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  const reporter = new Reporter();
  const exitCode = await runCommand(argv, reporter).catch((error) => reporter.failure(error));
  return exitCode ?? reporter.finish();
}

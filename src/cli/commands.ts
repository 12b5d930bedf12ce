import { existsSync } from 'node:fs';
import { checkRenderOptions } from '../clients/context';
import { nearest } from '../request/nearest';
import { parseArguments } from './arguments';
import { resolveSettings } from './config';
import { generate } from './generate';
import { helpText } from './help';
import type { Reporter } from './reporter';
import { Run } from './run';
import { type Settings, usageError } from './settings';
import { print } from './stdout';
import { targetsText } from './targets';

const COMMANDS = ['targets', 'doctor', 'ui', 'help'];
const DEFAULT_TARGET = 'shell_curl';

/** A mistyped command would otherwise be reported as a missing file. */
function checkFirstWord(word: string | undefined): void {
  if (word === undefined || !/^[a-z]{4,9}$/.test(word) || existsSync(word)) return;
  const [command] = nearest(word, COMMANDS, 1);
  if (command?.slice(0, 2) !== word.slice(0, 2)) return;
  throw usageError(`There is no command or file "${word}". Did you mean ${command}?`);
}

function checkReportFormat(command: string, { format = 'text' }: Settings): void {
  if (format !== 'text' && format !== 'json') {
    throw usageError(`${command} prints text or json, not ${format}.`);
  }
}

function locationsOf(named: readonly string[], settings: Settings): string[] {
  const locations = [...new Set(named.length > 0 ? named : settings.input)];
  if (locations.length > 0) return locations;
  throw usageError('Name a file to read, or - for standard input. See specsnip --help.');
}

export async function runCommand(argv: readonly string[], reporter: Reporter): Promise<void> {
  const { flags, positionals } = parseArguments(argv);
  reporter.configure(flags);
  const command = COMMANDS.find((name) => name === positionals[0]);
  const named = command ? positionals.slice(1) : positionals;
  if (flags.help || command === 'help') return print([helpText()]);
  if (flags.version) {
    return print([`${(require('../../package.json') as { version: string }).version}\n`]);
  }
  if (command) checkReportFormat(command, flags);
  else checkFirstWord(named[0]);
  if (command === 'targets') {
    if (named.length > 0) throw usageError('targets takes no file.');
    return print([targetsText(flags)]);
  }

  const settings = await resolveSettings(flags, (warning) => reporter.warn(warning));
  reporter.configure(settings);
  checkRenderOptions(settings);
  if (command === 'ui') {
    const { ui } = require('./ui.lazy') as typeof import('./ui.lazy');
    return ui(new Run(named, settings, reporter));
  }
  const locations = locationsOf(named, settings);
  if (command === 'doctor') {
    const { doctor } = require('./doctor.lazy') as typeof import('./doctor.lazy');
    // The config file's format is that of the samples.
    return doctor(new Run(locations, { ...settings, format: flags.format }, reporter));
  }
  const targets = settings.targets?.length ? settings.targets : [DEFAULT_TARGET];
  return generate(new Run(locations, { ...settings, targets }, reporter));
}

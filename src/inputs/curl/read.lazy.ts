import { createPositionFinder } from '../../source/position';
import { environmentValues } from '../shared/environment';
import { createMeter } from '../shared/expansion';
import type { Markers } from '../shared/markers';
import { Template } from '../shared/template';
import type { ReadRequest } from '../shared/written';
import { invalidRequest, readWritten } from '../shared/written-request';
import { type Arguments, parseArguments } from './arguments';
import { findCmdCommands, isCmdText } from './cmd';
import type { CurlCommand } from './command';
import { expandUrl } from './glob';
import { printsLocation, type Transfer, writeRequest } from './request';
import { findCommands } from './sh/evaluate';
import { parseScript } from './sh/parse';
import { fillTemplate } from './template';
import { commandLines } from './transcript';
import { CurlVariables } from './variables';

/** Beside a real URL, a stray word is a slip, or the value of a flag that is not known. */
function findUrls(args: Arguments, markers: Markers): string[] {
  const words = args.all('url');
  const tests: ((word: string) => boolean)[] = [
    (word) => word.includes('://') || /^[^\s/]+\/\S+$/.test(word),
    (word) => markers.starts(word) || /^localhost|^\S+\.\S+$/.test(word),
  ];
  const isUrl = tests.find((test) => words.some(test)) ?? Boolean;
  // A longer one may be a secret.
  for (const word of words.filter((each) => !isUrl(each))) {
    const shown = /^[A-Za-z]{1,7}$/.test(word) ? `The argument "${word}"` : 'One of its arguments';
    args.caveats.push(`${shown} is no URL, and was left out.`);
  }
  return words.filter(isUrl);
}

function findTransfers(args: Arguments, command: CurlCommand, markers: Markers): Transfer[] {
  const [uploads, outputs] = [args.all('upload-file'), args.all('output')];
  const expand = (pattern: string): string[] =>
    args.has('globoff') ? [pattern] : expandUrl(pattern, args.caveats);
  const transfers = findUrls(args, markers).flatMap((pattern, index) => {
    const output = outputs[index] ?? command.output;
    const urls = expand(pattern);
    const files = uploads[index] === undefined ? [undefined] : expand(uploads[index]);
    return files.flatMap((upload) => urls.map((url) => ({ url, upload, output })));
  });
  return transfers.length > 0 ? transfers : [{ url: '' }];
}

interface Call {
  readonly command: CurlCommand;
  readonly args: Arguments;
}

/**
 * Joins two calls into one request: one that prints a redirect's target, and one that follows it.
 */
function joinRedirects(calls: readonly Call[], markers: Markers): Call[] {
  return calls.filter(({ args }, index) => {
    const first = calls[index - 1]?.args;
    if (!first || !printsLocation(first) || !markers.isWhole(args.last('url') ?? '')) return true;
    first.undo('output');
    first.given.push(...args.given.filter(({ name }) => name === 'output'));
    return false;
  });
}

export interface CurlOptions {
  /** Helps to tell the shell. */
  readonly fileName?: string;
  /** Values for `{{variables}}`. */
  readonly environment?: unknown;
  /** Given when the text already holds some. */
  readonly markers?: Markers;
}

/** The requests of the curl commands in a text, for sh, bash or cmd. Nothing of it is run. */
export function readCurl(source: string, options: CurlOptions = {}): ReadRequest[] {
  const given = environmentValues(options.environment);
  const template = new Template(source + [...given.values()].join(), { markers: options.markers });
  const { markers } = template;
  const text = commandLines(source);
  const meter = createMeter(text.length);
  const commands = isCmdText(text, options.fileName ?? '')
    ? findCmdCommands(text, markers, meter)
    : findCommands(parseScript(text), markers, meter);
  const positionOf = createPositionFinder(text);
  const calls = commands.flatMap((command) =>
    parseArguments(command, new CurlVariables(markers, meter)).map((args) => ({ command, args })),
  );
  return joinRedirects(calls, markers).flatMap(({ command, args }) => {
    if (['help', 'version', 'manual'].some((name) => args.has(name))) return [];
    const { comment, offset, stdin, files } = command;
    fillTemplate(args, template, (name) => given.get(name));
    return findTransfers(args, command, markers).map((transfer) => {
      const read = readWritten(markers, (addCaveat) => {
        const fault = command.fault ?? args.fault;
        if (fault) throw invalidRequest(fault);
        for (const message of [...command.caveats, ...args.caveats]) addCaveat(message);
        if (transfer.url === '') throw invalidRequest('It has no URL.');
        return writeRequest(args, transfer, { markers, addCaveat, stdin, files });
      });
      const warnings = [...template.takeWarnings(), ...read.warnings];
      return {
        ...read,
        name: comment || undefined,
        tags: [],
        line: positionOf(offset).line,
        warnings,
      };
    });
  });
}

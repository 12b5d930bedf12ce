// Commands for cmd.exe. The shell undoes the carets, and then the program splits its arguments.
import { isCredentialName } from '../../request/credential-names';
import type { Meter } from '../shared/expansion';
import type { Markers } from '../shared/markers';
import { type CurlCommand, curlArguments, ScriptFiles, uncertainValue } from './command';
import { Cursor } from './sh/syntax';
import { promptLength } from './transcript';

// Browsers double each backslash that is data. It stands as a NUL until the arguments are split.
const DATA_BACKSLASH = '\0';
// Two escapes in a URL, as in `%C3%A9` or `%2Cb%20`, are no variable.
const VARIABLE = /%(?![\da-f]{2}(?:%|\w*%[\da-f]{2}))([a-z_]\w*)%/iy;
const SET = /^(.*?)\bset\s+(\/[ap]\s+)?"?(\w+)[-+*/]?=(.*?)"?$/i;

/** Whether the text is written for cmd. `name` is that of its file. */
export function isCmdText(text: string, name: string): boolean {
  if (/^[^'\n]*(?: \^"| \^[ \t]*$)|^@echo off|^rem |^>>? \S+ echo /im.test(text)) return true;
  const unquoted = text.replace(/\\"/g, '').replace(/"[^"\n]*"/g, '""');
  if (/ \\[ \t]*$|(?:curl|\s-[\w-]+) \$?'/m.test(unquoted)) return false;
  const hasVariable = new RegExp(VARIABLE.source, 'i').test(unquoted.includes("'") ? '' : text);
  return /\.(?:cmd|bat)$/i.test(name) || hasVariable || /[{[,:]""[^\s"]/.test(text);
}

/** As the C runtime does. Inside quotes, two quotes are one. */
function splitArguments(line: string): string[] {
  const args: string[] = [];
  const cursor = new Cursor(line);
  for (cursor.take(/\s*/y); !cursor.isDone; cursor.take(/\s*/y)) {
    let arg = '';
    let isQuoted = false;
    while (!cursor.isDone && (isQuoted || !cursor.sees(/[ \t]/y))) {
      const backslashes = cursor.take(/\\*/y)![0].length;
      const isBeforeQuote = cursor.take(/"/y) !== null;
      arg += '\\'.repeat(isBeforeQuote ? backslashes >> 1 : backslashes);
      if (!isBeforeQuote) arg += cursor.take(isQuoted ? /[^"\\]*/y : /[^ \t"\\]*/y)![0];
      else if (backslashes % 2 === 1 || (isQuoted && cursor.take(/"/y))) arg += '"';
      else isQuoted = !isQuoted;
    }
    args.push(arg.replaceAll(DATA_BACKSLASH, '\\'));
  }
  return args;
}

class CmdReader {
  readonly commands: CurlCommand[] = [];
  /** `undefined` for a variable that the script sets to a value that is not certain. */
  private readonly values = new Map<string, string | undefined>();
  private readonly caveats: string[] = [];
  private openBlocks = 0;
  private hasJumps = false;
  private readonly cursor: Cursor;
  private readonly markers: Markers;
  private readonly meter: Meter;
  private readonly files = new ScriptFiles();

  constructor(text: string, markers: Markers, meter: Meter) {
    this.cursor = new Cursor(text);
    this.markers = markers;
    this.meter = meter;
  }

  private percent(): string | undefined {
    if (this.cursor.take(/%%/y)) return '%';
    const name = this.cursor.take(VARIABLE)?.[1];
    if (name === undefined) return undefined;
    const value = this.values.get(name.toUpperCase());
    if (value === undefined && this.values.has(name.toUpperCase()))
      this.caveats.push(uncertainValue(name));
    return value === undefined
      ? this.markers.variable(name)
      : this.markers.fill(name, this.meter(value));
  }

  private escaped(): string | undefined {
    const { cursor } = this;
    if (cursor.take(/\^\\\^\\/y)) return DATA_BACKSLASH;
    // After a continuation, an empty line is a line break in the text.
    if (cursor.take(/\^[ \t]*\n/y)) return cursor.take(/\n/y)?.[0] ?? '';
    return cursor.take(/\^([^]?)/y)?.[1];
  }

  /** Up to the next operator or the end of the line. */
  private stretch(): string {
    const { cursor } = this;
    let text = '';
    let isQuoted = false;
    while (!cursor.isDone && !cursor.sees(isQuoted ? /\n/y : /[\n&|>]|<(?![\w.-]+>)/y)) {
      const piece =
        this.percent() ??
        (isQuoted ? undefined : this.escaped()) ??
        cursor.take(/[^"%^\n&|<>]+|<[\w.-]+>|[^]/y)![0];
      if (piece === '"' && cursor.text[cursor.at - 2] !== '^') isQuoted = !isQuoted;
      else if (piece === '"' && isQuoted) isQuoted = false;
      text += piece;
    }
    return text;
  }

  /** Only a plain `set` that always runs gives a certain value. */
  private assign(line: string, isConditional: boolean): void {
    const [, before, flag, name, value] = SET.exec(line) ?? [];
    if (name === undefined || !/^(?:$|\(|\)|if |else |for )/i.test(before!)) return;
    // A credential stays a variable, so the snippet reads it from the environment as the command
    // did.
    if (isCredentialName(name)) return;
    const isCertain = !before && !flag && !isConditional && this.caveats.length === 0;
    this.values.set(
      name.toUpperCase(),
      isCertain && !this.openBlocks && !this.hasJumps ? value : undefined,
    );
  }

  private followBlocks(line: string): void {
    if (line.startsWith(')')) this.openBlocks = Math.max(this.openBlocks - 1, 0);
    if (/^(?:\(|(?:\)|if |else |for ).*\($)/i.test(line) && !line.endsWith(')')) this.openBlocks++;
    this.hasJumps ||= /^:\w|^(?:if .* )?(?:goto|call) /i.test(line);
  }

  private command(comment: string | undefined, piped: string | undefined): string | undefined {
    const { cursor, markers } = this;
    const offset = cursor.at;
    const isConditional = cursor.sees(/(?<=(?:&&|\|\|)\s*)/y) !== null;
    this.caveats.length = 0;
    let line = this.stretch();
    let [stdin, output]: (string | undefined)[] = [piped];
    let appends = false;
    for (let sign = cursor.take(/<|>>?&?/y); sign; sign = cursor.take(/<|>>?&?/y)) {
      const isError = / 2$/.test(line);
      const [, quoted, bare, rest] = /^\s*(?:"([^"]*)"|(\S*))([^]*)/.exec(this.stretch())!;
      if (sign[0] === '<') stdin = markers.file(quoted ?? bare!);
      else if (!sign[0].endsWith('&') && !isError)
        [output, appends] = [quoted ?? bare, sign[0] === '>>'];
      line = line.replace(/ [12]$/, ' ') + rest;
    }
    const statement = line.trim().replace(/^@/, '');
    this.assign(statement, isConditional);
    this.followBlocks(statement);
    const words = splitArguments(line.replace(/^\s*@/, ''));
    const args = curlArguments(words);
    if (args) {
      const files = this.files.namedIn(args);
      this.commands.push({
        offset,
        comment,
        args,
        stdin,
        output,
        files,
        caveats: [...this.caveats],
      });
    }
    if (/^type$/i.test(words[0] ?? '') && words[1]) return markers.file(words[1]);
    const printed = /^\s*echo /i.test(line) ? `${line.trimStart().slice(5)}\r\n` : undefined;
    if (output !== undefined) this.files.write(output, printed, appends);
    return printed;
  }

  read(): void {
    const { cursor } = this;
    let comment: string | undefined;
    for (cursor.take(/[\s&|]*/y); !cursor.isDone; cursor.take(/[\s&|]*/y)) {
      cursor.at += promptLength(cursor.sees(/.{0,200}/y)![0]);
      const remark = cursor.take(/(?:@?rem\b|::|#+)(.*)/iy);
      let piped = remark ? undefined : this.command(comment, undefined);
      while (cursor.take(/\|(?!\|)/y)) piped = this.command(comment, piped);
      comment = remark?.[1]!.trim();
    }
  }
}

export function findCmdCommands(text: string, markers: Markers, meter: Meter): CurlCommand[] {
  const reader = new CmdReader(text, markers, meter);
  reader.read();
  return reader.commands;
}

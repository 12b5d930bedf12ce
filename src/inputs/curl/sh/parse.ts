import { SpecsnipError } from '../../../base/diagnostics';
import { MAX_DEPTH, TOO_DEEP } from '../../../source/limits';
import { isCurlProgram } from '../command';
import { promptLength } from '../transcript';
import { BlockBuilder } from './blocks';
import { Cursor, type Pipeline, type Script, type SimpleCommand } from './syntax';
import { readExpanding, readWord, type WordReading } from './words';

// Blanks and continuations: also one with blanks after it, PowerShell's, and one whose line was joined.
const BLANKS = /(?:[^\S\n]+|[\\`][^\S\n]*(?:\n|$)|\\ +(?=-))+/y;
const PROSE = /[A-Z][A-Za-z]*(?:['’,:.-]| [a-z])|HTTP\/|[*<>] |\d+\. /y;
const KEYWORD = /(?:if|then|elif|else|fi|while|until|do|done|esac|!)(?![^\s;&|)<>])/y;
const LOOP = /(?:for|select)(?=[\s(])/y;
const CASE = /case\s[^\n;]*?\sin(?=\s)/y;
const CASE_PATTERN = /\(?[^\n();]+\)/y;
const FUNCTION = /(?:function +([\w:.-]+)(?: *\(\))?|([\w:.-]+) *\(\))\s*(?=[{(])/y;
const FLAG_LINE = /\n(?:[^\S\n]*(?:#.*)?\n){0,20}[^\S\n]*(?=--?[A-Za-z])/y;

interface OpenDocument {
  readonly command: SimpleCommand;
  readonly end: string;
  readonly expands: boolean;
  readonly dropsTabs: boolean;
}

class Parser {
  private readonly cursor: Cursor;
  private readonly depth: number;
  private readonly blocks = new BlockBuilder();
  private documents: OpenDocument[] = [];
  private comment: string | undefined;
  private isAfterPrompt = false;
  private expectsPattern = false;

  constructor(cursor: Cursor, depth: number) {
    this.cursor = cursor;
    this.depth = depth;
  }

  /** Up to the closing bracket, or at the top to the end. */
  script(): Script {
    const { cursor, blocks } = this;
    if (this.depth === 0) this.startLine();
    while (!cursor.isDone) {
      if (this.depth + blocks.depth > MAX_DEPTH)
        throw new SpecsnipError('limit-exceeded', TOO_DEEP);
      cursor.take(BLANKS);
      const comment = cursor.take(/#+(.*)/y);
      if (comment)
        this.comment = /^!|^\s*curl\s/.test(comment[1]!) ? undefined : comment[1]!.trim();
      else if (cursor.take(/\n/y)) this.endLine();
      else if (cursor.take(/\)|\}(?![^\s|;&)])/y)) {
        if (this.depth > 0) break;
      } else if (!this.controlFlow()) blocks.add(this.pipeline());
    }
    return blocks.script;
  }

  private nested(cursor = this.cursor): Script {
    return new Parser(cursor, this.depth + this.blocks.depth + 1).script();
  }

  /** Takes an operator, a keyword or a function, if one stands here. */
  private controlFlow(): boolean {
    const { cursor, blocks } = this;
    const operator = cursor.take(/[;&|]+/y)?.[0];
    const keyword = operator
      ? undefined
      : (cursor.take(KEYWORD)?.[0] ?? (cursor.take(CASE) && 'case'));
    if (operator) blocks.operator(operator);
    if (keyword) blocks.keyword(keyword);
    if (operator || keyword) {
      this.expectsPattern = blocks.isInCase && /^(?:case|;[;&])/.test(operator ?? keyword!);
      return true;
    }
    const { expectsPattern } = this;
    this.expectsPattern = false;
    if (expectsPattern && cursor.take(CASE_PATTERN)) return true;
    // The head of a `for` is left to be read as a command, which sets its variable.
    if (cursor.sees(LOOP)) blocks.keyword('for');
    const [, named, name = named] = cursor.take(FUNCTION) ?? [];
    if (name) blocks.add([{ kind: 'function', name, script: [this.pipeline()] }]);
    return name !== undefined;
  }

  private endLine(): void {
    this.blocks.endStatement();
    for (const document of this.documents.splice(0)) this.readDocument(document);
    if (this.depth === 0) this.startLine();
  }

  /** Passes over a prompt, a guide's sentence, and what a command with a prompt printed. */
  private startLine(): void {
    const { cursor } = this;
    const prompt = promptLength(cursor.sees(/.{0,200}/y)![0]);
    if (prompt > 0) {
      cursor.at += prompt;
      this.isAfterPrompt = true;
    } else if (cursor.sees(/[^\S\n]*curl\s/y)) this.isAfterPrompt = false;
    else if (this.isAfterPrompt ? !cursor.sees(/#/y) : cursor.sees(PROSE)) cursor.take(/.*/y);
  }

  private reading(command: SimpleCommand, cursor = this.cursor): WordReading {
    return { cursor, command, readNested: (inner) => this.nested(inner) };
  }

  private readDocument({ command, end, expands, dropsTabs }: OpenDocument): void {
    let text = '';
    while (!this.cursor.isDone) {
      const line = this.cursor.take(/([^\n]*)\n?/y)![1]!;
      if (line.trim() === end) break;
      text += `${dropsTabs ? line.replace(/^\t+/, '') : line}\n`;
    }
    const reading = this.reading(command, new Cursor(text));
    command.input = { text: expands ? readExpanding(reading, true) : [text] };
  }

  private pipeline(): Pipeline {
    const { cursor } = this;
    const pipeline: Pipeline = [];
    for (;;) {
      const bracket = cursor.take(/\(\([^\n]*?\)\)|\(|\{(?=\s)/y)?.[0];
      if (bracket) {
        pipeline.push(this.bracketed(bracket));
        cursor.take(BLANKS);
      } else pipeline.push(this.command());
      if (!cursor.take(/\|(?!\|)&?/y)) return pipeline;
      cursor.take(BLANKS);
      if (cursor.take(/\n/y)) {
        for (const document of this.documents.splice(0)) this.readDocument(document);
        cursor.take(/\s*/y);
      }
    }
  }

  private bracketed(opening: string): Pipeline[number] {
    if (opening.length > 1) {
      return { kind: 'command', offset: this.cursor.at, words: [['let'], [opening]], caveats: [] };
    }
    return { kind: opening === '(' ? 'subshell' : 'group', script: this.nested() };
  }

  private redirection(command: SimpleCommand): boolean {
    const { cursor } = this;
    const operator = cursor.take(/(\d?|&)(<<<|<<-?|<\(|<(?![\w.-]+>)|>>?&?)/y);
    if (!operator) return false;
    const [, stream, kind] = operator;
    if (kind === '<(') {
      const start = cursor.at - 2;
      const script = this.nested();
      const source = cursor.text.slice(start, cursor.at);
      command.words.push([{ kind: 'substitution', source, script }]);
      return true;
    }
    cursor.take(BLANKS);
    const isQuoted = cursor.sees(/['"\\]/y) !== null;
    const word = readWord(this.reading(command)) ?? [];
    if (kind === '<<<') command.input = { text: [...word, '\n'] };
    else if (kind === '<') command.input = { file: word };
    else if (kind!.startsWith('<<')) {
      const end = word.filter((part) => typeof part === 'string').join('');
      this.documents.push({ command, end, expands: !isQuoted, dropsTabs: kind === '<<-' });
    } else if (!kind!.endsWith('&') && stream !== '2') {
      command.output = word;
      command.appends = kind === '>>';
    }
    return true;
  }

  private command(): SimpleCommand {
    const { cursor, comment } = this;
    const offset = cursor.at;
    const command: SimpleCommand = { kind: 'command', offset, comment, words: [], caveats: [] };
    this.comment = undefined;
    for (;;) {
      cursor.take(BLANKS);
      cursor.take(/#.*/y);
      if (this.redirection(command)) continue;
      const word = readWord(this.reading(command));
      // The items of an array are not read, which leaves its value unknown.
      const items = word && /^\w+\+?=$/.test(String(word)) && cursor.take(/\([^()]*\)/y);
      if (items) word.push({ kind: 'substitution', source: '' });
      if (word) command.words.push(word);
      else if (!this.joinsFlagLine(command)) break;
    }
    if (cursor.sees(/&[\w.[\]%-]+=/y)) {
      command.caveats.push('An & outside quotes ends the command, as in a shell. Quote the URL.');
    } else if (cursor.sees(/\(/y)) command.fault ??= 'A parenthesis stands outside quotes.';
    return command;
  }

  /**
   * A line that starts with a flag continues the command, since guides often lose the backslash.
   */
  private joinsFlagLine(command: SimpleCommand): boolean {
    const [program] = command.words[0] ?? [];
    const isCurl = typeof program === 'string' && isCurlProgram(program);
    if (!isCurl || this.documents.length > 0 || !this.cursor.take(FLAG_LINE)) return false;
    command.caveats.push('A line lacks its closing backslash. The flags after it were read too.');
    return true;
  }
}

export function parseScript(text: string): Script {
  return new Parser(new Cursor(text), 0).script();
}

import { variableName } from '../../../base/names';
import { isCredentialName } from '../../../request/credential-names';
import type { Meter } from '../../shared/expansion';
import type { Markers } from '../../shared/markers';
import { type CurlCommand, curlArguments, ScriptFiles } from '../command';
import { BUILTINS } from './builtins';
import type { Pipeline, Script, SimpleCommand, Substitution, Variable, Word } from './syntax';

const ASSIGNMENT = /^([A-Za-z_]\w*)=/;
const DECLARATION = /^(?:export|local|declare|readonly)$/;
const BASIC_HEADER = /^authorization: *basic +$/i;
const COMMAND_WORDS = /^\W*(echo|printf|[a-z][\w-]*(?: [a-z][a-z-]*(?![^\s)`])){0,2})/i;

/** What a command prints: `undefined` when only running it would tell. */
type Output = string | undefined;

function assignedName([first]: Word): string | undefined {
  return typeof first === 'string' ? ASSIGNMENT.exec(first)?.[1] : undefined;
}

function withoutFinalLineEnds(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

class Evaluator {
  readonly commands: CurlCommand[] = [];
  private readonly values = new Map<string, string>();
  /** The substitutions that variables stand for, numbered within each name. */
  private readonly unrun = new Map<string, Map<string, number>>();
  private readonly files = new ScriptFiles();
  /** The variables of loops, which the environment does not hold. */
  private readonly counters = new Set<string>();
  private isInLogin = false;
  private readonly markers: Markers;
  private readonly meter: Meter;

  constructor(markers: Markers, meter: Meter) {
    this.markers = markers;
    this.meter = meter;
  }

  script(script: Script, doubts: string[]): Output {
    const outputs = script.map((pipeline) => this.pipeline(pipeline, doubts));
    return outputs.includes(undefined) ? undefined : outputs.join('');
  }

  private pipeline(pipeline: Pipeline, outer: string[]): Output {
    // What is in doubt about a command's output concerns the command that reads it.
    const doubts: string[] = [];
    let output: Output;
    for (const stage of pipeline) {
      output =
        stage.kind === 'group'
          ? this.script(stage.script, doubts)
          : this.command(stage, output, doubts);
    }
    if (output !== undefined) outer.push(...new Set(doubts));
    return output;
  }

  private variable({ name, operation }: Variable, doubts: string[]): string {
    const value = this.values.get(name);
    const isMoot = /^:?\?/.test(operation ?? '?') || (value && /^:?[-=]/.test(operation!));
    if (!isMoot) doubts.push(`Of \${${name}${operation}}, only the variable ${name} is read.`);
    if (value === undefined && this.counters.has(name)) {
      doubts.push(`The loop is not run. The snippet reads ${name} from the environment.`);
    }
    return value === undefined
      ? this.markers.variable(name)
      : this.markers.fill(name, this.meter(value));
  }

  private substitution({ source, script }: Substitution, doubts: string[]): string {
    const output = script && this.script(script, doubts);
    if (output !== undefined) return this.meter(withoutFinalLineEnds(output));
    // Its arguments may be secrets, so only the command's own words are shown.
    const words = COMMAND_WORDS.exec(source)?.[1] ?? '';
    const stem = variableName(words || 'value');
    const sources = this.unrun.get(stem) ?? new Map<string, number>();
    this.unrun.set(stem, sources.set(source, sources.get(source) ?? sources.size + 1));
    const name = sources.get(source) === 1 ? stem : `${stem}_${sources.get(source)}`;
    doubts.push(`$(${words}…) is not run. The variable ${name} stands for its result.`);
    return this.markers.variable(name);
  }

  private text(word: Word, doubts: string[]): string {
    const { isInLogin } = this;
    let text = '';
    for (const part of word) {
      if (typeof part === 'string') text += part;
      else if (part.kind === 'variable') text += this.variable(part, doubts);
      else {
        this.isInLogin = part === word.at(-1) && BASIC_HEADER.test(text);
        text += this.substitution(part, doubts);
        this.isInLogin = isInLogin;
      }
    }
    return text;
  }

  /** A variable alone and outside quotes may hold several arguments, or none. */
  private fields(word: Word, doubts: string[]): string[] {
    const [part] = word;
    const text = this.text(word, doubts);
    const splits = word.length === 1 && typeof part === 'object' && part.kind === 'variable';
    return splits && !part.quoted ? text.split(/\s+/).filter(Boolean) : [text];
  }

  private assign(word: Word, isExported: boolean): void {
    const name = assignedName(word);
    if (name === undefined) return;
    const doubts: string[] = [];
    const value = this.text(word, doubts).slice(name.length + 1);
    // The snippet finds an exported credential where the command found it.
    const staysVariable = doubts.length > 0 || (isExported && isCredentialName(name));
    if (staysVariable) this.values.delete(name);
    else this.values.set(name, value);
  }

  private command(command: SimpleCommand, piped: Output, doubts: string[]): Output {
    const { words, input } = command;
    const first = words.findIndex((word) => assignedName(word) === undefined);
    const [program] = words[first] ?? [];
    if (words.length > 0 && (first < 0 || DECLARATION.test(String(program)))) {
      for (const word of words) this.assign(word, program === 'export');
      return '';
    }
    doubts.push(...command.doubts);
    const [name, ...args] = words.slice(first).flatMap((word) => this.fields(word, doubts));
    let stdin = piped;
    if (input && 'text' in input) stdin = this.text(input.text, doubts);
    else if (input) stdin = this.markers.file(this.text(input.file, doubts));
    if (name === undefined) return stdin;
    if (name === 'for' && args[0]) {
      this.values.delete(args[0]);
      this.counters.add(args[0]);
    }
    const output = command.output && this.text(command.output, []);
    const curl = curlArguments([name, ...args]);
    if (curl) {
      const { offset, comment, fault } = command;
      this.commands.push({
        offset,
        comment,
        fault,
        args: curl,
        stdin,
        output,
        files: this.files.namedIn(curl),
        doubts: doubts.splice(0),
      });
    }
    const known = BUILTINS.get(name)?.({
      args,
      stdin,
      markers: this.markers,
      doubts,
      isLogin: this.isInLogin,
    });
    const printed = known && this.meter(known);
    if (output === undefined) return printed;
    this.files.write(output, doubts.length > 0 ? undefined : printed, command.appends ?? false);
    return '';
  }
}

/** The calls of curl in a script, with their arguments as the shell would pass them. */
export function findCommands(script: Script, markers: Markers, meter: Meter): CurlCommand[] {
  const evaluator = new Evaluator(markers, meter);
  for (const pipeline of script) evaluator.script([pipeline], []);
  return evaluator.commands;
}

import { variableName } from '../../../base/names';
import { isCredentialName } from '../../../request/credential-names';
import type { Meter } from '../../shared/expansion';
import type { Markers } from '../../shared/markers';
import { type CurlCommand, curlArguments, ScriptFiles, uncertainValue } from '../command';
import { BUILTINS } from './builtins';
import type {
  Block,
  Pipeline,
  Script,
  SimpleCommand,
  Substitution,
  Variable,
  Word,
} from './syntax';
import { assignmentIn, DECLARATION, namesSetBy, namesSetIn, ShellVariables } from './variables';

const BASIC_HEADER = /^authorization: *basic +$/i;
const COMMAND_WORDS = /^\W*(echo|printf|[a-z][\w-]*(?: [a-z][a-z-]*(?![^\s)`])){0,2})/i;

/** What a command prints: `undefined` when only running it would tell. */
type Output = string | undefined;

function withoutFinalLineEnds(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

class Evaluator {
  readonly commands: CurlCommand[] = [];
  private readonly variables: ShellVariables;
  private readonly functions = new Set<string | undefined>();
  /** The substitutions that variables stand for, numbered within each name. */
  private readonly substitutions = new Map<string, Map<string, number>>();
  private readonly files = new ScriptFiles();
  /** How many of the blocks around this place may not run, or run in a shell of their own. */
  private uncertainBlocks = 0;
  private hasExited = false;
  private isInLogin = false;
  private readonly markers: Markers;
  private readonly meter: Meter;

  constructor(script: Script, markers: Markers, meter: Meter) {
    this.variables = new ShellVariables(script);
    this.markers = markers;
    this.meter = meter;
  }

  script(script: Script, caveats: string[]): Output {
    const outputs = script.map((pipeline) => this.pipeline(pipeline, caveats));
    return outputs.includes(undefined) ? undefined : outputs.join('');
  }

  private pipeline(pipeline: Pipeline, outer: string[]): Output {
    // A caveat about one stage's output belongs to the curl command that reads it.
    const caveats: string[] = [];
    let output: Output;
    for (const stage of pipeline) {
      output =
        stage.kind === 'command'
          ? this.command(stage, output, caveats)
          : this.block(stage, caveats);
    }
    // Each stage of a pipe runs in a shell of its own.
    if (pipeline.length > 1) {
      this.variables.forget(namesSetIn([pipeline]));
    }
    if (output !== undefined) outer.push(...new Set(caveats));
    return output;
  }

  /** What a block sets is certain inside it, but not after it, nor at the start of a loop. */
  private block({ kind, script, name }: Block, caveats: string[]): Output {
    if (kind === 'group') return this.script(script, caveats);
    const { variables } = this;
    const { scope } = variables;
    const names = namesSetIn(script);
    if (kind === 'loop') variables.forget(names);
    if (kind === 'function') {
      this.functions.add(name);
      variables.defineFunction(script);
      variables.scope = script;
    }
    this.uncertainBlocks++;
    const output = this.script(script, caveats);
    this.uncertainBlocks--;
    variables.scope = scope;
    variables.forget(names);
    return kind === 'subshell' ? output : undefined;
  }

  private variable({ name, operation }: Variable, caveats: string[]): string {
    const value = this.variables.get(name);
    const isPlain = /^:?\?/.test(operation ?? '?') || (value && /^:?[-=]/.test(operation!));
    if (value !== undefined && isPlain) return this.markers.fill(name, this.meter(value));
    if (!isPlain) {
      // What follows the name may be a secret's default.
      const sign = /^[:=+?#%/^,[-]*/.exec(operation!)![0];
      caveats.push(
        `Of \${${name}${sign}…}, only the variable ${name} is read, from the environment.`,
      );
      if (sign.includes('=')) this.variables.forget([name]);
    } else if (this.variables.isSetByScript(name)) caveats.push(uncertainValue(name));
    return this.markers.variable(name);
  }

  private substitution({ source, script }: Substitution, caveats: string[]): string {
    const output = script && this.block({ kind: 'subshell', script }, caveats);
    if (output !== undefined) return this.meter(withoutFinalLineEnds(output));
    // Its arguments may be secrets, so only the command's own words are shown.
    const words = COMMAND_WORDS.exec(source)?.[1] ?? '';
    // `$((X + 1))` must not be called X, which is another value.
    const stem = variableName((script && words) || `${words} value`);
    const sources = this.substitutions.get(stem) ?? new Map<string, number>();
    this.substitutions.set(stem, sources.set(source, sources.get(source) ?? sources.size + 1));
    const name = sources.get(source) === 1 ? stem : `${stem}_${sources.get(source)}`;
    caveats.push(`$(${words}…) is not run. The variable ${name} stands for its result.`);
    return this.markers.variable(name);
  }

  private text(word: Word, caveats: string[]): string {
    const { isInLogin } = this;
    let text = '';
    for (const part of word) {
      if (typeof part === 'string') text += part;
      else if (part.kind === 'variable') text += this.variable(part, caveats);
      else {
        this.isInLogin = part === word.at(-1) && BASIC_HEADER.test(text);
        text += this.substitution(part, caveats);
        this.isInLogin = isInLogin;
      }
    }
    return text;
  }

  /** A variable alone and outside quotes may hold several arguments, or none. */
  private fields(word: Word, caveats: string[]): string[] {
    const [part] = word;
    const text = this.text(word, caveats);
    const splits = word.length === 1 && typeof part === 'object' && part.kind === 'variable';
    return splits && !part.quoted ? text.split(/\s+/).filter(Boolean) : [text];
  }

  private assign(word: Word, isExported: boolean): void {
    const { name, operator } = assignmentIn(word) ?? {};
    if (name === undefined) return;
    const caveats: string[] = [];
    const value = this.text(word, caveats).slice(name.length + operator!.length);
    const start = operator === '=' ? '' : operator === '+=' ? this.variables.get(name) : undefined;
    // An exported credential stays a variable, so the snippet reads it from the environment too.
    if (isExported && isCredentialName(name)) this.variables.set(name, this.markers.variable(name));
    else if (start === undefined || caveats.length > 0) this.variables.forget([name]);
    else this.variables.set(name, this.meter(start + value));
  }

  /** What a command other than curl does to the commands after it. */
  private applyEffects(name: string, args: readonly string[]): void {
    if (/^(?:source|\.|eval)$/.test(name)) this.variables.forget();
    if (this.functions.has(name)) this.variables.callFunction();
    if (name === 'exit' && this.uncertainBlocks === 0) this.hasExited = true;
    // It may change a file that it names.
    if (name !== 'cat') for (const path of args) this.files.write(path, undefined, false);
  }

  private command(command: SimpleCommand, piped: Output, caveats: string[]): Output {
    const { words, input } = command;
    const first = words.findIndex((word) => !assignmentIn(word));
    const [program] = words[first] ?? [];
    this.variables.forget(namesSetBy(command));
    if (words.length > 0 && (first < 0 || DECLARATION.test(String(program)))) {
      for (const word of words) this.assign(word, program === 'export');
      // As in `declare -i`, a flag may change the value.
      const hasFlag = words.some(
        ([part]) => typeof part === 'string' && /^-(?![xrg]+$)/.test(part),
      );
      if (hasFlag) this.variables.forget(namesSetIn([[command]]));
      return '';
    }
    caveats.push(...command.caveats);
    const [name, ...args] = words.slice(first).flatMap((word) => this.fields(word, caveats));
    let stdin = piped;
    if (input && 'text' in input) stdin = this.text(input.text, caveats);
    else if (input) stdin = this.markers.file(this.text(input.file, caveats));
    if (name === undefined) return stdin;
    const output = command.output && this.text(command.output, []);
    const curl = curlArguments([name, ...args]);
    if (curl) {
      const { offset, comment, fault } = command;
      this.commands.push({
        offset,
        comment,
        fault: this.hasExited ? 'It follows an exit, so the script never sends it.' : fault,
        args: curl,
        stdin,
        output,
        files: this.files.namedIn(curl),
        caveats: caveats.splice(0),
      });
    } else this.applyEffects(name, args);
    const known = BUILTINS.get(name)?.({
      args,
      stdin,
      markers: this.markers,
      caveats,
      isLogin: this.isInLogin,
    });
    const printed = known && this.meter(known);
    if (output === undefined) return printed;
    const isCertain = caveats.length === 0 && this.uncertainBlocks === 0;
    this.files.write(output, isCertain ? printed : undefined, command.appends ?? false);
    return '';
  }
}

/** The calls of curl in a script, with their arguments as the shell would pass them. */
export function findCommands(script: Script, markers: Markers, meter: Meter): CurlCommand[] {
  const evaluator = new Evaluator(script, markers, meter);
  for (const pipeline of script) evaluator.script([pipeline], []);
  return evaluator.commands;
}

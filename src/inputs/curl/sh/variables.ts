// Which of a script's variables have a value that is certain without running it.
import type { Script, SimpleCommand, Word } from './syntax';

export const DECLARATION = /^(?:export|local|declare|typeset|readonly)$/;
const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?=|\[)/;
/** Any of their arguments may be a variable that they set. */
const SETTERS = /^(?:read|readarray|mapfile|getopts|unset|local|declare|typeset)$/;
const ARITHMETIC_TARGET = /[A-Za-z_]\w*(?=\s*(?:\+\+|--|[-+*/%]?=(?!=)))|(?<=\+\+|--)[A-Za-z_]\w*/g;

/** The name and the `=`, `+=` or `[` that a word starts with. */
export function assignmentIn([first]: Word): { name: string; operator: string } | undefined {
  const [, name, operator = ''] = (typeof first === 'string' && ASSIGNMENT.exec(first)) || [];
  return name === undefined ? undefined : { name, operator };
}

function literalText(word: Word): string {
  return word.filter((part) => typeof part === 'string').join('');
}

/** The variables that a command sets in other ways than by `NAME=value`. */
export function namesSetBy({ words }: SimpleCommand): string[] {
  const start = words.findIndex((word) => !assignmentIn(word));
  const [program = '', ...args] = words.slice(start < 0 ? Infinity : start).map(literalText);
  const arithmetic = words
    .flat()
    .flatMap((part) =>
      typeof part === 'object' && part.kind === 'substitution' && !part.script ? part.source : [],
    );
  if (program === 'let') arithmetic.push(...args);
  const names = arithmetic.flatMap((text) => text.match(ARITHMETIC_TARGET) ?? []);
  if (SETTERS.test(program)) {
    return [...names, ...args];
  }
  if (program === 'for' || program === 'select') return [...names, ...args.slice(0, 1)];
  return program === 'printf' && args[0] === '-v' ? [...names, ...args.slice(1, 2)] : names;
}

/** Every variable that the script may set, once for each place. */
export function namesSetIn(script: Script): string[] {
  return script.flat().flatMap((stage) => {
    if (stage.kind !== 'command') return namesSetIn(stage.script);
    const assigned = stage.words.map((word) => assignmentIn(word)?.name);
    const end = DECLARATION.test(String(stage.words[0]?.[0])) ? -1 : assigned.indexOf(undefined);
    const names = assigned.slice(0, end < 0 ? undefined : end).flatMap((name) => name ?? []);
    return [...names, ...namesSetBy(stage)];
  });
}

interface Known {
  readonly value: string;
  /** The function that was being read when it was set, and how many calls had been made. */
  readonly scope: Script | undefined;
  readonly calls: number;
}

export class ShellVariables {
  /** The body of the function that is being read. It may run at any time, with other values. */
  scope: Script | undefined;
  private readonly known = new Map<string, Known>();
  private readonly timesSet = new Map<string, number>();
  private readonly setByFunctions = new Set<string>();
  private calls = 0;

  constructor(script: Script) {
    for (const name of namesSetIn(script))
      this.timesSet.set(name, (this.timesSet.get(name) ?? 0) + 1);
  }

  isSetByScript(name: string): boolean {
    return this.timesSet.has(name);
  }

  /** `undefined` when the value is not certain here. */
  get(name: string): string | undefined {
    const known = this.known.get(name);
    if (!known || this.timesSet.get(name) === 1) return known?.value;
    const mayHaveChanged = this.setByFunctions.has(name) && known.calls !== this.calls;
    return known.scope !== this.scope || mayHaveChanged ? undefined : known.value;
  }

  set(name: string, value: string): void {
    this.known.set(name, { value, scope: this.scope, calls: this.calls });
  }

  forget(names: Iterable<string> = this.known.keys()): void {
    for (const name of names) this.known.delete(name);
  }

  defineFunction(body: Script): void {
    for (const name of namesSetIn(body)) this.setByFunctions.add(name);
  }

  callFunction(): void {
    this.calls++;
  }
}

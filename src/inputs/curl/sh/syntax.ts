// A shell script, as far as it matters for what curl is given. Nothing of it is ever run.

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly quoted: boolean;
  /** What follows the name in `${NAME:-fallback}`. */
  readonly operation?: string;
}

export interface Substitution {
  readonly kind: 'substitution';
  readonly source: string;
  /** Absent for arithmetic and the like. */
  readonly script?: Script;
}

export type WordPart = string | Variable | Substitution;
export type Word = WordPart[];

export interface SimpleCommand {
  readonly kind: 'command';
  readonly offset: number;
  readonly comment?: string;
  readonly words: Word[];
  readonly caveats: string[];
  input?: { readonly file: Word } | { readonly text: Word };
  /** The file that its output goes to. */
  output?: Word;
  appends?: boolean;
  fault?: string;
}

export interface Block {
  /** A `group` or a `subshell` runs once, a `branch` at most once, and the others any number of times. */
  readonly kind: 'group' | 'subshell' | 'branch' | 'loop' | 'function';
  readonly script: Script;
  /** Of a function. */
  readonly name?: string;
}

export type Pipeline = (SimpleCommand | Block)[];
export type Script = Pipeline[];

export class Cursor {
  at = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** The pattern must be sticky. */
  sees(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.sees(pattern);
    if (match) this.at += match[0].length;
    return match;
  }
}

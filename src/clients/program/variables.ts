// Names a program's variables, and declares each in the innermost block that holds all its uses.
import { type Layout, statementBreak } from '../../code/layout';
import { snakeCase } from '../../vocabulary/words';
import type { ProgramSyntax } from './types';

interface Block {
  readonly parent?: Block;
  /** Declarations that stand ahead of the statement with this block. */
  readonly ahead: Layout[];
}

interface Declared {
  readonly type: string;
  /** Its first assignment, which `finish` fills in. */
  readonly statement: Layout[];
  readonly value: Layout;
  home: Block;
  /** Where it is declared, if not by that statement. */
  ahead?: Layout[];
  isConstant: boolean;
}

/** Opens a block, and makes its contents. */
export type InBlock = (make: () => Layout) => Layout;

const MOST_WORDS = 5;

export class Variables {
  private readonly syntax: () => ProgramSyntax;
  private readonly names = new Set<string>();
  private readonly declared = new Map<string, Declared>();
  private readonly root: Block = { ahead: [] };
  private open = [this.root];

  constructor(syntax: () => ProgramSyntax) {
    this.syntax = syntax;
  }

  /** A name that nothing else has, made of the words in the text. */
  newName(text: string): string {
    const syntax = this.syntax();
    const words = snakeCase(text).split('_').filter(Boolean).slice(-MOST_WORDS);
    if (!/^[a-z]/.test(words[0] ?? '')) words.unshift('value');
    if (syntax.reserved.has(syntax.name(words))) words.push('data');
    const base = syntax.name(words);
    let name = base;
    for (let count = 2; this.names.has(name) || syntax.reserved.has(name); count++) {
      name = base + count;
    }
    this.names.add(name);
    return name;
  }

  set(name: string, type: string, value: Layout, isAtTop = false): Layout {
    const known = this.declared.get(name);
    if (known) {
      this.use(name);
      known.isConstant = false;
      return this.syntax().assign(name, value);
    }
    const statement: Layout[] = [];
    const home = isAtTop ? this.root : this.open.at(-1)!;
    this.declared.set(name, { type, statement, value, home, isConstant: true });
    return statement;
  }

  /** Moves its declaration outwards until it can be seen from here. */
  use(name: string): void {
    const variable = this.declared.get(name);
    while (variable && !this.open.includes(variable.home)) {
      variable.ahead = variable.home.ahead;
      variable.home = variable.home.parent!;
    }
  }

  /** A statement with one block or more. */
  compound(make: (inBlock: InBlock) => Layout): Layout {
    const ahead: Layout[] = [];
    const statement = make((contents) => {
      this.open.push({ parent: this.open.at(-1), ahead });
      const layout = contents();
      this.open.pop();
      return layout;
    });
    return [ahead, statement];
  }

  finish(): void {
    const syntax = this.syntax();
    for (const [name, { type, statement, value, ahead, isConstant }] of this.declared) {
      statement.push(
        ahead ? syntax.assign(name, value) : syntax.declare(name, type, value, isConstant),
      );
      const declaration = ahead && syntax.declare(name, type, undefined, false);
      if (declaration) ahead.push(declaration, statementBreak);
    }
  }
}

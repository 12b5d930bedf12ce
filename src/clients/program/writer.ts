// The statements and expressions that the engine writes a program with, in any language.
import type { Layout } from '../../code/layout';
import { print, type PrintOptions } from '../../code/print';
import type { PreparedRequest } from '../../request/prepare';
import {
  concatText,
  isReplacing,
  type Secret,
  type Text,
  type ValueSource,
} from '../../request/text';
import type { Context } from '../types';
import type {
  Expression,
  Message,
  ProgramClient,
  ProgramContext,
  ProgramSyntax,
  ValueType,
} from './types';
import { Variables } from './variables';

export interface Variable extends Omit<Expression, 'code'> {
  readonly name: string;
}

export interface WriterSettings {
  readonly context: Context & PrintOptions;
  readonly requests: readonly PreparedRequest[];
  readonly keepsDigits: boolean;
  readonly syntax: (context: ProgramContext) => ProgramSyntax;
  readonly client: (context: ProgramContext) => ProgramClient;
  /** The value of an input or of an earlier response. */
  readonly valueOf: (source: ValueSource) => Expression;
}

type Make = () => Layout;

export function integer(value: number | string): Expression {
  return { code: String(value), type: 'integer' };
}

export function textCode(code: string): Expression {
  return { code, type: 'text' };
}

export class Writer {
  readonly context: ProgramContext & PrintOptions;
  readonly syntax: ProgramSyntax;
  readonly client: ProgramClient;
  readonly variables = new Variables(() => this.syntax);
  readonly definitions = new Map<string, Layout>();
  /** Whether the request being written takes a typed value as it is, and not as JSON text. */
  takesParsedValues = false;
  private readonly valueOf: WriterSettings['valueOf'];
  private readonly ownParts = new Map<ValueSource, () => Expression>();
  private readonly common = new Map<string, Variable>();

  constructor({ context, requests, keepsDigits, syntax, client, valueOf }: WriterSettings) {
    const { variables, definitions } = this;
    this.valueOf = valueOf;
    this.context = {
      ...context,
      requests,
      keepsDigits,
      read: (part, isEmbedded = false) => part.from && this.spell(part, isEmbedded),
      define: (name, code) => void definitions.set(name, code),
      set: (name, type, value) => variables.set(name, type, value),
      get: (name) => (variables.use(name), name),
      scoped: (make) => variables.compound((inBlock) => inBlock(make)),
      join: (message) => this.join(message).code,
    };
    this.syntax = syntax(this.context);
    this.client = client(this.context);
  }

  /** A part of text for a value of the program's own. `value` is asked only if it is printed. */
  part(name: string, value: () => Expression): Secret {
    const from = { input: name, path: [] };
    this.ownParts.set(from, value);
    return { env: name, from };
  }

  resolve(from: ValueSource): Expression {
    return this.ownParts.get(from)?.() ?? this.valueOf(from);
  }

  private spell({ from, typed, encoding }: Secret, isEmbedded: boolean): string {
    const value = this.resolve(from!);
    if (typed) return this.takesParsedValues ? value.code : this.syntax.toJsonText(value);
    if (isReplacing(encoding) && value.type !== 'integer') {
      // An id that the document calls a string may still come as a number.
      return this.syntax.encode(
        this.toText({ ...value, holds: value.holds && 'scalar' }),
        encoding,
      );
    }
    if (encoding && value.type !== 'integer') return this.syntax.encode(value, encoding);
    return this.toText(value, isEmbedded).code;
  }

  toText(value: Expression, isEmbedded = false): Expression {
    return value.type === 'text' ? value : textCode(this.syntax.toText(value, isEmbedded));
  }

  toNumber(value: Expression): Expression {
    if (value.type === 'integer' || value.type === 'number') return value;
    return { code: this.syntax.toNumber(value), type: 'number' };
  }

  text(text: Text): Expression {
    return textCode(print(this.syntax.text(text), { ...this.context, width: Infinity }));
  }

  join(message: Message): Expression {
    const texts = message.map((each) =>
      typeof each === 'string' ? each : [this.part('value', () => each)],
    );
    return this.text(concatText(...texts));
  }

  match(text: Expression, pattern: string): Expression {
    return textCode(this.syntax.match(text.code, pattern));
  }

  newVariable(name: string, type: ValueType, holds?: Expression['holds']): Variable {
    return { name: this.variables.newName(name), type, holds };
  }

  /** One that every step may use anew, such as a page's number. `role` tells two of a name apart. */
  commonVariable(name: string, type: ValueType, holds?: Expression['holds'], role = ''): Variable {
    const key = [name, type, holds, role].join();
    if (!this.common.has(key)) this.common.set(key, this.newVariable(name, type, holds));
    return this.common.get(key)!;
  }

  read({ name, type, holds }: Variable): Expression {
    this.variables.use(name);
    return { code: this.syntax.variable?.(name) ?? name, type, holds };
  }

  set({ name, type }: Variable, value: Expression | string, isAtTop = false): Layout {
    const code = typeof value === 'string' ? value : value.code;
    return this.variables.set(name, this.syntax.types?.[type] ?? '', code, isAtTop);
  }

  increase(variable: Variable, amount: string): Layout {
    return this.set(variable, this.syntax.add(this.read(variable).code, amount));
  }

  if(test: string, then: Make, otherwise?: Make): Layout {
    return this.variables.compound((inBlock) => {
      return this.syntax.if(test, inBlock(then), otherwise && inBlock(otherwise));
    });
  }

  loop(body: () => Layout): Layout {
    return this.variables.compound((inBlock) => this.syntax.loop(inBlock(body)));
  }

  breakIf(test: string): Layout {
    return this.syntax.if(test, this.syntax.break);
  }

  /** Stops the program, and shows the latest response. */
  fail(...reason: Message): Layout {
    return this.syntax.fail([...reason, ': ', textCode(this.client.text())]);
  }
}

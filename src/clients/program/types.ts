// What a language and a client supply to print a workflow. The logic is the engine's.
import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Encoding, JsonPath, Text } from '../../request/text';
import type { Comparison } from '../../workflow/model';
import type { Context } from '../types';

/** `json` is any JSON value, null included. A `number` may be NaN. */
export type ValueType = 'json' | 'list' | 'set' | 'text' | 'integer' | 'number' | 'time';

/** Code, and the type of its value. */
export interface Expression {
  readonly code: string;
  readonly type: ValueType;
  /** What JSON is known to be. A `scalar` is a string or an integer. */
  readonly holds?: 'string' | 'integer' | 'scalar';
}

/** Plain text and values, to be joined. */
export type Message = readonly (string | Expression)[];

export interface ProgramContext extends Context {
  /** The request of each step, for what the whole program sets up once. */
  readonly requests: readonly PreparedRequest[];
  /** A number from a response may be sent or printed, so it must keep every digit. */
  readonly keepsDigits: boolean;
  /** Adds a function or the like to the program, once for each name. */
  readonly define: (name: string, code: Layout) => void;
  /** Declares a variable, or assigns to it. `type` is in the language's own words. */
  readonly set: (name: string, type: string, value: Layout) => Layout;
  /** Gives the name back, and sees to it that the variable is in scope here. */
  readonly get: (name: string) => string;
  /** For a block of the client's own, so that what it `set`s outlives the block. */
  readonly scoped: (make: () => Layout) => Layout;
  /** An expression for the joined text. */
  readonly join: (message: Message) => string;
}

export interface ProgramParts {
  /** The variables at the top. */
  readonly head: Layout;
  /** All that was passed to `define`. */
  readonly definitions: readonly Layout[];
  readonly steps: Layout;
}

/** How a language spells a program. An argument of type `string` is code, unless it says not. */
export interface ProgramSyntax {
  /** Joins lower-case words to a variable's name. */
  name(words: readonly string[]): string;
  /** Keywords, and the names that the language's and its clients' own code needs. */
  readonly reserved: ReadonlySet<string>;
  /** For a language that declares them. */
  readonly types?: Readonly<Record<ValueType, string>>;
  /** Reads a variable, where its name alone does not. */
  variable?(name: string): string;
  /** Without a value, it is declared ahead of a block that sets it. That may need no code. */
  declare(name: string, type: string, value: Layout | undefined, isConstant: boolean): Layout;
  assign(name: string, value: Layout): Layout;

  if(test: string, then: Layout, otherwise?: Layout): Layout;
  /** Runs until `break`. */
  loop(body: Layout): Layout;
  readonly break: string;
  readonly continue: string;
  /** Ends the program with success. */
  exit(): Layout;
  /** Ends it with the message on standard error. */
  fail(message: Message): Layout;
  print(text: string): Layout;
  /** Prints each item as a line of JSON. `item` is a name for the loop's variable. */
  printEach(item: string, list: string): Layout;
  sleep(seconds: Expression): Layout;
  /** The plain text of a comment, where not all of it is safe. */
  comment?(plain: string): string;
  program(parts: ProgramParts): Layout;

  readonly and: string;
  readonly or: string;
  not(test: string): string;
  group(test: string): string;
  /** Both are text, both lists, or both integers or numbers. */
  compare(left: Expression, operator: Comparison, right: Expression): string;
  equals(json: string, plain: null | boolean | string, isNegated: boolean): string;
  /** Null, the empty string, `.` or `..`, of JSON or text. By default each is compared. */
  isNoSegment?(value: Expression): string;
  /** Null, false, 0 or the empty string. */
  isBlank(json: string): string;
  /** The time so many seconds from now. */
  deadline(seconds: number): string;
  isPast(time: string): string;

  readonly null: string;
  /** When `isLenient`, text that is no JSON gives null. Else it stops the program. */
  parse(text: string, isLenient: boolean): string;
  /** For a language whose `parse` checks nothing. */
  isNotJson?(json: string): string;
  /** Null when there is nothing at the path. */
  get(json: string, path: JsonPath): string;
  /** The list at the path, or an empty one. */
  items(json: string, path: JsonPath): string;
  count(list: string): string;
  add(left: string, right: string): string;
  empty(type: 'list' | 'set'): string;
  /** A set holds what `toText` gives for embedding. */
  has(set: string, text: string): string;
  insert(set: string, text: string): Layout;
  /** JSON bodies are the language's own literals, which take a parsed value as it is. */
  readonly hasJsonLiterals: boolean;
  toJsonText(value: Expression): string;
  /** A string as it is, else JSON text. When `isEmbedded`, it is joined to other text. */
  toText(value: Expression, isEmbedded: boolean): string;
  /** Of JSON or text. NaN when it is not numeric. */
  toNumber(value: Expression): string;

  /** Gives each variable in it to `context.read`. */
  text(text: Text): Layout;
  encode(value: Expression, encoding: Encoding): string;
  decode(text: string): string;
  lower(text: string): string;
  /** For a language whose clients would send a line break in a header. */
  singleLine?(text: string): string;
  /** The first group of a plain regular expression, or the empty string. */
  match(text: string, pattern: string): string;
  resolveUrl(base: string, reference: string): string;
  /** A value that is equal for two URLs only if their scheme, host and port are. */
  origin(url: string): string;
}

export interface SendOptions {
  /** The variable that holds more headers, made by `headers`. */
  readonly headers?: string;
  /** The response is a file of this name, which `save` writes after the status is checked. */
  readonly saveAs?: string;
}

/** How a client sends a step's request. The other members read the latest response. */
export interface ProgramClient {
  /** Statements that run once, before the first step. */
  setup?(): Optional;
  /** The headers that several steps share, as a value. Without it, each step lists its own. */
  headers?(headers: readonly Pair[]): Layout;
  /** Its library leaves a query parameter out when the value is null. */
  readonly omitsNull?: boolean;
  /** It must not follow a redirect when `followRedirects` is false, nor check the status. */
  send(request: PreparedRequest, options: SendOptions): Layout;
  status(): string;
  /** Holds when the status is not 2xx. By default it is compared with 300. */
  failed?(): string | undefined;
  text(): string;
  /** The empty string when it is missing. Repeats are joined by commas. `name` is plain text. */
  header(name: string): string;
  save(name: string): Layout;
}

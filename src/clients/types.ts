import type { Json } from '../base/json';
import type { Layout } from '../code/layout';
import type { Optional } from '../code/shapes';
import type { ResponseOptions } from '../request/model';
import type { OperationCall, Value } from '../request/operation';
import type { PreparedRequest } from '../request/prepare';
import type { Secret, Text } from '../request/text';
import type { ProgramClient, ProgramContext, ProgramSyntax } from './program/types';
import type { SdkOptions } from './sdk/types';

export type Quote = "'" | '"';

/** One value for all targets, or one for each id of a target or a language. */
export type PerLanguage<Value> = Value | Readonly<Record<string, Value>>;

export interface RenderOptions extends ResponseOptions {
  /** Best effort: URLs and tokens are never split. 0 never breaks. */
  width?: number;
  /** The text of one level, or a number of spaces. */
  indent?: string | number;
  quote?: Quote | 'single' | 'double';
  oneline?: boolean;
  /** `false` leaves out the imports; a string replaces them. */
  setup?: PerLanguage<boolean | string>;
  /** Appended to the snippet. */
  teardown?: PerLanguage<string>;
  /** `false` prints the request alone, without the lines that show the response. */
  showResponse?: boolean;
  /** Skips the check of the server's TLS certificate. */
  insecureSkipVerify?: boolean;
  /** Switches of single clients, such as curl's `short`. */
  clientOptions?: Readonly<Record<string, unknown>>;
  /** A team's own SDKs. Each name gives this call the target `sdk_NAME`. */
  sdks?: Readonly<Record<string, SdkOptions>>;
}

/**
 * What a snippet does with the response. It prints the `text`, the `status` and any text, the parsed
 * `json`, or the `stream` as it arrives; it saves a `file`; or it does `nothing`.
 */
export type Output = 'nothing' | 'status' | 'text' | 'json' | 'stream' | 'file';

/** The settled options of one snippet, and the imports that it has used so far. */
export interface Context {
  readonly width: number;
  readonly indent: string;
  readonly quote: Quote;
  readonly oneline: boolean;
  readonly showResponse: boolean;
  readonly output: Output;
  /** The file's name, when the output is one. */
  readonly saveAs: string | undefined;
  /** A response that is no success prints its status and body, saves nothing, and fails. */
  readonly checkStatus: boolean;
  /** The caller asked for that. Without it, a failed download may print its status alone. */
  readonly mustShowErrorBody: boolean;
  readonly insecure: boolean;
  readonly clientOptions: Readonly<Record<string, unknown>>;
  /** For a request from OpenAPI: its operation, with typed arguments. */
  readonly operation: OperationCall | undefined;
  /** Asks for an import, in whatever spelling the language's `imports` reads. */
  readonly use: (name: string) => void;
  /** Says in a comment that the snippet needs more than the client `requires`: `curl 7.87`. */
  readonly needs: (version: string) => void;
  /**
   * In a program: the code for a part of text that is one of its values, encoded as the part asks.
   * It gives nothing for an environment variable. `isEmbedded`: it is joined to other text.
   */
  readonly read?: (part: Secret, isEmbedded?: boolean) => string | undefined;
}

/** Something that a client cannot send. It gives the warning, the comment and the docs' table. */
export interface Limit {
  readonly name: string;
  /** One sentence: what cannot be done, and what the snippet does instead. */
  readonly message: string;
  readonly applies: (request: PreparedRequest, context: Context) => boolean;
  /** It shows only when a connection breaks, which no author can prevent. Only the docs tell of it. */
  readonly isQuiet?: boolean;
}

/** Rare needs. A client that does not list one gets the matching limit. */
export type Feature = 'digest' | 'clientCertificate' | 'insecure';

export interface Client {
  readonly id: string;
  readonly aliases?: readonly string[];
  /** For people, and unique among all clients: `Python (Requests)`, `cURL`. */
  readonly label: string;
  /** The library's documentation. */
  readonly link?: string;
  /** The command that installs the library, unless it comes with the language. */
  readonly install?: string;
  /** The least version that any of its snippets needs: `Node.js 18`. */
  readonly requires?: string;
  /** For a library that nobody keeps up: one sentence that says so. */
  readonly abandoned?: string;
  /** What to send as `User-Agent`, for a library that sends none by itself. */
  readonly userAgent?: string;
  /** Whether it writes this value with `variables` as a literal. If not, it gets a text body. */
  readonly spellsJsonVariables?: (value: Json) => boolean;
  /** When it is not the language's. */
  readonly fileName?: string;
  readonly features?: readonly Feature[];
  readonly limits?: readonly Limit[];
  /** The keys of `clientOptions` that it honours. */
  readonly options?: readonly string[];
  /** A plug-in prints finished text: the engine adds no imports, comments or limits. */
  readonly isPlugin?: boolean;
  /** Stands below the imports, and goes with them when the option `setup` says so. */
  readonly setup?: (request: PreparedRequest, context: Context) => Layout;
  /** Everything below that, as a layout or as finished text. It may throw `NoSample`. */
  readonly render: (request: PreparedRequest, context: Context) => Layout;
  /** Lets it print workflows, in a language that has `program`. */
  readonly program?: (context: ProgramContext) => ProgramClient;
}

/** Writes data as a language's own literals, and asks for the imports that they need. */
export interface Literals {
  /** A string, or an expression that joins strings and the environment's variables. */
  readonly text: (text: Text, context: Context) => Layout;
  /** Any argument: a number, a list, an object, a file. */
  readonly value: (value: Value | undefined, context: Context) => Layout;
  /** `name(a, b)`, or one argument per line. */
  readonly call: (name: Layout, args: readonly Optional[]) => Layout;
  /** The same, without the name and the parentheses. */
  readonly argumentList: (args: readonly Optional[]) => Layout;
  /** A named argument, in a language that has them. */
  readonly keyword?: (name: string, value: Layout) => Layout;
}

export interface Language {
  readonly id: string;
  readonly label: string;
  /** The usual name of the language on a Markdown fence. */
  readonly fence: string;
  readonly extname: string;
  /** The name to save a snippet under. It must not shadow a library that the snippet imports. */
  readonly fileName: string;
  /** Changes a file's name, without its extension, where the language would misread it. */
  readonly runnableStem?: (stem: string) => string;
  /** A snippet is bytes to send, so its file gets no line end of its own. */
  readonly isBytes?: boolean;
  readonly indent: string;
  readonly quote: Quote;
  /** Stands between statements under `oneline`: `'; '`, or `' '` when they end themselves. */
  readonly statementSeparator: string;
  /** Starts a comment that runs to the end of the line. Raw HTTP has none. */
  readonly commentPrefix?: string;
  /** For a language with no line comments. */
  readonly commentSuffix?: string;
  /** What must open the file even without imports: `<?php`. */
  readonly opening?: (context: Context) => Layout;
  /** The lines for what was passed to `context.use`, sorted and without repeats; `''` for none. */
  readonly imports?: (used: readonly string[], context: Context) => Layout;
  /** Lets templates use an added language. Those of the built-in ones are in `literals`. */
  readonly literals?: Literals;
  /** How it spells a workflow. */
  readonly program?: (context: ProgramContext) => ProgramSyntax;
  /** The first is the default. */
  readonly clients: readonly Client[];
}

export interface TargetInfo {
  id: string;
  language: string;
  client: string;
  title: string;
  label: string;
  extname: string;
  fileName: string;
  isDefault: boolean;
  install?: string;
  requires?: string;
  abandoned?: string;
}

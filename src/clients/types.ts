import type { Layout } from '../code/layout';
import type { PreparedRequest } from '../request/prepare';

export type Quote = "'" | '"';

export interface RenderOptions {
  /** Best effort: URLs and tokens are never split. 0 never breaks. */
  width?: number;
  /** The text of one level, or a number of spaces. */
  indent?: string | number;
  quote?: Quote | 'single' | 'double';
  oneline?: boolean;
  /** `false` leaves out the imports; a string replaces them. */
  setup?: boolean | string;
  /** Appended to the snippet. */
  teardown?: string;
  /** `false` prints the request alone, without the lines that show the response. */
  showResponse?: boolean;
  /** Skips the check of the server's TLS certificate. */
  insecureSkipVerify?: boolean;
  /** Switches of single clients, such as curl's `short`. */
  clientOptions?: Readonly<Record<string, unknown>>;
}

/** The settled options of one snippet, and the imports that it has used so far. */
export interface Context {
  readonly width: number;
  readonly indent: string;
  readonly quote: Quote;
  readonly oneline: boolean;
  readonly showResponse: boolean;
  readonly insecure: boolean;
  readonly clientOptions: Readonly<Record<string, unknown>>;
  /** Asks for an import, in whatever spelling the language's `imports` reads. */
  readonly use: (name: string) => void;
}

/** Something that a client cannot send. It gives the warning, the comment and the docs' table. */
export interface Limit {
  readonly name: string;
  /** One sentence: what cannot be done, and what the snippet does instead. */
  readonly message: string;
  readonly applies: (request: PreparedRequest, context: Context) => boolean;
}

/** Rare needs. A client that does not list one gets the matching limit. */
export type Feature = 'digest' | 'clientCertificate' | 'insecure';

export interface Client {
  readonly id: string;
  readonly aliases?: readonly string[];
  /** For people, and unique among all clients: `Python (Requests)`, `cURL`. */
  readonly label: string;
  /** The library's documentation. */
  readonly link: string;
  /** The command that installs the library, unless it comes with the language. */
  readonly install?: string;
  /** When it is not the language's. */
  readonly fileName?: string;
  readonly features?: readonly Feature[];
  readonly limits?: readonly Limit[];
  /** The keys of `clientOptions` that it honours. */
  readonly options?: readonly string[];
  /** A plug-in prints finished text: the engine adds no imports, comments or limits. */
  readonly isPlugin?: boolean;
  /** Everything below the imports. */
  readonly render: (request: PreparedRequest, context: Context) => Layout;
}

export interface Language {
  readonly id: string;
  readonly label: string;
  /** The usual name of the language on a Markdown fence. */
  readonly fence: string;
  readonly extname: string;
  /** The name to save a snippet under. It must not shadow a library that the snippet imports. */
  readonly fileName: string;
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
}

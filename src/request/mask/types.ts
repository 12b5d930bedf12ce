export interface MaskOptions {
  /**
   * Replaces recorded credentials by placeholders such as `YOUR_TOKEN`. It is on, except where one
   * request is converted to snippets.
   */
  maskCredentials?: boolean;
  /** More names of headers, parameters and fields whose values are masked. `*` is any text. */
  maskNames?: readonly string[];
  /** Names whose values stay, unless they are a credential in another place. */
  keepNames?: readonly string[];
  /** More texts to mask, wherever they stand. */
  maskValues?: readonly string[];
  /** Leaves out recorded bodies and WebSocket messages. */
  omitBodies?: boolean;
  /** With `'env'`, snippets read the recorded credentials from environment variables. */
  credentials?: unknown;
  /** Called for each placeholder, when it is first used. */
  onMasked?: (secret: MaskedSecret) => void;
  /** Called for each body that is left out because it cannot be searched. */
  onBodyLeftOut?: () => void;
}

export interface MaskedSecret {
  placeholder: string;
  /** `value`: the caller named the value itself. */
  foundBy: 'name' | 'shape' | 'value';
  /** The header, cookie, parameter or field that gave it away. */
  name?: string;
}

/** It holds no secret, so it can be shared with the result. */
export interface MaskReport {
  /** Says that masking is a best effort. */
  note: string;
  secrets: MaskedSecret[];
  bodiesLeftOut: boolean;
  /** How many bodies were left out because they cannot be searched. */
  binaryBodiesLeftOut: number;
}

/** Where a name stands. A `key` in an address is a credential, but seldom one in a body. */
export type Place = 'query' | 'form' | 'requestHeader' | 'header' | 'body';

/** A body as a HAR holds it. */
export interface StoredBody {
  readonly text: string;
  readonly isBase64: boolean;
  readonly mediaType: string;
  readonly contentEncoding?: string;
}

/** One pass over the texts of a recording. Each function gives its text back, masked or not. */
export interface Scrubber {
  /** Any text: an address, a message, a name. */
  text(text: string): string;
  /** An address as it was typed, with spaces and quotes in it too. */
  url(url: string): string;
  /** A request's header. A response's is a `field`. */
  header(name: string, value: string): string;
  cookie(name: string, value: string): string;
  /** `siblings` are the names beside it, which tell an OAuth `code` from any other. */
  field(name: string, value: string, place: Place, siblings?: readonly string[]): string;
  /** A value that is known to be a credential. */
  credential(name: string, value: string): string;
  body(text: string, mediaType: string): string;
  /** A compressed body comes back decoded. `undefined`: it cannot be searched, so it is left out. */
  stored(body: StoredBody): StoredBody | undefined;
  /** Whether `stored` would leave out this text. */
  leavesOut(text: string, mediaType: string): boolean;
  readonly omitsBodies: boolean;
}

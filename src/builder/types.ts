import type { Warn, Warning } from '../base/diagnostics';
import type { Json } from '../base/json';
import type { WarningCode } from '../base/warning-codes';
import type { ValueLocation } from '../openapi/types';
import type { RequestVariant } from '../request/item';
import type { Text } from '../request/text';
import type { ResponseOptions } from '../request/model';
import type { PropertyChoice, ValueOrigin } from '../values';

export type MissingValue = 'fake' | 'placeholder';

export interface CredentialSpec {
  prefix?: string;
  placeholder?: string;
  env?: string;
}

/** A Basic or Digest login by its halves. With only a user name, the password is empty. */
export interface LoginSpec {
  username?: string | CredentialSpec;
  password?: string | CredentialSpec;
}

/** What is left out here is taken from the document. Paths lead into the response: `meta/next`. */
export interface PagingOptions {
  style?: 'offset' | 'page' | 'cursor' | 'url' | 'link';
  /** The parameter that selects a page, by its name or its value key. */
  parameter?: string;
  /** The path to the list. It is empty when the response is the list. */
  items?: string;
  /** The path to the next page's cursor or URL. */
  next?: string;
  /** The first offset or page number. */
  start?: number;
}

/** Options that may differ from one operation to the next. */
export interface OperationOptions extends ResponseOptions {
  /** By parameter name: `id`, `query.id`, `server.region`, `body.owner.name`. */
  values?: Record<string, unknown>;
  /** Headers to add or replace. `null` removes one. */
  headers?: Record<string, string | CredentialSpec | null>;
  optional?: 'marked' | 'examples' | 'all';
  /** Which optional properties a body has. */
  properties?: PropertyChoice;
  missing?: MissingValue | Partial<Record<ValueLocation, MissingValue>>;
  /** An index, a URL, or a map from the document's server URLs to their replacements. */
  server?: number | string | Record<string, string>;
  /** A scheme's name, or the index of an alternative. */
  security?: number | string;
  mediaType?: string;
  /** The name of an entry of `examples`. */
  example?: string;
  /** One request for each named example. */
  allExamples?: boolean;
  /** Path parameters that keep their slashes. */
  multiSegment?: string[];
  /** Value keys to leave out, also from an example: `['body.user']`. */
  omit?: string[];
  /** Value keys that are files, with the file's name: `{ 'body.file': 'a.pdf' }`. */
  files?: Record<string, string>;
  /** Value keys, or `server`, with the environment variable that the snippet reads for each. */
  fromEnv?: Record<string, string>;
  /** The sample begins with the creates that it needs. */
  prerequisites?: boolean;
  /** A list's sample walks all pages. With `true`, the document says how. */
  paginate?: boolean | PagingOptions;
  /** Options by name. Each gives one more snippet per target. */
  variants?: Record<string, Omit<OperationOptions, 'variants'>>;
  /** `false` leaves the response's example out of Markdown and the page. */
  responses?: boolean;
  /** Warnings that are not reported. */
  ignoreWarnings?: readonly WarningCode[];
}

export interface RequestOptions extends OperationOptions {
  /** Overrides for single operations, keyed by operation id or `GET /pets/{id}`. */
  operations?: Record<string, OperationOptions>;
  seed?: string | number;
  locale?: string;
  credentials?: 'placeholder' | 'env' | Record<string, string | (CredentialSpec & LoginSpec)>;
  /** Also a sample for each webhook: the request that the API would send. */
  webhooks?: boolean;
  /** Also a sample that fetches a token, for each OAuth scheme with a `tokenUrl`. */
  tokenSample?: boolean;
  /** `false` keeps the query as typed. */
  encodeUrl?: boolean;
  onWarning?: Warn;
}

/** One value that went into a request, and where it came from. */
export interface UsedValue {
  /** Passing this key in `values` replaces it: `query.limit`, `body.owner.name`. */
  readonly key: string;
  readonly location: ValueLocation;
  readonly value: Json;
  readonly invented: boolean;
  /** It was invented, and nothing told what it means. */
  readonly isGuess?: boolean;
  readonly source: ValueOrigin;
  /** Where the document states it, when that is somewhere else. */
  readonly from?: string;
  /** The key of a resource that it is, on which samples must agree: `/pets id`. */
  readonly resourceKey?: string;
  /** The definition where an example would go. */
  readonly pointer: string;
}

export interface OperationRequests {
  /** The server and the path template, without a query. */
  readonly templateUrl: string;
  /** The same, with the path parameters filled in. */
  readonly filledUrl: string;
  /** What their URLs start with. */
  readonly server?: Text;
  /** One per media type. Empty only when the operation failed, which a warning explains. */
  readonly variants: readonly RequestVariant[];
  /** The codes of the warnings that this operation does not report. */
  readonly ignored?: readonly string[];
  readonly warnings: readonly Warning[];
}

/** What a reader can choose for an operation. */
export interface OperationChoices {
  readonly servers: readonly string[];
  /** One label per alternative, in the order of the `security` option's index. */
  readonly securities: readonly string[];
  readonly mediaTypes: readonly string[];
  readonly examples: readonly string[];
  /** Every parameter, the unused optional ones too. */
  readonly parameters: readonly ParameterChoice[];
}

export interface ParameterChoice {
  readonly key: string;
  readonly name: string;
  readonly location: ValueLocation;
  readonly required: boolean;
  readonly description?: string;
  readonly enum?: readonly Json[];
}

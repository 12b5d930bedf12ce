import type { Json } from '../base/json';
import type { OperationCall } from './operation';
import type { Text } from './text';

export interface Pair {
  readonly name: string;
  readonly value: Text;
  /** The value is a credential, even when it is only a placeholder. */
  readonly credential?: boolean;
}

/** `name` and `value` are decoded. */
export interface QueryPair extends Pair {
  /** The exact bytes between the `&`s, given when another encoding would be another request. */
  readonly raw?: Text;
}

export interface FieldPart {
  readonly kind: 'field';
  readonly name: string;
  readonly value: Text;
  readonly contentType?: string;
  readonly headers?: readonly PartHeader[];
}

export interface FilePart {
  readonly kind: 'file';
  readonly name: string;
  /** Read from disk when the snippet runs. Its last segment is the part's file name. */
  readonly path: string;
  /** What a recording kept of the file. `prepare` sends it in place of the file, if it can. */
  readonly content?: string;
  readonly contentType?: string;
  readonly headers?: readonly PartHeader[];
}

export interface PartHeader {
  readonly name: string;
  readonly value: string;
}

export type Part = FieldPart | FilePart;

export interface FormField {
  readonly name: string;
  readonly value: Text;
}

/**
 * The members of a JSON value that hold variables, by their pointer. Each is a string, whose
 * variables have the encoding `json`, or one `typed` variable.
 */
export type JsonVariables = ReadonlyMap<string, Text>;

export interface JsonBody {
  readonly kind: 'json';
  readonly mediaType: string;
  /** Where `variables` has an entry, this holds its `displayText`. */
  readonly value: Json;
  readonly variables?: JsonVariables;
}

/** `mediaType` is the whole `Content-Type` value (without a boundary), or empty for none. */
export type Body =
  | { readonly kind: 'none' }
  | JsonBody
  | { readonly kind: 'form'; readonly mediaType: string; readonly fields: readonly FormField[] }
  | { readonly kind: 'multipart'; readonly mediaType: string; readonly parts: readonly Part[] }
  | { readonly kind: 'text'; readonly mediaType: string; readonly text: Text }
  | { readonly kind: 'file'; readonly mediaType: string; readonly path: string };

export const NO_BODY: Body = { kind: 'none' };

export interface PasswordAuth {
  readonly scheme: 'basic' | 'digest';
  readonly username: Text;
  readonly password: Text;
}

export interface ClientCertificate {
  readonly certificatePath: string;
  readonly keyPath: string;
}

/** What a successful response holds. A `stream` is events or lines, and may never end. */
export type ExpectedResponse =
  | { readonly kind: 'none' | 'text' | 'json' | 'stream' }
  | { readonly kind: 'file'; readonly saveAs: string };

/** What is known of the redirect that a request follows. */
export interface ExpectedRedirect {
  /** No other success is documented. */
  readonly isCertain: boolean;
  /** It is a 301, 307 or 308: the same request goes to the new address, and not a GET. */
  readonly repeatsRequest: boolean;
}

/** What a snippet does with the response. */
export interface ResponseOptions {
  /** `true` or `false` overrules what the input says of the response. */
  stream?: boolean | 'auto';
  /** A response that is no success prints its status and body, and the program fails. */
  checkStatus?: boolean;
  /** A JSON response is parsed before it is printed. */
  parseJson?: boolean;
}

/** What is meant, whatever the input was and whichever client spells it. */
export interface HttpRequest {
  readonly method: string;
  /** Scheme, host and percent-encoded path: no user, query or fragment. */
  readonly baseUrl: Text;
  readonly query: readonly QueryPair[];
  /** No `Cookie` here, and no `Content-Type` when there is a body. Names may repeat. */
  readonly headers: readonly Pair[];
  readonly cookies: readonly Pair[];
  readonly body: Body;
  readonly auth?: PasswordAuth;
  readonly clientCertificate?: ClientCertificate;
  /** Absent when the input does not say. */
  readonly response?: ExpectedResponse;
  /** The options of this request's own operation, which win over the general ones. */
  readonly handling?: ResponseOptions;
  /** The response may be a redirect, which the snippet follows. */
  readonly followRedirects?: boolean;
  readonly redirect?: ExpectedRedirect;
  /** A library that sends no `User-Agent` must name itself: many servers refuse it otherwise. */
  readonly needsUserAgent?: boolean;
  /** Only for a request from OpenAPI. */
  readonly operation?: OperationCall;
}

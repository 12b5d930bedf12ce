import type { Json } from '../base/json';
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
  readonly raw?: string;
}

export interface FieldPart {
  readonly kind: 'field';
  readonly name: string;
  readonly value: string;
  readonly contentType?: string;
  readonly headers?: readonly PartHeader[];
}

export interface FilePart {
  readonly kind: 'file';
  readonly name: string;
  /** Read from disk when the snippet runs. Its last segment is the part's file name. */
  readonly path: string;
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
  readonly value: string;
}

/** `mediaType` is the whole `Content-Type` value (without a boundary), or empty for none. */
export type Body =
  | { readonly kind: 'none' }
  | { readonly kind: 'json'; readonly mediaType: string; readonly value: Json }
  | { readonly kind: 'form'; readonly mediaType: string; readonly fields: readonly FormField[] }
  | { readonly kind: 'multipart'; readonly mediaType: string; readonly parts: readonly Part[] }
  | { readonly kind: 'text'; readonly mediaType: string; readonly text: string }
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

/** What is meant, whatever the input was and whichever client spells it. */
export interface HttpRequest {
  readonly method: string;
  /** Scheme, host and percent-encoded path: no user, query or fragment. */
  readonly baseUrl: string;
  readonly query: readonly QueryPair[];
  /** No `Cookie` here, and no `Content-Type` when there is a body. Names may repeat. */
  readonly headers: readonly Pair[];
  readonly cookies: readonly Pair[];
  readonly body: Body;
  readonly auth?: PasswordAuth;
  readonly clientCertificate?: ClientCertificate;
  /** The response is binary: save it under this file name. */
  readonly saveAs?: string;
  /** The documented success is a redirect. */
  readonly followRedirects?: boolean;
}

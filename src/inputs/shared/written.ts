// What the readers of curl commands, collections and .http files have in common.
import type { Warning } from '../../base/diagnostics';
import type { HttpRequest } from '../../request/model';
import { baseName } from '../../request/multipart';

export interface WrittenPair {
  readonly name: string;
  readonly value: string;
  readonly credential?: boolean;
}

export interface WrittenPart {
  readonly name: string;
  /** Its content, unless that is read from `path`. */
  readonly value?: string;
  readonly path?: string;
  readonly fileName?: string;
  readonly contentType?: string;
  readonly headers?: readonly WrittenPair[];
}

export type WrittenBody =
  /** `isExact` keeps it as text, where JSON or a form would encode its variables. */
  | { readonly text: string; readonly isExact?: boolean }
  | { readonly fields: readonly WrittenPair[] }
  | { readonly parts: readonly WrittenPart[] };

export interface WrittenLogin {
  readonly scheme: 'basic' | 'digest';
  readonly username: string;
  readonly password: string;
}

/** A request as its author wrote it. Any of its strings may hold `Markers`. */
export interface WrittenRequest extends Pick<HttpRequest, 'response'> {
  /** `by-default` when the runner follows them, though the request does not ask for it. */
  readonly followRedirects?: boolean | 'by-default';
  readonly method: string;
  /** Without a scheme it is `http`. */
  readonly url: string;
  /** Decoded pairs that follow those of the URL. */
  readonly query?: readonly WrittenPair[];
  readonly headers: readonly WrittenPair[];
  readonly body?: WrittenBody;
  /** The body's type when no header gives one. */
  readonly impliedType?: string;
  readonly auth?: WrittenLogin;
  readonly clientCertificate?: HttpRequest['clientCertificate'];
}

/** One request of a file. */
export interface ReadRequest {
  readonly name?: string;
  readonly description?: string;
  readonly tags: readonly string[];
  /** Where it stands: a line in a text, or a pointer in JSON. */
  readonly line?: number;
  readonly pointer?: string;
  /** Absent when it cannot be read, which a warning explains. */
  readonly request?: HttpRequest;
  readonly warnings: readonly Warning[];
  /** The variables that were filled in up to here, since the request before. */
  readonly filled: readonly WrittenPair[];
}

export interface ReadFile {
  readonly title?: string;
  /** The variables that it declares to be secret. */
  readonly secrets?: readonly WrittenPair[];
  readonly requests: readonly ReadRequest[];
}

/** Reports, in one sentence, how the snippet will differ from the request as written. */
export type AddCaveat = (message: string) => void;

export function hasHeader(headers: readonly WrittenPair[], name: string): boolean {
  return headers.some((header) => header.name.toLowerCase() === name);
}

/** Splits at the first separator only. */
export function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + separator.length)];
}

/** A snippet writes nothing outside the folder where it runs, so only the file's name is kept. */
export function savedResponse(path: string | undefined): HttpRequest['response'] {
  const saveAs = baseName(path?.trim() ?? '')
    .replace(/[^\w. -]+/g, '_')
    .replace(/^[. -]+/, '');
  return saveAs ? { kind: 'file', saveAs } : undefined;
}

export function ignoredScripts(count: number): Warning {
  const subject = count === 1 ? 'A script is' : `${count} scripts are`;
  const message = `${subject} not run. What a script would set is missing from the snippets.`;
  return { code: 'ignored-script', message };
}

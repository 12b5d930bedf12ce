import type { Edits, Step } from '../plan/types';

export type HeaderList = readonly (readonly [name: string, value: string])[];

/** A request as it goes out, with the real credentials in it. */
export interface Outgoing {
  readonly method: string;
  readonly origin: string;
  /** The path and the query, byte for byte. */
  readonly pathAndQuery: string;
  readonly headers: HeaderList;
  readonly body?: Uint8Array;
}

export interface HttpResponse {
  /** There is none when the server gave no response. */
  readonly status?: number;
  readonly statusText?: string;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** Already decompressed. */
  readonly body: Uint8Array;
  /** Only a part was read: a stream's first event, or as much as the size limit allows. */
  readonly isCut?: boolean;
  /** Why it fails whatever its status: it never ended, it is a sign-in page, or the snippet broke. */
  readonly fault?: string;
  /** The request has not reached the server. */
  readonly isUnsent?: boolean;
}

export interface Exchange {
  readonly outgoing: Outgoing;
  readonly response: HttpResponse;
  readonly startedAt: number;
  readonly milliseconds: number;
}

export interface Limits {
  readonly seconds: number;
  readonly bytes: number;
}

export interface SendOptions {
  /** The document says that the response is a stream, whatever its type. */
  readonly expectsStream?: boolean;
  /** Aborts a wait or a safe request. Any other request is finished, as it may create something. */
  readonly signal?: AbortSignal;
}

export type Send = (outgoing: Outgoing, options?: SendOptions) => Promise<HttpResponse>;

/** Sends a step's request, or runs its snippet. Several calls may run at once. */
export interface Transport {
  /** Why it cannot send this step. */
  readonly refusal: (step: Step) => string | undefined;
  readonly send: (step: Step, edits: Edits, signal?: AbortSignal) => Promise<HttpResponse>;
}

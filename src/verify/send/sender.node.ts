// All traffic to the server leaves here, that of snippets too.
import * as http from 'node:http';
import * as https from 'node:https';
import { errorMessage } from '../../base/diagnostics';
import { isSafeMethod } from '../../resources';
import { notSent, secondsAsked } from './response';
import { exchange } from './exchange.node';
import { pause } from './pause.node';
import type { HttpResponse, Exchange, Limits, Outgoing, Send, SendOptions } from './types';

const MOST_RETRIES = 3;
const LONGEST_WAIT_SECONDS = 60;
/** A server resolves these, so the request would reach another operation than the planned one. */
const DOT_SEGMENT = /^[^?]*\/(?:\.|%2e){1,2}(?:[/?]|$)/i;
/** Node's own limit of 16 KB is below what a security policy or a few cookies can take. */
export const MAX_HEADER_BYTES = 256 * 1024;

export interface SenderSettings {
  /** Nothing goes anywhere else. */
  readonly origins: ReadonlySet<string>;
  readonly limits: Limits;
  readonly tls: Pick<https.AgentOptions, 'rejectUnauthorized' | 'cert' | 'key'>;
  readonly onExchange?: (exchange: Exchange) => void;
}

/** How long to wait before the same request is sent again; nothing if it should not be. */
function secondsToWait(
  { method }: Outgoing,
  response: HttpResponse,
  retries: number,
): number | undefined {
  const { status = 0 } = response;
  const asked = secondsAsked(response);
  if (status === 429) return asked ?? 2 ** retries;
  // A gateway may say 503 after the server has done the work, so a change is repeated only after
  // `Retry-After`.
  if (status === 503) return asked ?? (isSafeMethod(method) ? 2 ** retries / 4 : undefined);
  return status >= 400 && status < 500 ? asked : undefined;
}

export class Sender {
  private readonly settings: SenderSettings;
  private readonly agents = new Map<string, http.Agent>();
  /** Once the server has asked us to slow down, requests wait here and go one at a time. */
  private queue: Promise<HttpResponse> | undefined;

  constructor(settings: SenderSettings) {
    this.settings = settings;
  }

  readonly send: Send = async (outgoing, options = {}) => {
    if (!this.settings.origins.has(outgoing.origin)) {
      return notSent(`Not sent: ${outgoing.origin} is not the server to verify.`);
    }
    if (DOT_SEGMENT.test(outgoing.pathAndQuery)) {
      return notSent('Not sent: a "." or ".." in its path would lead to another address.');
    }
    const first = this.queue ? undefined : await this.sendOnce(outgoing, options);
    const finish = async (): Promise<HttpResponse> =>
      this.retry(outgoing, first ?? (await this.sendOnce(outgoing, options)), options);
    const isLimited =
      first?.status === 429 || (first && first.status! >= 400 && secondsAsked(first));
    if (first && !isLimited) return finish();
    return (this.queue = (this.queue ?? Promise.resolve()).then(finish));
  };

  close(): void {
    for (const agent of this.agents.values()) agent.destroy();
  }

  private async retry(
    outgoing: Outgoing,
    first: HttpResponse,
    options: SendOptions,
  ): Promise<HttpResponse> {
    let response = first;
    for (let retries = 0; retries < MOST_RETRIES; retries++) {
      const seconds = secondsToWait(outgoing, response, retries);
      if (seconds === undefined) break;
      if (seconds > LONGEST_WAIT_SECONDS) {
        return { ...response, fault: `The server asks for a wait of ${Math.ceil(seconds)} s.` };
      }
      if (!(await pause(seconds, options.signal))) break;
      response = await this.sendOnce(outgoing, options);
    }
    return response;
  }

  /** A kept connection may close under a request, and only a safe one can then be sent again. */
  private open(
    { method, origin, pathAndQuery, headers, body }: Outgoing,
    signal?: AbortSignal,
  ): http.ClientRequest {
    const library = origin.startsWith('https:') ? https : http;
    const keepAlive = isSafeMethod(method);
    const key = `${origin} ${keepAlive}`;
    if (!this.agents.has(key)) {
      this.agents.set(key, new library.Agent({ ...this.settings.tls, keepAlive }));
    }
    const fields = Object.fromEntries(headers);
    if (body) fields['Content-Length'] = String(body.length);
    return library.request(origin, {
      method,
      path: pathAndQuery,
      headers: fields,
      agent: this.agents.get(key),
      maxHeaderSize: MAX_HEADER_BYTES,
      signal: keepAlive ? signal : undefined,
    });
  }

  private async sendOnce(outgoing: Outgoing, options: SendOptions): Promise<HttpResponse> {
    const { limits, onExchange } = this.settings;
    const startedAt = Date.now();
    let request: http.ClientRequest;
    try {
      request = this.open(outgoing, options.signal);
    } catch (error) {
      return notSent(`Not sent: ${errorMessage(error)}.`);
    }
    let wasReset = false;
    request.on('error', ({ code }: NodeJS.ErrnoException) => (wasReset = code === 'ECONNRESET'));
    const response = await exchange(request, outgoing.body, { ...limits, ...options });
    if (wasReset && request.reusedSocket && response.status === undefined) {
      return this.sendOnce(outgoing, options);
    }
    onExchange?.({ outgoing, response, startedAt, milliseconds: Date.now() - startedAt });
    return response;
  }
}

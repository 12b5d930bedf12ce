// All traffic to the server leaves here, that of snippets too.
import * as http from 'node:http';
import * as https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage } from '../../base/diagnostics';
import { headerOf, isSafeMethod, notSent } from './answer';
import { exchange } from './exchange.node';
import type { Answer, Exchange, Limits, Outgoing } from './types';

const MOST_RETRIES = 3;
const LONGEST_WAIT_SECONDS = 60;

export interface SenderSettings {
  /** Nothing goes anywhere else. */
  readonly origins: ReadonlySet<string>;
  readonly limits: Limits;
  readonly tls: Pick<https.AgentOptions, 'rejectUnauthorized' | 'cert' | 'key'>;
  readonly onExchange?: (exchange: Exchange) => void;
}

export interface Manner {
  readonly expectsStream?: boolean;
  /** Ends a wait and a safe request. Any other runs to its end, as it may create something. */
  readonly signal?: AbortSignal;
}

function secondsToWait(answer: Answer, retries: number): number {
  const asked = headerOf(answer, 'retry-after')?.trim() ?? '';
  const now = Date.parse(headerOf(answer, 'date') ?? '') || Date.now();
  const seconds = /^[\d.]+$/.test(asked) ? Number(asked) : (Date.parse(asked) - now) / 1000;
  return Number.isNaN(seconds) ? 2 ** retries : Math.max(seconds, 0);
}

export class Sender {
  private readonly settings: SenderSettings;
  private readonly agents = new Map<string, http.Agent>();

  constructor(settings: SenderSettings) {
    this.settings = settings;
  }

  async send(outgoing: Outgoing, manner: Manner = {}): Promise<Answer> {
    if (!this.settings.origins.has(outgoing.origin)) {
      return notSent(`Not sent: ${outgoing.origin} is not the server to verify.`);
    }
    for (let retries = 0; ; retries++) {
      const answer = await this.sendOnce(outgoing, manner);
      if (answer.status !== 429 || retries === MOST_RETRIES) return answer;
      const seconds = secondsToWait(answer, retries);
      if (seconds > LONGEST_WAIT_SECONDS) {
        return { ...answer, fault: `The server asks for a wait of ${Math.ceil(seconds)} s.` };
      }
      const hasWaited = await sleep(seconds * 1000, true, manner).catch(() => false);
      if (!hasWaited) return answer;
    }
  }

  close(): void {
    for (const agent of this.agents.values()) agent.destroy();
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
      signal: keepAlive ? signal : undefined,
    });
  }

  private async sendOnce(outgoing: Outgoing, manner: Manner): Promise<Answer> {
    const { limits, onExchange } = this.settings;
    const startedAt = Date.now();
    let request: http.ClientRequest;
    try {
      request = this.open(outgoing, manner.signal);
    } catch (error) {
      return notSent(`Not sent: ${errorMessage(error)}.`);
    }
    let wasReset = false;
    request.on('error', ({ code }: NodeJS.ErrnoException) => (wasReset = code === 'ECONNRESET'));
    const { expectsStream } = manner;
    const answer = await exchange(request, outgoing.body, { ...limits, expectsStream });
    if (wasReset && request.reusedSocket && answer.status === undefined) {
      return this.sendOnce(outgoing, manner);
    }
    onExchange?.({ outgoing, answer, startedAt, milliseconds: Date.now() - startedAt });
    return answer;
  }
}

// Sends reads before their turn. Each response is still taken in at its turn, so the report is the same.
import type { Step } from '../plan/types';
import type { HttpResponse } from '../send/types';
import { editsText } from './task';
import type { Draft, RunnerSettings } from './types';

interface Early {
  /** The request, and the state of the server that it was sent to. */
  readonly signature: string;
  readonly response: Promise<HttpResponse>;
}

export class ReadAhead {
  private readonly settings: RunnerSettings;
  private readonly early = new Map<Step, Early>();
  /** The requests that wait for a free place. */
  private readonly waiting: (() => void)[] = [];
  private readonly underWay = new Set<Promise<unknown>>();
  private free: number;

  constructor(settings: RunnerSettings) {
    this.settings = settings;
    this.free = settings.concurrency;
  }

  has(step: Step): boolean {
    return this.early.has(step);
  }

  start(draft: Draft, changes: number): void {
    const response = this.sendInTurn(draft, 'push');
    const ended = response.catch(() => undefined).finally(() => this.underWay.delete(ended));
    this.underWay.add(ended);
    this.early.set(draft.step, { signature: `${changes} ${editsText(draft.edits)}`, response });
  }

  /** The early response if it is to this very request, else a new one. A change is sent alone. */
  async send(draft: Draft, changes: number): Promise<HttpResponse> {
    const early = this.early.get(draft.step);
    this.early.delete(draft.step);
    if (early?.signature === `${changes} ${editsText(draft.edits)}`) return early.response;
    if (draft.step.phase !== 'read') await this.finish();
    return this.sendInTurn(draft, 'unshift');
  }

  async finish(): Promise<void> {
    await Promise.all(this.underWay);
  }

  private async sendInTurn(
    { step, edits }: Draft,
    queue: 'push' | 'unshift',
  ): Promise<HttpResponse> {
    const { transport, signal } = this.settings;
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting[queue](resolve));
    try {
      return await transport.send(step, edits, signal);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

// Shows that `--changes own` leaves alone what was there: fills a server, reads it all, runs, reads again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { VerifyReport } from '../../src';
import type { RunningServer } from './servers';
import { verifyServer } from './verify-server';

interface Read {
  readonly method: string;
  readonly url: string;
  readonly body?: string;
}

/** Each value of each response, by its request and its place in the response. */
type Snapshot = Map<string, string>;

export interface Comparison {
  readonly report: VerifyReport;
  readonly reads: number;
  readonly values: number;
  /** Values that are gone or different. */
  readonly changed: string[];
  readonly added: string[];
}

/** Long enough for what a server changes once a minute. */
const CLOCK_TICK_MS = 61_000;
const ASKS = /\/(?:filter|count)$/;

/** An item of a list goes by its id, so that one more item does not move the others. */
function flatten(value: unknown, place: string, into: Snapshot): void {
  if (typeof value !== 'object' || value === null) return void into.set(place, String(value));
  for (const [key, member] of Object.entries(value)) {
    const { id, name, email } = (Array.isArray(value) ? Object(member) : {}) as Record<
      string,
      unknown
    >;
    flatten(member, `${place}/${String(id ?? name ?? email ?? key)}`, into);
  }
}

async function snapshot(
  reads: readonly Read[],
  { authorization }: RunningServer,
): Promise<Snapshot> {
  const values: Snapshot = new Map();
  for (const { method, url, body } of reads) {
    const headers = { Authorization: authorization, 'Content-Type': 'application/json' };
    const response = await fetch(url, { method, body, headers, redirect: 'manual' });
    const text = await response.text();
    const isJson = /^[[{]/.test(text) && /json/.test(response.headers.get('content-type') ?? '');
    flatten(
      { status: response.status, body: isJson ? JSON.parse(text) : text },
      `${method} ${url} `,
      values,
    );
  }
  return values;
}

export async function compareOwnRun(server: RunningServer): Promise<Comparison> {
  // The records that it is filled with have the very names and ids that the samples have.
  const { har } = await verifyServer(server, {
    changes: 'all',
    filter: ({ method, path }) => method !== 'DELETE' && !/delete/.test(path),
    har: true,
  });
  const asked = har!.log.entries
    .filter(
      ({ request: { method, url }, response }) =>
        response?.status === 200 && (method === 'GET' || ASKS.test(url)),
    )
    .map(({ request: { method, url } }): Read => ({
      method,
      url,
      body: method === 'GET' ? undefined : '{}',
    }));
  const reads = [...new Map(asked.map((read) => [`${read.method} ${read.url}`, read])).values()];
  const earlier = await snapshot(reads, server);
  await sleep(CLOCK_TICK_MS);
  const before = await snapshot(reads, server);
  const report = await verifyServer(server, { changes: 'own', har: true });
  const after = await snapshot(reads, server);
  // What differs between two reads, as a clock does, says nothing.
  const steady = [...before].filter(([place, value]) => earlier.get(place) === value);
  return {
    report,
    reads: reads.length,
    values: steady.length,
    changed: steady
      .filter(([place, value]) => after.get(place) !== value)
      .map(([place, value]) => `${place}: ${value} -> ${after.get(place)}`),
    added: [...after]
      .filter(([place]) => !before.has(place))
      .map(([place, value]) => `${place}: ${value}`),
  };
}

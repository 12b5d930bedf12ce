import { availableParallelism } from 'node:os';
import { type Outcome, run } from '../support/toolchain';
import type { Excuse } from './excuses';

export interface Job {
  /** The case's name. */
  name: string;
  code: string;
  /** Holds the snippet under `fileName`, and the files that it reads. Run it from here. */
  folder: string;
  fileName: string;
  /** The credentials that snippets read. */
  env: Record<string, string>;
  /** It must run in a process of its own, with its own folder and environment. */
  alone?: boolean;
  /** It mostly waits for the server, so it runs beside the others. */
  waits?: boolean;
  /** The end of a stream, for runners that cannot see a snippet end. */
  lastWords?: string;
}

export interface Runner {
  target: string;
  /** What it needs, for the message when that is absent. */
  tool: string;
  /** `requests 2.32.5, Python 3.11.7`, or `undefined` when the tool is absent. */
  version: () => string | undefined;
  /** One outcome per job. A compiler's warning belongs in `stderr`, where it fails the case. */
  run: (jobs: Job[], scratchFolder: string) => Promise<Outcome[]>;
  /** `run` only checks the code, by a grammar or a compiler, and nothing is sent. */
  parsedOnly?: boolean;
  /** For docs/clients.md: what a reader should know about this proof. */
  note?: string;
  /** For limits that excuses.ts does not know, by their name. */
  excuses?: Record<string, Excuse>;
  /** What the library adds by itself beyond the usual, as patterns for `name: value`. */
  ownHeaders?: RegExp[];
  /** After how many seconds the library gives up by default, if over 5. A slow answer takes longer. */
  timeout?: number;
  /** What the tool says on standard error though all is well. */
  chatter?: RegExp;
  /** How the tool tells of a 401, if it never shows the body of one. */
  unauthorized?: RegExp;
}

/** Maps with as many at a time as there are cores, and beside them the items that `waits`. */
export async function inParallel<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Promise<Result>,
) {
  const results: Result[] = [];
  const worker = async (queue: number[]) => {
    for (let index = queue.shift(); index !== undefined; index = queue.shift()) {
      results[index] = await work(items[index], index);
    }
  };
  const waits = (index: number) => (items[index] as Partial<Job>).waits;
  const queue = [...items.keys()].filter((index) => !waits(index));
  await Promise.all([
    ...[...items.keys()].filter(waits).map((index) => worker([index])),
    ...Array.from({ length: availableParallelism() }, () => worker(queue)),
  ]);
  return results;
}

/** The `run` of a runner that starts one command per snippet. */
export function eachWith(command: (job: Job, index: number) => string[], env = {}) {
  return (jobs: Job[]) =>
    inParallel(jobs, (job, index) =>
      run(command(job, index), { cwd: job.folder, env: { ...job.env, ...env } }),
    );
}

/** `curl 7.88.1, bash 5.2`, or `undefined` when any of the versions is. */
export function versions(found: Record<string, string | undefined>): string | undefined {
  const entries = Object.entries(found);
  if (entries.some(([, version]) => version === undefined)) return undefined;
  return entries.map(([name, version]) => `${name} ${version}`).join(', ');
}

/** Many libraries call any body of no type a form. */
export const FORM_BY_DEFAULT = /^content-type: application\/x-www-form-urlencoded$/;

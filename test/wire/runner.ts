import { availableParallelism } from 'node:os';
import { type Outcome, run } from '../support/toolchain';
import type { Aspect } from './compare';

export interface Job {
  /** The case's name. */
  name: string;
  code: string;
  /** Holds the snippet under `fileName`, and the files that it reads. Run it from here. */
  folder: string;
  fileName: string;
  /** The credentials that snippets read. */
  env: Record<string, string>;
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
  /**
   * For each of the client's limits, what may then differ. All else must still be right.
   * `run` excuses a snippet that stops with an error.
   */
  excuses?: Record<string, (Aspect | 'run' | 'response' | 'redirect')[]>;
}

/** Maps with as many at a time as there are cores. */
export async function inParallel<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Promise<Result>,
) {
  const results: Result[] = [];
  let next = 0;
  const worker = async () => {
    for (let index = next++; index < items.length; index = next++) {
      results[index] = await work(items[index], index);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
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

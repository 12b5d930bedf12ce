import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export interface Figure {
  /** The median. A worker times its own work; for any other program it is the whole process. */
  ms: number;
  /** The median of the peak resident memory. */
  megabytes: number;
  /** What a worker says it made. */
  count?: number;
}

export const ROOT = join(__dirname, '../..');
export const WORK = join(ROOT, '.cache/bench');
export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);

const workerFile = (name: string): string => join(__dirname, 'workers', `${name}.cjs`);

export const cli = (...args: string[]): string[] => ['dist/cli.js', ...args];

export function worker(name: string, ...args: string[]): string[] {
  return ['--expose-gc', workerFile(name), ...args];
}

function runOnce(args: string[]): Figure {
  // This variable slows every start of Node, which would flatter the ratios.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  const start = performance.now();
  const result = spawnSync(process.execPath, ['-r', workerFile('report'), ...args], {
    cwd: ROOT,
    env,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const ms = performance.now() - start;
  if (result.status !== 0) throw new Error(`${args.join(' ')} failed:\n${result.stderr}`);
  return { ms, ...(JSON.parse(result.output[3]!) as Omit<Figure, 'ms'>) };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Runs each in a fresh process, taking turns so that a slow moment hits all alike. */
export function sideBySide<Name extends string>(
  programs: Record<Name, string[]>,
  rounds = ROUNDS,
): Record<Name, Figure> {
  const entries = Object.entries<string[]>(programs);
  const runs = Array.from({ length: rounds }, () => entries.map(([, args]) => runOnce(args)));
  const figures = entries.map(([name], index) => {
    const own = runs.map((round) => round[index]!);
    const ms = median(own.map((run) => run.ms));
    return [name, { ms, megabytes: median(own.map((run) => run.megabytes)), count: own[0]!.count }];
  });
  return Object.fromEntries(figures) as Record<Name, Figure>;
}

import { spawn, spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

/** Where scripts/toolchains/install puts what it does not get from the system's packages. */
export const TOOLS = process.env.SPECSNIP_TOOLS ?? join(homedir(), '.cache', 'specsnip-tools');

export interface Outcome {
  exitCode: number | null;
  stdout: string;
  stderr: string;
}

/** Without proxy settings, which would carry loopback requests elsewhere. */
export function cleanEnvironment(extra = {}) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/_proxy$|^NODE_(OPTIONS|EXTRA_CA_CERTS)$/i.test(name),
  );
  return { ...Object.fromEntries(kept), LANG: 'C.UTF-8', LC_ALL: 'C.UTF-8', ...extra };
}

const watchers = new Set<(output: string) => void>();

/** Tells `printed` of a snippet's output so far. `run` does this for its own commands. */
export function noteOutput(output: string) {
  for (const watcher of watchers) watcher(output);
}

/** Whether any running snippet prints the mark within so many milliseconds. */
export function printed(mark: string, wait: number): Promise<boolean> {
  return new Promise((done) => {
    const end = (wasSeen: boolean) => {
      watchers.delete(watcher);
      clearTimeout(timer);
      done(wasSeen);
    };
    const watcher = (output: string) => output.includes(mark) && end(true);
    const timer = setTimeout(end, wait, false);
    watchers.add(watcher);
  });
}

/** Runs a command to its end. It never rejects: a failure is in the outcome. */
export function run(
  [command, ...args]: string[],
  { cwd = ROOT, env = {}, timeout = 60_000, input = '' } = {},
): Promise<Outcome> {
  return new Promise((done) => {
    const child = spawn(command, args, { cwd, env: cleanEnvironment(env), timeout });
    const outcome: Outcome = { exitCode: null, stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => noteOutput((outcome.stdout += text)));
    child.stderr.setEncoding('utf8').on('data', (text) => (outcome.stderr += text));
    child.stdin.on('error', () => {}).end(input);
    child.on('error', (error) => done({ ...outcome, stderr: error.message }));
    child.on('close', (exitCode) => done({ ...outcome, exitCode }));
  });
}

/** The first version number that a command prints, or `undefined` when it is absent or fails. */
export function versionOf([command, ...args]: string[], env = {}): string | undefined {
  const result = spawnSync(command, args, { encoding: 'utf8', env: cleanEnvironment(env) });
  if (result.status !== 0) return undefined;
  return /\d+(?:\.\d+)+/.exec(result.stdout + result.stderr)?.[0];
}

/** Call from a test or a hook whose tool is absent: a skip with its reason, or in CI a failure. */
export function skipForMissing(context: Mocha.Context, tool: string): never {
  const reason = `${tool} is not installed (scripts/toolchains/install)`;
  if (process.env.CI) throw new Error(reason);
  const runnable = context.runnable();
  const skipped = runnable.type === 'test' ? runnable : runnable.parent;
  console.log(`      skipped "${skipped.fullTitle()}": ${reason}`);
  return context.skip();
}

import { type ChildProcess, spawn } from 'node:child_process';

const MOST_KEPT = 65_536;

export interface ProcessSettings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export interface Ending {
  readonly succeeded: boolean;
  /** How it ended, when it did not succeed: `ended with code 1`. */
  readonly how: string;
  /** The start of its standard error, else of its standard output. */
  readonly said: string;
}

/** A shell or `go run` has children of its own. */
function endGroup(child: ChildProcess): void {
  try {
    if (process.platform === 'win32') child.kill();
    else process.kill(-child.pid!, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}

/** In a group of its own, so that Ctrl-C does not cut a create off before its response. */
export function runProcess(
  program: string,
  args: readonly string[],
  { cwd, env, seconds, signal }: ProcessSettings,
): Promise<Ending> {
  return new Promise((resolve) => {
    const detached = process.platform !== 'win32';
    const child = spawn(program, args, { cwd, env, detached, stdio: ['ignore', 'pipe', 'pipe'] });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text: string) => {
        if (output[name].length < MOST_KEPT) output[name] += text;
      });
    }
    const finish = (succeeded: boolean, how: string): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      resolve({ succeeded, how, said: output.stderr.trim() || output.stdout.trim() });
    };
    const stop = (): void => {
      endGroup(child);
      finish(false, `did not end within ${seconds} s`);
    };
    const timer = setTimeout(stop, seconds * 1000);
    signal?.addEventListener('abort', stop);
    child.on('error', ({ message }) => finish(false, `did not start: ${message}`));
    child.on('close', (code, name) => finish(code === 0, `ended with ${name ?? `code ${code}`}`));
  });
}

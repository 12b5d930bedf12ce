import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanEnvironment } from './toolchain';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a server and waits until `url` answers. Gives the function that stops it. */
export async function serve([command, ...args]: string[], url: string, { cwd, env = {} }) {
  const child = spawn(command, args, { cwd, env: cleanEnvironment(env) });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const kill = () => child.kill('SIGKILL');
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await closed;
  };
  process.once('exit', kill);
  while (!(await fetch(url).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`The server has ended:\n${output}`);
    await sleep(100);
  }
  return stop;
}

// Prism, behind a loopback proxy that keeps its verdict on each request.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { type Document, listOperations } from '../../src/openapi';
import { componentsOf, reach, valueIn } from '../../src/outputs/prune/reach';
import { asFields } from '../../src/base/read';
import { installed } from './install';

export interface Mock {
  readonly origin: string;
  /** One for each request so far: why it was refused, or `undefined`. */
  readonly refusals: (string | undefined)[];
  readonly close: () => void;
}

const LOOPBACK = '127.0.0.1';
const START_SECONDS = 120;

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}

/**
 * With one empty response each, any other status is Prism's own refusal, and no redirect or
 * callback can carry a request off this machine.
 */
function withoutResponses(original: Document): Document {
  const doc = structuredClone(original);
  for (const { definition } of listOperations(doc)) {
    Object.assign(definition, { responses: { 200: { description: 'Valid' } }, callbacks: {} });
  }
  // Prism does not finish reading schemas as circular as those of Stripe's responses.
  const used = reach(doc, [doc.paths], []);
  for (const slot of componentsOf(doc)) {
    const isScheme = slot.parent === asFields(doc.components).securitySchemes;
    if (!isScheme && !used.has(valueIn(slot))) delete slot.parent[slot.key];
  }
  return { ...doc, webhooks: undefined, 'x-webhooks': undefined };
}

async function startPrism(file: string): Promise<{ port: string; stop: () => void }> {
  // A version that runs on Node 20.
  const main = join(installed('prism', '@stoplight/prism-cli', '5.14.2'), 'dist/index.js');
  const flags = ['--host', LOOPBACK, '--port', '0', '--no-multiprocess'];
  const child = spawn(process.execPath, [main, 'mock', file, ...flags]);
  child.stderr.pipe(process.stderr);
  const port = await new Promise<string>((resolve, reject) => {
    let log = '';
    const timer = setTimeout(() => child.kill(), START_SECONDS * 1000);
    child.stdout.on('data', (chunk) => {
      log = (log + chunk).slice(-2000);
      const found = /Prism is listening on \S+:(\d+)\s/.exec(log);
      if (!found) return;
      clearTimeout(timer);
      resolve(found[1]);
    });
    child.on('exit', () => reject(new Error(`Prism did not start:\n${log}`)));
  });
  return { port, stop: () => child.kill() };
}

export async function startMock(doc: Document, folder: string): Promise<Mock> {
  const file = join(folder, 'mocked.json');
  const written = JSON.stringify(withoutResponses(doc));
  if (/"\$ref":"[^#]/.test(written)) throw new Error('Prism would fetch an outside $ref.');
  writeFileSync(file, written);
  const { port, stop } = await startPrism(file);
  const refusals: Mock['refusals'] = [];
  const proxy = createServer((incoming, outgoing) => {
    const finish = (refusal: string | undefined): void => {
      refusals.push(refusal);
      outgoing.end();
    };
    const { method, url: path, headers } = incoming;
    const forwarded = request({ host: LOOPBACK, port, method, path, headers }, async (reply) => {
      const reason = await text(reply);
      finish(reply.statusCode === 200 ? undefined : `${reply.statusCode} ${reason}`);
    });
    incoming.pipe(forwarded.on('error', (error) => finish(error.message)));
  });
  const origin = `http://${LOOPBACK}:${await listen(proxy)}`;
  const close = (): void => {
    stop();
    proxy.close();
  };
  return { origin, refusals, close };
}

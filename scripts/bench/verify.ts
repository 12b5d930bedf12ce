// What `verify` costs for each request, beyond sending it: CPU time, with the server in another process.
//   npm run build && npm run bench:verify
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import type * as Library from '../../src';

const RESOURCES = 200;

/** Answers everything with a thing of 20 fields, or a list of 20 such things. */
function serve(): void {
  let id = 1000;
  const fields = Object.fromEntries(
    Array.from({ length: 18 }, (_, at) => [`field${at}`, `value ${at}`]),
  );
  const server = createServer((incoming, response) => {
    const last = Number(incoming.url!.split('/').at(-1));
    const thing = (): object => ({ id: last || id++, name: 'one', ...fields });
    const isList = incoming.method === 'GET' && !last;
    incoming
      .resume()
      .on('end', () =>
        response.end(JSON.stringify(isList ? Array.from({ length: 20 }, thing) : thing())),
      );
  });
  server.listen(0, '127.0.0.1', () => process.send!((server.address() as AddressInfo).port));
  process.on('disconnect', () => process.exit());
}

function madeDocument(): object {
  const letters = (number: number): string =>
    number.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));
  const paths = Array.from({ length: RESOURCES }, (_, index) => {
    const properties = {
      name: { type: 'string' },
      [`${letters(index >> 1)}thing_id`]: { type: 'integer' },
    };
    const schema = { type: 'object', required: Object.keys(properties), properties };
    const write = { requestBody: { content: { 'application/json': { schema } } } };
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }];
    return [
      [`/${letters(index)}things`, { get: {}, post: write }],
      [`/${letters(index)}things/{id}`, { parameters, get: {}, patch: write, delete: {} }],
    ];
  });
  return { openapi: '3.1.0', paths: Object.fromEntries(paths.flat()) };
}

async function cpuMilliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function main(): Promise<void> {
  const { loadDocument, verify } = require('../../dist') as typeof Library;
  const [file] = parseArgs({ allowPositionals: true }).positionals;
  const child = fork(__filename, { env: { ...process.env, BENCH_SERVER: '1' } });
  const [port] = (await once(child, 'message')) as [number];
  const doc = await loadDocument(file ?? madeDocument());
  const options = {
    server: `http://127.0.0.1:${port}`,
    changes: 'all',
    headers: { Authorization: 'Bearer 0123456789' },
  } as const;
  // The first run counts: a user's has no warm code either.
  const whole = await cpuMilliseconds(() => verify(doc, options));
  const { entries } = (await verify(doc, { ...options, har: true })).har!.log;
  const bare = await cpuMilliseconds(async () => {
    for (const { method, url, postData } of entries.map((entry) => entry.request)) {
      const [response] = await once(request(url, { method }).end(postData?.text), 'response');
      await buffer(response);
    }
  });
  child.disconnect();
  const each = (milliseconds: number): string => `${(milliseconds / entries.length).toFixed(2)} ms`;
  console.log(
    `${entries.length} requests. CPU for each: verify ${each(whole)}, node:http alone ${each(bare)}, so ${each(whole - bare)} are ours.`,
  );
}

if (process.env.BENCH_SERVER) serve();
else void main();

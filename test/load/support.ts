import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import type { LoadOptions } from '../../src/openapi/load/types';
import type { Warning } from '../../src/base/diagnostics';
import { scratchFolder } from '../support/scratch';

/** A document whose one operation sends a body with this schema. */
export function withSchema(schema: unknown, rest: object = {}) {
  const post = { requestBody: { content: { 'application/json': { schema } } } };
  return { openapi: '3.1.0', paths: { '/a': { post } }, ...rest };
}

export const SCHEMA = '/paths/~1a/post/requestBody/content/application~1json/schema';

export async function load(source: string | URL | object, options: LoadOptions = {}) {
  const warnings: Warning[] = [];
  const doc = await loadDocument(source, { ...options, onWarning: (each) => warnings.push(each) });
  return { doc, warnings, messages: warnings.map(({ message }) => message).join('\n') };
}

/** Saves the files, and loads the first. */
export async function loadFiles(files: Record<string, string | object>, options?: LoadOptions) {
  const folder = scratchFolder(files);
  return { folder, ...(await load(join(folder, Object.keys(files)[0]!), options)) };
}

export async function rejection(promise: Promise<unknown>) {
  const error = await promise.then(() => undefined).catch((thrown: Error) => thrown);
  if (!error) throw new Error('Expected a rejection.');
  return error as Error & { code: string };
}

/** A loopback server. An object is sent as JSON, and a string is where to redirect. */
export async function serve(routes: Record<string, string | object>) {
  const requests: { url: string; authorization?: string }[] = [];
  const server = createServer(({ url = '', headers }, response) => {
    requests.push({ url, authorization: headers.authorization });
    const route = routes[url];
    response.setHeader('Connection', 'close');
    if (typeof route === 'string') response.writeHead(302, { Location: route }).end();
    else response.writeHead(route ? 200 : 404).end(JSON.stringify(route));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

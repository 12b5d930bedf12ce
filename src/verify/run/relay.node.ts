// Stands between a snippet and the server. It sees the status, and keeps the snippet from going elsewhere.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { headerOf, isRedirect } from '../send/response';
import { MAX_HEADER_BYTES } from '../send/sender.node';
import type { HttpResponse, HeaderList, Outgoing } from '../send/types';

/** Without `Accept-Encoding` the response is readable here, and no proxy makes its ETag weak. */
const NOT_PASSED_ON =
  /^(?:host|connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect|content-length|alt-svc|accept-encoding|http2-settings)$/i;
/** Where every redirect leads, so that a snippet which follows one stays here. */
const DEAD_END = '/.specsnip/redirected';

/** Sends a snippet's request to the server, or says why not. */
export type Forward = (request: Omit<Outgoing, 'origin'>) => Promise<HttpResponse | string>;

function passedOn({ rawHeaders }: IncomingMessage): HeaderList {
  return rawHeaders.flatMap((name, index) =>
    index % 2 === 1 || NOT_PASSED_ON.test(name) ? [] : [[name, rawHeaders[index + 1]!] as const],
  );
}

/** A program may read an id from the address. */
function lastSegment(response: HttpResponse): string {
  return /\/[\w%~-][\w.%~-]*(?=\/?(?:[?#]|$))/.exec(headerOf(response, 'location')!)?.[0] ?? '';
}

function reply(toSnippet: ServerResponse, response: HttpResponse): void {
  for (const [name, value] of Object.entries(response.headers)) {
    if (value !== undefined && !NOT_PASSED_ON.test(name)) toSnippet.setHeader(name, value);
  }
  if (isRedirect(response) && toSnippet.hasHeader('location'))
    toSnippet.setHeader('location', DEAD_END + lastSegment(response));
  toSnippet.statusCode =
    response.status !== undefined && response.status >= 200 ? response.status : 502;
  toSnippet.end(response.body);
}

async function handle(
  request: IncomingMessage,
  toSnippet: ServerResponse,
  forward: Forward,
): Promise<void> {
  const { method = '', url: pathAndQuery = '', headers } = request;
  const bytes = await buffer(request);
  toSnippet.setHeader('Connection', 'close');
  if (pathAndQuery.startsWith(DEAD_END))
    return void toSnippet.setHeader('Content-Type', 'application/json').end('{}');
  const body =
    (headers['content-length'] ?? headers['transfer-encoding']) === undefined ? undefined : bytes;
  const response = pathAndQuery.startsWith('/')
    ? await forward({ method, pathAndQuery, headers: passedOn(request), body })
    : 'The relay is no proxy.';
  if (typeof response === 'string') toSnippet.writeHead(403).end(response);
  else reply(toSnippet, response);
}

/** `work` gets the relay's origin. This ends when it has, and all that was forwarded has its response. */
export async function withRelay<T>(
  forward: Forward,
  work: (origin: string) => Promise<T>,
): Promise<T> {
  const handled: Promise<unknown>[] = [];
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, (request, toSnippet) => {
    handled.push(handle(request, toSnippet, forward).catch(() => toSnippet.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await work(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close();
    server.closeAllConnections();
    await Promise.all(handled);
  }
}

/** The server's address with the relay in the place of its host. */
export function throughRelay(server: string, relay: string): string {
  const [, login = '', rest = ''] = /^[^/]*\/\/([^/]*@)?[^/?]*(.*)$/s.exec(server)!;
  return relay.replace('//', `//${login}`) + rest;
}

import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorMessage, SpecsnipError } from '../base/diagnostics';

export interface UiServer {
  readonly url: string;
  readonly close: () => Promise<void>;
}

const LOOPBACK = '127.0.0.1';
// Any other name could be a stranger's domain that was pointed at this machine.
const LOCAL_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

const PAGE_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  // The page may hold a HAR's secrets: no cache keeps it, and no other site frames or loads it.
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

function respond(page: Buffer, request: IncomingMessage, response: ServerResponse): void {
  if (!LOCAL_HOST.test(request.headers.host ?? '')) {
    refuse(response, 403, `Open this page as ${LOOPBACK} or localhost.`);
  } else if (request.url?.split('?')[0] !== '/') {
    refuse(response, 404, 'The page is at /.');
  } else if (request.method !== 'GET' && request.method !== 'HEAD') {
    refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'The page can only be read.');
  } else {
    response.writeHead(200, { ...PAGE_HEADERS, 'Content-Length': page.length }).end(page);
  }
}

/** Serves the page on loopback, and nothing else. Port 0 takes a free one. */
export async function serveUi(page: string, port = 0): Promise<UiServer> {
  const bytes = Buffer.from(page);
  const server = createServer((request, response) => respond(bytes, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isBusy ? 'it is in use' : errorMessage(error);
    throw new SpecsnipError('cannot-listen', `Cannot serve on port ${port}: ${cause}.`);
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

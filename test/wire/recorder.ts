import { createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer, type TLSSocket } from 'node:tls';

export interface Arrival {
  method: string;
  target: string;
  /** Names in lower case, values read as UTF-8. */
  headers: [string, string][];
  body: Buffer;
  hasClientCertificate: boolean;
}

export interface Reply {
  status: string;
  headers?: Record<string, string>;
  body?: Buffer | string;
  /** In place of the body. */
  chunks?: AsyncIterable<Buffer>;
  framing?: 'unchunked' | 'cut' | 'cut-chunked' | 'cut-closing';
  /** In milliseconds. */
  delay?: number;
}

export function headerValues({ headers }: Pick<Arrival, 'headers'>, name: string): string[] {
  return headers.filter(([key]) => key === name).map(([, value]) => value);
}

export function parseHeaderLines(lines: string[]): [string, string][] {
  return lines.map((line) => {
    const colon = line.indexOf(':');
    return [line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim()];
  });
}

function dechunk(bytes: Buffer) {
  const chunks = [];
  for (let at = 0; ;) {
    const lineEnd = bytes.indexOf('\r\n', at);
    if (lineEnd < 0) return undefined;
    const size = parseInt(bytes.toString('latin1', at, lineEnd), 16);
    at = lineEnd + 2 + size + 2;
    if (!(at <= bytes.length)) return undefined;
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(bytes.subarray(lineEnd + 2, at - 2));
  }
}

// Node's own server refuses methods that it does not know, and reads headers as Latin-1.
function readRequest(socket: Socket, onRequest: (arrival: Arrival) => void) {
  let bytes = Buffer.alloc(0);
  let continued = false;
  socket.on('data', function onData(data) {
    bytes = Buffer.concat([bytes, data]);
    const headEnd = bytes.indexOf('\r\n\r\n');
    if (headEnd < 0) return;
    const [requestLine, ...lines] = bytes.toString('utf8', 0, headEnd).split('\r\n');
    const headers = parseHeaderLines(lines);
    const [length = 0] = headerValues({ headers }, 'content-length').map(Number);
    const rest = bytes.subarray(headEnd + 4);
    const isChunked = headerValues({ headers }, 'transfer-encoding').includes('chunked');
    const body = isChunked ? dechunk(rest) : rest.length >= length && rest.subarray(0, length);
    if (!body) {
      if (!continued && headerValues({ headers }, 'expect').length > 0) {
        socket.write('HTTP/1.1 100 Continue\r\n\r\n');
      }
      continued = true;
      return;
    }
    socket.off('data', onData).resume();
    const [method, target] = requestLine.split(' ');
    const hasClientCertificate = !!(socket as TLSSocket).getPeerCertificate?.().subject;
    onRequest({ method, target, headers, body, hasClientCertificate });
  });
}

function corsHeaders(arrival: Arrival) {
  const [origin] = headerValues(arrival, 'origin');
  if (origin === undefined) return {};
  return {
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Credentials': 'true',
    'Access-Control-Allow-Methods': headerValues(arrival, 'access-control-request-method').join(),
    'Access-Control-Allow-Headers': headerValues(arrival, 'access-control-request-headers').join(),
  };
}

async function send(socket: Socket, arrival: Arrival, reply: Reply) {
  const { status, headers, body = '', chunks, framing, delay } = reply;
  if (delay) await sleep(delay);
  const lacksLastChunk = framing === 'cut-chunked' || framing === 'cut-closing';
  const all = {
    ...headers,
    ...corsHeaders(arrival),
    ...(chunks || lacksLastChunk
      ? framing !== 'unchunked' && { 'Transfer-Encoding': 'chunked' }
      : { 'Content-Length': Buffer.byteLength(body) + (framing === 'cut' ? 100 : 0) }),
    Connection: framing === 'cut-chunked' ? 'keep-alive' : 'close',
  };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.write(`HTTP/1.1 ${status}\r\n${lines.join('')}\r\n`);
  if (lacksLastChunk) return void socket.end('4\r\npart\r\n');
  if (!chunks) return void socket.end(arrival.method === 'HEAD' ? '' : body);
  if (framing === 'unchunked') {
    for await (const chunk of chunks) socket.write(chunk);
    return void socket.end();
  }
  for await (const chunk of chunks) {
    socket.write(
      Buffer.concat([Buffer.from(`${chunk.length.toString(16)}\r\n`), chunk, Buffer.from('\r\n')]),
    );
  }
  socket.end('0\r\n\r\n');
}

/** A loopback server that keeps each request as it arrived. CORS preflights are not kept. */
export async function startRecorder(
  answer: (arrival: Arrival) => Reply,
  tls?: object,
  host = '127.0.0.1',
) {
  const arrivals: Arrival[] = [];
  const sockets = new Set<Socket>();
  const serve = (socket: Socket) => {
    sockets.add(socket.on('error', () => {}));
    readRequest(socket, (arrival) => {
      const isPreflight = headerValues(arrival, 'access-control-request-method').length > 0;
      if (!isPreflight) arrivals.push(arrival);
      void send(socket, arrival, isPreflight ? { status: '200 OK' } : answer(arrival));
    });
  };
  const server = tls
    ? createTlsServer({ ...tls, requestCert: true, rejectUnauthorized: false }, serve)
    : createServer(serve);
  await new Promise<void>((listening) => server.listen(0, host, listening));
  return {
    port: (server.address() as { port: number }).port,
    arrivals,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

// One request and its response, within the limits. No redirect is ever followed.
import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Transform } from 'node:stream';
import * as zlib from 'node:zlib';
import { essence, isStreamType } from '../../request/media-type';
import { noResponse } from './response';
import type { HttpResponse, Limits, SendOptions } from './types';

const UNREACHABLE =
  /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|EPROTO)$|CERT|SIGNATURE|_SSL_/;
const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(?:GET_ISSUER|VERIFY)|UNTRUSTED/;
const WANTS_CERTIFICATE = /ALERT_(?:CERTIFICATE_REQUIRED|HANDSHAKE_FAILURE|BAD_CERT|UNKNOWN_CA)/;
/** A comment line, which servers send to keep a connection open, is no event. */
const SERVER_EVENT = /^\ufeff?(?:data|event)\b[^]*?(?:\n\r?\n|\r\r)/m;
const ONLY_COMMENTS = /^\ufeff?(?:(?::|retry:|id:)[^\r\n]*[\r\n]+)+$/;
/** A stream that is open may have nothing to tell. It gets this long for its first event. */
const IDLE_SECONDS = 2;

type Reading = Limits & SendOptions;

/** Some servers send `deflate` without the zlib header, which the first byte shows. */
function decompressor(encoding: string, first: Buffer): Transform | undefined {
  if (encoding === 'br') return zlib.createBrotliDecompress();
  if (encoding === 'deflate' && (first[0]! & 0x0f) !== 8) return zlib.createInflateRaw();
  return /^(?:(?:x-)?gzip|deflate)$/.test(encoding) ? zlib.createUnzip() : undefined;
}

/** What a stream's first event looks like; nothing for a response that is read to its end. */
function eventPattern(incoming: IncomingMessage, { expectsStream }: Reading): RegExp | undefined {
  const type = essence(incoming.headers['content-type'] ?? '');
  if (incoming.statusCode! >= 300 || incoming.headers['content-length']) return undefined;
  if (type === 'text/event-stream') return SERVER_EVENT;
  return expectsStream || isStreamType(type) ? /\S\s*\n/ : undefined;
}

function failure({ message, code = '' }: NodeJS.ErrnoException): HttpResponse {
  let fault = `No response: ${message.trim() || code}.`;
  if (UNTRUSTED.test(code)) fault += ' Set NODE_EXTRA_CA_CERTS to the file of its authority.';
  if (WANTS_CERTIFICATE.test(code)) {
    fault = `The server refuses the TLS connection (${code}). If it needs a client certificate, put client.crt and client.key in the working folder.`;
  }
  return { ...noResponse(fault), isUnsent: UNREACHABLE.test(code) };
}

/** Never rejects: what went wrong is the response's `fault`. */
export function exchange(
  request: ClientRequest,
  body: Uint8Array | undefined,
  reading: Reading,
): Promise<HttpResponse> {
  return new Promise((resolve) => {
    let late = (): HttpResponse => noResponse(`No response within ${reading.seconds} s.`);
    const finish = (response: HttpResponse): void => {
      clearTimeout(timer);
      resolve(response);
      if (response.isCut || response.fault) request.destroy();
    };
    let timer = setTimeout(() => finish(late()), reading.seconds * 1000);
    request.on('error', (error) => finish(failure(error)));
    request.on('upgrade', ({ statusCode: status, headers }, socket) => {
      socket.destroy();
      finish({ status, headers, body: new Uint8Array() });
    });
    request.on('response', (incoming) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const event = eventPattern(incoming, reading);
      const soFar = (rest: Partial<HttpResponse> = {}): HttpResponse => ({
        status: incoming.statusCode,
        statusText: incoming.statusMessage,
        headers: incoming.headers,
        body: Buffer.concat(chunks, Math.min(size, reading.bytes)),
        ...rest,
      });
      const awaited = event ? 'The stream sent no event' : 'The response did not end';
      let isIdle = false;
      late = () =>
        soFar(isIdle ? { isCut: true } : { fault: `${awaited} within ${reading.seconds} s.` });
      const breakOff = ({ message }: Error): void =>
        finish(soFar({ fault: `The response broke off: ${message}.` }));
      const end = (): void => finish(soFar());
      let unpacker: Transform | undefined;
      // The size limit counts what has been unpacked.
      const take = (chunk: Buffer): void => {
        chunks.push(chunk);
        size += chunk.length;
        const mayEndEvent = event && (chunk.includes(10) || chunk.includes(13));
        if (size > reading.bytes || (mayEndEvent && event.test(Buffer.concat(chunks).toString()))) {
          finish(soFar({ isCut: true }));
          (unpacker ?? incoming).destroy();
        } else if (event === SERVER_EVENT && !isIdle && ONLY_COMMENTS.test(chunk.toString())) {
          isIdle = true;
          clearTimeout(timer);
          timer = setTimeout(() => finish(late()), Math.min(IDLE_SECONDS, reading.seconds) * 1000);
        }
      };
      incoming.on('error', breakOff).on('end', () => unpacker ?? end());
      incoming.once('data', (first: Buffer) => {
        unpacker = decompressor(incoming.headers['content-encoding']?.toLowerCase() ?? '', first);
        if (!unpacker) {
          incoming.on('data', take);
          return take(first);
        }
        delete incoming.headers['content-encoding'];
        unpacker.on('data', take).on('error', breakOff).on('end', end).write(first);
        incoming.pipe(unpacker);
      });
    });
    request.end(body);
  });
}

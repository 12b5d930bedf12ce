// One request and its answer, within the limits. No redirect is ever followed.
import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { essence, isStreamType } from '../../request/media-type';
import { noAnswer } from './answer';
import type { Answer, Limits } from './types';

const UNREACHABLE =
  /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|EPROTO)$|CERT|SIGNATURE/;
/** A comment line, which servers send to keep a connection open, is no event. */
const SERVER_EVENT = /^(?:data|event)\b[^]*?(?:\n\r?\n|\r\r)/m;

export interface Reading extends Limits {
  /** The document says that the answer is a stream, whatever its type. */
  readonly expectsStream?: boolean;
}

/** The size limit counts what has been unpacked. */
function unpacked(response: IncomingMessage, method: string): Readable {
  const encoding = response.headers['content-encoding']?.toLowerCase() ?? '';
  const isEmpty = method === 'HEAD' || response.statusCode === 204 || response.statusCode === 304;
  if (isEmpty || !/^(?:(?:x-)?gzip|deflate|br)$/.test(encoding)) return response;
  delete response.headers['content-encoding'];
  return response.pipe(encoding === 'br' ? createBrotliDecompress() : createUnzip());
}

/** What a stream's first event looks like; nothing for an answer that is read to its end. */
function eventPattern(response: IncomingMessage, { expectsStream }: Reading): RegExp | undefined {
  const type = essence(response.headers['content-type'] ?? '');
  if (response.statusCode! >= 300 || response.headers['content-length']) return undefined;
  if (type === 'text/event-stream') return SERVER_EVENT;
  return expectsStream || isStreamType(type) ? /\S\s*\n/ : undefined;
}

function failure(error: NodeJS.ErrnoException): Answer {
  const cause = error.message.trim() || error.code;
  return { ...noAnswer(`No answer: ${cause}.`), isUnsent: UNREACHABLE.test(error.code ?? '') };
}

/** Never rejects: what went wrong is the answer's `fault`. */
export function exchange(
  request: ClientRequest,
  body: Uint8Array | undefined,
  reading: Reading,
): Promise<Answer> {
  return new Promise((resolve) => {
    let late = (): Answer => noAnswer(`No answer within ${reading.seconds} s.`);
    const finish = (answer: Answer): void => {
      clearTimeout(timer);
      resolve(answer);
      if (answer.isCut || answer.fault) request.destroy();
    };
    const timer = setTimeout(() => finish(late()), reading.seconds * 1000);
    request.on('error', (error) => finish(failure(error)));
    request.on('upgrade', ({ statusCode: status, headers }, socket) => {
      socket.destroy();
      finish({ status, headers, body: new Uint8Array() });
    });
    request.on('response', (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const event = eventPattern(response, reading);
      const source = unpacked(response, request.method);
      const soFar = (rest: Partial<Answer> = {}): Answer => ({
        status: response.statusCode,
        statusText: response.statusMessage,
        headers: response.headers,
        body: Buffer.concat(chunks, Math.min(size, reading.bytes)),
        ...rest,
      });
      const awaited = event ? 'The stream sent no event' : 'The answer did not end';
      late = () => soFar({ fault: `${awaited} within ${reading.seconds} s.` });
      source.on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        const mayEndEvent = event && (chunk.includes(10) || chunk.includes(13));
        if (size > reading.bytes || (mayEndEvent && event.test(Buffer.concat(chunks).toString()))) {
          finish(soFar({ isCut: true }));
          source.destroy();
        }
      });
      source.on('end', () => finish(soFar()));
      for (const stream of new Set([response, source])) {
        stream.on('error', ({ message }) =>
          finish(soFar({ fault: `The answer broke off: ${message}.` })),
        );
      }
    });
    request.end(body);
  });
}

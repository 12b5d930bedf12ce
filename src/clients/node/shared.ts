import { group, indent, type Layout, line } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import type { ResponseCode } from '../javascript/response';
import { readFile } from '../javascript/files';
import { forbiddenHeaders } from '../javascript/limits';
import { type Payload, rawPayload } from '../javascript/payload';
import { call, type JsContext, string } from '../javascript/syntax';
import { headersToSend, isAscii } from '../shared/pairs';
import type { Context } from '../types';

export const CONNECTION_HEADERS = forbiddenHeaders(
  /^(?:expect|keep-alive|transfer-encoding|upgrade)$/i,
  'This client refuses the headers Expect, Keep-Alive, Transfer-Encoding and Upgrade.',
);

/** The body as a `Buffer`. */
export function bufferPayload(request: PreparedRequest, context: Context): Payload {
  const payload = rawPayload(request, context);
  const { kind } = request.body;
  return payload.value && kind !== 'file' && kind !== 'multipart'
    ? { value: call('Buffer.from', [payload.value]) }
    : payload;
}

/** With a string for a body, `node:http` encodes the headers as UTF-8 a second time. */
export function needsBuffer(request: PreparedRequest): boolean {
  return !headersToSend(request).every(({ value }) => isAscii(value));
}

/** The options of `tls.connect` that differ from the defaults. */
export function tlsOptions({ clientCertificate }: PreparedRequest, context: Context): Optional[] {
  return [
    clientCertificate && `cert: ${readFile(clientCertificate.certificatePath, context)}`,
    clientCertificate && `key: ${readFile(clientCertificate.keyPath, context)}`,
    context.insecure && 'rejectUnauthorized: false',
  ];
}

/** The statement that sets `stream` to the decoded bytes of `source`. */
export function decodeStream(source: string, context: JsContext): Layout {
  context.use('node:zlib createGunzip');
  const isGzip = `response.headers[${string('content-encoding', context)}] === ${string('gzip', context)}`;
  const branches = indent([line, `? ${source}.pipe(createGunzip())`, line, `: ${source}`]);
  return group(['const stream =', indent([line, group([isGzip, branches])]), ';']);
}

/** The response as a readable stream of Node's. */
export function streamResponse(source: string, context: JsContext): ResponseCode {
  const { output, checkStatus } = context;
  if (checkStatus || output === 'text' || output === 'status')
    context.use('node:stream/consumers text');
  if (output === 'json') context.use('node:stream/consumers json');
  if (output === 'file') context.use('node:stream/consumers buffer');
  return {
    status: 'response.statusCode',
    text: `await text(${source})`,
    json: `await json(${source})`,
    bytes: `await buffer(${source})`,
    stream: `${source}.pipe(process.stdout);`,
  };
}

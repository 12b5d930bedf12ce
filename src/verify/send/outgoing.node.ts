// From the request model to the bytes that a client would send.
import { basicAuthorization } from '../../base/bytes';
import { stringifyJson } from '../../base/json';
import { headersToSend } from '../../clients/shared/pairs';
import { jsonAsText } from '../../request/body';
import type { Body } from '../../request/model';
import { handMadeMultipart, isFileChunk } from '../../request/multipart';
import type { PreparedRequest } from '../../request/prepare';
import { encodeForm } from '../../request/url';
import { headerOf } from './response';
import type { Credentials } from './credentials';
import { digestAuthorization } from './digest.node';
import type { HttpResponse, Outgoing, Send, SendOptions } from './types';
import { type Uploads, uploadsOf } from './uploads.node';

/** What it takes to send a request of the model. */
export interface Channel {
  readonly send: Send;
  readonly credentials: Credentials;
  readonly uploads: Uploads;
}

const DEFAULT_HEADERS = [
  ['Accept', '*/*'],
  ['User-Agent', 'specsnip'],
] as const;

function encode(body: Body, channel: Channel): { bytes?: Uint8Array; contentType?: string } {
  const { credentials, uploads } = channel;
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return body.variables
        ? encode(jsonAsText(body), channel)
        : { bytes: Buffer.from(stringifyJson(body.value)) };
    case 'form':
      return { bytes: Buffer.from(credentials.fill(encodeForm(body.fields))) };
    case 'text':
      return { bytes: Buffer.from(credentials.fill(body.text)) };
    case 'file':
      return { bytes: uploads.read(body) };
    case 'multipart': {
      const { chunks, contentType } = handMadeMultipart(body, `specsnip-${crypto.randomUUID()}`);
      const files = uploadsOf(body);
      const parts = chunks.map((chunk) =>
        isFileChunk(chunk) ? uploads.read(files.shift()!) : Buffer.from(credentials.fill(chunk)),
      );
      return { bytes: Buffer.concat(parts), contentType };
    }
  }
}

function toOutgoing(request: PreparedRequest, channel: Channel): Outgoing {
  const { credentials } = channel;
  const { method, auth } = request;
  const { bytes, contentType } = encode(request.body, channel);
  // Node writes a header as Latin-1, and the clients as UTF-8.
  const headers = headersToSend(request, { contentType }).map(
    ({ name, value }): readonly [string, string] => [
      name,
      Buffer.from(credentials.fill(value)).toString('latin1'),
    ],
  );
  if (auth?.scheme === 'basic') {
    const value = basicAuthorization(
      credentials.fill(auth.username),
      credentials.fill(auth.password),
    );
    headers.push(['Authorization', value]);
  }
  for (const header of DEFAULT_HEADERS) {
    if (!headers.some(([name]) => name.toLowerCase() === header[0].toLowerCase()))
      headers.push(header);
  }
  const [, origin = '', pathAndQuery = ''] =
    /^([^/]*\/\/[^/?]*)(.*)$/s.exec(credentials.fill(request.url)) ?? [];
  return {
    method,
    origin: URL.canParse(origin) ? new URL(origin).origin : origin,
    pathAndQuery: pathAndQuery.replace(/^(?!\/)/, '/'),
    headers,
    body: bytes,
  };
}

/** Sends it as a client would, which includes the second request of a Digest login. */
export async function sendRequest(
  request: PreparedRequest,
  channel: Channel,
  options?: SendOptions,
): Promise<HttpResponse> {
  const { credentials, send } = channel;
  credentials.note(request);
  const outgoing = toOutgoing(request, channel);
  const response = await send(outgoing, options);
  const { auth } = request;
  if (response.status !== 401 || auth?.scheme !== 'digest') return response;
  const digest = digestAuthorization(
    headerOf(response, 'www-authenticate') ?? '',
    outgoing,
    credentials.fill(auth.username),
    credentials.fill(auth.password),
  );
  if (!digest) return response;
  return send({ ...outgoing, headers: [...outgoing.headers, ['Authorization', digest]] }, options);
}

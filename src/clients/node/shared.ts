import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { readFile } from '../javascript/files';
import { forbiddenHeaders } from '../javascript/limits';
import { type Payload, rawPayload } from '../javascript/payload';
import { call, string } from '../javascript/syntax';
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

/** The statement that sets `target` to where the response redirects. */
export function redirectTarget({ baseUrl }: PreparedRequest, context: Context): Layout {
  return [
    call('const target = new URL', [
      'response.headers.location',
      string(displayText(baseUrl), context),
    ]),
    ';',
  ];
}

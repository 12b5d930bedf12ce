// The message as it goes over a socket. What no message can hold is written as the editors that
// run .http files read it: `{{NAME}}` for a variable, and `< name` for a file.
import { type Layout, verbatim } from '../../code/layout';
import { basicAuthorization, utf8Bytes } from '../../base/bytes';
import type { PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { jsonText } from '../shared/json';
import { type Chunk, isFileChunk, handMadeMultipart } from '../../request/multipart';
import { hasSecrets, readsFiles } from '../shared/needs';
import { findHeader, headersToSend } from '../shared/pairs';
import { needsZeroLength } from '../shared/zero-length';
import type { Client, Context } from '../types';

interface Payload {
  readonly chunks: readonly Chunk[];
  /** When the request model does not hold it. */
  readonly contentType?: string;
}

function text(value: Text): string {
  if (typeof value === 'string') return value;
  return value.map((part) => (typeof part === 'string' ? part : `{{${part.env}}}`)).join('');
}

function payload({ body }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return { chunks: [] };
    case 'json':
      return { chunks: [jsonText(body.value, context)] };
    case 'form':
      return { chunks: [encodeForm(body.fields)] };
    case 'multipart':
      return handMadeMultipart(body);
    case 'text':
      return { chunks: [body.text] };
    case 'file':
      return { chunks: [{ path: body.path }] };
  }
}

function authorization({ auth }: PreparedRequest): string | undefined {
  if (auth?.scheme !== 'basic') return undefined;
  const { username, password } = auth;
  return typeof username === 'string' && typeof password === 'string'
    ? basicAuthorization(username, password)
    : `Basic ${text(username)}:${text(password)}`;
}

function statesLength(request: PreparedRequest, chunks: readonly Chunk[]): boolean {
  if (request.body.kind === 'none') return needsZeroLength(request);
  return chunks.every((chunk) => typeof chunk === 'string');
}

function render(request: PreparedRequest, context: Context): Layout {
  const { absoluteURI, autoHost = true, autoContentLength = true } = context.clientOptions;
  const { chunks, contentType } = payload(request, context);
  const body = chunks.map((each) => (isFileChunk(each) ? `< ${each.path}` : text(each))).join('');
  // A variable may hold the scheme and a path as well as the host.
  const target = absoluteURI || request.hasVariableOrigin ? request.url : request.pathAndQuery;
  let head = `${request.method} ${text(target)} HTTP/1.1\r\n`;
  const addUnlessGiven = (name: string, value: string | undefined): void => {
    if (value && findHeader(request, name.toLowerCase()) === undefined) {
      head += `${name}: ${value}\r\n`;
    }
  };
  if (autoHost && !request.hasVariableOrigin) addUnlessGiven('Host', request.authority);
  addUnlessGiven('Authorization', authorization(request));
  for (const { name, value } of headersToSend(request)) head += `${name}: ${text(value)}\r\n`;
  addUnlessGiven('Content-Type', contentType);
  if (autoContentLength && statesLength(request, chunks)) {
    addUnlessGiven('Content-Length', String(utf8Bytes(body).length));
  }
  return verbatim(`${head}\r\n${body}`);
}

export const http11: Client = {
  id: 'http1.1',
  aliases: ['1.1'],
  label: 'HTTP',
  link: 'https://www.rfc-editor.org/rfc/rfc9112',
  // Whoever opens the connection checks the certificate, or does not.
  features: ['insecure'],
  options: ['absoluteURI', 'autoHost', 'autoContentLength'],
  limits: [
    {
      name: 'files',
      message: 'A message cannot read a file: put its bytes for "< name", and add Content-Length.',
      applies: readsFiles,
    },
    {
      name: 'environment',
      message:
        'A message has no variables: fill in each {{NAME}}, encode a login in Base64, and give a body its Content-Length.',
      applies: hasSecrets,
    },
    {
      name: 'redirect',
      message: 'A message cannot follow a redirect: ask for its Location in a second request.',
      applies: ({ followRedirects }) => followRedirects === true,
    },
  ],
  render,
};

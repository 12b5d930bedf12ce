import { type Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { Body, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText } from '../../request/text';
import { block } from '../ruby/syntax';
import { splitLines } from '../shared/escape';
import { suitsFormHelper } from '../shared/form-helpers';
import { capitalizedMethod } from '../shared/method';
import { baseName, handMadeMultipart, isFileChunk, type MultipartBody } from '../shared/multipart';
import { headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import * as cr from './syntax';

function readFile(path: string): string {
  return `File.read(${cr.string(path)})`;
}

function addPart(part: Part): Layout {
  const headers: Pair[] = [...(part.headers ?? [])];
  if (part.contentType) headers.unshift({ name: 'Content-Type', value: part.contentType });
  const extra = headers.length > 0 && cr.hash(headers, 'HTTP::Headers');
  const name = cr.string(part.name);
  if (part.kind === 'field')
    return cr.call('form.field', [name, cr.string(displayText(part.value)), extra]);
  return block(
    `File.open(${cr.string(part.path)}) do |file|`,
    `metadata = HTTP::FormData::FileMetadata.new(${cr.string(baseName(part.path))})`,
    cr.call('form.file', [name, 'file', 'metadata', extra]),
  );
}

function buildMultipart(body: MultipartBody, context: Context): Layout {
  context.use('http/formdata');
  return statements(
    'body = IO::Memory.new',
    block(
      'HTTP::FormData.build(body) do |form|',
      'headers["Content-Type"] = form.content_type',
      ...body.parts.map(addPart),
    ),
  );
}

/** The builder would put a backslash before a space in a name, and most servers keep it. */
function hasNoSpace(part: Part): boolean {
  return !/\s/.test(part.kind === 'file' ? part.name + baseName(part.path) : part.name);
}

function rawMultipart(body: MultipartBody, headers: Pair[]): Layout {
  const { contentType, chunks } = handMadeMultipart(body);
  headers.push({ name: 'Content-Type', value: contentType });
  const items = chunks.flatMap((chunk) =>
    !isFileChunk(chunk) ? splitLines(displayText(chunk)).map(cr.string) : readFile(chunk.path),
  );
  return [cr.array(items), '.join'];
}

/** The statements that set `body`, and the argument that passes it. */
function payload(
  body: Body,
  headers: Pair[],
  context: Context,
): [setup?: Layout, argument?: string] {
  const asBody = (value: Layout): [Layout, string] => [['body = ', value], 'body: body'];
  switch (body.kind) {
    case 'none':
      return [];
    case 'json':
      return asBody(cr.encodedJson(body.value, context));
    case 'form':
      return asBody(['URI::Params.encode(', cr.hash(body.fields), ')']);
    case 'multipart':
      return suitsFormHelper(body, hasNoSpace)
        ? [buildMultipart(body, context), 'body: body.to_s']
        : asBody(rawMultipart(body, headers));
    case 'text':
      return asBody(cr.lines(displayText(body.text), 'body = '.length, context));
    case 'file':
      return asBody(readFile(body.path));
  }
}

function tlsContext(
  { scheme, clientCertificate: files }: PreparedRequest,
  context: Context,
): Optional {
  if (scheme !== 'https' || !(files || context.insecure)) return undefined;
  return statements(
    'tls = OpenSSL::SSL::Context::Client.new',
    context.insecure && 'tls.verify_mode = :none',
    files && `tls.certificate_chain = ${cr.string(files.certificatePath)}`,
    files && `tls.private_key = ${cr.string(files.keyPath)}`,
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('http/client');
  const { method, params, body, auth, saveAs } = request;
  const headers = headersToSend(request);
  const hasHeaders = headers.length > 0 || body.kind === 'multipart';
  const [setup, argument] = payload(body, headers, context);
  const tls = tlsContext(request, context);
  // Only an instance has `basic_auth`, and it takes a path in place of a URL.
  const login = auth?.scheme === 'basic' && [cr.text(auth.username), cr.text(auth.password)];
  const origin = cr.string(`${request.scheme}://${request.authority}`);
  const address =
    params.length > 0
      ? cr.text(concatText(login ? request.path : request.baseUrl, '?'), 'params')
      : cr.text(login ? request.pathAndQuery : request.url);
  const isShortcut = capitalizedMethod(method) !== undefined;
  const send = cr.call(
    `${login ? 'client' : 'HTTP::Client'}.${isShortcut ? method.toLowerCase() : 'exec'}`,
    [
      !isShortcut && cr.string(method),
      address,
      hasHeaders && 'headers: headers',
      argument,
      tls && !login && 'tls: tls',
    ],
  );
  return paragraphs(
    statements(
      params.length > 0 && ['params = URI::Params.encode(', cr.hash(params), ')'],
      hasHeaders && [
        'headers = ',
        headers.length > 0 ? cr.hash(headers, 'HTTP::Headers') : 'HTTP::Headers.new',
      ],
      setup,
    ),
    tls,
    login &&
      statements(
        ['client = ', cr.call('HTTP::Client.new', [`URI.parse(${origin})`, tls && 'tls: tls'])],
        cr.call('client.basic_auth', login),
      ),
    ['response = ', send],
    request.followRedirects &&
      block(
        'if location = response.headers["Location"]?',
        `url = URI.parse(${cr.string(displayText(request.baseUrl))}).resolve(location)`,
        'response = HTTP::Client.get(url)',
      ),
    context.showResponse &&
      (saveAs ? `File.write(${cr.string(saveAs)}, response.body)` : 'puts response.body'),
  );
}

export const native: Client = {
  id: 'native',
  label: 'Crystal',
  link: 'https://crystal-lang.org/api/HTTP/Client.html',
  features: ['clientCertificate', 'insecure'],
  render,
};

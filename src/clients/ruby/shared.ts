import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import type { Body, ClientCertificate, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { textLines } from '../../request/text';
import { decodesResponse } from '../shared/encodings';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { findHeader, isAscii } from '../shared/pairs';
import type { Context } from '../types';
import * as rb from './syntax';

function readFile(path: string, context: Context): string {
  return `File.binread(${rb.string(path, context)})`;
}

function rawMultipart(body: MultipartBody, headers: Pair[], context: Context): Layout {
  const { contentType, chunks } = handMadeMultipart(body);
  headers.push({ name: 'Content-Type', value: contentType });
  const items = chunks.flatMap((chunk) =>
    !isFileChunk(chunk)
      ? // Ruby joins a file's bytes only to ASCII or to other bytes.
        textLines(chunk).map(
          (row) => rb.text(row, context) + (typeof row === 'string' && isAscii(row) ? '' : '.b'),
        )
      : readFile(chunk.path, context),
  );
  return [rb.array(items), '.join'];
}

/** An expression for the body's bytes. A multipart one adds its own type to `headers`. */
export function rawBody(body: Body, headers: Pair[], context: Context): Layout {
  switch (body.kind) {
    case 'none':
      return '';
    case 'json':
      if (!rb.carriesJson(body.value)) return rb.string(stringifyJson(body.value), context);
      context.use('json');
      return ['JSON.generate(', rb.json(body.value, context, body.variables), ')'];
    case 'form':
      return ['URI.encode_www_form(', rb.pairHash(body.fields, context), ')'];
    case 'multipart':
      return rawMultipart(body, headers, context);
    case 'text':
      return rb.lines(body.text, context);
    case 'file':
      return readFile(body.path, context);
  }
}

/** Expressions for the certificate and its key. */
export function loadCertificate(files: ClientCertificate, context: Context): [string, string] {
  context.use('openssl');
  return [
    `OpenSSL::X509::Certificate.new(File.read(${rb.string(files.certificatePath, context)}))`,
    `OpenSSL::PKey.read(File.read(${rb.string(files.keyPath, context)}))`,
  ];
}

/** Expressions. */
export interface ResponseCode {
  readonly status: string;
  readonly succeeded: string;
  /** Absent when a stream has printed it. */
  readonly body?: string;
}

export function statusCheck({ status, succeeded, body }: ResponseCode, context: Context): Optional {
  if (!context.checkStatus) return undefined;
  return rb.block(`unless ${succeeded}`, `abort "HTTP #{${status}}${body ? `: #{${body}}` : ''}"`);
}

/** `Net::HTTP` takes the end of the connection for the end of the body. */
export function saveFile(body: string, context: Context): Layout {
  return statements(
    rb.block(
      `if response.body.bytesize < response[${rb.string('Content-Length', context)}].to_i`,
      `abort ${rb.string('The download broke off', context)}`,
    ),
    `File.binwrite(${rb.string(context.saveAs!, context)}, ${body})`,
  );
}

/** `Net::HTTP` would ask for gzip and decode it, and the length could then not be checked. */
export function withPlainDownload(request: PreparedRequest, context: Context): PreparedRequest {
  if (context.output !== 'file' || findHeader(request, 'accept-encoding')) return request;
  return {
    ...request,
    headers: [...request.headers, { name: 'Accept-Encoding', value: 'identity' }],
  };
}

function show({ status, body }: ResponseCode, context: Context): Optional {
  switch (context.output) {
    case 'nothing':
    case 'stream':
      return undefined;
    case 'status':
      return `puts ${status}, ${body}`;
    case 'text':
      return `puts ${body}`;
    case 'json':
      context.use('json');
      return statements(`data = JSON.parse(${body})`, 'pp data');
    case 'file':
      return saveFile(body!, context);
  }
}

/** `Net::HTTP` decodes a response only when it chose `Accept-Encoding` itself. */
export function handleResponse(
  request: PreparedRequest,
  response: ResponseCode,
  context: Context,
): Layout {
  if (!response.body || !decodesResponse(request, context)) {
    return paragraphs(statusCheck(response, context), show(response, context));
  }
  context.use('zlib');
  const isGzip = `response[${rb.string('Content-Encoding', context)}] == ${rb.string('gzip', context)}`;
  const decoded = { ...response, body: 'body' };
  return paragraphs(
    statements(`body = ${response.body}`, `body = Zlib.gunzip(body) if ${isGzip}`),
    statusCheck(decoded, context),
    show(decoded, context),
  );
}

/** Without it, a pipe gets the stream in blocks. */
export function unbuffer({ output }: Context): Optional {
  return output === 'stream' && '$stdout.sync = true';
}

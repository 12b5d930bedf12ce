import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import type { Body, ClientCertificate, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { splitLines } from '../shared/escape';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../shared/multipart';
import { isAscii } from '../shared/pairs';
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
        splitLines(displayText(chunk)).map(
          (row) => rb.string(row, context) + (isAscii(row) ? '' : '.b'),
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
      return ['JSON.generate(', rb.json(body.value, context), ')'];
    case 'form':
      return ['URI.encode_www_form(', rb.pairHash(body.fields, context), ')'];
    case 'multipart':
      return rawMultipart(body, headers, context);
    case 'text':
      return rb.lines(displayText(body.text), context);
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

export function showResponse({ saveAs }: PreparedRequest, context: Context): Optional {
  if (!context.showResponse) return undefined;
  return saveAs
    ? `File.binwrite(${rb.string(saveAs, context)}, response.body)`
    : 'puts response.body';
}

import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import { BINARY_TYPE } from '../../request/media-type';
import type { Body, Pair, Part } from '../../request/model';
import { textLines } from '../../request/text';
import { block } from '../ruby/syntax';
import { suitsFormHelper } from '../shared/form-helpers';
import {
  baseName,
  handMadeMultipart,
  isFileChunk,
  type MultipartBody,
} from '../../request/multipart';
import type { Context } from '../types';
import * as cr from './syntax';

function readFile(path: string): string {
  return `File.read(${cr.string(path)})`;
}

function addPart(part: Part): Layout {
  const headers: Pair[] = [...(part.headers ?? [])];
  const type = part.contentType ?? (part.kind === 'file' ? BINARY_TYPE : undefined);
  if (type) headers.unshift({ name: 'Content-Type', value: type });
  const extra = headers.length > 0 && cr.hash(headers, 'HTTP::Headers');
  const name = cr.string(part.name);
  if (part.kind === 'field') return cr.call('form.field', [name, cr.text(part.value), extra]);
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
    !isFileChunk(chunk) ? textLines(chunk).map((row) => cr.text(row)) : readFile(chunk.path),
  );
  return [cr.array(items), '.join'];
}

/** The statements that set `body`, and the argument that passes it. */
export function payload(
  body: Body,
  headers: Pair[],
  context: Context,
): [setup?: Layout, argument?: string] {
  const asBody = (value: Layout): [Layout, string] => [['body = ', value], 'body: body'];
  switch (body.kind) {
    case 'none':
      return [];
    case 'json':
      return asBody(cr.encodedJson(body, context));
    case 'form':
      return asBody(['URI::Params.encode(', cr.hash(body.fields), ')']);
    case 'multipart':
      return suitsFormHelper(body, hasNoSpace)
        ? [buildMultipart(body, context), 'body: body.to_s']
        : asBody(rawMultipart(body, headers));
    case 'text':
      return asBody(cr.lines(body.text, 'body = '.length, context));
    case 'file':
      return asBody(readFile(body.path));
  }
}

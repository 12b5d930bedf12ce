import { indent, join, type Layout, line, group } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { Body, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { encodeForm } from '../../request/url';
import { jsonText } from '../shared/json';
import { capitalizedMethod } from '../shared/method';
import { baseName, handMadeMultipart, isFileChunk, type MultipartBody } from '../shared/multipart';
import { groupByName } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import type { Context } from '../types';
import * as ps from './syntax';

export interface Payload {
  readonly setup?: Layout;
  readonly parameter?: ps.Entry;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

const FROM_VARIABLE: ps.Entry = ['Body', '$body'];

function declared(value: Layout): Payload {
  return { setup: ['$body = ', value], parameter: FROM_VARIABLE };
}

function rawMultipart(body: MultipartBody, context: Context): Payload {
  const { contentType, chunks } = handMadeMultipart(body);
  const terms = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? `[Text.Encoding]::UTF8.GetBytes(${ps.string(displayText(chunk), context)})`
      : `[IO.File]::ReadAllBytes((${ps.onFile('Convert-Path', chunk.path, context)}))`,
  );
  const setup = ['[byte[]] $body = ', group(indent(join([' +', line], terms)))];
  return { setup, parameter: FROM_VARIABLE, contentType };
}

function addPart(part: Part, context: Context): Layout {
  const isFile = part.kind === 'file';
  const content = isFile
    ? ps.call('[Net.Http.StreamContent]::new', [
        `(${ps.onFile('Get-Item', part.path, context)}).OpenRead()`,
      ])
    : ps.call('[Net.Http.StringContent]::new', [ps.string(displayText(part.value), context)]);
  const names = (isFile ? [part.name, baseName(part.path)] : [part.name]).map((name) =>
    ps.string(name, context),
  );
  if (!part.contentType) return ps.call('$body.Add', [content, ...names]);
  return statements(
    ['$part = ', content],
    `$part.Headers.ContentType = ${ps.string(part.contentType, context)}`,
    ps.call('$body.Add', ['$part', ...names]),
  );
}

/** `-Form` cannot give a part a type. */
function multipart(body: MultipartBody, context: Context): Payload {
  if (!hasPlainParts(body)) return rawMultipart(body, context);
  const values = body.parts.map((part) => ({
    name: part.name,
    value:
      part.kind === 'file'
        ? `(${ps.onFile('Get-Item', part.path, context)})`
        : ps.string(displayText(part.value), context),
  }));
  const groups = groupByName(values);
  if (
    body.parts.some((part) => part.contentType) ||
    !ps.areDistinctKeys(groups.map(([name]) => name))
  ) {
    const parts = body.parts.map((part) => addPart(part, context));
    return {
      setup: statements('$body = [Net.Http.MultipartFormDataContent]::new()', ...parts),
      parameter: FROM_VARIABLE,
    };
  }
  const entries = groups.map(([name, items]): ps.Entry => [
    name,
    items.length > 1 ? ps.array(items) : items,
  ]);
  return { parameter: ['Form', ps.hashtable(entries, context)] };
}

/** With GET or a custom method, a hashtable in `-Body` would become the query. */
function form(
  method: string,
  { fields }: Extract<Body, { kind: 'form' }>,
  context: Context,
): Payload {
  return method !== 'GET' &&
    capitalizedMethod(method) &&
    ps.areDistinctKeys(fields.map(({ name }) => name))
    ? { parameter: ['Body', ps.pairTable(fields, context)] }
    : { parameter: ['Body', ps.string(displayText(encodeForm(fields)), context)] };
}

export function payload({ method, body }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return declared(
        ps.convertedJson(body.value, context) ?? ps.lines(jsonText(body.value, context), context),
      );
    case 'form':
      return form(method, body, context);
    case 'multipart':
      return multipart(body, context);
    case 'text':
      return declared(ps.lines(displayText(body.text), context));
    case 'file':
      return { parameter: ['InFile', ps.string(body.path, context)] };
  }
}

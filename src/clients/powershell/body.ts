import { group, indent, join, type Layout, line } from '../../code/layout';
import { statements } from '../../code/shapes';
import { BINARY_TYPE } from '../../request/media-type';
import type { Body, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { capitalizedMethod } from '../shared/method';
import {
  disposition,
  handMadeMultipart,
  isFileChunk,
  type MultipartBody,
} from '../../request/multipart';
import { isAscii } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import { jsonBodyText } from '../shared/variables';
import type { Context } from '../types';
import { convertedJson } from './json';
import * as ps from './syntax';

export interface Payload {
  readonly setup?: Layout;
  readonly parameter?: ps.Entry;
  /** Code for one that the request model does not hold. */
  readonly contentType?: string;
}

const FROM_VARIABLE: ps.Entry = ['Body', '$body'];

/** Before PowerShell 7.4, a string is sent as Latin-1. */
function declared(value: Layout, text: Text): Payload {
  const isPlain = typeof text === 'string' && isAscii(text);
  return {
    setup: ['$body = ', value],
    parameter: isPlain ? FROM_VARIABLE : ['Body', ['[Text.Encoding]::UTF8.GetBytes($body)']],
  };
}

function rawMultipart(body: MultipartBody, context: Context): Payload {
  const { contentType, chunks } = handMadeMultipart(body);
  const terms = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? `[Text.Encoding]::UTF8.GetBytes(${ps.text(chunk, context)})`
      : `[IO.File]::ReadAllBytes((${ps.onFile('Convert-Path', chunk.path, context)}))`,
  );
  const setup = ['[byte[]] $body = ', group(indent(join([' +', line], terms)))];
  return { setup, parameter: FROM_VARIABLE, contentType: ps.string(contentType, context) };
}

/** .NET writes a name without quotes unless it is given them, and some servers refuse that. */
function addPart(part: Part, context: Context): Layout {
  const isFile = part.kind === 'file';
  const content = isFile
    ? ps.call('[Net.Http.StreamContent]::new', [
        `(${ps.onFile('Get-Item', part.path, context)}).OpenRead()`,
      ])
    : ps.call('[Net.Http.StringContent]::new', [ps.text(part.value, context)]);
  const type = part.contentType ?? (isFile ? BINARY_TYPE : undefined);
  if (!type) return ps.call('$form.Add', [content, ps.string(`"${part.name}"`, context)]);
  return statements(
    ['$part = ', content],
    `$part.Headers.ContentDisposition = ${ps.string(disposition(part), context)}`,
    `$part.Headers.ContentType = ${ps.string(type, context)}`,
    '$form.Add($part)',
  );
}

/** Windows PowerShell has no `-Form`, and that of PowerShell 7 writes names without quotes. */
function multipart(body: MultipartBody, context: Context): Payload {
  if (!hasPlainParts(body)) return rawMultipart(body, context);
  return {
    setup: statements(
      'Add-Type -AssemblyName System.Net.Http',
      '$form = [Net.Http.MultipartFormDataContent]::new()',
      ...body.parts.map((part) => addPart(part, context)),
    ),
    parameter: ['Body', ['$form.ReadAsByteArrayAsync().Result']],
    contentType: '$form.Headers.ContentType.ToString()',
  };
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
    : { parameter: ['Body', ps.text(encodeForm(fields), context)] };
}

export function payload({ method, body }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const text = jsonBodyText(body, context);
      return declared(convertedJson(body, context) ?? ps.lines(text, context), text);
    }
    case 'form':
      return form(method, body, context);
    case 'multipart':
      return multipart(body, context);
    case 'text':
      return declared(ps.lines(body.text, context), body.text);
    case 'file':
      return { parameter: ['InFile', ps.string(body.path, context)] };
  }
}

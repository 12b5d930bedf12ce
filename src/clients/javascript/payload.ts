import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import { FORM_TYPE } from '../../request/media-type';
import type { Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { concatText, textLines, textMatches } from '../../request/text';
import { isSimplePart } from '../shared/form-helpers';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { findHeader, headersToSend } from '../shared/pairs';
import { fileObject, readFile } from './files';
import * as js from './syntax';

/** A body as JavaScript. Without a `value` there is none. */
export interface Payload {
  /** Statements that must come first. */
  readonly setup?: Layout;
  readonly value?: Layout;
  /** The `Content-Type` that the library writes for this value. */
  readonly implied?: string;
  /** Code for a `Content-Type` that the request model does not hold. */
  readonly contentType?: string;
}

function handMade(body: MultipartBody, context: js.JsContext): Payload {
  const { contentType, chunks } = handMadeMultipart(body);
  const items = chunks.flatMap((chunk) =>
    !isFileChunk(chunk)
      ? textLines(chunk).map((line) => js.text(line, context))
      : readFile(chunk.path, context),
  );
  return {
    setup: js.constant('chunks', js.array(items)),
    value:
      context.inPage || context.isTyped
        ? 'new Blob(chunks)'
        : 'Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)))',
    contentType: js.string(contentType, context),
  };
}

/** The body as a string or as bytes, which every library sends unchanged. */
export function rawPayload({ body }: PreparedRequest, context: js.JsContext): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return {
        value: js.carriesJson(body.value)
          ? [
              `${context.stringify ?? 'JSON.stringify'}(`,
              js.json(body.value, context, body.variables),
              ')',
            ]
          : js.string(stringifyJson(body.value), context),
      };
    case 'form':
      return { value: [js.searchParams(body.fields, context), '.toString()'] };
    case 'multipart':
      return handMade(body, context);
    case 'text':
      return { value: js.lines(body.text, context) };
    case 'file':
      return { value: readFile(body.path, context) };
  }
}

/** `FormData` gives a typed field a file name, and turns each line end into CRLF. */
function suitsFormData(part: Part): boolean {
  return (
    isSimplePart(part) && (part.kind === 'file' || !textMatches(part.value, /\r(?!\n)|(?<!\r)\n/))
  );
}

function formData(parts: readonly Part[], context: js.JsContext): Layout {
  const appends = parts.map((part) => {
    const value = part.kind === 'file' ? fileObject(part, context) : js.text(part.value, context);
    return [js.call('form.append', [js.string(part.name, context), value]), ';'];
  });
  return statements('const form = new FormData();', ...appends);
}

/** `FormData`, where it would send this body unchanged. */
export function formDataPayload(
  { body }: PreparedRequest,
  context: js.JsContext,
): Payload | undefined {
  if (body.kind !== 'multipart' || isOtherMultipart(body)) return undefined;
  if (!body.parts.every(suitsFormData)) return undefined;
  return { setup: formData(body.parts, context), value: 'form' };
}

/** For libraries that take `URLSearchParams` and `FormData`. */
export function webPayload(request: PreparedRequest, context: js.JsContext): Payload {
  const { body } = request;
  return body.kind === 'form'
    ? { value: js.searchParams(body.fields, context), implied: FORM_TYPE }
    : (formDataPayload(request, context) ?? rawPayload(request, context));
}

export type HeaderCode = readonly [name: string, value: string];

/** The statement that `authorization` needs first. */
export function basicCredentials(request: PreparedRequest, context: js.JsContext): Optional {
  const { auth } = request;
  if (auth?.scheme !== 'basic' || findHeader(request, 'authorization')) return undefined;
  const login = concatText(auth.username, ':', auth.password);
  const encoded = context.inPage
    ? js.call('btoa', [js.headerValue(login, context)])
    : [
        js.call('Buffer.from', [js.text(login, context)]),
        `.toString(${js.string('base64', context)})`,
      ];
  return js.constant('credentials', encoded);
}

/** Each header with the code of its value. `credentials` is what `basicCredentials` gave. */
export function headerCodes(
  request: PreparedRequest,
  payload: Payload,
  context: js.JsContext,
  credentials?: Optional,
): HeaderCode[] {
  const choice = { ownContentType: payload.implied, ownCookies: context.inPage };
  const headers = headersToSend(request, choice).map(({ name, value }): HeaderCode => [
    name,
    js.headerValue(value, context),
  ]);
  if (payload.contentType) headers.push(['Content-Type', payload.contentType]);
  if (credentials) headers.unshift(['Authorization', '`Basic ${credentials}`']);
  return headers;
}

export function headerObject(headers: readonly HeaderCode[], context: js.JsContext): Optional {
  return js.options(headers.map(([name, value]) => js.property(name, value, context)));
}

export function headersOption(headers: readonly HeaderCode[], context: js.JsContext): Optional {
  const object = headerObject(headers, context);
  return object && ['headers: ', object];
}

export function methodOption({ method }: PreparedRequest, context: js.JsContext): Optional {
  return method !== 'GET' && `method: ${js.string(method, context)}`;
}

/** The URL, and the statement that builds its query, for libraries with no helper of their own. */
export function urlWithQuery(
  { params, urlForParams }: PreparedRequest,
  context: js.JsContext,
): { readonly query?: Layout; readonly url: string } {
  if (params.length === 0) return { url: js.text(urlForParams, context) };
  return {
    query: js.constant('query', js.searchParams(params, context)),
    url: js.template(concatText(urlForParams, '?'), context, 'query'),
  };
}

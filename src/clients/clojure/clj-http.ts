import type { Layout } from '../../code/layout';
import { type Optional, paragraphs } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { encodeForm } from '../../request/url';
import { constantPieces } from '../shared/jvm';
import { hasDotSegments, NON_ASCII_HEADER } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { baseName, handMadeMultipart, isFileChunk, type MultipartBody } from '../shared/multipart';
import { groupByName, hasPlainCookies, headersToSend } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import type { Client, Context } from '../types';
import * as clj from './syntax';

interface Payload {
  readonly entry?: clj.Entry;
  readonly contentType?: string;
}

// With other methods, clj-http ignores `:form-params` and refuses `:multipart`.
const TAKES_FORM = /^(?:POST|PUT|PATCH)$/;

/** A map in which a repeated name holds a vector. */
function multiMap(pairs: readonly Pair[]): clj.Form | undefined {
  if (pairs.length === 0) return undefined;
  return clj.map(
    groupByName(pairs).map(([name, values]) => [
      clj.quoted(name),
      values.length > 1 ? clj.vector(values.map(clj.text)) : clj.text(values[0]!),
    ]),
  );
}

function partMap(part: Part, context: Context): clj.Form {
  const type = part.contentType && clj.quoted(part.contentType);
  return part.kind === 'file'
    ? clj.map([
        [':part-name', clj.quoted(part.name)],
        [':name', clj.quoted(baseName(part.path))],
        [':content', clj.io('file', part.path, context)],
        [':mime-type', type],
      ])
    : clj.map([
        [':name', clj.quoted(part.name)],
        [':content', clj.string(displayText(part.value))],
        [':mime-type', type],
        // Without it, the type is ignored.
        [':encoding', type && '"UTF-8"'],
      ]);
}

function multipart(method: string, body: MultipartBody, context: Context): Payload {
  if (
    TAKES_FORM.test(method) &&
    hasPlainParts(body) &&
    !body.parts.some(({ contentType }) => contentType?.includes(';'))
  ) {
    return { entry: [':multipart', clj.vector(body.parts.map((part) => partMap(part, context)))] };
  }
  const { contentType, chunks } = handMadeMultipart(body);
  const pieces = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? clj.call('.getBytes', clj.string(displayText(chunk)), '"UTF-8"')
      : clj.call('.readAllBytes', clj.io('input-stream', chunk.path, context)),
  );
  return { entry: [':body', clj.call('byte-array', clj.call('concat', ...pieces))], contentType };
}

function payload({ method, body, contentType }: PreparedRequest, context: Context): Payload {
  const sending = (content: clj.Form): Payload => ({ entry: [':body', content], contentType });
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const text = stringifyJson(body.value);
      // The code for a huge literal would not fit in one method of a class file.
      if (constantPieces(text) || !clj.carriesJson(body.value)) return sending(clj.string(text));
      context.use('cheshire.core :as json');
      return sending(clj.call('json/generate-string', clj.json(body.value)));
    }
    case 'form':
      return TAKES_FORM.test(method) && contentType === FORM_TYPE
        ? { entry: [':form-params', multiMap(body.fields)] }
        : sending(clj.string(displayText(encodeForm(body.fields))));
    case 'multipart':
      return multipart(method, body, context);
    case 'text':
      return sending(clj.string(displayText(body.text)));
    case 'file':
      return sending(clj.io('file', body.path, context));
  }
}

/** `:cookies` percent-encodes its values. */
function cookieMap(request: PreparedRequest): clj.Form | undefined {
  const { cookies } = request;
  const arePlain = cookies.every(
    ({ value }) => typeof value === 'string' && /^[\w.-]*$/.test(value),
  );
  if (!hasPlainCookies(request) || !arePlain) return undefined;
  return clj.map(
    cookies.map(({ name, value }) => [clj.quoted(name), clj.map([[':value', clj.text(value)]])]),
  );
}

function responseOptions({ saveAs }: PreparedRequest): clj.Entry[] {
  return [
    [':as', saveAs && ':byte-array'],
    [':throw-exceptions', 'false'],
  ];
}

function requestOptions(
  request: PreparedRequest,
  followByHand: boolean,
  context: Context,
): clj.Entry[] {
  const { auth, path } = request;
  const { entry = ['', undefined], contentType } = payload(request, context);
  const cookies = cookieMap(request);
  return [
    [':query-params', multiMap(request.params)],
    [':headers', multiMap(headersToSend(request, { ownContentType: true, ownCookies: !!cookies }))],
    [':cookies', cookies],
    [
      `:${auth?.scheme}-auth`,
      auth && clj.vector([clj.text(auth.username), clj.text(auth.password)]),
    ],
    [
      ':content-type',
      contentType && (contentType === JSON_TYPE ? ':json' : clj.quoted(contentType)),
    ],
    entry,
    // Apache's client would resolve dots, merge slashes and respell escapes.
    [':normalize-uri', (hasDotSegments(request) || /\/\/|%/.test(displayText(path))) && 'false'],
    [':insecure?', context.insecure && 'true'],
    // Version 3 reads the first of these, and version 2 the second.
    [':redirect-strategy', followByHand && ':none'],
    [':follow-redirects', followByHand && 'false'],
    ...responseOptions(request),
  ];
}

function send(
  name: string,
  request: PreparedRequest,
  options: clj.Entry[],
  context: Context,
): Layout {
  const { method } = request;
  const url = clj.text(request.urlForParams);
  return capitalizedMethod(method)
    ? clj.define(name, `client/${method.toLowerCase()}`, [url, clj.map(options)], context)
    : clj.define(
        name,
        'client/request',
        [clj.map([[':method', clj.quoted(method)], [':url', url], ...options])],
        context,
      );
}

/** A new request, which carries none of the credentials. */
function followLocation(request: PreparedRequest, context: Context): Layout {
  const target = clj.call(
    'str',
    clj.call('.resolve', `(java.net.URI. ${clj.quoted(displayText(request.baseUrl))})`, 'location'),
  );
  const fetch = clj.call('client/get', target, clj.map(responseOptions(request)));
  return clj.define(
    'response',
    'if-let [location (get-in redirect [:headers "Location"])]',
    [fetch, 'redirect'],
    context,
  );
}

function showResponse({ saveAs }: PreparedRequest, context: Context): Optional {
  if (!context.showResponse) return undefined;
  return saveAs
    ? `(io/copy (:body response) ${clj.io('file', saveAs, context)})`
    : '(println (:body response))';
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('clj-http.client :as client');
  // clj-http passes every header on to another host, and does not follow after every method.
  const followByHand =
    !!request.followRedirects && (request.hasCredentials || request.method !== 'GET');
  return paragraphs(
    send(
      followByHand ? 'redirect' : 'response',
      request,
      requestOptions(request, followByHand, context),
      context,
    ),
    followByHand && followLocation(request, context),
    showResponse(request, context),
  );
}

export const cljHttp: Client = {
  id: 'clj_http',
  label: 'Clojure (clj-http)',
  link: 'https://github.com/dakrone/clj-http',
  install: `clojure -Sdeps '{:deps {clj-http/clj-http {:mvn/version "3.12.3"} cheshire/cheshire {:mvn/version "5.11.0"}}}' -P`,
  features: ['digest', 'insecure'],
  limits: [NON_ASCII_HEADER],
  render,
};

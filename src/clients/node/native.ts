import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { handleResponse } from '../javascript/response';
import {
  formDataPayload,
  headerCodes,
  headersOption,
  methodOption,
  type Payload,
  rawPayload,
  urlWithQuery,
} from '../javascript/payload';
import * as js from '../javascript/syntax';
import { decodesResponse, GZIP_ONLY } from '../shared/encodings';
import { findHeader } from '../shared/pairs';
import { mustResend, resends } from '../shared/second-call';
import type { Client, Context } from '../types';
import { followRedirect } from './redirect';
import { bufferPayload, decodeStream, needsBuffer, streamResponse, tlsOptions } from './shared';

// For these, Node sends a body without saying that there is one.
const USUALLY_BODILESS = /^(?:GET|HEAD|DELETE|OPTIONS|TRACE|CONNECT)$/;

function nativePayload(request: PreparedRequest, context: Context): Payload {
  const form = formDataPayload(request, context);
  if (!form) return (needsBuffer(request) ? bufferPayload : rawPayload)(request, context);
  return {
    setup: statements(form.setup, 'const encoded = new Response(form);'),
    value: 'Buffer.from(await encoded.arrayBuffer())',
    contentType: `encoded.headers.get(${js.string('Content-Type', context)})`,
  };
}

function authOption({ auth }: PreparedRequest, context: Context): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  return `auth: ${js.text(concatText(auth.username, ':', auth.password), context)}`;
}

function importModule(name: string, context: Context): string {
  context.use(`node:${name} =${name}`);
  return name;
}

/** The module that can reach the `URL` in this variable. */
function moduleFor(url: string, context: Context): string {
  const [http, https] = [importModule('http', context), importModule('https', context)];
  return `${url}.protocol === ${js.string('https:', context)} ? ${https} : ${http}`;
}

function follow(request: PreparedRequest, module: string, end: string, context: Context): Layout {
  const responseTo = (call: string): Layout => [
    js.call('[response] = await once', [call, js.string('response', context)]),
    ';',
  ];
  const code = {
    status: 'response.statusCode',
    location: 'response.headers.location',
    drain: 'response.resume();',
    stopsAgain: true,
    bare: mustResend(request)
      ? ''
      : statements(
          js.constant('next', moduleFor('target', context)),
          responseTo('next.get(target)'),
        ),
    again: responseTo(`${module}.request(target, options)${end}`),
  };
  return followRedirect(request, code, context);
}

function readResponse(request: PreparedRequest, context: Context): Layout {
  const decodes = decodesResponse(request, context);
  const response = streamResponse(decodes ? 'stream' : 'response', context);
  return paragraphs(
    decodes && decodeStream('response', context),
    handleResponse(response, context),
    // An unread response would keep the process alive.
    context.output === 'nothing' && 'response.resume();',
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  const { method, followRedirects, hasVariableOrigin } = request;
  const module = hasVariableOrigin
    ? 'client'
    : importModule(request.scheme === 'https' ? 'https' : 'http', context);
  context.use('node:events once');

  // The URL parser would resolve dot segments; the `path` option is sent as it is.
  const keepsPath = request.hasDotSegments && !hasVariableOrigin && !resends(request);
  const { query, url } = keepsPath
    ? { url: js.text(request.origin, context) }
    : urlWithQuery(request, context);
  const payload = nativePayload(request, context);
  const headers = headerCodes(request, payload, context);
  if (payload.value && USUALLY_BODILESS.test(method) && !findHeader(request, 'content-length')) {
    headers.push(['Content-Length', 'Buffer.byteLength(body)']);
  }
  const options = js.options([
    methodOption(request, context),
    keepsPath && `path: ${js.text(request.pathAndQuery, context)}`,
    headersOption(headers, context),
    authOption(request, context),
    ...(module === 'http' ? [] : tlsOptions(request, context)),
  ]);
  const declared = resends(request) && js.constant('options', options || '{}');
  const end = `.end(${payload.value ? 'body' : ''})`;
  const send = js.callWith(
    `const request = ${module}.request`,
    [hasVariableOrigin ? 'url' : url],
    declared ? 'options' : options,
    context,
  );
  const wait = `${followRedirects ? 'let' : 'const'} [response] = await once(request, ${js.string('response', context)});`;
  const isShort = !followRedirects && !context.checkStatus && !request.compressed;
  return paragraphs(
    payload.setup,
    statements(
      query,
      hasVariableOrigin && js.constant('url', `new URL(${url})`),
      hasVariableOrigin && js.constant('client', moduleFor('url', context)),
      payload.value && js.constant('body', payload.value),
      declared,
    ),
    statements([send, ';'], `request${end};`),
    (isShort ? statements : paragraphs)(
      statements(wait, followRedirects && follow(request, module, end, context)),
      readResponse(request, context),
    ),
  );
}

export const native: Client = {
  id: 'native',
  label: 'Node.js (http)',
  link: 'https://nodejs.org/api/http.html#httprequesturl-options-callback',
  requires: 'Node.js 20',
  userAgent: 'node',
  spellsJsonVariables: js.carriesJson,
  limits: [GZIP_ONLY],
  features: ['clientCertificate', 'insecure'],
  render,
};

import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { showResponse } from '../javascript/files';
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
import { hasDotSegments } from '../shared/limits';
import { findHeader } from '../shared/pairs';
import type { Client, Context } from '../types';
import { bufferPayload, needsBuffer, redirectTarget, tlsOptions } from './shared';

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

/** A new request carries none of the credentials, and `fetch` takes either scheme. */
function followRedirect(request: PreparedRequest, context: Context): Layout {
  return js.braces(
    'if (response.headers.location)',
    statements(
      'response.resume();',
      redirectTarget(request, context),
      'response = (await fetch(target)).body;',
    ),
  );
}

function authOption({ auth }: PreparedRequest, context: Context): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  return `auth: ${js.text(concatText(auth.username, ':', auth.password), context)}`;
}

function render(request: PreparedRequest, context: Context): Layout {
  const { method, followRedirects } = request;
  const module = request.scheme === 'https' ? 'https' : 'http';
  context.use(`node:${module} =${module}`);
  context.use('node:events once');
  if (context.showResponse && !request.saveAs) context.use('node:stream/consumers text');

  // The URL parser would resolve dot segments; the `path` option is sent as it is.
  const keepsPath = hasDotSegments(request);
  const { query, url } = keepsPath
    ? { url: js.string(`${module}://${request.authority}`, context) }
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
    ...(module === 'https' ? tlsOptions(request, context) : []),
  ]);
  const response = `await once(request, ${js.string('response', context)})`;
  return paragraphs(
    payload.setup,
    statements(query, payload.value && js.constant('body', payload.value)),
    statements(
      [js.callWith(`const request = ${module}.request`, [url], options, context), ';'],
      `request.end(${payload.value ? 'body' : ''});`,
    ),
    statements(
      `${followRedirects ? 'let' : 'const'} [response] = ${response};`,
      followRedirects && followRedirect(request, context),
      // An unread response would keep the process alive.
      showResponse(request, 'await text(response)', 'response', context) ||
        (!followRedirects && 'response.resume();'),
    ),
  );
}

export const native: Client = {
  id: 'native',
  label: 'Node.js (http)',
  link: 'https://nodejs.org/api/http.html#httprequesturl-options-callback',
  features: ['clientCertificate', 'insecure'],
  render,
};

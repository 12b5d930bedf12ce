import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { handleResponse } from '../javascript/response';
import {
  basicCredentials,
  formDataPayload,
  headerCodes,
  headersOption,
  methodOption,
  rawPayload,
  urlWithQuery,
} from '../javascript/payload';
import * as js from '../javascript/syntax';
import { decodesResponse, GZIP_ONLY } from '../shared/encodings';
import { DOT_SEGMENTS } from '../shared/limits';
import { resends } from '../shared/second-call';
import type { Client, Context } from '../types';
import { followRedirect } from './redirect';
import { CONNECTION_HEADERS, decodeStream, streamResponse, tlsOptions } from './shared';

function dispatcher(request: PreparedRequest, redirects: boolean, context: Context): Optional {
  const tls = js.options(tlsOptions(request, context));
  if (!tls && !redirects) return undefined;
  context.use('undici Agent');
  const agent = ['new Agent(', tls ? js.object([['connect: ', tls]]) : '', ')'];
  if (!redirects) return js.constant('dispatcher', agent);
  context.use('undici interceptors');
  const compose = js.call('.compose', ['interceptors.redirect({ maxRedirections: 5 })']);
  return js.constant('dispatcher', [agent, compose]);
}

/** The redirect interceptor would pass a key header on to the other host. */
const BY_HAND = {
  status: 'response.statusCode',
  location: 'response.headers.location',
  drain: 'await response.body.dump();',
  stopsAgain: true,
  bare: 'response = await request(target);',
  again: 'response = await request(target, options);',
};

const RESPONSE = {
  status: 'response.statusCode',
  text: 'await response.body.text()',
  json: 'await response.body.json()',
  bytes: 'await response.body.bytes()',
  stream: 'response.body.pipe(process.stdout);',
};

function render(request: PreparedRequest, context: Context): Layout {
  context.use('undici request');
  const { params, followRedirects = false } = request;
  const isManual = followRedirects && request.hasCustomCredentials;
  const form = formDataPayload(request, context);
  // It does not take the global one.
  if (form) context.use('undici FormData');
  const payload = form ?? rawPayload(request, context);
  const credentials = basicCredentials(request, context);
  const agent = dispatcher(request, followRedirects && !isManual, context);
  const declares = isManual && resends(request);
  // undici takes no `query` for an address that has one, as the redirect's may.
  const { query, url } = urlWithQuery(declares ? request : { ...request, params: [] }, context);
  const decodes = decodesResponse(request, context);
  const options = js.options([
    methodOption(request, context) || (payload.value && `method: ${js.string('GET', context)}`),
    params.length > 0 && !declares && ['query: ', js.pairObject(params, context)],
    headersOption(headerCodes(request, payload, context, credentials), context),
    payload.value && js.property('body', payload.value, context),
    agent && 'dispatcher',
  ]);
  const head = `${isManual ? 'let' : 'const'} response = await request`;
  return paragraphs(
    statements(credentials, query, agent),
    payload.setup,
    declares && js.constant('options', options || '{}'),
    [js.callWith(head, [url], declares ? 'options' : options, context), ';'],
    isManual && followRedirect(request, BY_HAND, context),
    decodes && decodeStream('response.body', context),
    handleResponse(decodes ? streamResponse('stream', context) : RESPONSE, context),
  );
}

export const undici: Client = {
  id: 'undici',
  label: 'Node.js (undici)',
  link: 'https://undici.nodejs.org/',
  install: 'npm install undici',
  requires: 'undici 7',
  userAgent: 'undici',
  spellsJsonVariables: js.carriesJson,
  features: ['clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, CONNECTION_HEADERS, GZIP_ONLY],
  render,
};

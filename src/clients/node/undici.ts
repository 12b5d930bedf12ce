import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { showResponse } from '../javascript/files';
import {
  basicCredentials,
  formDataPayload,
  headerCodes,
  headersOption,
  methodOption,
  rawPayload,
} from '../javascript/payload';
import * as js from '../javascript/syntax';
import { DOT_SEGMENTS } from '../shared/limits';
import type { Client, Context } from '../types';
import { CONNECTION_HEADERS, redirectTarget, tlsOptions } from './shared';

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
function followWithoutCredentials(request: PreparedRequest, context: Context): Layout {
  return js.braces(
    'if (response.headers.location)',
    statements(
      'await response.body.dump();',
      redirectTarget(request, context),
      'response = await request(target);',
    ),
  );
}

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
  const options = js.options([
    methodOption(request, context) || (payload.value && `method: ${js.string('GET', context)}`),
    params.length > 0 && ['query: ', js.pairObject(params, context)],
    headersOption(headerCodes(request, payload, context, credentials), context),
    payload.value && js.property('body', payload.value, context),
    agent && 'dispatcher',
  ]);
  const head = `${isManual ? 'let' : 'const'} response = await request`;
  return paragraphs(
    statements(credentials, agent),
    payload.setup,
    [js.callWith(head, [js.text(request.urlForParams, context)], options, context), ';'],
    isManual && followWithoutCredentials(request, context),
    showResponse(request, 'await response.body.text()', 'response.body', context),
  );
}

export const undici: Client = {
  id: 'undici',
  label: 'Node.js (undici)',
  link: 'https://undici.nodejs.org/',
  install: 'npm install undici',
  features: ['clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, CONNECTION_HEADERS],
  render,
};

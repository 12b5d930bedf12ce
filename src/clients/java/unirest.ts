import type { Layout } from '../../code/layout';
import { type Optional, present, statements } from '../../code/shapes';
import type { Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { NON_ASCII_HEADER } from '../shared/limits';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import {
  allowRestrictedHeaders,
  installCommand,
  onRedirect,
  pairCalls,
  type Payload,
  rawMultipart,
  versionCall,
} from './shared';
import * as java from './syntax';

const SHORTCUTS_WITH_BODY = /^(?:POST|PUT|PATCH|DELETE)$/;
const SHORTCUTS_WITHOUT_BODY = /^(?:GET|HEAD|OPTIONS)$/;
// Unirest encodes the values of a form, but not its names.
const PLAIN_NAME = /^[\w.[\]-]+$/;

function fieldCall(part: Part, context: Context): Layout {
  const name = java.string(part.name);
  const value =
    part.kind === 'file'
      ? java.file(part.path, context)
      : java.lines(displayText(part.value), context);
  if (!part.contentType && !part.headers) return java.call('.field', [name, value]);
  const builder = java.fluent(
    `${java.type('kong.unirest.core.MultiPartBuilder', context)}.named(${name})`,
    [
      ['.value(', value, ')'],
      part.contentType && `.contentType(${java.string(part.contentType)})`,
      ...pairCalls('.header', part.headers ?? [], context),
    ],
  );
  return ['.field(', builder, ')'];
}

function payload({ body }: PreparedRequest, context: Context): Payload {
  if (body.kind === 'none') return { links: [] };
  if (body.kind === 'file') return { links: [`.body(${java.readFile(body.path, context)})`] };
  if (body.kind === 'multipart') {
    return isOtherMultipart(body)
      ? rawMultipart(body, '.body', context)
      : { links: ['.multiPartContent()', ...body.parts.map((part) => fieldCall(part, context))] };
  }
  if (body.kind === 'form' && body.fields.every(({ name }) => PLAIN_NAME.test(name))) {
    return { links: pairCalls('.field', body.fields, context) };
  }
  const setup = java.declare('String', 'body', java.bodyLiteral(body, context));
  return { setup, links: ['.body(body)'] };
}

function start({ method, body, urlForParams }: PreparedRequest, context: Context): Layout {
  const url = java.text(urlForParams, context);
  return SHORTCUTS_WITH_BODY.test(method) ||
    (body.kind === 'none' && SHORTCUTS_WITHOUT_BODY.test(method))
    ? java.call(`.${method.toLowerCase()}`, [url])
    : java.call('.request', [java.string(method), url]);
}

function configure(followByHand: boolean | undefined, context: Context): Optional {
  const settings = present([
    followByHand && '.followRedirects(false)',
    context.insecure && '.verifySsl(false)',
    context.insecure && '.disableHostNameVerification(true)',
  ]);
  return settings.length > 0 && [java.fluent('Unirest.config()', settings), ';'];
}

function followWithoutCredentials(url: string, finish: string, context: Context): Layout {
  const fetch = `response = Unirest.spawnInstance().get(target.toString())${finish};`;
  return statements(
    'String location = response.getHeaders().getFirst("Location");',
    onRedirect(
      '!location.isEmpty()',
      `URI.create(${java.string(url)})`,
      'location',
      fetch,
      context,
    ),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('kong.unirest.core.HttpResponse');
  context.use('kong.unirest.core.Unirest');
  const { auth, body, saveAs } = request;
  const { setup, links, contentType } = payload(request, context);
  const ownCookies = hasPlainCookies(request);
  const headers = headersToSend(request, { ownCookies, contentType });
  const finish = saveAs ? '.asBytes()' : '.asString()';
  const followByHand = request.followRedirects && request.hasCredentials;
  const send = java.fluent('Unirest', [
    start(request, context),
    versionCall(request, context),
    ...pairCalls('.queryString', request.params, context),
    auth?.scheme === 'basic' &&
      java.call('.basicAuth', [
        java.text(auth.username, context),
        java.text(auth.password, context),
      ]),
    ...pairCalls('.header', headers, context),
    ...pairCalls('.cookie', ownCookies ? request.cookies : [], context),
    ...links,
    finish,
  ]);
  const steps = [
    statements(allowRestrictedHeaders(request), configure(followByHand, context)),
    setup,
    java.declare(`HttpResponse<${saveAs ? 'byte[]' : 'String'}>`, 'response', send),
    followByHand && followWithoutCredentials(displayText(request.baseUrl), finish, context),
    java.showResponse(saveAs, 'response.getBody()', 'response.getBody()', context),
  ];
  return java.program(steps, body.kind === 'file' || !!contentType || !!saveAs);
}

export const unirest: Client = {
  id: 'unirest',
  label: 'Java (Unirest)',
  link: 'https://kong.github.io/unirest-java/',
  install: installCommand('com.konghq:unirest-java-core:4.11.11'),
  features: ['insecure'],
  limits: [NON_ASCII_HEADER],
  render,
};

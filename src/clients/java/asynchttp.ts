import type { Layout } from '../../code/layout';
import { type Optional, paragraphs } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { GZIP_ONLY } from '../shared/encodings';
import { DOT_SEGMENTS } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { headersToSend, isAscii } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import type { Client, Context } from '../types';
import { configuration, PACKAGE } from './asynchttp-config';
import { type Content, showResponse } from './response';
import { buildFileEntry, pairCalls, type Payload, rawMultipart } from './shared';
import * as java from './syntax';

function bodyPart(part: Part, context: Context): Layout {
  const isFile = part.kind === 'file';
  const kind = java.type(
    `${PACKAGE}.request.body.multipart.${isFile ? 'File' : 'String'}Part`,
    context,
  );
  const created = java.call(`new ${kind}`, [
    java.string(part.name),
    isFile ? java.file(part.path, context) : java.lines(part.value, context),
    part.contentType && java.string(part.contentType),
  ]);
  return ['.addBodyPart(', created, ')'];
}

function payload({ body }: PreparedRequest, context: Context): Payload {
  if (body.kind === 'none') return { links: [] };
  if (body.kind === 'file') return { links: [`.setBody(${java.file(body.path, context)})`] };
  if (body.kind === 'form') {
    return { links: pairCalls('.addFormParam', body.fields, context), implied: FORM_TYPE };
  }
  if (body.kind === 'multipart') {
    return hasPlainParts(body)
      ? { links: body.parts.map((part) => bodyPart(part, context)) }
      : rawMultipart(body, '.setBody', context);
  }
  const setup = java.declare('String', 'body', java.bodyLiteral(body, context));
  // For a string, the library would add a charset to a text type.
  const content = body.mediaType.startsWith('text/')
    ? `body.getBytes(${java.charset(context)})`
    : 'body';
  return { setup, links: [`.setBody(${content})`] };
}

/** Netty writes one byte per character, so other text goes in as the characters of its UTF-8. */
function headerCall({ name, value }: Pair, context: Context): Layout {
  const spelled = isAscii(value)
    ? java.text(value, context)
    : java.call('new String', [java.bytes(value, context), java.charset(context, 'ISO_8859_1')]);
  return java.call('.setHeader', [java.string(name), spelled]);
}

function realmCall({ auth }: PreparedRequest, context: Context): Optional {
  if (!auth) return undefined;
  const login = [java.text(auth.username, context), java.text(auth.password, context)];
  const realm = java.fluent(java.call(`Dsl.${auth.scheme}AuthRealm`, login), [
    auth.scheme === 'basic' && '.setUsePreemptiveAuth(true)',
  ]);
  return ['.setRealm(', realm, ')'];
}

function start({ method, urlForParams }: PreparedRequest, context: Context): Layout {
  const url = java.text(urlForParams, context);
  const known = capitalizedMethod(method);
  return known
    ? java.call(`.prepare${known}`, [url])
    : java.call('.prepare', [java.string(method), url]);
}

/** The handler that prints each piece of the body as it arrives. */
function declarePrinter(context: Context): Layout {
  const method = java.braces(
    `public State onBodyPartReceived(${java.type(`${PACKAGE}.HttpResponseBodyPart`, context)} part)`,
    'System.out.writeBytes(part.getBodyPartBytes());',
    'return State.CONTINUE;',
  );
  const handler = java.type(`${PACKAGE}.AsyncCompletionHandlerBase`, context);
  return java.declare('var', 'printer', java.braces(`new ${handler}()`, '@Override', method));
}

const CONTENT: Content = {
  text: () => 'response.getResponseBody()',
  bytes: () => 'response.getResponseBodyAsBytes()',
};

function render(request: PreparedRequest, context: Context): Layout {
  for (const name of ['AsyncHttpClient', 'Dsl']) context.use(`${PACKAGE}.${name}`);
  const { setup, links, implied, contentType } = payload(request, context);
  const headers = headersToSend(request, { ownContentType: implied, contentType });
  const config = configuration(request, context);
  const streams = context.output === 'stream';
  const send = java.fluent('client', [
    start(request, context),
    ...pairCalls('.addQueryParam', request.params, context),
    realmCall(request, context),
    ...headers.map((header) => headerCall(header, context)),
    ...links,
    request.followRedirects && '.setFollowRedirect(true)',
    streams ? '.execute(printer)' : '.execute()',
    '.get()',
  ]);
  const show = showResponse('response.getStatusCode()', CONTENT, context);
  const exchange = paragraphs(
    streams && !show
      ? [send, ';']
      : java.declare(java.type(`${PACKAGE}.Response`, context), 'response', send),
    show,
  );
  const client = `AsyncHttpClient client = Dsl.asyncHttpClient(${config ? 'config' : ''})`;
  const steps = [
    config,
    streams && declarePrinter(context),
    setup,
    java.braces(`try (${client})`, exchange),
  ];
  return java.program(request, steps, context);
}

export const asynchttp: Client = {
  id: 'asynchttp',
  label: 'Java (AsyncHttpClient)',
  link: 'https://github.com/AsyncHttpClient/async-http-client',
  requires: 'Java 15 and AsyncHttpClient 3.0.14',
  spellsJsonVariables: () => true,
  install: buildFileEntry(`${PACKAGE}:async-http-client:3.0.14`),
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, GZIP_ONLY],
  render,
};

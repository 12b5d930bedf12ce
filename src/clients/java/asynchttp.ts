import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { capitalizedMethod } from '../shared/method';
import { headersToSend, isAscii } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import { DOT_SEGMENTS } from '../shared/limits';
import type { Client, Context } from '../types';
import { installCommand, onRedirect, pairCalls, type Payload, rawMultipart } from './shared';
import * as java from './syntax';

const PACKAGE = 'org.asynchttpclient';

function bodyPart(part: Part, context: Context): Layout {
  const isFile = part.kind === 'file';
  const kind = java.type(
    `${PACKAGE}.request.body.multipart.${isFile ? 'File' : 'String'}Part`,
    context,
  );
  const created = java.call(`new ${kind}`, [
    java.string(part.name),
    isFile ? java.file(part.path, context) : java.lines(displayText(part.value), context),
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

/** The declaration of `config`, when the defaults will not do. */
function configuration({ clientCertificate: files }: PreparedRequest, context: Context): Optional {
  if (!files)
    return context.insecure && 'var config = Dsl.config().setUseInsecureTrustManager(true);';
  const tls = java.fluent(
    `${java.type('io.netty.handler.ssl.SslContextBuilder', context)}.forClient()`,
    [
      java.call('.keyManager', [
        java.file(files.certificatePath, context),
        java.file(files.keyPath, context),
      ]),
      context.insecure &&
        `.trustManager(${java.type('io.netty.handler.ssl.util.InsecureTrustManagerFactory', context)}.INSTANCE)`,
      context.insecure && '.endpointIdentificationAlgorithm(null)',
      '.build()',
    ],
  );
  return statements(
    java.declare('var', 'tls', tls),
    'var config = Dsl.config().setSslContext(tls);',
  );
}

function start({ method, urlForParams }: PreparedRequest, context: Context): Layout {
  const url = java.text(urlForParams, context);
  const known = capitalizedMethod(method);
  return known
    ? java.call(`.prepare${known}`, [url])
    : java.call('.prepare', [java.string(method), url]);
}

const FOLLOW = '.setFollowRedirect(true)';
const FINISH = ['.execute()', '.get()'];

function followWithoutCredentials(context: Context): Layout {
  const fetch = java.fluent('client', ['.prepareGet(target.toString())', FOLLOW, ...FINISH]);
  return onRedirect(
    'response.isRedirected()',
    'response.getUri().toJavaNetURI()',
    'response.getHeader("Location")',
    ['response = ', fetch, ';'],
    context,
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  for (const name of ['AsyncHttpClient', 'Dsl', 'Response']) context.use(`${PACKAGE}.${name}`);
  const { followRedirects, hasCredentials } = request;
  const { setup, links, implied, contentType } = payload(request, context);
  const headers = headersToSend(request, { ownContentType: implied, contentType });
  const config = configuration(request, context);
  const send = java.fluent('client', [
    start(request, context),
    ...pairCalls('.addQueryParam', request.params, context),
    realmCall(request, context),
    ...headers.map((header) => headerCall(header, context)),
    ...links,
    followRedirects && !hasCredentials && FOLLOW,
    ...FINISH,
  ]);
  const exchange = paragraphs(
    java.declare('Response', 'response', send),
    followRedirects && hasCredentials && followWithoutCredentials(context),
    java.showResponse(
      request.saveAs,
      'response.getResponseBody()',
      'response.getResponseBodyAsBytes()',
      context,
    ),
  );
  const client = `AsyncHttpClient client = Dsl.asyncHttpClient(${config ? 'config' : ''})`;
  return java.program([config, setup, java.braces(`try (${client})`, exchange)]);
}

export const asynchttp: Client = {
  id: 'asynchttp',
  label: 'Java (AsyncHttpClient)',
  link: 'https://github.com/AsyncHttpClient/async-http-client',
  install: installCommand(`${PACKAGE}:async-http-client:3.0.14`),
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS],
  render,
};

import type { Layout } from '../../code/layout';
import { paragraphs, statements } from '../../code/shapes';
import type { PasswordAuth } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { decodesAnswer, GZIP_ONLY } from '../shared/encodings';
import { NO_JSON_PARSER, NON_ASCII_HEADER } from '../shared/limits';
import { handMadeMultipart, isFileChunk } from '../../request/multipart';
import { headersToSend } from '../shared/pairs';
import { leakNote, repeatsOnRedirect } from '../shared/redirects';
import type { Client, Context } from '../types';
import { type Content, gunzip, showResponse, streamedContent, wholeContent } from './response';
import {
  allowRestrictedHeaders,
  namesCredential,
  pairCalls,
  type Payload,
  redirectLoop,
  versionCall,
} from './shared';
import * as java from './syntax';

const BODY_METHODS = /^(?:POST|PUT)$/;

function methodCall(method: string, publisher: string, context: Context): Layout {
  context.use('java.net.http.HttpRequest.BodyPublishers');
  return BODY_METHODS.test(method)
    ? `.${method}(${publisher})`
    : java.call('.method', [java.string(method), publisher]);
}

function payload({ method, body }: PreparedRequest, context: Context): Payload {
  const send = (publisher: string): Layout[] => [methodCall(method, publisher, context)];
  const ofFile = (name: string): string => `BodyPublishers.ofFile(${java.path(name, context)})`;
  switch (body.kind) {
    case 'none':
      if (method === 'GET') return { links: [] };
      return { links: method === 'DELETE' ? ['.DELETE()'] : send('BodyPublishers.noBody()') };
    case 'file':
      return { links: send(ofFile(body.path)) };
    case 'multipart': {
      const { contentType, chunks } = handMadeMultipart(body);
      const publishers = chunks.map((chunk) =>
        !isFileChunk(chunk)
          ? java.call('BodyPublishers.ofString', [java.lines(chunk, context)])
          : ofFile(chunk.path),
      );
      const whole = chunks.length > 1 ? java.call('BodyPublishers.concat', publishers) : publishers;
      const publisher = java.type('java.net.http.HttpRequest.BodyPublisher', context);
      return { setup: java.declare(publisher, 'body', whole), links: send('body'), contentType };
    }
    default:
      return {
        setup: java.declare('String', 'body', java.bodyLiteral(body, context)),
        links: send('BodyPublishers.ofString(body)'),
      };
  }
}

/** An `Authenticator` would wait for a challenge, which many APIs never send. */
function basicCredentials({ username, password }: PasswordAuth, context: Context): Layout {
  const encode = `${java.type('java.util.Base64', context)}.getEncoder().encodeToString`;
  const login = java.bytes(concatText(username, ':', password), context);
  return java.declare('String', 'credentials', java.call(encode, [login]));
}

function newClient(followRedirects: boolean | undefined): Layout {
  return followRedirects
    ? java.fluent('HttpClient.newBuilder()', [
        '.followRedirects(HttpClient.Redirect.NORMAL)',
        '.build()',
      ])
    : 'HttpClient.newHttpClient()';
}

/** A new request, so it carries no credentials. */
function fetchLocation(handler: string): Layout {
  return statements(
    'var location = response.headers().firstValue("Location");',
    java.braces(
      'if (response.statusCode() / 100 == 3 && location.isPresent())',
      'URI target = response.uri().resolve(location.get());',
      ['client = ', newClient(true), ';'],
      [
        'response = ',
        java.call('client.send', ['HttpRequest.newBuilder(target).build()', handler]),
        ';',
      ],
    ),
  );
}

function repeat(request: PreparedRequest, handler: string, context: Context): Layout {
  const keeps = `(name, value) -> sameOrigin || !${namesCredential('name', request, context)}`;
  const steps = statements(
    'String location = response.headers().firstValue("Location").orElseThrow();',
    'URI target = request.uri().resolve(location);',
    'boolean sameOrigin = target.resolve("/").equals(request.uri().resolve("/"));',
    java.declare('var', 'next', java.call('HttpRequest.newBuilder', ['request', keeps])),

    'request = next.uri(target).build();',
    `response = client.send(request, ${handler});`,
  );
  return redirectLoop(request, 'response.statusCode()', steps, context);
}

const LINES: Content = {
  text: () => String.raw`String.join("\n", response.body().toList())`,
  print: () => 'response.body().forEach(System.out::println);',
};

/** The name of the body handler, and how its result is read. */
function handling(decodes: boolean, context: Context): [string, Content] {
  if (decodes) return ['InputStream', streamedContent('content', context)];
  if (context.output === 'stream') return ['Lines', LINES];
  return [context.saveAs ? 'ByteArray' : 'String', wholeContent('response.body()', context)];
}

function exchange(request: PreparedRequest, context: Context): Layout {
  const decodes = decodesAnswer(request, context);
  const [kind, content] = handling(decodes, context);
  const handler = `BodyHandlers.of${kind}()`;
  const byHand = request.followRedirects && request.hasCredentials;
  const isGzip = 'response.headers().allValues("Content-Encoding").contains("gzip")';
  return (byHand ? paragraphs : statements)(
    statements(
      java.declare('HttpClient', 'client', newClient(request.followRedirects && !byHand)),
      java.declare('var', 'response', java.call('client.send', ['request', handler])),
    ),
    byHand && [
      leakNote('//', 'The JDK'),
      repeatsOnRedirect(request) ? repeat(request, handler, context) : fetchLocation(handler),
    ],
    decodes && gunzip('response.body()', isGzip, context),
    showResponse(
      'response.statusCode()',
      content,
      context.output === 'json' ? { ...context, output: 'text' } : context,
    ),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  for (const name of ['Client', 'Request', 'Response.BodyHandlers']) {
    context.use(`java.net.http.Http${name}`);
  }
  const { setup, links, contentType } = payload(request, context);
  const headers = headersToSend(request, { contentType });
  const basic = request.auth?.scheme === 'basic' && basicCredentials(request.auth, context);
  const create = `.uri(${java.type('java.net.URI', context)}.create`;
  const builder = java.fluent('HttpRequest.newBuilder()', [
    [java.call(create, [java.text(request.url, context)]), ')'],
    versionCall(request, context),
    basic && '.header("Authorization", "Basic " + credentials)',
    ...pairCalls('.header', headers, context),
    ...links,
    '.build()',
  ]);
  return java.program(
    request,
    [
      allowRestrictedHeaders(request),
      basic,
      setup,
      java.declare('HttpRequest', 'request', builder),
      exchange(request, context),
    ],
    context,
  );
}

export const nethttp: Client = {
  id: 'nethttp',
  label: 'Java (java.net.http)',
  link: 'https://docs.oracle.com/en/java/javase/21/docs/api/java.net.http/java/net/http/HttpClient.html',
  requires: 'Java 16',
  spellsJsonVariables: () => true,
  limits: [NON_ASCII_HEADER, GZIP_ONLY, NO_JSON_PARSER],
  render,
};

import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { PasswordAuth } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText } from '../../request/text';
import { NON_ASCII_HEADER } from '../shared/limits';
import { handMadeMultipart, isFileChunk } from '../shared/multipart';
import { headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { allowRestrictedHeaders, onRedirect, pairCalls, type Payload, versionCall } from './shared';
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
          ? java.call('BodyPublishers.ofString', [java.lines(displayText(chunk), context)])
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

function exchange(request: PreparedRequest, context: Context): Layout {
  const { saveAs, followRedirects, hasCredentials } = request;
  const handler = saveAs ? 'BodyHandlers.ofByteArray()' : 'BodyHandlers.ofString()';
  const fetchTarget = statements(
    ['client = ', newClient(true), ';'],
    [
      'response = ',
      java.call('client.send', ['HttpRequest.newBuilder(target).build()', handler]),
      ';',
    ],
  );
  const byHand = followRedirects && hasCredentials;
  return statements(
    java.declare('HttpClient', 'client', newClient(followRedirects && !byHand)),
    java.declare('var', 'response', java.call('client.send', ['request', handler])),
    byHand && 'var location = response.headers().firstValue("Location");',
    byHand &&
      onRedirect('location.isPresent()', 'response.uri()', 'location.get()', fetchTarget, context),
    java.showResponse(saveAs, 'response.body()', 'response.body()', context),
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
  return java.program([
    allowRestrictedHeaders(request),
    basic,
    setup,
    java.declare('HttpRequest', 'request', builder),
    exchange(request, context),
  ]);
}

export const nethttp: Client = {
  id: 'nethttp',
  label: 'Java (java.net.http)',
  link: 'https://docs.oracle.com/en/java/javase/21/docs/api/java.net.http/java/net/http/HttpClient.html',
  limits: [NON_ASCII_HEADER],
  render,
};

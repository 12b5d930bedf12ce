// A request in java.net.http.
import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PasswordAuth } from '../../request/model';
import { handMadeMultipart, isFileChunk } from '../../request/multipart';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { headersToSend } from '../shared/pairs';
import type { Context } from '../types';
import { pairCalls, type Payload, versionCall } from './shared';
import * as java from './syntax';

type Declare = typeof java.declare;

const BODY_METHODS = /^(?:POST|PUT)$/;

function methodCall(method: string, publisher: string, context: Context): Layout {
  context.use('java.net.http.HttpRequest.BodyPublishers');
  return BODY_METHODS.test(method)
    ? `.${method}(${publisher})`
    : java.call('.method', [java.string(method), publisher]);
}

function payload({ method, body }: PreparedRequest, declare: Declare, context: Context): Payload {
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
      // In a program, `body` is a string.
      const name = context.read ? 'parts' : 'body';
      return { setup: declare(publisher, name, whole), links: send(name), contentType };
    }
    default:
      return {
        setup: declare('String', 'body', java.bodyLiteral(body, context)),
        links: send('BodyPublishers.ofString(body)'),
      };
  }
}

/** An `Authenticator` would wait for a challenge, which many APIs never send. */
function basicCredentials(
  { username, password }: PasswordAuth,
  declare: Declare,
  context: Context,
): Layout {
  const encode = `${java.type('java.util.Base64', context)}.getEncoder().encodeToString`;
  const login = java.bytes(concatText(username, ':', password), context);
  return declare('String', 'credentials', java.call(encode, [login]));
}

/** The statements that set `request`. */
export function buildRequest(
  request: PreparedRequest,
  declare: Declare,
  context: Context,
): Optional[] {
  for (const name of ['Client', 'Request', 'Response.BodyHandlers']) {
    context.use(`java.net.http.Http${name}`);
  }
  const basic =
    request.auth?.scheme === 'basic' && basicCredentials(request.auth, declare, context);
  const { setup, links, contentType } = payload(request, declare, context);
  const headers = headersToSend(request, { contentType });
  const create = `.uri(${java.type('java.net.URI', context)}.create`;
  const builder = java.fluent('HttpRequest.newBuilder()', [
    [java.call(create, [java.text(request.url, context)]), ')'],
    versionCall(request, context),
    basic && '.header("Authorization", "Basic " + credentials)',
    ...pairCalls('.header', headers, context),
    ...links,
    '.build()',
  ]);
  return [basic, setup, declare('HttpRequest', 'request', builder)];
}

import type { Layout } from '../../code/layout';
import { paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { decodesResponse, GZIP_ONLY } from '../shared/encodings';
import { NO_JSON_PARSER, NON_ASCII_HEADER } from '../shared/limits';
import { leakNote, repeatsOnRedirect } from '../shared/redirects';
import type { Client, Context } from '../types';
import { nethttpProgram } from './nethttp-program';
import { buildRequest } from './nethttp-request';
import { type Content, gunzip, showResponse, streamedContent, wholeContent } from './response';
import { allowRestrictedHeaders, namesCredential, redirectLoop } from './shared';
import * as java from './syntax';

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
  const decodes = decodesResponse(request, context);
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
  const steps = buildRequest(request, java.declare, context);
  return java.program(
    request,
    [allowRestrictedHeaders(request), ...steps, exchange(request, context)],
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
  program: nethttpProgram,
};

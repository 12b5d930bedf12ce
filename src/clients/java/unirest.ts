import { group, indent, type Layout, line } from '../../code/layout';
import { type Optional, present, statements } from '../../code/shapes';
import type { Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { GZIP_ONLY } from '../shared/encodings';
import { NON_ASCII_HEADER } from '../shared/limits';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import { changesOnRedirect } from '../shared/redirects';
import type { Client, Context } from '../types';
import { type Content, showResponse, streamedContent, wholeContent } from './response';
import {
  allowRestrictedHeaders,
  buildFileEntry,
  namesCredential,
  pairCalls,
  type Payload,
  rawMultipart,
  redirectLoop,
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
    part.kind === 'file' ? java.file(part.path, context) : java.lines(part.value, context);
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

function start({ method, body }: PreparedRequest, url: Layout): Layout {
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

/** A request cannot change its URL, so each hop is built anew with the body's `links`. */
function follow(
  request: PreparedRequest,
  links: readonly Optional[],
  finish: string,
  context: Context,
): Layout {
  const again = java.fluent('Unirest', [start(request, 'url.toString()'), ...links]);
  const choice = indent([line, '? Unirest.get(url.toString())', line, ': ', again]);
  const steps = statements(
    'url = url.resolve(response.getHeaders().getFirst("Location"));',
    java.braces(
      'if (!url.resolve("/").equals(origin))',
      `headers.removeIf(it -> ${namesCredential('it.getName()', request, context)});`,
    ),
    changesOnRedirect(request)
      ? statements(
          'repeats &= response.getStatus() >= 307;',
          java.declare(
            `${java.type('kong.unirest.core.HttpRequest', context)}<?>`,
            'next',
            group(['!repeats', choice]),
          ),
        )
      : java.declare('var', 'next', again),
    'headers.forEach(it -> next.headerReplace(it.getName(), it.getValue()));',
    `response = next${finish};`,
  );
  return statements(
    `${java.type('java.net.URI', context)} url = URI.create(request.getUrl());`,
    'URI origin = url.resolve("/");',
    changesOnRedirect(request) && 'boolean repeats = true;',
    redirectLoop('response.getStatus()', steps, context),
  );
}

/** The type of the body, the call that sends the request for it, and how it is read. */
function handling(context: Context): [type: string, finish: string, Content] {
  const body = 'response.getBody()';
  if (context.saveAs) return ['byte[]', '.asBytes()', wholeContent(body, context)];
  if (context.output !== 'stream') return ['String', '.asString()', wholeContent(body, context)];
  const finish = `.asObject(${java.type('kong.unirest.core.RawResponse', context)}::getContent)`;
  return [java.type('java.io.InputStream', context), finish, streamedContent(body, context)];
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('kong.unirest.core.HttpResponse');
  context.use('kong.unirest.core.Unirest');
  const { auth, body } = request;
  const { setup, links, contentType } = payload(request, context);
  const byHand = request.followRedirects && request.hasCredentials;
  const ownCookies = !byHand && hasPlainCookies(request);
  const headers = headersToSend(request, { ownCookies, contentType });
  const [type, finish, content] = handling(context);
  const built = java.fluent('Unirest', [
    start(request, java.text(request.urlForParams, context)),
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
    !byHand && finish,
  ]);
  const steps = [
    statements(allowRestrictedHeaders(request), configure(byHand, context)),
    setup,
    statements(
      byHand && java.declare('var', 'request', built),
      byHand && 'var headers = request.getHeaders().all();',
      java.declare(`HttpResponse<${type}>`, 'response', byHand ? `request${finish}` : built),
    ),
    byHand && follow(request, [versionCall(request, context), ...links], finish, context),
    showResponse('response.getStatus()', content, context),
  ];
  return java.program(
    request,
    steps,
    context,
    body.kind === 'file' || !!contentType || type !== 'String',
  );
}

export const unirest: Client = {
  id: 'unirest',
  label: 'Java (Unirest)',
  link: 'https://kong.github.io/unirest-java/',
  requires: 'Java 15',
  spellsJsonVariables: () => true,
  install: buildFileEntry('com.konghq:unirest-java-core:4.11.11'),
  features: ['insecure'],
  limits: [NON_ASCII_HEADER, GZIP_ONLY],
  render,
};

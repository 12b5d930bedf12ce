import type { Layout } from '../../code/layout';
import { type Optional, present, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { GZIP_ONLY } from '../shared/encodings';
import { NON_ASCII_HEADER } from '../shared/limits';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import { leakNote, repeatsOnRedirect } from '../shared/redirects';
import type { Client, Context } from '../types';
import { type Content, showResponse, streamedContent, wholeContent } from './response';
import {
  allowRestrictedHeaders,
  buildFileEntry,
  namesCredential,
  pairCalls,
  redirectLoop,
  versionCall,
} from './shared';
import * as java from './syntax';
import { payload } from './unirest-body';

const SHORTCUTS_WITH_BODY = /^(?:POST|PUT|PATCH|DELETE)$/;
const SHORTCUTS_WITHOUT_BODY = /^(?:GET|HEAD|OPTIONS)$/;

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

/** A new request, so it carries no credentials. */
function fetchLocation({ baseUrl }: PreparedRequest, finish: string, context: Context): Layout {
  const base = java.call(`${java.type('java.net.URI', context)}.create`, [
    java.text(baseUrl, context),
  ]);
  return statements(
    'String location = response.getHeaders().getFirst("Location");',
    java.braces(
      'if (response.getStatus() / 100 == 3 && !location.isEmpty())',
      java.declare('URI', 'target', java.fluent(base, ['.resolve(location)'])),
      [
        'response = ',
        java.fluent('Unirest.spawnInstance()', ['.get(target.toString())', finish]),
        ';',
      ],
    ),
  );
}

/** A request cannot change its URL, so each hop is built anew with the body's `links`. */
function repeat(
  request: PreparedRequest,
  links: readonly Optional[],
  finish: string,
  context: Context,
): Layout {
  const again = [start(request, 'url.toString()'), versionCall(request, context), ...links];
  const steps = statements(
    'url = url.resolve(response.getHeaders().getFirst("Location"));',
    java.braces(
      'if (!url.resolve("/").equals(origin))',
      `headers.removeIf(it -> ${namesCredential('it.getName()', request, context)});`,
    ),
    java.declare('var', 'next', java.fluent('Unirest', again)),
    'headers.forEach(it -> next.headerReplace(it.getName(), it.getValue()));',
    `response = next${finish};`,
  );
  return statements(
    `${java.type('java.net.URI', context)} url = URI.create(request.getUrl());`,
    'URI origin = url.resolve("/");',
    redirectLoop(request, 'response.getStatus()', steps, context),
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
  const repeats = byHand && repeatsOnRedirect(request);
  const ownCookies = !repeats && hasPlainCookies(request);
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
    !repeats && finish,
  ]);
  const steps = [
    statements(allowRestrictedHeaders(request), configure(byHand, context)),
    setup,
    statements(
      repeats && java.declare('var', 'request', built),
      repeats && 'var headers = request.getHeaders().all();',
      java.declare(`HttpResponse<${type}>`, 'response', repeats ? `request${finish}` : built),
    ),
    byHand && [
      leakNote('//', 'Unirest'),
      repeats ? repeat(request, links, finish, context) : fetchLocation(request, finish, context),
    ],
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

import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, present, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, textMatches } from '../../request/text';
import { source } from '../program/spelling';
import type { ProgramClient, ProgramContext } from '../program/types';
import { isContentHeader } from '../shared/dotnet';
import { decodesResponse, NO_ZSTD } from '../shared/encodings';
import { capitalizedMethod } from '../shared/method';
import { headersToSend, isAscii } from '../shared/pairs';
import { repeatsOnRedirect } from '../shared/redirects';
import type { Client, Context } from '../types';
import { addHeader, type Payload, payload } from './httpclient-content';
import { fetchLocation, repeat } from './httpclient-redirects';
import { type ResponseCode, decompressionSetting, printLines, showResponse } from './response';
import { ACCEPT_ANY_CERTIFICATE, certificateSetting, digestSetting } from './shared';
import * as cs from './syntax';

// `Uri` undoes the escape of a letter, a digit or one of `-._~`.
const NEEDLESS_ESCAPE = /%(?:2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/i;

/** At every redirect .NET drops `Authorization`, also for the same host, and no other header. */
function followsByHand(request: PreparedRequest): boolean {
  if (repeatsOnRedirect(request)) return request.hasCredentials;
  return !!request.followRedirects && request.hasCustomCredentials;
}

function handlerSettings(
  request: PreparedRequest,
  headers: readonly Pair[],
  context: Context,
): Layout[] {
  const tls = present([
    certificateSetting(request, context),
    context.insecure && ACCEPT_ANY_CERTIFICATE,
  ]);
  return present([
    (followsByHand(request) || (!!context.read && request.followRedirects === false)) &&
      'AllowAutoRedirect = false',
    decodesResponse(request, context) && decompressionSetting(request, context),
    digestSetting(request, context),
    headers.some(({ value }) => !isAscii(value)) &&
      `RequestHeaderEncodingSelector = (_, _) => ${cs.type('System.Text.Encoding', context)}.UTF8`,
    tls.length > 0 && cs.initializer('SslOptions =', tls),
  ]);
}

function newClient(settings: readonly Layout[]): Layout {
  if (settings.length === 0) return 'using var client = new HttpClient();';
  return statements(
    cs.assign('var handler', cs.initializer('new SocketsHttpHandler', settings)),
    'using var client = new HttpClient(handler);',
  );
}

function newRequest(request: PreparedRequest, context: Context): Layout {
  const known = capitalizedMethod(request.method);
  const method = known ? `HttpMethod.${known}` : `new HttpMethod(${cs.string(request.method)})`;
  let url: Layout = cs.text(request.url, context);
  if (request.hasDotSegments || textMatches(request.url, NEEDLESS_ESCAPE)) {
    const options = cs.initializer('new UriCreationOptions', [
      'DangerousDisablePathAndQueryCanonicalization = true',
    ]);
    url = cs.call(`new ${cs.type('System.Uri', context)}`, [url, options]);
  }
  return cs.call('new HttpRequestMessage', [method, url]);
}

/** Sets a variable. */
type Declare = (name: string, type: string, value: Layout) => Layout;

function basicAuthorization(
  { auth }: PreparedRequest,
  declare: Declare,
  context: Context,
): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  const login = cs.text(concatText(auth.username, ':', auth.password), context);
  return statements(
    declare('login', 'byte[]', cs.utf8(login, context)),
    `request.Headers.Authorization = new("Basic", ${cs.type('System.Convert', context)}.ToBase64String(login));`,
  );
}

const RESPONSE: ResponseCode = {
  failed: '!response.IsSuccessStatusCode',
  text: 'await response.Content.ReadAsStringAsync()',

  bytes: 'await response.Content.ReadAsByteArrayAsync()',
};

function exchange(request: PreparedRequest, context: Context): Layout {
  const streams = context.output === 'stream';
  const option = streams && 'HttpCompletionOption.ResponseHeadersRead';
  const byHand = followsByHand(request);
  return (byHand ? paragraphs : statements)(
    cs.assign(
      `${byHand ? '' : 'using '}var response`,
      cs.call('await client.SendAsync', streams ? ['request', option] : ['request']),
    ),
    byHand && (repeatsOnRedirect(request) ? repeat : fetchLocation)(request, option, context),
    showResponse(RESPONSE, context),
    streams &&
      printLines(
        'await response.Content.ReadAsStreamAsync()',
        'await reader.ReadLineAsync()',
        context,
      ),
  );
}

function buildRequest(
  request: PreparedRequest,
  body: Payload,
  declare: Declare,
  context: Context,
): Layout {
  const { content, implied, contentType } = body;
  const headers = headersToSend(request, { ownContentType: implied, contentType });
  return statements(
    declare('request', 'HttpRequestMessage', newRequest(request, context)),
    basicAuthorization(request, declare, context),
    ...headers.map((header) => !isContentHeader(header) && addHeader('request', header, context)),
    content && cs.assign('request.Content', content),
    ...headers
      .filter(isContentHeader)
      .map((header) => addHeader('request.Content', header, context)),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('System.Net.Http');
  const body = payload(request, context);
  const declare: Declare = (name, _, value) =>
    cs.assign(`${name === 'request' ? 'using ' : ''}var ${name}`, value);
  return paragraphs(
    newClient(handlerSettings(request, headersToSend(request), context)),
    body.setup,
    buildRequest(request, body, declare, context),
    exchange(request, context),
  );
}

const HEADER = `
  static string Header(System.Net.Http.Headers.HttpHeaders all, string name) =>
    all.NonValidated.TryGetValues(name, out var values) ? values.ToString() : "";`;

function sendStep(request: PreparedRequest, context: ProgramContext): Layout {
  const { body } = request;
  const build = (own: Payload): Layout => buildRequest(request, own, context.set, context);
  if (body.kind === 'json' || body.kind === 'text') {
    const literal = context.set('payload', 'string', cs.bodyLiteral(body, context));
    return statements(literal, build({ content: 'new StringContent(payload)' }));
  }
  const own = payload(request, context);
  return own.setup
    ? context.scoped(() => block('{', statements(own.setup, build(own)), '}'))
    : build(own);
}

function program(context: ProgramContext): ProgramClient {
  const { requests } = context;
  const response = (): string => context.get('response');
  return {
    setup() {
      context.use('System.Net.Http');
      // One client sends them all.
      const all = {
        ...requests[0]!,
        auth: requests.find(({ auth }) => auth?.scheme === 'digest')?.auth,
        clientCertificate: requests.find((each) => each.clientCertificate)?.clientCertificate,
        followRedirects: requests.find((each) => each.followRedirects === false)?.followRedirects,
      };
      return newClient(
        handlerSettings(
          all,
          requests.flatMap((each) => headersToSend(each)),
          context,
        ),
      );
    },
    send: (request) =>
      statements(
        sendStep(request, context),
        context.set(
          'response',
          'HttpResponseMessage',
          `await client.SendAsync(${context.get('request')})`,
        ),
        context.set('text', 'string', RESPONSE.text),
      ),
    status: () => `(int)${response()}.StatusCode`,
    failed: () => `!${response()}.IsSuccessStatusCode`,
    text: () => context.get('text'),
    header(name) {
      context.define('Header', source(HEADER));
      return `Header(${response()}${isContentHeader({ name, value: '' }) ? '.Content' : ''}.Headers, ${cs.string(name)})`;
    },
    save: (name) => (
      response(),
      showResponse(RESPONSE, { ...context, output: 'file', saveAs: name })
    ),
  };
}

export const httpclient: Client = {
  id: 'httpclient',
  label: 'C# (HttpClient)',
  link: 'https://learn.microsoft.com/dotnet/api/system.net.http.httpclient',
  requires: '.NET 8',
  userAgent: 'dotnet-httpclient',
  spellsJsonVariables: () => true,
  limits: [NO_ZSTD],
  features: ['digest', 'clientCertificate', 'insecure'],
  render,
  program,
};

import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, textMatches } from '../../request/text';
import { GZIP_ONLY } from '../shared/encodings';
import { DOT_SEGMENTS, NON_ASCII_HEADER } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import type { Client, Context, Limit } from '../types';
import { type DartBody, dartBody, suitsQueryParameters } from './body';
import { followRedirect, send, showResponse } from './response';
import * as dart from './syntax';

/** An escape in lower case, or one of a character that needs none. */
const ODD_ESCAPE = /%(?:.?[a-f]|2[DE]|3\d|[46][1-9A-F]|[57][\dA]|5F|7E)/;

const NORMALISED_ESCAPES: Limit = {
  name: 'normalised-escapes',
  message: 'Uri respells some escapes of this URL, as "~" for "%7E" and "%2C" for "%2c".',
  applies: ({ url }) => textMatches(url, ODD_ESCAPE),
};

const UPPER_CASE_METHOD: Limit = {
  name: 'upper-case-method',
  message: 'Dart sends the name of the method in upper case.',
  applies: ({ method }) => /[a-z]/.test(method),
};

/** Dart would carry a key header over to the other host, and follows few redirects of a POST. */
function followsByHand(request: PreparedRequest): boolean {
  return !!request.followRedirects && (request.hasCustomCredentials || request.method !== 'GET');
}

function parsedUrl(request: PreparedRequest, context: Context): Layout {
  const { scheme, authority, path, params, baseUrl } = request;
  if (!suitsQueryParameters(params)) return dart.call('Uri.parse', dart.text(request.url, context));
  const query = dart.multiMap(params, context);
  // `Uri.https` takes a path that is not yet encoded.
  if (typeof baseUrl === 'string' && /^https?:\/\/[\w.:/~-]+$/.test(baseUrl)) {
    const place = `${dart.string(authority, context)}, ${dart.text(path, context)}`;
    return [`Uri.${scheme}(${place}, `, query, ')'];
  }
  const base = `Uri.parse(${dart.text(baseUrl, context)})`;
  return dart.call(`${base}.replace`, ['queryParameters: ', query]);
}

function declareCredentials({ auth }: PreparedRequest, context: Context): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  const login = dart.text(concatText(auth.username, ':', auth.password), context);
  return dart.declare('credentials', dart.call('base64Encode', dart.utf8(login, context)));
}

function headerEntries(request: PreparedRequest, body: DartBody, context: Context): Layout[] {
  const headers = headersToSend(request, {
    ownContentType: body.implied,
    contentType: body.contentType,
  });
  const entries = headers.map(({ name, value }) =>
    dart.entry(name, dart.text(value, context), context),
  );
  if (request.auth?.scheme === 'basic') {
    const value = `${context.quote}Basic $credentials${context.quote}`;
    entries.push(dart.entry('Authorization', value, context));
  }
  return entries;
}

/** The statements that set `client`, when the default one will not do. */
function customClient({ clientCertificate: files }: PreparedRequest, context: Context): Optional {
  if (!files && !context.insecure) return undefined;
  context.use('dart:io');
  context.use('package:http/io_client.dart http');
  const tls =
    files &&
    dart.cascade('SecurityContext(withTrustedRoots: true)', [
      `useCertificateChain(${dart.string(files.certificatePath, context)})`,
      `usePrivateKey(${dart.string(files.keyPath, context)})`,
    ]);
  const inner = dart.cascade(`HttpClient(${tls ? 'context: tls' : ''})`, [
    context.insecure && 'badCertificateCallback = (certificate, host, port) => true',
  ]);
  return statements(
    tls && dart.declare('tls', tls),
    dart.declare('client', dart.call('http.IOClient', inner)),
  );
}

/** `http.get` and `http.head` take no body, and none of these functions a redirect setting or gives a stream. */
function hasShortcut(request: PreparedRequest, body: DartBody, { output }: Context): boolean {
  const methods = body.content
    ? /^(?:POST|PUT|PATCH|DELETE)$/
    : /^(?:POST|PUT|PATCH|DELETE|GET|HEAD)$/;
  return (
    methods.test(request.method) && !body.parts && !followsByHand(request) && output !== 'stream'
  );
}

function declareRequest(request: PreparedRequest, body: DartBody, context: Context): Layout {
  const { parts, content } = body;
  const headers = headerEntries(request, body, context);
  const made = `http.${parts ? 'Multipart' : ''}Request(${dart.string(request.method, context)}, url)`;
  const sections = [
    followsByHand(request) && 'followRedirects = false',
    headers.length > 0 && ['headers.addAll(', dart.map(headers), ')'],
    content && [`${content.property} = `, content.value],
    ...(parts ?? []),
  ];
  return dart.declare('request', dart.cascade(made, sections));
}

function exchange(
  request: PreparedRequest,
  body: DartBody,
  sender: string,
  context: Context,
): Layout {
  const byHand = followsByHand(request);
  const isRead = byHand || context.showResponse || context.checkStatus;
  const start = isRead ? `${byHand ? 'var' : 'final'} response = await ` : 'await ';
  if (hasShortcut(request, body, context)) {
    const headers = headerEntries(request, body, context);
    const call = dart.call(
      `${start}${sender}.${request.method.toLowerCase()}`,
      'url',
      headers.length > 0 && ['headers: ', dart.map(headers)],
      body.content && ['body: ', body.content.value],
    );
    return [call, ';'];
  }
  return statements(
    declareRequest(request, body, context),
    `${start}${send('request', sender, context)};`,
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  const body = dartBody(request, context);
  const client = customClient(request, context);
  const sender = client ? 'client' : 'http';
  if (!client || !hasShortcut(request, body, context)) context.use('package:http/http.dart http');
  const main = paragraphs(
    client,
    statements(
      dart.declare('url', parsedUrl(request, context)),
      declareCredentials(request, context),
      body.setup,
    ),
    exchange(request, body, sender, context),
    followsByHand(request) && followRedirect(request, sender, context),
    statements(showResponse(request, context), client && 'client.close();'),
  );
  return block('Future<void> main() async {', main, '}');
}

export const http: Client = {
  id: 'http',
  label: 'Dart (http)',
  link: 'https://pub.dev/packages/http',
  install: 'dart pub add http',
  requires: 'Dart 3.4 and http 1.6',
  spellsJsonVariables: dart.carriesJson,
  features: ['clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, NON_ASCII_HEADER, NORMALISED_ESCAPES, UPPER_CASE_METHOD, GZIP_ONLY],
  render,
};

import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders, hasQueryCredentials } from '../shared/credentials';
import { GZIP_ONLY } from '../shared/encodings';
import { capitalizedMethod } from '../shared/method';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import { escapesJson } from '../shared/variables';
import type { Client, Context } from '../types';
import { type GoBody, goBody, urlValues } from './body';
import { showResponse } from './response';
import * as go from './syntax';

/** Go takes the host from a field, and ignores the header. */
export function setHeader({ name, value }: Pair, context: Context): Layout {
  return name.toLowerCase() === 'host'
    ? `req.Host = ${go.text(value, context, ' + ')}`
    : go.call('req.Header.Set', [go.string(name), go.text(value, context)]);
}

function addCookie({ name, value }: Pair, context: Context): Layout {
  const fields = `Name: ${go.string(name)}, Value: ${go.text(value, context, ' + ')}`;
  return `req.AddCookie(&http.Cookie{${fields}})`;
}

function newRequest(request: PreparedRequest, body: GoBody, context: Context): Layout {
  const { method, params, auth } = request;
  const name = capitalizedMethod(method);
  const args = [
    name ? `http.Method${name}` : go.string(method),
    go.text(request.urlForParams, context),
    body.reader,
  ];
  const ownCookies = hasPlainCookies(request);
  const login = auth?.scheme === 'basic' && [auth.username, auth.password];
  return statements(
    go.checked('req', go.call('http.NewRequest', args), context),
    params.length > 0 && ['req.URL.RawQuery = ', urlValues(params, context), '.Encode()'],
    login &&
      go.call(
        'req.SetBasicAuth',
        login.map((text) => go.text(text, context)),
      ),
    ...headersToSend(request, { ownCookies }).map((header) => setHeader(header, context)),
    body.contentType && go.call('req.Header.Set', ['"Content-Type"', body.contentType]),
    ...(ownCookies ? request.cookies.map((cookie) => addCookie(cookie, context)) : []),
  );
}

function transport({ clientCertificate }: PreparedRequest, context: Context): Optional {
  if (!clientCertificate && !context.insecure) return undefined;
  context.use('crypto/tls');
  const settings = {
    Certificates: clientCertificate && '[]tls.Certificate{certificate}',
    InsecureSkipVerify: context.insecure && 'true',
  };
  const TLSClientConfig = go.struct('&tls.Config', settings, context);
  return go.struct('&http.Transport', { TLSClientConfig }, context);
}

/** By itself Go holds back only `Authorization` and `Cookie`, and sends the URL as `Referer`. */
function checkRedirect(request: PreparedRequest, first: string): Optional {
  if (!request.followRedirects) return undefined;
  const hasKeyInUrl = hasQueryCredentials(request);
  if (!request.hasCustomCredentials && !hasKeyInUrl) return undefined;
  const names = [...credentialHeaders(request), ...(hasKeyInUrl ? ['Referer'] : [])];
  return go.braces(
    'func(next *http.Request, via []*http.Request) error',
    go.braces('if len(via) >= 10', 'return http.ErrUseLastResponse'),
    go.braces(
      `if next.URL.Host != ${first}.URL.Host`,
      ...names.map((name) => `next.Header.Del(${go.string(name)})`),
    ),
    'return nil',
  );
}

/** The option is in seconds. */
function timeout(context: Context): Optional {
  const milliseconds = Math.ceil(Number(context.clientOptions.timeout) * 1000);
  if (!(milliseconds > 0 && milliseconds < 1e12)) return undefined;
  context.use('time');
  return milliseconds % 1000 === 0
    ? `${milliseconds / 1000} * time.Second`
    : `${milliseconds} * time.Millisecond`;
}

/** The statements that set `name`, when the default client will not do. `first` is the request. */
export function customClient(
  request: PreparedRequest,
  context: Context,
  name = 'client',
  first = 'req',
): Optional {
  const fields = {
    Timeout: timeout(context),
    Transport: transport(request, context),
    CheckRedirect: checkRedirect(request, first),
  };
  if (!fields.Timeout && !fields.Transport && !fields.CheckRedirect) return undefined;
  const { clientCertificate: files } = request;
  const paths = files && [files.certificatePath, files.keyPath].map(go.string);
  return statements(
    paths && go.checked('certificate', go.call('tls.LoadX509KeyPair', paths), context),
    [`${name} := `, go.struct('&http.Client', fields, context)],
  );
}

function sendWith(client: string, context: Context): Layout {
  return statements(go.checked('res', `${client}.Do(req)`, context), 'defer res.Body.Close()');
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('net/http');
  const body = goBody(request.body, context);
  const client = customClient(request, context);
  const main = paragraphs(
    request.body.kind !== 'json' && escapesJson(request) && go.declareJsonEscaper(context),
    body.setup,
    newRequest(request, body, context),
    client,
    sendWith(client ? 'client' : 'http.DefaultClient', context),
    showResponse(request, context),
  );
  return go.hasBoilerplate(context) ? block('func main() {', main, '}') : main;
}

export const native: Client = {
  id: 'native',
  label: 'Go (net/http)',
  link: 'https://pkg.go.dev/net/http',
  requires: 'Go 1.18',
  spellsJsonVariables: go.carriesJson,
  limits: [GZIP_ONLY],
  features: ['clientCertificate', 'insecure'],
  options: ['showBoilerplate', 'checkErrors', 'printBody', 'timeout'],
  render,
};

// The parts of a request, and the client that sends it.
import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders, hasQueryCredentials } from '../shared/credentials';
import { capitalizedMethod } from '../shared/method';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import type { Context } from '../types';
import { urlValues } from './body';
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

export function methodCode(method: string): string {
  const name = capitalizedMethod(method);
  return name ? `http.Method${name}` : go.string(method);
}

/** Gives `req` its query and headers. `contentType` is code for one that the request lacks. */
export function fillRequest(
  request: PreparedRequest,
  contentType: string | undefined,
  context: Context,
): Layout {
  const { params, auth } = request;
  const ownCookies = hasPlainCookies(request);
  const login = auth?.scheme === 'basic' && [auth.username, auth.password];
  return statements(
    params.length > 0 && ['req.URL.RawQuery = ', urlValues(params, context), '.Encode()'],
    login &&
      go.call(
        'req.SetBasicAuth',
        login.map((text) => go.text(text, context)),
      ),
    ...headersToSend(request, { ownCookies }).map((header) => setHeader(header, context)),
    contentType && go.call('req.Header.Set', ['"Content-Type"', contentType]),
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
function checkRedirect(request: PreparedRequest, first: string, context: Context): Optional {
  if (context.read && request.followRedirects === false) {
    return go.braces(
      'func(*http.Request, []*http.Request) error',
      'return http.ErrUseLastResponse',
    );
  }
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
    CheckRedirect: checkRedirect(request, first, context),
  };
  if (!fields.Timeout && !fields.Transport && !fields.CheckRedirect) return undefined;
  const { clientCertificate: files } = request;
  const paths = files && [files.certificatePath, files.keyPath].map(go.string);
  return statements(
    paths && go.checked('certificate', go.call('tls.LoadX509KeyPair', paths), context),
    [`${name} := `, go.struct('&http.Client', fields, context)],
  );
}

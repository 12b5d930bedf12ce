import { indent, type Layout, statementBreak } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { block } from '../ruby/syntax';
import { credentialHeaders } from '../shared/credentials';
import { GZIP_ONLY } from '../shared/encodings';
import { capitalizedMethod } from '../shared/method';
import { headersToSend } from '../shared/pairs';
import { MOST_REDIRECTS, redirectStatuses, repeatsOnRedirect } from '../shared/redirects';
import { mustResend, secondCallLimits } from '../shared/second-call';
import { escapesJson } from '../shared/variables';
import type { Client, Context } from '../types';
import { payload } from './body';
import { showResponse } from './response';
import * as cr from './syntax';

function tlsContext(
  { scheme, clientCertificate: files }: PreparedRequest,
  context: Context,
): Optional {
  if (scheme !== 'https' || !(files || context.insecure)) return undefined;
  return statements(
    'tls = OpenSSL::SSL::Context::Client.new',
    context.insecure && 'tls.verify_mode = :none',
    files && `tls.certificate_chain = ${cr.string(files.certificatePath)}`,
    files && `tls.private_key = ${cr.string(files.keyPath)}`,
  );
}

type Send = (url: string) => Layout;

/** The client follows no redirect. A new request carries no credentials. */
function fetchLocation({ baseUrl }: PreparedRequest, fetch: Layout, otherwise?: Layout): Layout {
  const start = 'if response.status.redirection? && (location = response.headers["Location"]?)';
  const steps = statements(`url = URI.parse(${cr.text(baseUrl)}).resolve(location)`, fetch);
  if (!otherwise) return block(start, steps);
  return [start, indent([statementBreak, steps]), statementBreak, block('else', otherwise)];
}

function repeat(request: PreparedRequest, send: Send): Layout {
  const removals = credentialHeaders(request).map((name) => `headers.delete(${cr.string(name)})`);
  return block(
    `${MOST_REDIRECTS}.times do`,
    `break unless response.status_code.in?(${redirectStatuses(request).join(', ')})`,
    removals.length > 0 && 'origin = url.resolve("/")',
    'url = url.resolve(response.headers["Location"])',
    removals.length > 0 && block('if url.resolve("/") != origin', ...removals),
    ['response = ', send('url')],
  );
}

function exchange(request: PreparedRequest, send: Send, context: Context): Layout {
  const { params, followRedirects } = request;
  const address =
    params.length > 0 ? cr.text(concatText(request.baseUrl, '?'), 'params') : cr.text(request.url);
  const show = showResponse(request, context);
  if (context.output === 'stream') {
    const reading = (call: Layout, steps: Layout): Layout => block([call, ' do |response|'], steps);
    const follows = followRedirects && !mustResend(request);
    return reading(
      send(address),
      follows ? fetchLocation(request, reading('HTTP::Client.get(url)', show), show) : show,
    );
  }
  if (repeatsOnRedirect(request)) {
    return paragraphs(
      statements(`url = URI.parse(${address})`, ['response = ', send('url')]),
      repeat(request, send),
      show,
    );
  }
  return paragraphs(
    ['response = ', send(address)],
    followRedirects && fetchLocation(request, 'response = HTTP::Client.get(url)'),
    show,
  );
}

function basicLogin({ auth }: PreparedRequest, context: Context): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  context.use('base64');
  return statements(
    `credentials = Base64.strict_encode(${cr.text(concatText(auth.username, ':', auth.password))})`,
    'headers["Authorization"] = "Basic #{credentials}"',
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('http/client');
  if (escapesJson(request)) context.use('json');
  const { method, params, body } = request;
  const headers = headersToSend(request);
  const login = basicLogin(request, context);
  const hasHeaders = headers.length > 0 || body.kind === 'multipart' || !!login;
  const [setup, argument] = payload(body, headers, context);
  const tls = tlsContext(request, context);
  const isShortcut = capitalizedMethod(method) !== undefined;
  const send: Send = (url) =>
    cr.call(`HTTP::Client.${isShortcut ? method.toLowerCase() : 'exec'}`, [
      !isShortcut && cr.string(method),
      url,
      hasHeaders && 'headers: headers',
      argument,
      tls && 'tls: tls',
    ]);
  return paragraphs(
    statements(
      params.length > 0 && ['params = URI::Params.encode(', cr.hash(params), ')'],
      hasHeaders && [
        'headers = ',
        headers.length > 0 ? cr.hash(headers, 'HTTP::Headers') : 'HTTP::Headers.new',
      ],
      login,
      setup,
    ),
    tls,
    exchange(request, send, context),
  );
}

export const native: Client = {
  id: 'native',
  label: 'Crystal',
  link: 'https://crystal-lang.org/api/HTTP/Client.html',
  requires: 'Crystal 1.2',
  spellsJsonVariables: cr.carriesJson,
  features: ['clientCertificate', 'insecure'],
  limits: [GZIP_ONLY, ...secondCallLimits((_, { output }) => output === 'stream')],
  render,
};

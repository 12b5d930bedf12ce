import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { PreparedRequest } from '../../request/prepare';
import { GZIP_ONLY } from '../shared/encodings';
import { hasExactApostrophe } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import { mustResend, resends } from '../shared/second-call';
import type { Client, Context } from '../types';
import { nativeProgram } from './native-program';
import { basicAuth, formBody, newRequest, tlsSettings } from './native-request';
import { handleResponse, rawBody, statusCheck, unbuffer, withPlainDownload } from './shared';
import * as rb from './syntax';

const RESPONSE = {
  status: 'response.code',
  succeeded: 'response.is_a?(Net::HTTPSuccess)',
  body: 'response.body',
};
const IS_REDIRECT = 'response.is_a?(Net::HTTPRedirection)';

/** The statements that make the request `name` for the URI in `uri`. */
type Build = (name: string, uri: string, fill: Optional) => Layout;

/** Given a URI, Ruby leaves the brackets of an IPv6 address out of `Host`, and escapes an apostrophe. */
function requestTarget(request: PreparedRequest, uri: string, context: Context): string {
  if (uri === 'uri' && hasExactApostrophe(request) && !request.hasVariableOrigin) {
    return rb.text(request.pathAndQuery, context);
  }
  return request.hostname.startsWith('[') ? `${uri}.request_uri` : uri;
}

/** Only inside a block is the body still to be read. */
function printStream(request: PreparedRequest, context: Context): Layout {
  return rb.block(
    'show = proc do |response|',
    request.followRedirects && `next if ${IS_REDIRECT}`,
    request.compressed && 'response.decode_content = true',
    statusCheck(RESPONSE, context),
    'response.read_body { |chunk| print chunk }',
  );
}

function followRedirect(
  request: PreparedRequest,
  build: Build,
  block: string,
  context: Context,
): Layout {
  const target = `target = uri + response[${rb.string('Location', context)}]`;
  const plain =
    context.output === 'file' &&
    `, { ${rb.string('Accept-Encoding', context)} => ${rb.string('identity', context)} }`;
  const bare = `response = Net::HTTP.get_response(target${plain || block})`;
  if (!resends(request)) return rb.block(`if ${IS_REDIRECT}`, target, bare);
  const again = statements(
    build('moved', 'target', request.body.kind !== 'none' && 'moved.body = request.body'),
    `response = http.request(moved${block})`,
  );
  // A GET in place of a change would look like its success.
  const otherwise = mustResend(request) ? 'abort "Redirected to another host: #{target}"' : bare;
  return rb.block(
    `if ${IS_REDIRECT}`,
    target,
    rb.ifElse('target.host == uri.host', again, otherwise),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('net/http');
  const { params, auth, body } = request;
  // The form helpers leave no body that a second request could take.
  const usesHelpers = !resends(request);
  const headers = headersToSend(request, {
    ownContentType: usesHelpers && body.kind === 'form' && FORM_TYPE,
  });
  const fill =
    (usesHelpers && formBody(body, context)) ||
    (body.kind !== 'none' && ['request.body = ', rawBody(body, headers, context)]);
  const args = (uri: string): string =>
    requestTarget(request, uri, context) + (headers.length > 0 ? ', headers' : '');
  const build: Build = (name, uri, content) =>
    statements(
      `${name} = ${newRequest(request, args(uri), context)}`,
      basicAuth(request, name, context),
      content,
    );
  const isStream = context.output === 'stream';
  const block = isStream ? ', &show' : '';
  const settings = statements(tlsSettings(request, context), isStream && 'http.read_timeout = nil');
  const isPlainGet =
    request.method === 'GET' &&
    !auth &&
    !fill &&
    !settings &&
    usesHelpers &&
    requestTarget(request, 'uri', context) === 'uri';
  return paragraphs(
    statements(
      `uri = URI(${rb.text(request.urlForParams, context)})`,
      params.length > 0 && ['uri.query = URI.encode_www_form(', rb.pairHash(params, context), ')'],
      headers.length > 0 && ['headers = ', rb.pairHash(headers, context)],
    ),
    !isPlainGet && build('request', 'uri', fill),
    isStream && statements(unbuffer(context), printStream(request, context)),
    isPlainGet
      ? `response = Net::HTTP.get_response(${args('uri')})`
      : statements(
          'http = Net::HTTP.new(uri.hostname, uri.port)',
          `http.use_ssl = uri.scheme == ${rb.string('https', context)}`,
          settings,
          `${isStream && !request.followRedirects ? '' : 'response = '}http.request(request${block})`,
        ),
    request.followRedirects && followRedirect(request, build, block, context),
    !isStream && handleResponse(request, RESPONSE, context),
  );
}

export const native: Client = {
  id: 'native',
  label: 'Ruby (Net::HTTP)',
  link: 'https://docs.ruby-lang.org/en/master/Net/HTTP.html',
  requires: 'Ruby 3.0',
  spellsJsonVariables: rb.carriesJson,
  limits: [GZIP_ONLY],
  features: ['clientCertificate', 'insecure'],
  render: (request, context) => render(withPlainDownload(request, context), context),
  program: nativeProgram,
};

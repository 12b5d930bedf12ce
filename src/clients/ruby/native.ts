import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE, MULTIPART_TYPE } from '../../request/media-type';
import type { Body, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { isSimplePart, suitsFormHelper } from '../shared/form-helpers';
import { hasExactApostrophe } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { loadCertificate, rawBody, showResponse } from './shared';
import * as rb from './syntax';

const METHOD_WITH_CLASS =
  /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE|PROPFIND|PROPPATCH|MKCOL|COPY|MOVE|LOCK|UNLOCK)$/;

function formEntry(part: Part, context: Context): Layout {
  return rb.array([
    rb.string(part.name, context),
    part.kind === 'file'
      ? `File.open(${rb.string(part.path, context)}, ${rb.string('rb', context)})`
      : rb.string(displayText(part.value), context),
    part.contentType && rb.hash([`content_type: ${rb.string(part.contentType, context)}`]),
  ]);
}

function setBody(body: Body, headers: Pair[], context: Context): Optional {
  if (body.kind === 'form' && body.mediaType === FORM_TYPE) {
    return ['request.form_data = ', rb.pairHash(body.fields, context)];
  }
  if (body.kind === 'multipart' && suitsFormHelper(body, isSimplePart)) {
    const entries = rb.array(body.parts.map((part) => formEntry(part, context)));
    return rb.call('request.set_form', [entries, rb.string(MULTIPART_TYPE, context)]);
  }
  return body.kind !== 'none' && ['request.body = ', rawBody(body, headers, context)];
}

function newRequest({ method, body }: PreparedRequest, args: string, context: Context): string {
  return METHOD_WITH_CLASS.test(method)
    ? `Net::HTTP::${method[0]}${method.slice(1).toLowerCase()}.new(${args})`
    : `Net::HTTPGenericRequest.new(${rb.string(method, context)}, ${body.kind !== 'none'}, true, ${args})`;
}

function tlsSettings({ clientCertificate }: PreparedRequest, context: Context): Optional {
  const pair = clientCertificate && loadCertificate(clientCertificate, context);
  if (context.insecure) context.use('openssl');
  return statements(
    pair && `http.cert = ${pair[0]}`,
    pair && `http.key = ${pair[1]}`,
    context.insecure && 'http.verify_mode = OpenSSL::SSL::VERIFY_NONE',
  );
}

function exchange(
  request: PreparedRequest,
  args: string,
  fill: Optional,
  context: Context,
): Layout {
  const { auth } = request;
  const tls = tlsSettings(request, context);
  if (request.method === 'GET' && !auth && !fill && !tls && !hasExactApostrophe(request)) {
    return `response = Net::HTTP.get_response(${args})`;
  }
  return paragraphs(
    statements(
      `request = ${newRequest(request, args, context)}`,
      auth?.scheme === 'basic' &&
        rb.call('request.basic_auth', [
          rb.text(auth.username, context),
          rb.text(auth.password, context),
        ]),
      fill,
    ),
    statements(
      'http = Net::HTTP.new(uri.hostname, uri.port)',
      `http.use_ssl = uri.scheme == ${rb.string('https', context)}`,
      tls,
      'response = http.request(request)',
    ),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('net/http');
  const { params } = request;
  const headers = headersToSend(request, {
    ownContentType: request.body.kind === 'form' && FORM_TYPE,
  });
  const fill = setBody(request.body, headers, context);
  const target = hasExactApostrophe(request) ? rb.text(request.pathAndQuery, context) : 'uri';
  return paragraphs(
    statements(
      `uri = URI(${rb.text(request.urlForParams, context)})`,
      params.length > 0 && ['uri.query = URI.encode_www_form(', rb.pairHash(params, context), ')'],
      headers.length > 0 && ['headers = ', rb.pairHash(headers, context)],
    ),
    exchange(request, headers.length > 0 ? `${target}, headers` : target, fill, context),
    request.followRedirects &&
      rb.block(
        `if (location = response[${rb.string('Location', context)}])`,
        'response = Net::HTTP.get_response(uri + location)',
      ),
    showResponse(request, context),
  );
}

export const native: Client = {
  id: 'native',
  label: 'Ruby (Net::HTTP)',
  link: 'https://docs.ruby-lang.org/en/master/Net/HTTP.html',
  features: ['clientCertificate', 'insecure'],
  render,
};

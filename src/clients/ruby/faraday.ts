import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, present } from '../../code/shapes';
import { isContainer } from '../../base/json';
import { BINARY_TYPE, FORM_TYPE, JSON_TYPE, MULTIPART_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import { isCredential, type PreparedRequest } from '../../request/prepare';
import { GZIP_ONLY } from '../shared/encodings';
import { namedParts, suitsFormHelper } from '../shared/form-helpers';
import { hasExactApostrophe } from '../shared/limits';
import { hasRepeatedNames, headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { queryCode } from './faraday-query';
import { handleResponse, loadCertificate, rawBody, unbuffer, withPlainDownload } from './shared';
import * as rb from './syntax';

const KNOWN_METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE)$/;

/** A body that a middleware encodes. */
interface Payload {
  readonly middleware: string;
  readonly value: Layout;
  /** The middleware writes the `Content-Type` header. */
  readonly ownContentType: boolean;
}

function partValue(part: Part, context: Context): Layout {
  const type = rb.string(part.contentType ?? BINARY_TYPE, context);
  if (part.kind === 'file') {
    return rb.call('Faraday::Multipart::FilePart.new', [rb.string(part.path, context), type]);
  }
  const value = rb.text(part.value, context);
  return part.contentType ? rb.call('Faraday::Multipart::ParamPart.new', [value, type]) : value;
}

function payload(
  { body, followRedirects }: PreparedRequest,
  context: Context,
): Payload | undefined {
  if (body.kind === 'json' && body.mediaType === JSON_TYPE && rb.carriesJson(body.value)) {
    if (!isContainer(body.value)) return undefined;
    return {
      middleware: ':json',
      value: rb.json(body.value, context, body.variables),
      ownContentType: true,
    };
  }
  if (body.kind === 'form' && body.mediaType === FORM_TYPE && !hasRepeatedNames(body.fields)) {
    const value = rb.pairHash(body.fields, context);
    return { middleware: ':url_encoded', value, ownContentType: true };
  }
  // The multipart middleware's Content-Length would stay on the GET that follows a redirect.
  if (body.kind !== 'multipart' || followRedirects) return undefined;
  if (!suitsFormHelper(body, (part) => !part.headers)) return undefined;
  context.use('faraday/multipart');
  return {
    middleware: hasRepeatedNames(body.parts) ? ':multipart, flat_encode: true' : ':multipart',
    value: rb.multiHash(namedParts(body), partValue, context),
    ownContentType: body.parts.some((part) => part.kind === 'file' || part.contentType),
  };
}

/** The middleware itself holds back only `Authorization`. */
function followRedirects(request: PreparedRequest, context: Context): Layout[] {
  context.use('faraday/follow_redirects');
  if (!request.hasCustomCredentials) return ['builder.response :follow_redirects'];
  context.needs('Ruby 3.1');
  const names = request.headers.filter(isCredential).map(({ name }) => name);
  if (request.cookieHeader) names.push('Cookie');
  const deletions = names.map((name) => `env.request_headers.delete(${rb.string(name, context)})`);
  return [
    rb.block(
      'drop_credentials = lambda do |previous, env|',
      'next if env.url.origin == previous.url.origin',
      ...deletions,
    ),
    'builder.response :follow_redirects, callback: drop_credentials',
  ];
}

function connectionSettings(
  request: PreparedRequest,
  middleware: Optional,
  context: Context,
): Layout[] {
  const { auth, clientCertificate } = request;
  const pair = clientCertificate && loadCertificate(clientCertificate, context);
  return present([
    pair && `builder.ssl.client_cert = ${pair[0]}`,
    pair && `builder.ssl.client_key = ${pair[1]}`,
    context.insecure && 'builder.ssl.verify = false',
    auth?.scheme === 'basic' &&
      `builder.request :authorization, :basic, ${rb.text(auth.username, context)}, ${rb.text(auth.password, context)}`,
    middleware && ['builder.request ', middleware],
    ...(request.followRedirects ? followRedirects(request, context) : []),
  ]);
}

function setHeader({ name, value }: Pair, context: Context): string {
  return `request.headers[${rb.string(name, context)}] = ${rb.text(value, context)}`;
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('faraday');
  const { method, body } = request;
  const own = payload(request, context);
  const headers = headersToSend(request, { ownContentType: own?.ownContentType });
  if (own && !own.ownContentType) headers.push({ name: 'Content-Type', value: MULTIPART_TYPE });
  const value = own?.value ?? rawBody(body, headers, context);
  const query = queryCode(request, context);
  const settings = connectionSettings(request, own?.middleware, context);
  const owner = settings.length > 0 ? 'connection' : 'Faraday';
  const url = rb.text(request.baseUrl, context);
  const verb = method.toLowerCase();
  const symbol = `:${/^[a-z]+$/.test(verb) ? verb : rb.string(verb, context)}`;
  const isKnown = KNOWN_METHOD.test(method);
  const send = isKnown
    ? `response = ${owner}.${verb}(${url})`
    : ['response = ', rb.call(`${owner}.run_request`, [symbol, url, 'nil', 'nil'])];
  const isStream = context.output === 'stream';
  const response = {
    status: 'response.status',
    succeeded: 'response.success?',
    body: isStream ? undefined : 'response.body',
  };
  const details = present([
    query.settings,
    ...headers.map((header) => setHeader(header, context)),
    value && ['request.body = ', value],
    // A minute without an event would end it, and `nil` means that default.
    isStream && 'request.options.read_timeout = 86_400',
    isStream && 'request.options.on_data = proc { |chunk| print chunk }',
  ]);
  return paragraphs(
    !isKnown && `Faraday::Connection::METHODS << ${symbol}`,
    !isKnown &&
      request.followRedirects &&
      `Faraday::FollowRedirects::Middleware::ALLOWED_METHODS << ${symbol}`,
    unbuffer(context),
    query.setup,
    settings.length > 0 && rb.block('connection = Faraday.new do |builder|', ...settings),
    details.length > 0 ? rb.block([send, ' do |request|'], ...details) : send,
    handleResponse(request, response, context),
  );
}

export const faraday: Client = {
  id: 'faraday',
  label: 'Ruby (Faraday)',
  link: 'https://lostisland.github.io/faraday/',
  install: 'gem install faraday faraday-multipart faraday-follow_redirects',
  requires: 'Faraday 2',
  spellsJsonVariables: rb.carriesJson,
  features: ['clientCertificate', 'insecure'],
  limits: [
    {
      name: 'query-apostrophe',
      message: 'Faraday sends an apostrophe in the query as %27.',
      applies: hasExactApostrophe,
    },
    GZIP_ONLY,
    {
      name: 'compressed-stream',
      message: 'This snippet does not decode a compressed stream.',
      applies: ({ compressed }, { output }) => compressed && output === 'stream',
    },
  ],
  render: (request, context) => render(withPlainDownload(request, context), context),
};

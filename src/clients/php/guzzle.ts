import type { Layout } from '../../code/layout';
import { block, type Optional, statements } from '../../code/shapes';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Body, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { ProgramClient, ProgramContext } from '../program/types';
import { suitsFormHelper } from '../shared/form-helpers';
import { groupByName, hasRepeatedNames, headersToSend } from '../shared/pairs';
import { HEAD_BODY, withoutHeadBody } from '../shared/libcurl';
import { mustResend, secondCallLimits } from '../shared/second-call';
import type { Client, Context } from '../types';
import {
  type ResponseCode,
  onRedirect,
  program,
  rawBody,
  requireFiles,
  TAG_OPTIONS,
} from './shared';
import * as php from './syntax';

interface BodyOption {
  readonly name: string;
  readonly value: Layout;
  /** The `Content-Type` that this option implies. */
  readonly implied?: string;
}

function openFile(path: string, context: Context): string {
  context.use('GuzzleHttp\\Psr7\\Utils');
  return `Utils::tryFopen(${php.string(path, context)}, ${php.string('r', context)})`;
}

/** Guzzle's own encoder would write a repeated name as `tag[0]`. */
function buildQuery(pairs: readonly Pair[], context: Context): Layout {
  context.use('GuzzleHttp\\Psr7\\Query');
  const entries = groupByName(pairs).map(([name, values]) => {
    const items = values.map((value) => php.text(value, context));
    return php.entry(name, items.length > 1 ? php.array(items) : items, context);
  });
  return ['Query::build(', php.array(entries), ')'];
}

function partArray(part: Part, context: Context): Layout {
  const headers = [...(part.headers ?? [])];
  if (part.contentType) headers.unshift({ name: 'Content-Type', value: part.contentType });
  const contents =
    part.kind === 'file' ? openFile(part.path, context) : php.text(part.value, context);
  return php.array([
    php.entry('name', php.string(part.name, context), context),
    php.entry('contents', contents, context),
    headers.length > 0 && php.entry('headers', php.pairArray(headers, context), context),
  ]);
}

function bodyOption(body: Body, context: Context): BodyOption | undefined {
  if (body.kind === 'json' && body.value !== null && php.carriesJson(body.value)) {
    return {
      name: 'json',
      value: php.json(body.value, context, body.variables),
      implied: JSON_TYPE,
    };
  }
  if (body.kind === 'form') {
    return hasRepeatedNames(body.fields)
      ? { name: 'body', value: buildQuery(body.fields, context) }
      : { name: 'form_params', value: php.pairArray(body.fields, context), implied: FORM_TYPE };
  }
  if (body.kind === 'multipart' && suitsFormHelper(body, () => true)) {
    const parts = body.parts.map((part) => partArray(part, context));
    return { name: 'multipart', value: php.array(parts) };
  }
  return body.kind === 'file' ? { name: 'body', value: openFile(body.path, context) } : undefined;
}

const STATUS = '$response->getStatusCode()';

function responseCode(context: Context): ResponseCode {
  if (context.output === 'stream') context.use('GuzzleHttp\\Psr7\\Utils');
  const loop = block('while (!$body->eof()) {', 'echo Utils::readLine($body);', '}');
  return {
    status: STATUS,
    body: '$response->getBody()',
    stream: statements('$body = $response->getBody();', loop),
  };
}

/** `common` is a program's variable with more headers. */
function requestOptions(request: PreparedRequest, context: Context, common?: string): Optional[] {
  const { params, body, auth, clientCertificate: files } = request;
  const option = (name: string, value: Optional): Optional =>
    value && php.entry(name, value, context);
  const own = bodyOption(body, context);
  const headers = headersToSend(request, { ownContentType: own?.implied });
  const payload = own?.value ?? rawBody(body, headers, context);
  const login = auth && [
    auth.username,
    auth.password,
    ...(auth.scheme === 'digest' ? ['digest'] : []),
  ];
  const listed = headers.length > 0 && php.pairArray(headers, context);
  return [
    params.length > 0 &&
      option('query', (hasRepeatedNames(params) ? buildQuery : php.pairArray)(params, context)),
    option('headers', common ? [`$${common}`, listed ? [' + ', listed] : ''] : listed),
    login && option('auth', php.array(login.map((item) => php.text(item, context)))),
    option(own?.name ?? 'body', payload),
    files && option('cert', php.string(files.certificatePath, context)),
    files && option('ssl_key', php.string(files.keyPath, context)),
    request.hasDotSegments && option('curl', '[CURLOPT_PATH_AS_IS => true]'),
  ];
}

/** Guzzle's own options fail on a missing file. */
function fileChecks(request: PreparedRequest, context: Context): Optional {
  const { body } = request;
  return (
    body.kind === 'multipart' &&
    !suitsFormHelper(body, () => true) &&
    requireFiles(request, context)
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('GuzzleHttp\\Client');
  const { method } = request;
  const option = (name: string, value: Optional): Optional =>
    value && php.entry(name, value, context);
  // Guzzle would pass a key header on to the other host.
  const followByHand = request.followRedirects && request.hasCustomCredentials;
  const always = [
    option('verify', context.insecure && 'false'),
    option('http_errors', 'false'),
    option('stream', context.output === 'stream' && 'true'),
    // PHP's streams give up after a minute without an event, and 0 means that default.
    option('timeout', context.output === 'stream' && '86400'),
  ];
  const options = [
    ...requestOptions(request, context),
    followByHand && option('allow_redirects', 'false'),
  ];
  const send = (verb: string, url: string, list: readonly Optional[]): Layout => [
    `$response = $client->request(${php.string(verb, context)}, ${url}, `,
    php.array([...list, ...always], true),
    ');',
  ];
  const parts = [
    fileChecks(request, context),
    '$client = new Client();',
    send(method, php.text(request.urlForParams, context), options),
    followByHand &&
      !mustResend(request) &&
      onRedirect(
        STATUS,
        `$response->getHeaderLine(${php.string('Location', context)})`,
        send('GET', '$location', [option('base_uri', php.text(request.baseUrl, context))]),
      ),
  ];
  return program(parts, responseCode(context), context);
}

function guzzleProgram(context: ProgramContext): ProgramClient {
  const string = (plain: string): string => php.string(plain, context);
  const off = (name: string): Layout => php.entry(name, 'false', context);
  return {
    setup() {
      context.use('GuzzleHttp\\Client');
      return [
        '$client = new Client(',
        php.array([off('http_errors'), context.insecure && off('verify')]),
        ');',
      ];
    },
    headers: (headers) => php.pairArray(headers, context),
    omitsNull: true,
    send(given, { headers }) {
      const request = withoutHeadBody(given);
      const options = [
        ...requestOptions(request, context, headers),
        request.followRedirects === false && off('allow_redirects'),
      ];
      return statements(
        fileChecks(request, context),
        [
          `$response = $client->request(${string(request.method)}, ${php.text(request.urlForParams, context)}`,
          options.some(Boolean) ? [', ', php.array(options, true)] : '',
          ');',
        ],
        '$body = (string) $response->getBody();',
      );
    },
    status: () => STATUS,
    text: () => '$body',
    header: (name) => `$response->getHeaderLine(${string(name)})`,
    save: (name) => `file_put_contents(${string(name)}, $body);`,
  };
}

export const guzzle: Client = {
  id: 'guzzle',
  label: 'PHP (Guzzle)',
  link: 'https://docs.guzzlephp.org/',
  install: 'composer require guzzlehttp/guzzle',
  features: ['digest', 'clientCertificate', 'insecure'],
  requires: 'Guzzle 7.4',
  spellsJsonVariables: php.carriesJson,
  limits: [HEAD_BODY, ...secondCallLimits(({ hasCustomCredentials }) => hasCustomCredentials)],
  options: TAG_OPTIONS,
  render: (request, context) => render(withoutHeadBody(request), context),
  program: guzzleProgram,
};

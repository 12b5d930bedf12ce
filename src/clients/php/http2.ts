import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { BINARY_TYPE } from '../../request/media-type';
import type { Body, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { isSimplePart, suitsFormHelper } from '../shared/form-helpers';
import { hasRepeatedNames, headersToSend } from '../shared/pairs';
import { HEAD_BODY, withoutHeadBody } from '../shared/libcurl';
import type { Client, Context } from '../types';
import * as pecl from './pecl';
import { program, rawBody, requireFiles, splitQuery, TAG_OPTIONS } from './shared';
import * as php from './syntax';

function addForm(body: Body, context: Context): Optional {
  // `addForm` would put a backslash before an apostrophe in a name.
  const suits = suitsFormHelper(body, (part) => isSimplePart(part) && !part.name.includes("'"));
  if (body.kind !== 'multipart' || !suits) return undefined;
  const fields = body.parts.filter((part) => part.kind === 'field');
  if (hasRepeatedNames(fields)) return undefined;
  const files = body.parts
    .filter((part) => part.kind === 'file')
    .map(({ name, path, contentType = BINARY_TYPE }) =>
      php.pairArray(
        [
          { name: 'name', value: name },
          { name: 'type', value: contentType },
          { name: 'file', value: path },
        ],
        context,
      ),
    );
  // An empty array in place of `null` crashes the extension.
  const args = [
    fields.length > 0 ? php.pairArray(fields, context) : 'null',
    files.length > 0 && php.array(files),
  ];
  return [php.call('$request->getBody()->addForm', args), ';'];
}

/** The constructor keeps a header's name, whereas `setHeaders` turns `_` into `-`. */
function newRequest(
  method: string,
  url: string,
  headers: readonly Pair[],
  context: Context,
): Layout {
  const args = [
    php.string(method, context),
    url,
    headers.length > 0 && php.pairArray(headers, context),
  ];
  return ['$request = ', php.call('new http\\Client\\Request', args), ';'];
}

const SEND = ['$client->enqueue($request)->send();', '$response = $client->getResponse();'];

function render(request: PreparedRequest, context: Context): Layout {
  const { url, query } = splitQuery(request, context);
  const headers = headersToSend(request);
  const form = addForm(request.body, context);
  const fill =
    form || pecl.requestCall('getBody()->append', rawBody(request.body, headers, context));
  const parts = [
    !form && requireFiles(request, context),
    statements(
      newRequest(request.method, url, headers, context),
      pecl.requestCall('setQuery', query),
      pecl.requestOptions(request, 'http\\Client\\Curl\\AUTH_', context),
      fill,
    ),
    statements('$client = new http\\Client();', ...SEND),
    pecl.followsWithGet(request) &&
      php.ifBlock(
        `$location = $response->getTransferInfo(${php.string('redirect_url', context)})`,
        newRequest('GET', '$location', [], context),
        pecl.requestCall('setOptions', php.array([pecl.redirectOption(context)])),
        ...SEND,
      ),
  ];
  return program(parts, pecl.RESPONSE, context);
}

export const http2: Client = {
  id: 'http2',
  label: 'PHP (pecl_http 2+)',
  link: 'https://mdref.m6w6.name/http',
  install: 'pecl install raphf pecl_http',
  requires: 'pecl_http 2.5',
  // Debian's build fails on any call of `setSslOptions`, so the TLS features are left out.
  features: ['digest'],
  limits: [HEAD_BODY, ...pecl.LIMITS],
  spellsJsonVariables: php.carriesJson,
  options: TAG_OPTIONS,
  render: (request, context) => render(withoutHeadBody(request), context),
};

import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { BINARY_TYPE, FORM_TYPE } from '../../request/media-type';
import type { ClientCertificate, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { isSimplePart, suitsFormHelper } from '../shared/form-helpers';
import { hasRepeatedNames, headersToSend } from '../shared/pairs';
import type { Client, Context, Limit } from '../types';
import * as pecl from './pecl';
import { program, rawBody, requireFiles, splitQuery, TAG_OPTIONS } from './shared';
import * as php from './syntax';

const BUILT_IN_METHOD = /^(?:GET|HEAD|POST|PUT|DELETE|OPTIONS|TRACE)$/;

const BODY_NOT_ALLOWED: Limit = {
  name: 'body-not-allowed',
  message: 'pecl_http 1 sends no body with GET, HEAD or OPTIONS.',
  applies: ({ method, body }) => body.kind !== 'none' && /^(?:GET|HEAD|OPTIONS)$/.test(method),
};

/** The form helpers. They make a multipart body only when there is a file. */
function formCalls({ body }: PreparedRequest, context: Context): Optional {
  if (body.kind === 'form' && body.mediaType === FORM_TYPE && !hasRepeatedNames(body.fields)) {
    return pecl.requestCall('setPostFields', php.pairArray(body.fields, context));
  }
  if (body.kind !== 'multipart' || !suitsFormHelper(body, isSimplePart)) return undefined;
  const fields = body.parts.filter((part) => part.kind === 'field');
  const files = body.parts.filter((part) => part.kind === 'file');
  if (files.length === 0 || hasRepeatedNames(fields)) return undefined;
  return statements(
    fields.length > 0 && pecl.requestCall('setPostFields', php.pairArray(fields, context)),
    ...files.map(({ name, path, contentType = BINARY_TYPE }) => {
      const args = [name, path, contentType].map((argument) => php.string(argument, context));
      return [php.call('$request->addPostFile', args), ';'];
    }),
  );
}

/** PUT has setters of its own, and ignores the others. */
function bodyCalls(request: PreparedRequest, headers: Pair[], context: Context): Optional {
  const { method, body } = request;
  if (method !== 'PUT') {
    return (
      formCalls(request, context) || pecl.requestCall('setBody', rawBody(body, headers, context))
    );
  }
  return body.kind === 'file'
    ? pecl.requestCall('setPutFile', php.string(body.path, context))
    : pecl.requestCall('setPutData', rawBody(body, headers, context));
}

function newRequest(method: string, url: string, context: Context): Layout {
  const constant = BUILT_IN_METHOD.test(method)
    ? `HttpRequest::METH_${method}`
    : `HttpRequest::methodRegister(${php.string(method, context)})`;
  return ['$request = ', php.call('new HttpRequest', [url, constant]), ';'];
}

/** Unless it is asked to, this version does not check the server's certificate. */
function sslOptions(files: ClientCertificate | undefined, context: Context): Optional {
  const entries = php.array([
    php.entry('verifypeer', String(!context.insecure), context),
    php.entry('verifyhost', context.insecure ? '0' : '2', context),
    files && php.entry('cert', php.string(files.certificatePath, context), context),
    files && php.entry('key', php.string(files.keyPath, context), context),
  ]);
  return pecl.requestCall('setSslOptions', entries);
}

const SEND = '$response = $request->send();';

function render(request: PreparedRequest, context: Context): Layout {
  const { url, query } = splitQuery(request, context);
  const headers = headersToSend(request);
  const fill = bodyCalls(request, headers, context);
  const parts = [
    requireFiles(request, context),
    statements(
      newRequest(request.method, url, context),
      pecl.requestCall('setQueryData', query),
      headers.length > 0 && pecl.requestCall('setHeaders', php.pairArray(headers, context)),
      pecl.requestOptions(request, 'HttpRequest::AUTH_', context),
      request.scheme === 'https' && sslOptions(request.clientCertificate, context),
      fill,
    ),
    SEND,
    pecl.followsWithGet(request) &&
      php.ifBlock(
        `$location = $request->getResponseInfo(${php.string('redirect_url', context)})`,
        newRequest('GET', '$location', context),
        pecl.requestCall('setOptions', php.array([pecl.redirectOption(context)])),
        sslOptions(undefined, context),
        SEND,
      ),
  ];
  return program(parts, pecl.RESPONSE, context);
}

export const http1: Client = {
  id: 'http1',
  label: 'PHP (pecl_http 1)',
  link: 'https://pecl.php.net/package/pecl_http/1.7.6',
  install: 'pecl install pecl_http-1.7.6',
  requires: 'PHP 5.4',
  abandoned: 'Version 1 had its last release in 2013, and does not run on PHP 7 or later.',
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [BODY_NOT_ALLOWED, ...pecl.LIMITS],
  spellsJsonVariables: php.carriesJson,
  options: TAG_OPTIONS,
  render,
};

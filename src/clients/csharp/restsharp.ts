import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, present, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { redirectsKeyHeader } from '../shared/credentials';
import { NO_ZSTD } from '../shared/encodings';
import { DOT_SEGMENTS, NON_ASCII_HEADER } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { findHeader, headersToSend } from '../shared/pairs';
import { dropsCredentials } from '../shared/second-call';
import type { Client, Context } from '../types';
import { type ResponseCode, decompressionSetting, printLines, showResponse } from './response';
import { pairCalls, payload, suitsParameters } from './restsharp-content';
import { ACCEPT_ANY_CERTIFICATE, certificateSetting, digestSetting, withLogin } from './shared';
import * as cs from './syntax';

/** By itself RestSharp passes on the query and a key header, but never `Authorization`. */
function redirectSetting(request: PreparedRequest): Optional {
  if (!request.followRedirects) return undefined;
  const settings = present([
    redirectsKeyHeader(request)
      ? 'ForwardHeaders = false'
      : request.hasCredentials && 'ForwardAuthorization = true',
    request.query.length > 0 && 'ForwardQuery = false',
  ]);
  return settings.length > 0 && cs.initializer('RedirectOptions =', settings);
}

function newClient(request: PreparedRequest, context: Context): Layout {
  const { auth } = request;
  const userAgent = findHeader(request, 'user-agent');
  const settings = present([
    auth?.scheme === 'basic' && [
      'Authenticator = ',
      withLogin(cs.type('RestSharp.Authenticators.HttpBasicAuthenticator', context), auth, context),
    ],
    digestSetting(request, context),
    // As a header, it would be joined to RestSharp's own.
    userAgent !== undefined && `UserAgent = ${cs.text(userAgent, context)}`,
    certificateSetting(request, context),
    context.insecure && ACCEPT_ANY_CERTIFICATE,
    findHeader(request, 'accept-encoding') !== undefined && decompressionSetting(request, context),
    redirectSetting(request),
  ]);
  if (settings.length === 0) return 'using var client = new RestClient();';
  return statements(
    cs.assign('var options', cs.initializer('new RestClientOptions', settings)),
    'using var client = new RestClient(options);',
  );
}

/** RestSharp's methods are an enum, so another one is set on the message as it leaves. */
function customMethod(method: string, context: Context): Layout {
  const change = statements(
    `message.Method = new ${cs.type('System.Net.Http.HttpMethod', context)}(${cs.string(method)});`,
    'return default;',
  );
  const interceptor = cs.initializer(
    `new ${cs.type('RestSharp.Interceptors.CompatibilityInterceptor', context)}`,
    [cs.braces('OnBeforeRequest = message =>', change)],
  );
  return statements(cs.assign('var setMethod', interceptor), 'request.Interceptors = [setMethod];');
}

function printAsItArrives(context: Context): Layout {
  const option = cs.type('System.Net.Http.HttpCompletionOption', context);
  const writer = cs.braces(
    'stream =>',
    statements(printLines('stream', 'reader.ReadLine()', context), 'return null;'),
  );
  return statements(
    `request.CompletionOption = ${option}.ResponseHeadersRead;`,
    cs.assign('request.ResponseWriter', writer),
  );
}

/** `ExecuteAsync` never throws: without a response there is no content, but an exception. */
const RESPONSE: ResponseCode = {
  failed: '!response.IsSuccessful',
  text: 'response.Content ?? throw response.ErrorException!',

  bytes: 'response.RawBytes!',
};

function exchange(context: Context): Layout {
  // A stream's body has been printed, and only its end can tell of a failure.
  const show =
    context.output === 'stream'
      ? showResponse(
          { ...RESPONSE, text: 'response.ErrorMessage' },
          { ...context, checkStatus: true },
        )
      : showResponse(RESPONSE, context);
  return statements('var response = await client.ExecuteAsync(request);', show);
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('RestSharp');
  const { setup, calls, implied } = payload(request, context);
  const known = capitalizedMethod(request.method);
  const headers = headersToSend(request, { ownContentType: implied }).filter(
    ({ name }) => name.toLowerCase() !== 'user-agent',
  );
  const params = suitsParameters(request.params) ? request.params : [];
  const url = cs.text(params.length > 0 ? request.urlForParams : request.url, context);
  return paragraphs(
    newClient(request, context),
    setup,
    statements(
      cs.assign(
        'var request',
        cs.call('new RestRequest', known && known !== 'Get' ? [url, `Method.${known}`] : [url]),
      ),
      !known && customMethod(request.method, context),
      ...pairCalls('AddQueryParameter', params, context),
      ...pairCalls('AddHeader', headers, context),
      ...calls,
      context.output === 'stream' && printAsItArrives(context),
    ),
    exchange(context),
  );
}

export const restsharp: Client = {
  id: 'restsharp',
  label: 'C# (RestSharp)',
  link: 'https://restsharp.dev/',
  install: 'dotnet add package RestSharp',
  requires: 'RestSharp 114',
  spellsJsonVariables: () => true,
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [
    DOT_SEGMENTS,
    NON_ASCII_HEADER,
    NO_ZSTD,
    dropsCredentials((request) => request.hasCustomCredentials),
  ],
  render,
};

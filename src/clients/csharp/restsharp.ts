import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, present, statements } from '../../code/shapes';
import { BINARY_TYPE, FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { DOT_SEGMENTS, NON_ASCII_HEADER } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import type { MultipartBody } from '../shared/multipart';
import { findHeader, headersToSend } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import type { Client, Context } from '../types';
import {
  ACCEPT_ANY_CERTIFICATE,
  certificateSetting,
  digestSetting,
  rawMultipart,
  withLogin,
} from './shared';
import * as cs from './syntax';

interface Payload {
  readonly setup?: Layout;
  readonly calls: readonly Optional[];
  /** The `Content-Type` that these calls imply; `true` when they pass it on. */
  readonly implied?: string | true;
}

// With other methods, RestSharp moves fields to the query or leaves them out.
const TAKES_FIELDS = /^(?:POST|PUT|PATCH)$/;

function pairCalls(method: string, pairs: readonly Pair[], context: Context): Layout[] {
  return pairs.map(({ name, value }) =>
    cs.statement(`request.${method}`, cs.string(name), cs.text(value, context)),
  );
}

/** RestSharp keeps its parameters in a set, and wants a name for each. */
function suitsParameters(pairs: readonly Pair[]): boolean {
  const distinct = new Set(pairs.map(({ name, value }) => `${name}=${displayText(value)}`));
  return distinct.size === pairs.length && pairs.every(({ name }) => name.trim() !== '');
}

function addPart(part: Part, context: Context): Layout {
  const name = cs.string(part.name);
  const type = part.contentType && cs.string(part.contentType);
  if (part.kind === 'file')
    return cs.statement('request.AddFile', name, cs.string(part.path), type);
  if (!type)
    return cs.statement('request.AddParameter', name, cs.lines(displayText(part.value), context));
  const parameter = `new GetOrPostParameter(${name}, ${cs.string(displayText(part.value))})`;
  return cs.statement('request.AddParameter', cs.initializer(parameter, [`ContentType = ${type}`]));
}

function multipart(method: string, body: MultipartBody, context: Context): Payload {
  const fields = body.parts.filter((part) => part.kind === 'field');
  const suitsHelper =
    TAKES_FIELDS.test(method) &&
    hasPlainParts(body) &&
    suitsParameters(fields) &&
    !fields.some(({ contentType }) => contentType?.includes(';'));
  if (!suitsHelper) {
    const { setup, contentType } = rawMultipart(body, context);
    return { setup, calls: [cs.statement('request.AddBody', 'body', cs.string(contentType))] };
  }
  const force = fields.length === body.parts.length && 'request.AlwaysMultipartFormData = true;';
  return { calls: [force, ...body.parts.map((part) => addPart(part, context))] };
}

function payload({ method, body }: PreparedRequest, context: Context): Payload {
  if (body.kind === 'none') return { calls: [] };
  if (body.kind === 'multipart') return multipart(method, body, context);
  if (body.kind === 'file') {
    const args = [
      cs.file('ReadAllBytes', body.path, context),
      cs.string(body.mediaType || BINARY_TYPE),
    ];
    return { calls: [cs.statement('request.AddBody', ...args)], implied: true };
  }
  if (body.kind === 'form' && TAKES_FIELDS.test(method) && suitsParameters(body.fields)) {
    return { calls: pairCalls('AddParameter', body.fields, context), implied: FORM_TYPE };
  }
  // Any other type goes in a header: given here, it would gain a charset or lose its parameters.
  const format = body.mediaType === JSON_TYPE ? 'ContentType.Json' : 'DataFormat.None';
  const setup = cs.assign('var body', cs.bodyLiteral(body, context));
  return { setup, calls: [`request.AddStringBody(body, ${format});`], implied: JSON_TYPE };
}

function newClient(request: PreparedRequest, followByHand: boolean, context: Context): Layout {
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
    followByHand && 'FollowRedirects = false',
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

function followWithoutCredentials(context: Context): Layout {
  const fetch = statements(
    'using var anonymous = new RestClient();',
    `var target = new ${cs.type('System.Uri', context)}(response.ResponseUri!, location);`,
    'response = await anonymous.ExecuteAsync(new RestRequest(target));',
  );
  return cs.braces('if (response.GetHeaderValue("Location") is { } location)', fetch);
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
  // RestSharp passes the headers on to another host, and the query too, which may hold a key.
  const followByHand =
    !!request.followRedirects && (request.hasCredentials || request.query.length > 0);
  return paragraphs(
    newClient(request, followByHand, context),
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
    ),
    statements(
      'var response = await client.ExecuteAsync(request);',
      followByHand && followWithoutCredentials(context),
      showResponse(request, context),
    ),
  );
}

/** `ExecuteAsync` never throws: when no answer came, the reason is all there is to show. */
function showResponse({ saveAs }: PreparedRequest, context: Context): Optional {
  return cs.showResponse(
    saveAs,
    'response.Content ?? response.ErrorMessage',
    'response.RawBytes!',
    context,
  );
}

export const restsharp: Client = {
  id: 'restsharp',
  label: 'C# (RestSharp)',
  link: 'https://restsharp.dev/',
  install: 'dotnet add package RestSharp',
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, NON_ASCII_HEADER],
  render,
};

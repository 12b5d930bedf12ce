import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { handleResponse } from '../javascript/response';
import {
  headerCodes,
  headersOption,
  methodOption,
  type Payload,
  rawPayload,
} from '../javascript/payload';
import * as js from '../javascript/syntax';
import { GZIP_ONLY } from '../shared/encodings';
import { namedParts, suitsFormHelper } from '../shared/form-helpers';
import type { MultipartBody } from '../../request/multipart';
import { groupByName, hasRepeatedNames } from '../shared/pairs';
import type { Client, Context } from '../types';
import {
  address,
  authObject,
  followsByHand,
  followsWithGet,
  needsFollowAll,
  onRedirect,
  REDIRECT_LIMITS,
  stopAtRedirect,
} from './request-family';
import { bufferPayload, needsBuffer, streamResponse, tlsOptions } from './shared';

function partValue(part: Part, context: Context): Layout {
  if (part.kind === 'file') context.use('node:fs createReadStream');
  const value =
    part.kind === 'file'
      ? `createReadStream(${js.string(part.path, context)})`
      : js.text(part.value, context);
  if (!part.contentType) return value;
  const options = js.object([`contentType: ${js.string(part.contentType, context)}`]);
  return js.object([`value: ${value}`, ['options: ', options]]);
}

function formData(body: MultipartBody, context: Context): Layout {
  return js.object(
    groupByName(namedParts(body)).map(([name, parts]) => {
      const values = parts.map((part) => partValue(part, context));
      return js.property(name, values.length === 1 ? values[0]! : js.array(values), context);
    }),
  );
}

/** The option that takes the body, and what it takes. */
function bodyOption(request: PreparedRequest, context: Context): [name: string, payload: Payload] {
  const { body } = request;
  if (needsBuffer(request)) return ['body', bufferPayload(request, context)];
  if (body.kind === 'form' && js.suitsObject(body.fields)) {
    return ['form', { value: js.pairObject(body.fields, context), implied: FORM_TYPE }];
  }
  const canWrite = (part: Part): boolean => !part.headers && !js.isRiskyKey(part.name);
  if (body.kind === 'multipart' && suitsFormHelper(body, canWrite)) {
    return ['formData', { value: formData(body, context) }];
  }
  return ['body', rawPayload(request, context)];
}

const RESPONSE = { status: 'response.statusCode', text: 'body', bytes: 'body' };

/** With a callback, Request collects the whole body first. */
function streamed(request: PreparedRequest, context: Context): Layout {
  const response = streamResponse('response', context);
  const listen = `.on(${js.string('response', context)}, `;
  const prefix = context.checkStatus ? 'async ' : '';
  const follows = followsWithGet(request);
  const body = [
    follows &&
      onRedirect(
        request,
        response.status,
        `return request(target.href)${listen}onResponse);`,
        context,
      ),
    handleResponse(response, context),
  ];
  const header = follows ? `${prefix}function onResponse(response)` : `${prefix}(response) =>`;
  return [`request(options)${listen}`, js.braces(header, ...body), ');'];
}

function collected(request: PreparedRequest, encoding: Optional, context: Context): Layout {
  const show = handleResponse(RESPONSE, context);
  const prefix = context.saveAs ? 'async ' : '';
  const check = 'if (error) throw error;';
  const next = encoding ? js.object(['url: target.href', encoding]) : 'target.href';
  const follow =
    followsWithGet(request) &&
    onRedirect(request, RESPONSE.status, ['return request(', next, ', onResponse);'], context);
  const parameters = show ? 'error, response, body' : follow ? 'error, response' : 'error';
  const header = follow ? `function onResponse(${parameters})` : `(${parameters}) =>`;
  return ['request(options, ', js.braces(prefix + header, statements(check, follow, show)), ');'];
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('request =request');
  const { body } = request;
  const { url, params } = address(request, context);
  const [bodyName, payload] = bodyOption(request, context);
  const auth = authObject(request, context);
  const encoding = !!context.saveAs && 'encoding: null';
  const repeatsNames =
    hasRepeatedNames(params) || (body.kind === 'form' && hasRepeatedNames(body.fields));
  const options = js.object([
    methodOption(request, context),
    ['url: ', url],
    params.length > 0 && ['qs: ', js.pairObject(params, context)],
    headersOption(headerCodes(request, payload, context), context),
    auth && ['auth: ', auth],
    payload.value && js.property(bodyName, payload.value, context),
    // The default encoder numbers the values of a repeated name.
    repeatsNames && 'useQuerystring: true',
    ...tlsOptions(request, context),
    followsByHand(request) && `followRedirect: ${stopAtRedirect(request)}`,
    needsFollowAll(request) && 'followAllRedirects: true',
    request.compressed && 'gzip: true',
    encoding,
  ]);
  return paragraphs(
    payload.setup,
    js.constant('options', options),
    context.output === 'stream'
      ? streamed(request, context)
      : collected(request, encoding, context),
  );
}

export const request: Client = {
  id: 'request',
  label: 'Node.js (Request)',
  link: 'https://github.com/request/request',
  install: 'npm install request',
  requires: 'Request 2.88',
  abandoned: 'Deprecated by its authors in 2020.',
  userAgent: 'request',
  spellsJsonVariables: js.carriesJson,
  limits: [...REDIRECT_LIMITS, GZIP_ONLY],
  features: ['digest', 'clientCertificate', 'insecure'],
  render,
};

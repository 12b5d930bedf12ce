import type { Layout } from '../../code/layout';
import { type Optional, paragraphs } from '../../code/shapes';
import { isContainer, type Json, someJson } from '../../base/json';
import { isJsonType, JSON_TYPE } from '../../request/media-type';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { capitalizedMethod } from '../shared/method';
import { hasRepeatedNames } from '../shared/pairs';
import { type ResponseCode, handleResponse, logChunks } from './response';
import { headerCodes, headersOption, type Payload, webPayload } from './payload';
import * as js from './syntax';

export const AXIOS = {
  id: 'axios',
  link: 'https://axios-http.com/docs/intro',
  install: 'npm install axios',
  requires: 'Axios 1.7',
  spellsJsonVariables: js.carriesJson,
};

function suitsData(value: Json): boolean {
  return (
    isContainer(value) && js.carriesJson(value) && !someJson(value, (_, key) => js.isRiskyKey(key))
  );
}

export function axiosPayload(request: PreparedRequest, context: js.JsContext): Payload {
  const { body } = request;
  return body.kind === 'json' && isJsonType(body.mediaType) && suitsData(body.value)
    ? { value: js.json(body.value, context, body.variables), implied: JSON_TYPE }
    : webPayload(request, context);
}

/** In an object, Axios adds brackets to a repeated name and gives others a meaning. */
function params(pairs: readonly Pair[], context: js.JsContext): Layout {
  const isPlain = pairs.every(({ name }) => /^[\w$.-]+(?:\[\w+\])*$/.test(name));
  return isPlain && js.suitsObject(pairs) && !hasRepeatedNames(pairs)
    ? js.pairObject(pairs, context)
    : js.searchParams(pairs, context);
}

function authOption({ auth }: PreparedRequest, context: js.JsContext): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  const username = `username: ${js.text(auth.username, context)}`;
  return ['auth: ', js.object([username, `password: ${js.text(auth.password, context)}`])];
}

/** By default Axios parses what it can as JSON, and throws for a status outside 2xx. */
function responseOptions(context: js.JsContext): Optional[] {
  const { output, inPage, checkStatus } = context;
  if (output === 'nothing' && !checkStatus) return [];
  const type =
    output === 'file' ? (inPage ? 'blob' : 'arraybuffer') : output === 'stream' ? output : 'text';
  return [
    (output !== 'json' || checkStatus) && `responseType: ${js.string(type, context)}`,
    'validateStatus: () => true',
  ];
}

/** An error's body as text, whatever type the response was asked to have. */
function errorText({ output, inPage, checkStatus, use }: js.JsContext): string {
  if (inPage && output === 'file') return 'await response.data.text()';
  if (output !== 'stream' || !checkStatus) return 'response.data';
  if (inPage) return 'await new Response(response.data).text()';
  use('node:stream/consumers text');
  return 'await text(response.data)';
}

function responseCode({ inPage, checkStatus }: js.JsContext): ResponseCode {
  return {
    status: 'response.status',
    text: 'response.data',
    json: checkStatus ? undefined : 'response.data',
    bytes: 'response.data',
    stream: inPage ? logChunks('response.data') : 'response.data.pipe(process.stdout);',
  };
}

function send(
  { method, urlForParams }: PreparedRequest,
  data: Layout | undefined,
  options: readonly Optional[],
  context: js.JsContext,
): Layout {
  const head = 'const response = await axios';
  const url = js.text(urlForParams, context);
  const dataOption = data && js.property('data', data, context);
  if (!capitalizedMethod(method)) {
    const methodOption = `method: ${js.string(method, context)}`;
    return [
      `${head}.request(`,
      js.object([methodOption, `url: ${url}`, dataOption, ...options]),
      ')',
    ];
  }
  const shortcut = `${head}.${method.toLowerCase()}`;
  if (!method.startsWith('P')) {
    return js.callWith(shortcut, [url], js.options([dataOption, ...options]), context);
  }
  const config = js.options(options);
  return data && typeof data !== 'string'
    ? js.call(shortcut, [url, data, config])
    : js.callWith(shortcut, [url, data ?? (config && 'undefined')], config, context);
}

/** `extras` are the options that only a page, or only Node, needs. */
export function renderAxios(
  request: PreparedRequest,
  context: js.JsContext,
  payload: Payload,
  extras: readonly Optional[],
): Layout {
  context.use('axios =axios');
  const { body } = request;
  const headers = headerCodes(request, payload, context);
  const isTyped = headers.some(([name]) => name.toLowerCase() === 'content-type');
  // Axios would call it a form.
  const isBodiless = body.kind === 'none' && !isTyped && /^P(?:OST|UT|ATCH)$/.test(request.method);
  if (body.kind === 'none' ? isBodiless && !context.inPage : body.mediaType === '')
    headers.push(['Content-Type', 'false']);
  // In a page it drops the type of a request with no data.
  const data = payload.value ?? (context.inPage && isTyped ? js.string('', context) : undefined);
  // Under a JSON type it trims a string, or puts it in quotes.
  const keepsText =
    body.kind === 'text' ? body.mediaType.includes(JSON_TYPE) : body.kind === 'none' && !!data;
  const options = [
    request.params.length > 0 && ['params: ', params(request.params, context)],
    headersOption(headers, context),
    authOption(request, context),
    keepsText && 'transformRequest: []',
    ...extras,
    ...responseOptions(context),
  ];
  return paragraphs(
    payload.setup,
    [send(request, data, options, context), ';'],
    handleResponse(responseCode(context), context, errorText(context)),
  );
}

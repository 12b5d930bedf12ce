import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE, isFormType } from '../../request/media-type';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { hasRepeatedNames } from '../shared/pairs';
import { handleResponse, logProgress, showResponse, statusCheck, xhrResponse } from './response';
import { FORWARDS_KEY, pageClient } from './page';
import {
  basicCredentials,
  formDataPayload,
  headerCodes,
  headersOption,
  methodOption,
  type Payload,
  rawPayload,
  urlWithQuery,
} from './payload';
import * as js from './syntax';

/** The pairs that jQuery can encode from `data`: the query of a GET, or a form. */
function dataPairs({ method, params, body }: PreparedRequest): readonly Pair[] | undefined {
  const pairs = method === 'GET' ? params : body.kind === 'form' ? body.fields : [];
  return pairs.length > 0 && js.suitsObject(pairs) ? pairs : undefined;
}

/** Whether `data` must be kept from jQuery's form encoding. */
function isUnprocessed({ body }: PreparedRequest): boolean {
  if (body.kind === 'text') return isFormType(body.mediaType);
  return body.kind === 'file' || body.kind === 'multipart';
}

/** Only the browser's own request tells of progress. */
function streamOption(context: js.JsContext): Layout {
  const start = statements('const xhr = new XMLHttpRequest();', 'let printed = 0;');
  return js.braces('xhr()', statements(start, logProgress(context), 'return xhr;'));
}

function callbacks(context: js.JsContext): Optional[] {
  const { output, saveAs, mustShowErrorBody } = context;
  const response = xhrResponse('blob');
  if (saveAs) {
    // jQuery keeps the blob of an error to itself.
    const fail = mustShowErrorBody
      ? js.braces(
          'async error()',
          'throw new Error(`HTTP ${xhr.status}: ${await xhr.response.text()}`);',
        )
      : js.braces('error(xhr)', 'throw new Error(`HTTP ${xhr.status}`);');
    return [
      mustShowErrorBody && 'xhr: () => xhr',
      js.braces('success(blob)', showResponse(response, context)),
      fail,
    ];
  }
  const show =
    output === 'stream' ? statusCheck(response, context) : handleResponse(response, context);
  return [output === 'stream' && streamOption(context), show && js.braces('complete(xhr)', show)];
}

function responseOptions({ cookies }: PreparedRequest, context: js.JsContext): Optional[] {
  const fields = js.options([
    cookies.length > 0 && 'withCredentials: true',
    context.saveAs && `responseType: ${js.string('blob', context)}`,
  ]);
  return [fields && ['xhrFields: ', fields], ...callbacks(context)];
}

function render(request: PreparedRequest, context: js.JsContext): Layout {
  context.use('jquery =$');
  const pairs = dataPairs(request);
  const { query, url } = urlWithQuery(
    pairs === request.params ? { ...request, params: [] } : request,
    context,
  );
  const payload: Payload = pairs
    ? { value: js.pairObject(pairs, context), implied: FORM_TYPE }
    : (formDataPayload(request, context) ?? rawPayload(request, context));
  const credentials = basicCredentials(request, context);
  const headers = headerCodes(request, payload, context, credentials);
  const type = headers.find(([name]) => name.toLowerCase() === 'content-type');
  const others = headers.filter((header) => header !== type);
  const settings = js.object([
    `url: ${url}`,
    methodOption(request, context),
    headersOption(others, context),
    type ? `contentType: ${type[1]}` : !pairs && payload.value && 'contentType: false',
    payload.value && js.property('data', payload.value, context),
    pairs && hasRepeatedNames(pairs) && 'traditional: true',
    isUnprocessed(request) && 'processData: false',
    ...responseOptions(request, context),
  ]);
  const own = context.saveAs && context.mustShowErrorBody && 'const xhr = new XMLHttpRequest();';
  return paragraphs(statements(credentials, query, own), payload.setup, [
    '$.ajax(',
    settings,
    ');',
  ]);
}

export const jquery = pageClient(
  {
    id: 'jquery',
    label: 'JavaScript (jQuery)',
    link: 'https://api.jquery.com/jQuery.ajax/',
    install: 'npm install jquery',
    requires: 'jQuery 4',
    render,
  },
  FORWARDS_KEY,
);

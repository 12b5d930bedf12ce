import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE, isFormType } from '../../request/media-type';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { hasRepeatedNames } from '../shared/pairs';
import { saveFile } from './files';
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

function responseOptions({ saveAs, cookies }: PreparedRequest, context: js.JsContext): Optional[] {
  const fields = js.options([
    cookies.length > 0 && 'withCredentials: true',
    saveAs && `responseType: ${js.string('blob', context)}`,
  ]);
  const show = saveAs
    ? js.braces('success(blob)', saveFile(saveAs, 'blob', context))
    : js.braces('complete(xhr)', 'console.log(xhr.responseText);');
  return [fields && ['xhrFields: ', fields], context.showResponse && show];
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
  return paragraphs(statements(credentials, query), payload.setup, ['$.ajax(', settings, ');']);
}

export const jquery = pageClient(
  {
    id: 'jquery',
    label: 'JavaScript (jQuery)',
    link: 'https://api.jquery.com/jQuery.ajax/',
    install: 'npm install jquery',
    render,
  },
  FORWARDS_KEY,
);

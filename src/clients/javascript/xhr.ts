import type { Layout } from '../../code/layout';
import { paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { handleResponse, logProgress, statusCheck, xhrResponse } from './response';
import { FORWARDS_KEY, pageClient } from './page';
import { basicCredentials, headerCodes, urlWithQuery, webPayload } from './payload';
import * as js from './syntax';

function render(request: PreparedRequest, context: js.JsContext): Layout {
  const { query, url } = urlWithQuery(request, context);
  const payload = webPayload(request, context);
  const credentials = basicCredentials(request, context);
  const headers = headerCodes(request, payload, context, credentials).map(([name, value]) => [
    js.call('xhr.setRequestHeader', [js.string(name, context), value]),
    ';',
  ]);
  const { output, saveAs } = context;
  const response = xhrResponse('xhr.response');
  const show =
    output === 'stream'
      ? statusCheck(response, context)
      : handleResponse(response, context, saveAs && 'await xhr.response.text()');
  const listen = `xhr.addEventListener(${js.string('load', context)}, ${saveAs ? 'async ' : ''}() =>`;
  return paragraphs(
    statements(credentials, query),
    payload.setup,
    statements(
      'const xhr = new XMLHttpRequest();',
      [js.call('xhr.open', [js.string(request.method, context), url]), ';'],
      ...headers,
      request.cookies.length > 0 && 'xhr.withCredentials = true;',
      saveAs && `xhr.responseType = ${js.string('blob', context)};`,
    ),
    output === 'stream' && statements('let printed = 0;', logProgress(context)),
    show && [js.braces(listen, show), ');'],
    [js.call('xhr.send', [payload.value]), ';'],
  );
}

export const xhr = pageClient(
  {
    id: 'xhr',
    label: 'JavaScript (XMLHttpRequest)',
    link: 'https://developer.mozilla.org/docs/Web/API/XMLHttpRequest',
    render,
  },
  FORWARDS_KEY,
);

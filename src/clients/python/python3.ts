import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { hasRepeatedNames, headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { basicCredentials, rawMultipart, tlsContext } from './shared';
import * as py from './syntax';

function urlencode(pairs: readonly Pair[], context: Context): Layout {
  context.use('urllib.parse:urlencode');
  const values = py.multiDict(pairs, context);
  return hasRepeatedNames(pairs)
    ? py.call('urlencode', [values, 'doseq=True'])
    : ['urlencode(', values, ')'];
}

function bodyValue({ body }: PreparedRequest, headers: Pair[], context: Context): Optional {
  switch (body.kind) {
    case 'none':
      return undefined;
    case 'json':
      if (!py.carriesJson(body.value)) return py.utf8(stringifyJson(body.value), context);
      context.use('json');
      return ['json.dumps(', py.json(body.value, context), ')'];
    case 'form':
      return urlencode(body.fields, context);
    case 'multipart': {
      const { contentType, bytes } = rawMultipart(body, context);
      headers.push({ name: 'Content-Type', value: contentType });
      return bytes;
    }
    case 'text':
      return py.lines(displayText(body.text), context);
    case 'file':
      return `${py.path(body.path, context)}.read_bytes()`;
  }
}

/** `http.client` follows nothing, and a new request carries none of the credentials. */
function followRedirect(request: PreparedRequest, context: Context): Layout {
  context.use('urllib.parse:urljoin');
  context.use('urllib.request:urlopen');
  const url = py.call('urljoin', [py.string(displayText(request.baseUrl), context), 'location']);
  return py.suite(`if location := response.getheader(${py.string('Location', context)})`, [
    'response = ',
    py.call('urlopen', [url]),
  ]);
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('http.client');
  const { auth, params } = request;
  const isSecure = request.scheme === 'https';
  const tls = isSecure && tlsContext(request, context);
  const headers = headersToSend(request);
  const body = bodyValue(request, headers, context);
  const basic = auth?.scheme === 'basic' && basicCredentials(auth.username, auth.password, context);
  const entries = [
    ...headers.map(({ name, value }) => `${py.string(name, context)}: ${py.utf8(value, context)}`),
    basic &&
      `${py.string('Authorization', context)}: ${py.string('Basic ', context)} + credentials`,
  ];
  const connection = py.call(`http.client.${isSecure ? 'HTTPS' : 'HTTP'}Connection`, [
    py.string(request.authority, context),
    tls && 'context=tls',
  ]);
  const send = py.call('connection.request', [
    py.string(request.method, context),
    params.length > 0
      ? `${py.string(`${request.path}?`, context)} + query`
      : py.text(request.pathAndQuery, context),
    body && 'body=body',
    (headers.length > 0 || basic) && ['headers=', py.dict(entries)],
  ]);
  return paragraphs(
    tls,
    statements(
      basic,
      params.length > 0 && ['query = ', urlencode(params, context)],
      body && ['body = ', body],
    ),
    statements(['connection = ', connection], send, 'response = connection.getresponse()'),
    request.followRedirects && followRedirect(request, context),
    py.showResponse(request.saveAs, 'response.read().decode()', 'response.read()', context),
  );
}

export const python3: Client = {
  id: 'python3',
  label: 'Python (http.client)',
  link: 'https://docs.python.org/3/library/http.client.html',
  features: ['clientCertificate', 'insecure'],
  render,
};

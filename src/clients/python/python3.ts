import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { fullUrl } from '../../request/url';
import { decodesResponse, GZIP_ONLY } from '../shared/encodings';
import { hasRepeatedNames, headersToSend } from '../shared/pairs';
import { mustResend, resends } from '../shared/second-call';
import type { Client, Context } from '../types';
import { type ResponseCode, exit, handleResponse, rawLine } from './response';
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
      return ['json.dumps(', py.json(body.value, context, body.variables), ')'];
    case 'form':
      return urlencode(body.fields, context);
    case 'multipart': {
      const { contentType, bytes } = rawMultipart(body, context);
      headers.push({ name: 'Content-Type', value: contentType });
      return bytes;
    }
    case 'text':
      return py.lines(body.text, context);
    case 'file':
      return `${py.path(body.path, context)}.read_bytes()`;
  }
}

/** `http.client` follows nothing, and a new request carries none of the credentials. */
function followRedirect(
  request: PreparedRequest,
  again: (path: string) => Layout,
  context: Context,
): Layout {
  context.use('urllib.parse:urljoin');
  const location = `response.getheader(${py.string('Location', context)})`;
  const resolve = [
    'location = ',
    py.call('urljoin', [py.text(request.baseUrl, context), location]),
  ];
  // A GET in place of a change would look like its success.
  if (!mustResend(request)) context.use('urllib.request:urlopen');
  const bare = mustResend(request)
    ? exit('Redirected to another host: {location}', context)
    : 'response = urlopen(location)';
  const header = 'if 300 <= response.status < 400';
  if (!resends(request)) return py.suite(header, statements(resolve, bare));
  context.use('urllib.parse:urlsplit');
  const host = request.hasVariableOrigin ? 'url.netloc' : py.string(request.authority, context);
  const empty = py.string('', context);
  const sameHost = statements(
    `path = target._replace(scheme=${empty}, netloc=${empty}).geturl()`,
    'connection.close()',
    again('path'),
  );
  const choice = py.ifElse(`target.netloc == ${host}`, sameHost, bare);
  return py.suite(header, statements(resolve, 'target = urlsplit(location)', choice));
}

function connect(request: PreparedRequest, tls: Optional, context: Context): Layout {
  const kind = `http.client.${request.scheme === 'https' ? 'HTTPS' : 'HTTP'}Connection`;
  const open = (name: string, host: string): Layout => [
    'connection = ',
    py.call(name, [host, tls && 'context=tls']),
  ];
  if (!request.hasVariableOrigin) return open(kind, py.string(request.authority, context));
  context.use('urllib.parse:urlsplit');
  return statements(
    ['url = ', py.call('urlsplit', [py.text(request.baseUrl, context)])],
    py.ifElse(
      `url.scheme == ${py.string('https', context)}`,
      open('http.client.HTTPSConnection', 'url.netloc'),
      'connection = http.client.HTTPConnection(url.netloc)',
    ),
  );
}

function pathAndQuery(request: PreparedRequest, context: Context): string {
  const { hasVariableOrigin, params, query } = request;
  const path = hasVariableOrigin ? '' : request.path;
  const written = params.length > 0 ? concatText(path, '?') : fullUrl(path, query);
  const terms = [
    hasVariableOrigin && 'url.path',
    written !== '' && py.text(written, context),
    params.length > 0 && 'query',
  ];
  return terms.filter(Boolean).join(' + ');
}

function readResponse(request: PreparedRequest, context: Context): Layout {
  const decodes = decodesResponse(request, context);
  const source = decodes ? 'content' : 'response';
  if (decodes) context.use('gzip');
  if (context.output === 'json') context.use('json');
  const encoding = `response.getheader(${py.string('Content-Encoding', context)})`;
  const response: ResponseCode = {
    status: 'response.status',
    text: `${source}.read().decode()`,
    json: `json.load(${source})`,
    bytes: `${source}.read()`,
    lines: [`for line in ${source}`, rawLine(context)],
  };
  return paragraphs(
    decodes &&
      statements(
        `is_gzip = ${encoding} == ${py.string('gzip', context)}`,
        'content = gzip.open(response) if is_gzip else response',
      ),
    handleResponse(response, context),
  );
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
  const headerDict = (headers.length > 0 || basic) && py.dict(entries);
  const declared = resends(request) && headerDict && ['headers = ', headerDict];
  const send = (path: string): Layout =>
    statements(
      py.call('connection.request', [
        py.string(request.method, context),
        path,
        body && 'body=body',
        headerDict && ['headers=', declared ? 'headers' : headerDict],
      ]),
      'response = connection.getresponse()',
    );
  return paragraphs(
    tls,
    statements(
      basic,
      params.length > 0 && ['query = ', urlencode(params, context)],
      declared,
      body && ['body = ', body],
    ),
    statements(connect(request, tls, context), send(pathAndQuery(request, context))),
    request.followRedirects && followRedirect(request, send, context),
    readResponse(request, context),
  );
}

export const python3: Client = {
  id: 'python3',
  label: 'Python (http.client)',
  link: 'https://docs.python.org/3/library/http.client.html',
  requires: 'Python 3.8',
  userAgent: 'Python-http.client',
  spellsJsonVariables: py.carriesJson,
  limits: [GZIP_ONLY],
  features: ['clientCertificate', 'insecure'],
  render,
};

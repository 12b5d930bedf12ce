import type { Layout } from '../../code/layout';
import { chain, paragraphs, statements } from '../../code/shapes';
import type { Body, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { isShallow } from '../shared/json-depth';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { hasSecrets } from '../shared/needs';
import { headersToSend } from '../shared/pairs';
import { repeatsOnRedirect } from '../shared/redirects';
import {
  mayHoldPlus,
  STREAM_TIMEOUT,
  strictUrl,
  suitsJsonSerialization,
  suitsQueryItems,
  URL_SESSION_LIMITS,
} from '../shared/url-session';
import { jsonBodyText } from '../shared/variables';
import type { Client, Context, Limit } from '../types';
import { delegateClass, exchange, setHeader } from './session';
import * as swift from './syntax';

/** The type checker's work multiplies with each level of a mixed literal, until it gives up. */
const DEEPEST_LITERAL = 4;

interface Payload {
  readonly setup?: Layout;
  /** The `Data` to send. */
  readonly data?: string;
  /** A `Content-Type` that the request model does not hold. */
  readonly contentType?: string;
}

/** `owner` is a `URLComponents`. */
function setQueryItems(owner: string, pairs: readonly Pair[]): Layout {
  const items = pairs.map(({ name, value }) =>
    swift.call('URLQueryItem', `name: ${swift.string(name)}`, `value: ${swift.text(value)}`),
  );
  const query = `${owner}.percentEncodedQuery`;
  return statements(
    [`${owner}.queryItems = `, swift.array(items)],
    mayHoldPlus(pairs) &&
      chain(`${query} = ${query}?`, ['.replacingOccurrences(of: "+", with: "%2B")']),
  );
}

function fileData(path: string): string {
  return `try Data(contentsOf: ${swift.fileUrl(path)})`;
}

function textPayload(text: Text, context: Context): Payload {
  return { setup: ['let body = ', swift.lines(text, context)], data: 'Data(body.utf8)' };
}

function multipartPayload(body: MultipartBody, context: Context): Payload {
  const { chunks, contentType } = handMadeMultipart(body);
  const appends = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? ['body.append(Data(', swift.lines(chunk, context), '.utf8))']
      : `body.append(${fileData(chunk.path)})`,
  );
  return { setup: statements('var body = Data()', ...appends), data: 'body', contentType };
}

function payload(body: Body, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const { value } = body;
      if (!suitsJsonSerialization(value) || !isShallow(value, DEEPEST_LITERAL)) {
        return textPayload(jsonBodyText(body, context, 15), context);
      }
      const type = Array.isArray(value) ? '[Any]' : '[String: Any]';
      const setup = [`let payload: ${type} = `, swift.json(body)];
      return { setup, data: 'try JSONSerialization.data(withJSONObject: payload)' };
    }
    case 'form': {
      if (!suitsQueryItems(body.fields)) return textPayload(encodeForm(body.fields), context);
      const setup = statements('var form = URLComponents()', setQueryItems('form', body.fields));
      return { setup, data: 'form.percentEncodedQuery?.data(using: .utf8)' };
    }
    case 'multipart':
      return multipartPayload(body, context);
    case 'text':
      return textPayload(body.text, context);
    case 'file':
      return { data: fileData(body.path) };
  }
}

function declareUrl(request: PreparedRequest): Layout {
  if (!suitsQueryItems(request.params)) {
    return `let url = URL(string: ${swift.text(strictUrl(request.url))})!`;
  }
  return statements(
    `var components = URLComponents(string: ${swift.text(strictUrl(request.baseUrl))})!`,
    setQueryItems('components', request.params),
    'let url = components.url!',
  );
}

function declareRequest(
  request: PreparedRequest,
  { data, contentType }: Payload,
  context: Context,
): Layout {
  const { method, auth } = request;
  const login = auth?.scheme === 'basic' && concatText(auth.username, ':', auth.password);
  const settings = statements(
    method !== 'GET' && `request.httpMethod = ${swift.string(method)}`,
    ...headersToSend(request).map(({ name, value }) => setHeader(name, swift.text(value))),
    login && setHeader('Authorization', '"Basic \\(credentials)"'),
    contentType && setHeader('Content-Type', swift.string(contentType)),
    data && `request.httpBody = ${data}`,
    context.output === 'stream' && `request.timeoutInterval = ${STREAM_TIMEOUT}`,
  );
  return paragraphs(
    login && `let credentials = Data(${swift.text(login)}.utf8).base64EncodedString()`,
    statements(`${settings ? 'var' : 'let'} request = URLRequest(url: url)`, settings),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  const body = payload(request.body, context);
  const delegate = delegateClass(request, context);
  return paragraphs(
    delegate,
    hasSecrets(request) && 'let environment = ProcessInfo.processInfo.environment',
    declareUrl(request),
    body.setup,
    declareRequest(request, body, context),
    exchange(!!delegate, context),
  );
}

const IPV6_ON_LINUX: Limit = {
  name: 'ipv6',
  message: 'On Linux, URLSession refuses a URL whose host is an IPv6 address.',
  applies: ({ hostname }) => hostname.startsWith('['),
};

const REDIRECT_ON_LINUX: Limit = {
  name: 'redirect-drops-body',
  message: 'On Linux, URLSession repeats a redirected request without its body.',
  applies: (request) => repeatsOnRedirect(request) && request.body.kind !== 'none',
};

export const nsurlsession: Client = {
  id: 'nsurlsession',
  aliases: ['urlsession'],
  label: 'Swift (URLSession)',
  link: 'https://developer.apple.com/documentation/foundation/urlsession',
  requires: 'Swift 5.9, on Linux 6.0',
  spellsJsonVariables: () => true,
  limits: [...URL_SESSION_LIMITS, IPV6_ON_LINUX, REDIRECT_ON_LINUX],
  render: (request, context) => render(withoutBodyOnGet(request), context),
};

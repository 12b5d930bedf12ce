import type { Layout } from '../../code/layout';
import { chain, type Optional, paragraphs, statements } from '../../code/shapes';
import type { Body, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText } from '../../request/text';
import { encodeForm } from '../../request/url';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { jsonText } from '../shared/json';
import { isShallow } from '../shared/json-depth';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../shared/multipart';
import { hasSecrets } from '../shared/needs';
import { headersToSend } from '../shared/pairs';
import {
  headersToHoldBack,
  mayHoldPlus,
  strictUrl,
  suitsJsonSerialization,
  suitsQueryItems,
  URL_SESSION_LIMITS,
} from '../shared/url-session';
import type { Client, Context } from '../types';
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

function textPayload(text: string, context: Context): Payload {
  return { setup: ['let body = ', swift.lines(text, context)], data: 'Data(body.utf8)' };
}

function multipartPayload(body: MultipartBody, context: Context): Payload {
  const { chunks, contentType } = handMadeMultipart(body);
  const appends = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? ['body.append(Data(', swift.lines(displayText(chunk), context), '.utf8))']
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
        return textPayload(jsonText(value, context, 15), context);
      }
      const type = Array.isArray(value) ? '[Any]' : '[String: Any]';
      const setup = [`let payload: ${type} = `, swift.json(value)];
      return { setup, data: 'try JSONSerialization.data(withJSONObject: payload)' };
    }
    case 'form': {
      if (!suitsQueryItems(body.fields))
        return textPayload(displayText(encodeForm(body.fields)), context);
      const setup = statements('var form = URLComponents()', setQueryItems('form', body.fields));
      return { setup, data: 'form.percentEncodedQuery?.data(using: .utf8)' };
    }
    case 'multipart':
      return multipartPayload(body, context);
    case 'text':
      return textPayload(displayText(body.text), context);
    case 'file':
      return { data: fileData(body.path) };
  }
}

function setHeader(name: string, value: string): Layout {
  return swift.call('request.setValue', value, `forHTTPHeaderField: ${swift.string(name)}`);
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

function declareRequest(request: PreparedRequest, { data, contentType }: Payload): Layout {
  const { method, auth } = request;
  const login = auth?.scheme === 'basic' && concatText(auth.username, ':', auth.password);
  const settings = statements(
    method !== 'GET' && `request.httpMethod = ${swift.string(method)}`,
    ...headersToSend(request).map(({ name, value }) => setHeader(name, swift.text(value))),
    login && setHeader('Authorization', '"Basic \\(credentials)"'),
    contentType && setHeader('Content-Type', swift.string(contentType)),
    data && `request.httpBody = ${data}`,
  );
  return paragraphs(
    login && `let credentials = Data(${swift.text(login)}.utf8).base64EncodedString()`,
    statements(`${settings ? 'var' : 'let'} request = URLRequest(url: url)`, settings),
  );
}

function redirectDelegate(headers: readonly string[]): Layout {
  const signature = swift.call(
    'func urlSession',
    '_ session: URLSession',
    'task: URLSessionTask',
    'willPerformHTTPRedirection response: HTTPURLResponse',
    'newRequest: URLRequest',
    'completionHandler: @escaping (URLRequest?) -> Void',
  );
  return swift.braces(
    'final class RedirectDelegate: NSObject, URLSessionTaskDelegate',
    swift.braces(
      signature,
      'var request = newRequest',
      swift.braces(
        'if request.url?.host != task.originalRequest?.url?.host',
        ...headers.map((name) => setHeader(name, 'nil')),
      ),
      'completionHandler(request)',
    ),
  );
}

/** On Linux, a delegate that is passed with the request never hears of a redirect. */
function declareSession(): Layout {
  const args = ['configuration: .default', 'delegate: RedirectDelegate()', 'delegateQueue: nil'];
  return swift.call('let session = URLSession', ...args);
}

function showResponse({ saveAs }: PreparedRequest, context: Context): Optional {
  if (!context.showResponse) return undefined;
  return saveAs
    ? `try data.write(to: ${swift.fileUrl(saveAs)})`
    : 'print(String(decoding: data, as: UTF8.self))';
}

function render(request: PreparedRequest, context: Context): Layout {
  const body = payload(request.body, context);
  const heldBack = headersToHoldBack(request);
  const session = heldBack.length > 0 ? 'session' : 'URLSession.shared';
  const result = context.showResponse ? 'let (data, _)' : '_';
  return paragraphs(
    heldBack.length > 0 && redirectDelegate(heldBack),
    hasSecrets(request) && 'let environment = ProcessInfo.processInfo.environment',
    declareUrl(request),
    body.setup,
    declareRequest(request, body),
    statements(
      heldBack.length > 0 && declareSession(),
      `${result} = try await ${session}.data(for: request)`,
      showResponse(request, context),
    ),
  );
}

export const nsurlsession: Client = {
  id: 'nsurlsession',
  aliases: ['urlsession'],
  label: 'Swift (URLSession)',
  link: 'https://developer.apple.com/documentation/foundation/urlsession',
  limits: URL_SESSION_LIMITS,
  render: (request, context) => render(withoutBodyOnGet(request), context),
};

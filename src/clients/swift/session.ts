import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { repeatsOnRedirect } from '../shared/redirects';
import { headersToHoldBack } from '../shared/url-session';
import type { Context } from '../types';
import * as swift from './syntax';

export function setHeader(name: string, value: string): Layout {
  return swift.call('request.setValue', value, `forHTTPHeaderField: ${swift.string(name)}`);
}

function method(parameters: readonly string[], ...steps: Optional[]): Layout {
  return swift.braces(
    swift.call('func urlSession', '_ session: URLSession', ...parameters),
    ...steps,
  );
}

/** Apple's Foundation drops `Authorization` also for the same host, so a moved resource gets it back. */
function redirectMethod(request: PreparedRequest, headers: readonly string[]): Layout {
  const restores = repeatsOnRedirect(request) && headers.includes('Authorization');
  return method(
    [
      'task: URLSessionTask',
      'willPerformHTTPRedirection response: HTTPURLResponse',
      'newRequest: URLRequest',
      'completionHandler: @escaping (URLRequest?) -> Void',
    ],
    'var request = newRequest',

    restores && 'let login = task.originalRequest?.value(forHTTPHeaderField: "Authorization")',
    restores && setHeader('Authorization', 'login'),
    swift.braces(
      'if request.url?.host != task.originalRequest?.url?.host',
      ...headers.map((name) => setHeader(name, 'nil')),
    ),
    'completionHandler(request)',
  );
}

/** `bytes(for:)` exists on Apple's platforms only. */
const STREAM_MEMBERS = paragraphs(
  'let body = AsyncThrowingStream<Data, Error>.makeStream()',
  method(
    ['dataTask: URLSessionDataTask', 'didReceive data: Data'],
    'body.continuation.yield(data)',
  ),
  method(
    ['task: URLSessionTask', 'didCompleteWithError error: Error?'],
    'body.continuation.finish(throwing: error)',
  ),
);

/** The session's delegate, when it needs one. */
export function delegateClass(request: PreparedRequest, { output }: Context): Optional {
  const heldBack = headersToHoldBack(request);
  const members = paragraphs(
    output === 'stream' && STREAM_MEMBERS,
    heldBack.length > 0 && redirectMethod(request, heldBack),
  );
  const protocol = `URLSession${output === 'stream' ? 'Data' : 'Task'}Delegate`;
  return members && swift.braces(`final class Delegate: NSObject, ${protocol}`, members);
}

const TEXT = 'String(decoding: data, as: UTF8.self)';

function show(context: Context): Optional {
  switch (context.output) {
    case 'status':
      return `print(status, ${TEXT})`;
    case 'text':
      return `print(${TEXT})`;
    case 'json':
      return statements(
        'let result = try JSONSerialization.jsonObject(with: data, options: .fragmentsAllowed)',
        'print(result)',
      );
    case 'file':
      return `try data.write(to: ${swift.fileUrl(context.saveAs!)})`;
    default:
      return undefined;
  }
}

function declareStatus(response: string): string {
  return `let status = (${response} as! HTTPURLResponse).statusCode`;
}

function checkStatus(shown: string): Layout {
  return swift.braces('if status >= 300', `print(${shown})`, 'exit(1)');
}

/** On Linux, a delegate that is passed with the request never hears of a redirect. */
function declareSession(delegate: string): Layout {
  return swift.call(
    'let session = URLSession',
    'configuration: .default',
    `delegate: ${delegate}`,
    'delegateQueue: nil',
  );
}

function printStream(context: Context): Layout {
  return statements(
    'let delegate = Delegate()',
    declareSession('delegate'),
    'let task = session.dataTask(with: request)',
    'task.resume()',
    swift.braces(
      'for try await data in delegate.body.stream',
      'FileHandle.standardOutput.write(data)',
    ),
    context.checkStatus &&
      statements(declareStatus('task.response'), checkStatus('"\\nHTTP", status')),
  );
}

export function exchange(hasDelegate: boolean, context: Context): Layout {
  if (context.output === 'stream') return printStream(context);
  const readsStatus = context.checkStatus || context.output === 'status';
  const result = readsStatus
    ? 'let (data, response)'
    : context.showResponse
      ? 'let (data, _)'
      : '_';
  return statements(
    hasDelegate && declareSession('Delegate()'),
    `${result} = try await ${hasDelegate ? 'session' : 'URLSession.shared'}.data(for: request)`,
    readsStatus && declareStatus('response'),
    context.checkStatus && checkStatus(`status, ${TEXT}`),
    show(context),
  );
}

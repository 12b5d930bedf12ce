import { indent, type Layout, statementBreak } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { hasSecrets } from '../shared/needs';
import { headersToSend } from '../shared/pairs';
import {
  headersToHoldBack,
  strictUrl,
  suitsQueryItems,
  URL_SESSION_LIMITS,
} from '../shared/url-session';
import type { Client, Context } from '../types';
import { type Payload, payload, setQueryItems } from './body';
import * as objc from './syntax';

function setHeader(name: string, value: Layout): Layout {
  return [
    objc.message('request', ['setValue:', value], `forHTTPHeaderField:${objc.string(name)}`),
    ';',
  ];
}

function declareUrl({ url, baseUrl, params }: PreparedRequest): Layout {
  if (!suitsQueryItems(params)) {
    return objc.assignLiteral('NSURL *url', [
      '[NSURL URLWithString:',
      objc.text(strictUrl(url)),
      ']',
    ]);
  }
  const components = ['[NSURLComponents componentsWithString:', objc.text(strictUrl(baseUrl)), ']'];
  return statements(
    objc.assignLiteral('NSURLComponents *components', components),
    setQueryItems('components', params),
    'NSURL *url = components.URL;',
  );
}

function declareCredentials({ auth }: PreparedRequest): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  const login = objc.text(concatText(auth.username, ':', auth.password));
  const encoded = objc.message(objc.utf8('login'), 'base64EncodedStringWithOptions:0');
  return statements(
    objc.assign('NSString *login', login),
    objc.assignLiteral('NSString *credentials', encoded),
  );
}

function declareRequest(request: PreparedRequest, { data, contentType }: Payload): Layout {
  const { method, auth } = request;
  return statements(
    'NSMutableURLRequest *request = [NSMutableURLRequest requestWithURL:url];',
    method !== 'GET' && `request.HTTPMethod = ${objc.string(method)};`,
    ...headersToSend(request).map(({ name, value }) => setHeader(name, objc.text(value))),
    auth?.scheme === 'basic' &&
      setHeader('Authorization', '[@"Basic " stringByAppendingString:credentials]'),
    contentType && setHeader('Content-Type', objc.string(contentType)),
    data && objc.assignLiteral('request.HTTPBody', data),
  );
}

function redirectDelegate(headers: readonly string[]): Layout {
  const parameters = statements(
    'task:(NSURLSessionTask *)task',
    'willPerformHTTPRedirection:(NSHTTPURLResponse *)response',
    'newRequest:(NSURLRequest *)newRequest',
    'completionHandler:(void (^)(NSURLRequest *))completionHandler',
  );
  const method = objc.braces(
    ['- (void)URLSession:(NSURLSession *)session', indent(indent([statementBreak, parameters]))],
    'NSMutableURLRequest *request = [newRequest mutableCopy];',
    objc.braces(
      'if (![request.URL.host isEqual:task.originalRequest.URL.host])',
      ...headers.map((name) => setHeader(name, 'nil')),
    ),
    'completionHandler(request);',
  );
  return paragraphs(
    statements('@interface RedirectDelegate : NSObject <NSURLSessionTaskDelegate>', '@end'),
    statements('@implementation RedirectDelegate', method, '@end'),
  );
}

function declareSession(hasDelegate: boolean): Layout {
  if (!hasDelegate) return 'NSURLSession *session = [NSURLSession sharedSession];';
  const session = objc.message(
    'NSURLSession',
    'sessionWithConfiguration:[NSURLSessionConfiguration defaultSessionConfiguration]',
    'delegate:[RedirectDelegate new]',
    'delegateQueue:nil',
  );
  return objc.assign('NSURLSession *session', session);
}

function completionHandler({ saveAs }: PreparedRequest, context: Context): Layout {
  const saves = context.showResponse && saveAs;
  const options = 'options:NSDataWritingAtomic error:&error';
  return objc.braces(
    '^(NSData *data, NSURLResponse *response, NSError *error)',
    objc.braces(
      saves ? `if (error || ![data writeToFile:${objc.string(saves)} ${options}])` : 'if (error)',
      'NSLog(@"%@", error);',
      'exit(1);',
    ),
    context.showResponse && !saves && 'fwrite(data.bytes, 1, data.length, stdout);',
    'dispatch_semaphore_signal(done);',
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  const body = payload(request.body, context);
  const heldBack = headersToHoldBack(request);
  const task = objc.message('session', 'dataTaskWithRequest:request', [
    'completionHandler:',
    completionHandler(request, context),
  ]);
  const main = paragraphs(
    hasSecrets(request) && 'NSDictionary *environment = [NSProcessInfo processInfo].environment;',
    declareUrl(request),
    body.setup,
    declareCredentials(request),
    declareRequest(request, body),
    statements(
      'dispatch_semaphore_t done = dispatch_semaphore_create(0);',
      declareSession(heldBack.length > 0),
      objc.assign('NSURLSessionDataTask *task', task),
      '[task resume];',
      'dispatch_semaphore_wait(done, DISPATCH_TIME_FOREVER);',
    ),
  );
  return paragraphs(
    heldBack.length > 0 && redirectDelegate(heldBack),
    objc.braces('int main(void)', block('@autoreleasepool {', main, '}'), 'return 0;'),
  );
}

export const nsurlsession: Client = {
  id: 'nsurlsession',
  label: 'Objective-C (NSURLSession)',
  link: 'https://developer.apple.com/documentation/foundation/nsurlsession',
  limits: URL_SESSION_LIMITS,
  render: (request, context) => render(withoutBodyOnGet(request), context),
};

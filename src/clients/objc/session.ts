import { indent, type Layout, statementBreak } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { repeatsOnRedirect } from '../shared/redirects';
import { headersToHoldBack } from '../shared/url-session';
import type { Context } from '../types';
import * as objc from './syntax';

export function setHeader(name: string, value: Layout): Layout {
  return [
    objc.message('request', ['setValue:', value], `forHTTPHeaderField:${objc.string(name)}`),
    ';',
  ];
}

function method(parameters: readonly string[], ...steps: Optional[]): Layout {
  const rest = indent(indent([statementBreak, statements(...parameters)]));
  return objc.braces(['- (void)URLSession:(NSURLSession *)session', rest], ...steps);
}

/** Foundation drops `Authorization` also for the same host, so a moved resource gets it back. */
function redirectMethod(request: PreparedRequest, headers: readonly string[]): Layout {
  const restores = repeatsOnRedirect(request) && headers.includes('Authorization');
  return method(
    [
      'task:(NSURLSessionTask *)task',
      'willPerformHTTPRedirection:(NSHTTPURLResponse *)response',
      'newRequest:(NSURLRequest *)newRequest',
      'completionHandler:(void (^)(NSURLRequest *))completionHandler',
    ],
    'NSMutableURLRequest *request = [newRequest mutableCopy];',
    restores &&
      setHeader('Authorization', '[task.originalRequest valueForHTTPHeaderField:@"Authorization"]'),
    objc.braces(
      'if (![request.URL.host isEqual:task.originalRequest.URL.host])',
      ...headers.map((name) => setHeader(name, 'nil')),
    ),
    'completionHandler(request);',
  );
}

const WRITE = 'fwrite(data.bytes, 1, data.length, stdout);';
const SIGNAL = 'dispatch_semaphore_signal(done);';

function failIf(condition: string): Layout {
  return objc.braces(`if (${condition})`, 'NSLog(@"%@", error);', 'exit(1);');
}

function declareStatus(response: string): string {
  return `long status = ((NSHTTPURLResponse *)${response}).statusCode;`;
}

function checkStatus(showBody?: string): Layout {
  return objc.braces('if (status >= 300)', 'NSLog(@"HTTP %ld", status);', showBody, 'exit(1);');
}

function streamMethods(context: Context): Layout {
  return paragraphs(
    method(
      ['dataTask:(NSURLSessionDataTask *)dataTask', 'didReceiveData:(NSData *)data'],
      WRITE,
      'fflush(stdout);',
    ),
    method(
      ['task:(NSURLSessionTask *)task', 'didCompleteWithError:(NSError *)error'],
      failIf('error'),
      context.checkStatus && statements(declareStatus('task.response'), checkStatus()),
      SIGNAL,
    ),
  );
}

/** The session's delegate, when it needs one. */
export function delegateClass(request: PreparedRequest, context: Context): Optional {
  const streams = context.output === 'stream';
  const heldBack = headersToHoldBack(request);
  const methods = paragraphs(
    streams && streamMethods(context),
    heldBack.length > 0 && redirectMethod(request, heldBack),
  );
  if (!methods) return undefined;
  return paragraphs(
    streams && 'static dispatch_semaphore_t done;',
    statements(
      `@interface Delegate : NSObject <NSURLSession${streams ? 'Data' : 'Task'}Delegate>`,
      '@end',
    ),
    statements('@implementation Delegate', methods, '@end'),
  );
}

function declareSession(hasDelegate: boolean): Layout {
  if (!hasDelegate) return 'NSURLSession *session = [NSURLSession sharedSession];';
  const session = objc.message(
    'NSURLSession',
    'sessionWithConfiguration:[NSURLSessionConfiguration defaultSessionConfiguration]',
    'delegate:[Delegate new]',
    'delegateQueue:nil',
  );
  return objc.assign('NSURLSession *session', session);
}

function show(context: Context): Optional {
  switch (context.output) {
    case 'status':
      return statements(String.raw`printf("%ld\n", status);`, WRITE);
    case 'text':
      return WRITE;
    case 'json':
      return statements(
        objc.assign(
          'id result',
          objc.message(
            'NSJSONSerialization',
            'JSONObjectWithData:data',
            'options:NSJSONReadingAllowFragments',
            'error:&error',
          ),
        ),
        failIf('!result'),
        'puts([result description].UTF8String);',
      );
    case 'file':
      return failIf(
        `![data writeToFile:${objc.string(context.saveAs!)} options:NSDataWritingAtomic error:&error]`,
      );
    default:
      return undefined;
  }
}

function completionHandler(context: Context): Layout {
  return objc.braces(
    '^(NSData *data, NSURLResponse *response, NSError *error)',
    failIf('error'),
    (context.checkStatus || context.output === 'status') && declareStatus('response'),
    context.checkStatus && checkStatus(WRITE),
    show(context),
    SIGNAL,
  );
}

export function exchange(hasDelegate: boolean, context: Context): Layout {
  const streams = context.output === 'stream';
  const handler = streams ? [] : [['completionHandler:', completionHandler(context)]];
  return statements(
    `${streams ? '' : 'dispatch_semaphore_t '}done = dispatch_semaphore_create(0);`,
    declareSession(hasDelegate),
    objc.assign(
      'NSURLSessionDataTask *task',
      objc.message('session', 'dataTaskWithRequest:request', ...handler),
    ),
    '[task resume];',
    'dispatch_semaphore_wait(done, DISPATCH_TIME_FOREVER);',
  );
}

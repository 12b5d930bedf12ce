import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { hasSecrets } from '../shared/needs';
import { headersToSend } from '../shared/pairs';
import {
  STREAM_TIMEOUT,
  strictUrl,
  suitsJsonSerialization,
  suitsQueryItems,
  URL_SESSION_LIMITS,
} from '../shared/url-session';
import { escapesJson } from '../shared/variables';
import type { Client, Context } from '../types';
import { type Payload, payload, setQueryItems } from './body';
import { delegateClass, exchange, setHeader } from './session';
import * as objc from './syntax';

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

function render(request: PreparedRequest, context: Context): Layout {
  const body = payload(request.body, context);
  const delegate = delegateClass(request, context);
  const main = paragraphs(
    hasSecrets(request) && 'NSDictionary *environment = [NSProcessInfo processInfo].environment;',
    declareUrl(request),
    body.setup,
    declareCredentials(request),
    statements(
      declareRequest(request, body),
      context.output === 'stream' && `request.timeoutInterval = ${STREAM_TIMEOUT};`,
    ),
    exchange(!!delegate, context),
  );
  const isLiteral = request.body.kind === 'json' && suitsJsonSerialization(request.body.value);
  return paragraphs(
    !isLiteral && escapesJson(request) && objc.JSON_ESCAPER,
    delegate,
    objc.braces('int main(void)', block('@autoreleasepool {', main, '}'), 'return 0;'),
  );
}

export const nsurlsession: Client = {
  id: 'nsurlsession',
  label: 'Objective-C (NSURLSession)',
  link: 'https://developer.apple.com/documentation/foundation/nsurlsession',
  requires: 'macOS 10.10 or iOS 8',
  spellsJsonVariables: () => true,
  limits: URL_SESSION_LIMITS,
  render: (request, context) => render(withoutBodyOnGet(request), context),
};

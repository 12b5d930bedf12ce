import type { Layout } from '../../code/layout';
import { paragraphs } from '../../code/shapes';
import { JSON_TYPE } from '../../request/media-type';
import type { PreparedRequest } from '../../request/prepare';
import { secretsIn, textMatches } from '../../request/text';
import { GZIP_ONLY } from '../shared/encodings';
import { NON_ASCII_HEADER } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import { MOST_REDIRECTS, redirectStatuses, repeatsOnRedirect } from '../shared/redirects';
import { escapesJson } from '../shared/variables';
import type { Client, Context } from '../types';
import { multiMap, payload, suitsLiteral } from './body';
import { responseOptions, showResponse } from './response';
import * as clj from './syntax';

/** `:cookies` percent-encodes its values. */
function cookieMap(request: PreparedRequest): clj.Form | undefined {
  const { cookies } = request;
  const arePlain = cookies.every(
    ({ value }) => typeof value === 'string' && /^[\w.-]*$/.test(value),
  );
  if (!hasPlainCookies(request) || !arePlain) return undefined;
  return clj.map(
    cookies.map(({ name, value }) => [clj.quoted(name), clj.map([[':value', clj.text(value)]])]),
  );
}

function requestOptions(
  request: PreparedRequest,
  followByHand: boolean,
  context: Context,
): clj.Entry[] {
  const { auth, path } = request;
  const { entry = ['', undefined], contentType } = payload(request, context);
  const cookies = cookieMap(request);
  return [
    [':query-params', multiMap(request.params)],
    [':headers', multiMap(headersToSend(request, { ownContentType: true, ownCookies: !!cookies }))],
    [':cookies', cookies],
    [
      `:${auth?.scheme}-auth`,
      auth && clj.vector([clj.text(auth.username), clj.text(auth.password)]),
    ],
    [
      ':content-type',
      contentType && (contentType === JSON_TYPE ? ':json' : clj.quoted(contentType)),
    ],
    entry,
    // Apache's client would resolve dots, merge slashes and respell escapes.
    [
      ':normalize-uri',
      (request.hasDotSegments || textMatches(path, /\/\/|%/) || secretsIn(path).length > 0) &&
        'false',
    ],
    [':insecure?', context.insecure && 'true'],
    [':redirect-strategy', followByHand && ':none'],
    ...responseOptions(request, context),
  ];
}

function send(
  name: string,
  request: PreparedRequest,
  options: clj.Entry[],
  context: Context,
): Layout {
  const { method } = request;
  const url = clj.text(request.urlForParams);
  return capitalizedMethod(method)
    ? clj.define(name, `client/${method.toLowerCase()}`, [url, clj.map(options)], context)
    : clj.define(
        name,
        'client/request',
        [clj.map([[':method', clj.quoted(method)], [':url', url], ...options])],
        context,
      );
}

/** A new request, which carries none of the credentials. */
function fetchLocation(request: PreparedRequest, context: Context): Layout {
  const base = clj.call('java.net.URI.', clj.text(request.baseUrl));
  const target = clj.call(
    'str',
    clj.call('.resolve', base, '(get-in redirect [:headers "Location"])'),
  );
  const fetch = clj.call('client/get', target, clj.map(responseOptions(request, context)));
  return clj.define(
    'response',
    `if (#{${redirectStatuses(request).join(' ')}} (:status redirect))`,
    [fetch, 'redirect'],
    context,
  );
}

/** Sends the same request to each new address, with credentials only on the same host. */
function repeat(request: PreparedRequest, options: clj.Entry[], context: Context): Layout {
  // clj-http encodes a form only for a method that is a keyword.
  const name = request.method;
  const method: clj.Entry = [
    ':method',
    capitalizedMethod(name) ? `:${name.toLowerCase()}` : clj.quoted(name),
  ];
  return paragraphs(
    clj.defineValue(
      'request',
      clj.map([method, [':url', clj.text(request.urlForParams)], ...options]),
      context,
    ),
    clj.rows(
      [
        '(def response',
        '  (loop [request request, hop 0]',
        '    (let [response (client/request request)]',
        `      (if (and (< hop ${MOST_REDIRECTS}) (#{${redirectStatuses(request).join(' ')}} (:status response)))`,
        '        (let [url (java.net.URI. (:url request))',
        '              target (.resolve url (get-in response [:headers "Location"]))',
        '              kept (if (= (.resolve target "/") (.resolve url "/"))',
        '                     request',
        '                     (dissoc request :headers :cookies :basic-auth :digest-auth))]',
        '          (recur (assoc kept :url (str target) :query-params nil) (inc hop)))',
        '        response))))',
      ],
      context,
    ),
  );
}

function exchange(request: PreparedRequest, context: Context): Layout {
  // clj-http passes every header on to another host, and does not follow after every method.
  const byHand = !!request.followRedirects && (request.hasCredentials || request.method !== 'GET');
  const options = requestOptions(request, byHand, context);
  if (!byHand) return send('response', request, options, context);
  if (repeatsOnRedirect(request)) return repeat(request, options, context);
  return paragraphs(send('redirect', request, options, context), fetchLocation(request, context));
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('clj-http.client :as client');
  if (escapesJson(request)) context.use(clj.CHESHIRE);
  return paragraphs(exchange(request, context), showResponse(request, context));
}

export const cljHttp: Client = {
  id: 'clj_http',
  label: 'Clojure (clj-http)',
  link: 'https://github.com/dakrone/clj-http',
  install:
    'deps.edn: {:deps {clj-http/clj-http {:mvn/version "3.12.3"} cheshire/cheshire {:mvn/version "5.11.0"}}}',
  requires: 'clj-http 3.12',
  spellsJsonVariables: suitsLiteral,
  features: ['digest', 'insecure'],
  limits: [NON_ASCII_HEADER, GZIP_ONLY],
  render,
};

import type { Layout } from '../../code/layout';
import { type Optional, paragraphs } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, textMatches } from '../../request/text';
import type { ProgramClient, ProgramContext } from '../program/types';
import { DOT_SEGMENTS } from '../shared/limits';
import { findHeader, hasPlainCookies, headersToSend } from '../shared/pairs';
import { mustResend, resends } from '../shared/second-call';
import type { Client, Context } from '../types';
import { type ResponseCode, exit, handleResponse } from './response';
import { bodyArguments, type Library } from './requests-body';
import { methodCall, NEWER_ENCODINGS, tlsContext } from './shared';
import * as py from './syntax';

// By default HTTPX gives up after five seconds.
const NO_TIMEOUT = 'timeout=None';

function authArgument({ auth }: PreparedRequest, library: Library, context: Context): Optional {
  if (!auth) return undefined;
  const spell = library === 'requests' && auth.scheme === 'basic' ? py.utf8 : py.text;
  const login = [spell(auth.username, context), spell(auth.password, context)];
  if (auth.scheme === 'basic') return ['auth=', py.tuple(login)];
  if (library === 'httpx') return ['auth=', py.call('httpx.DigestAuth', login)];
  context.use('requests.auth:HTTPDigestAuth');
  return ['auth=', py.call('HTTPDigestAuth', login)];
}

function certificateArgument(
  { clientCertificate: files }: PreparedRequest,
  context: Context,
): Optional {
  const paths = files && [files.certificatePath, files.keyPath];
  return paths && ['cert=', py.tuple(paths.map((path) => py.string(path, context)))];
}

function redirectArgument(request: PreparedRequest, library: Library, context: Context): Optional {
  if (context.read && request.followRedirects === false) return 'allow_redirects=False';
  if (!request.followRedirects) return undefined;
  if (library === 'httpx') return !request.hasCustomCredentials && 'follow_redirects=True';
  if (request.hasCustomCredentials) return 'allow_redirects=False';
  return request.method === 'HEAD' && 'allow_redirects=True';
}

/** Both libraries would pass a key header or a cookie on to the other host. */
function followByHand(request: PreparedRequest, library: Library, context: Context): Layout {
  const stream = context.output === 'stream' && 'stream=True';
  const send = (call: string, ...args: Optional[]): Layout => [
    'response = ',
    py.call(call, [...args, stream]),
  ];
  const next = library === 'httpx' ? 'response.next_request' : 'response.next';
  const client = `httpx.Client(${NO_TIMEOUT}).send`;
  const get = py.call('httpx.Request', [py.string('GET', context), `${next}.url`]);
  const bare =
    library === 'requests'
      ? send('requests.get', `${next}.url`)
      : stream
        ? send(client, get, 'follow_redirects=True')
        : send('httpx.get', `${next}.url`, 'follow_redirects=True', NO_TIMEOUT);
  if (!resends(request)) return py.suite(`if ${next}`, bare);
  const again =
    library === 'httpx'
      ? send(client, next)
      : send('requests.Session().send', next, 'allow_redirects=False');
  const sameHost = `str(${next}.url).startswith(${py.text(concatText(request.origin, '/'), context)})`;
  // A GET in place of a change would look like its success.
  const otherwise = mustResend(request)
    ? exit(`Redirected to another host: {${next}.url}`, context)
    : bare;
  return py.suite(`if ${next}`, py.ifElse(sameHost, again, otherwise));
}

function responseCode(
  request: PreparedRequest,
  library: Library,
  { output }: Context,
): ResponseCode {
  const isHttpx = library === 'httpx';
  // Requests knows that `application/json` is UTF-8, but guesses for other kinds of JSON.
  const guesses = !isHttpx && textMatches(findHeader(request, 'accept') ?? '', /[+-]json/);
  const text = guesses ? 'response.content.decode()' : 'response.text';
  return {
    status: 'response.status_code',
    text: isHttpx && output === 'stream' ? 'response.read().decode()' : text,
    json: 'response.json()',
    bytes: 'response.content',
    // Requests would take events for Latin-1, and without chunks it would wait for 512 bytes.
    lines: isHttpx
      ? ['for line in response.iter_lines()', 'line']
      : ['for line in response.iter_lines(None if response.raw.chunked else 1)', 'line.decode()'],
    raises: true,
    // Only from version 2 on does urllib3 check the length.
    isCutOff: isHttpx ? undefined : 'response.raw.length_remaining',
  };
}

interface Call {
  readonly tls: Optional;
  readonly args: readonly Optional[];
  readonly hasBody: boolean;
}

/** `common` is a program's variable with more headers. */
function callOf(
  request: PreparedRequest,
  context: Context,
  library: Library,
  common?: string,
): Call {
  context.use(library);
  const { params, cookies } = request;
  const body = bodyArguments(request, library, context);
  const ownCookies = hasPlainCookies(request);
  const headers = headersToSend(request, {
    ownContentType: body.implied,
    ownCookies,
    contentType: body.contentType,
  });
  const tls = library === 'httpx' && tlsContext(request, context);
  const args = [
    py.text(request.urlForParams, context),
    params.length > 0 && ['params=', py.multiDict(params, context)],
    headers.length > 0
      ? ['headers=', py.pairDict(headers, context, py.utf8, common)]
      : common && `headers=${common}`,
    ownCookies && ['cookies=', py.pairDict(cookies, context)],
    authArgument(request, library, context),
    ...body.args,
    library === 'requests' ? certificateArgument(request, context) : tls && 'verify=tls',
    library === 'requests' && context.insecure && 'verify=False',
    redirectArgument(request, library, context),
    library === 'httpx' ? NO_TIMEOUT : context.output === 'stream' && 'stream=True',
  ];
  return { tls, args, hasBody: body.args.length > 0 };
}

function render(request: PreparedRequest, context: Context, library: Library): Layout {
  const { method } = request;
  const { tls, args, hasBody } = callOf(request, context, library);
  const rest = paragraphs(
    request.followRedirects &&
      request.hasCustomCredentials &&
      followByHand(request, library, context),
    handleResponse(responseCode(request, library, context), context),
  );
  if (library === 'httpx' && context.output === 'stream') {
    const call = py.call('httpx.stream', [py.string(method, context), ...args]);
    return paragraphs(tls, py.suite(['with ', call, ' as response'], rest));
  }
  // HTTPX's get, delete, head and options take no body.
  const useShortcut = library === 'requests' || !hasBody || method.startsWith('P');
  return paragraphs(
    tls,
    ['response = ', methodCall(library, method, args, context, useShortcut)],
    rest,
  );
}

function program(context: ProgramContext): ProgramClient {
  const string = (plain: string): string => py.string(plain, context);
  let last: PreparedRequest;
  return {
    headers: (headers) => py.pairDict(headers, context, py.utf8),
    omitsNull: true,
    send(request, { headers }) {
      last = request;
      const { args } = callOf(request, context, 'requests', headers);
      return ['response = ', methodCall('requests', request.method, args, context)];
    },
    status: () => 'response.status_code',
    // `ok` holds for a redirect too.
    failed: () => (last.followRedirects === false ? undefined : 'not response.ok'),
    text: () => responseCode(last, 'requests', context).text,
    header: (name) => `response.headers.get(${string(name)}, ${string('')})`,
    save: (name) =>
      handleResponse(responseCode(last, 'requests', context), {
        ...context,
        output: 'file',
        saveAs: name,
      }),
  };
}

const family = {
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, NEWER_ENCODINGS],
  spellsJsonVariables: py.carriesJson,
} as const;

export const requests: Client = {
  ...family,
  id: 'requests',
  label: 'Python (Requests)',
  link: 'https://requests.readthedocs.io/',
  install: 'pip install requests',
  requires: 'Requests 2.27',
  render: (request, context) => render(request, context, 'requests'),
  program,
};

export const httpx: Client = {
  ...family,
  id: 'httpx',
  label: 'Python (HTTPX)',
  link: 'https://www.python-httpx.org/',
  install: 'pip install httpx',
  requires: 'HTTPX 0.20',
  render: (request, context) => render(request, context, 'httpx'),
};

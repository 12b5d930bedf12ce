import type { Layout } from '../../code/layout';
import { type Optional, paragraphs } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import { BINARY_TYPE, FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { FieldPart, Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { DOT_SEGMENTS } from '../shared/limits';
import { baseName } from '../shared/multipart';
import { hasPlainCookies, hasRepeatedNames, headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { methodCall, rawMultipart, tlsContext } from './shared';
import * as py from './syntax';

type Library = 'requests' | 'httpx';

interface BodyArguments {
  readonly args: readonly Optional[];
  /** The `Content-Type` that these arguments imply. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

function partTuple(part: Part, library: Library, context: Context): Layout {
  const isFile = part.kind === 'file';
  // Requests would send a file with no type at all, which some servers refuse.
  const needsType = part.headers || (isFile && library === 'requests');
  const type = part.contentType ?? (needsType && (isFile ? BINARY_TYPE : 'text/plain'));
  if (isFile && !type) return py.openFile(part.path, context);
  return py.tuple([
    isFile ? py.string(baseName(part.path), context) : 'None',
    isFile ? py.openFile(part.path, context) : py.string(displayText(part.value), context),
    type && py.string(type, context),
    part.headers && py.pairDict(part.headers, context),
  ]);
}

function isPlainField(part: Part): part is FieldPart {
  return part.kind === 'field' && !part.contentType && !part.headers;
}

function multipartArguments(
  parts: readonly Part[],
  library: Library,
  context: Context,
): Optional[] {
  // Both libraries send `data` first, and turn multipart only when `files` holds something.
  const fields = parts.slice(
    0,
    Math.max(
      parts.findIndex((part) => !isPlainField(part)),
      0,
    ),
  );
  const rest = parts.slice(fields.length);
  const files = hasRepeatedNames(rest)
    ? py.array(
        rest.map((part) =>
          py.tuple([py.string(part.name, context), partTuple(part, library, context)]),
        ),
      )
    : py.dict(
        rest.map((part) => [
          py.string(part.name, context),
          ': ',
          partTuple(part, library, context),
        ]),
      );
  return [
    fields.length > 0 && ['data=', py.multiDict(fields.filter(isPlainField), context)],
    ['files=', files],
  ];
}

function bodyArguments(
  { body }: PreparedRequest,
  library: Library,
  context: Context,
): BodyArguments {
  const raw = library === 'httpx' ? 'content=' : 'data=';
  switch (body.kind) {
    case 'none':
      return { args: [] };
    case 'json':
      // `json=None` means no body.
      return body.value !== null && py.carriesJson(body.value)
        ? { args: [['json=', py.json(body.value, context)]], implied: JSON_TYPE }
        : { args: [[raw, py.utf8(stringifyJson(body.value), context)]] };
    case 'form':
      return { args: [['data=', py.multiDict(body.fields, context)]], implied: FORM_TYPE };
    case 'multipart': {
      if (!isOtherMultipart(body))
        return { args: multipartArguments(body.parts, library, context) };
      const { bytes, contentType } = rawMultipart(body, context);
      return { args: [[raw, bytes]], contentType };
    }
    case 'text':
      return { args: [[raw, py.lines(displayText(body.text), context)]] };
    case 'file':
      return { args: [[raw, py.openFile(body.path, context)]] };
  }
}

function authArgument({ auth }: PreparedRequest, library: Library, context: Context): Optional {
  if (!auth) return undefined;
  const spell = library === 'requests' && auth.scheme === 'basic' ? py.utf8 : py.text;
  const login = [spell(auth.username, context), spell(auth.password, context)];
  if (auth.scheme === 'basic') return ['auth=', py.tuple(login)];
  if (library === 'httpx') return ['auth=', py.call('httpx.DigestAuth', login)];
  context.use('requests.auth:HTTPDigestAuth');
  return ['auth=', py.call('HTTPDigestAuth', login)];
}

function requestsTls({ clientCertificate: files }: PreparedRequest, context: Context): Optional[] {
  const paths = files && [files.certificatePath, files.keyPath];
  return [
    paths && ['cert=', py.tuple(paths.map((path) => py.string(path, context)))],
    context.insecure && 'verify=False',
  ];
}

function redirectArgument(request: PreparedRequest, library: Library): Optional {
  if (!request.followRedirects) return undefined;
  if (library === 'httpx') return !request.hasCustomCredentials && 'follow_redirects=True';
  if (request.hasCustomCredentials) return 'allow_redirects=False';
  return request.method === 'HEAD' && 'allow_redirects=True';
}

/** Both libraries would pass a key header or a cookie on to the other host. */
function followWithoutCredentials(library: Library): Layout {
  return library === 'httpx'
    ? py.suite(
        'if response.next_request',
        'response = httpx.get(response.next_request.url, follow_redirects=True)',
      )
    : py.suite('if response.is_redirect', 'response = requests.get(response.next.url)');
}

function render(request: PreparedRequest, context: Context, library: Library): Layout {
  context.use(library);
  const { method, params, cookies } = request;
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
    headers.length > 0 && ['headers=', py.pairDict(headers, context, py.utf8)],
    ownCookies && ['cookies=', py.pairDict(cookies, context)],
    authArgument(request, library, context),
    ...body.args,
    ...(library === 'requests' ? requestsTls(request, context) : [tls && 'verify=tls']),
    redirectArgument(request, library),
  ];
  // HTTPX's get, delete, head and options take no body.
  const useShortcut = library === 'requests' || body.args.length === 0 || method.startsWith('P');
  return paragraphs(
    tls,
    ['response = ', methodCall(library, method, args, context, useShortcut)],
    request.followRedirects && request.hasCustomCredentials && followWithoutCredentials(library),
    py.showResponse(request.saveAs, 'response.text', 'response.content', context),
  );
}

const family = {
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS],
} as const;

export const requests: Client = {
  ...family,
  id: 'requests',
  label: 'Python (Requests)',
  link: 'https://requests.readthedocs.io/',
  install: 'pip install requests',
  render: (request, context) => render(request, context, 'requests'),
};

export const httpx: Client = {
  ...family,
  id: 'httpx',
  label: 'Python (HTTPX)',
  link: 'https://www.python-httpx.org/',
  install: 'pip install httpx',
  render: (request, context) => render(request, context, 'httpx'),
};

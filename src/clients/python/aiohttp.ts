import { hardline, type Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { secretsIn, textMatches } from '../../request/text';
import { baseName } from '../../request/multipart';
import { headersToSend } from '../shared/pairs';
import { mustResend, secondCallLimits } from '../shared/second-call';
import type { Client, Context } from '../types';
import { type ResponseCode, handleResponse, rawLine } from './response';
import { basicCredentials, methodCall, NEWER_ENCODINGS, rawMultipart, tlsContext } from './shared';
import * as py from './syntax';

interface Payload {
  readonly setup?: Layout;
  readonly argument?: Layout;
  readonly implied?: string;
  readonly contentType?: string;
}

function formData(parts: readonly Part[], context: Context): Layout {
  const fileNames = parts.map((part) => (part.kind === 'file' ? baseName(part.path) : ''));
  // By default aiohttp percent-encodes names, which servers do not undo.
  const unusual = parts.some(({ name }, index) => /[^\w.-]/.test(name + fileNames[index]));
  const onlyText = parts.every((part) => part.kind === 'field' && !part.contentType);
  const fields = parts.map((part) =>
    py.call('form.add_field', [
      py.string(part.name, context),
      part.kind === 'file' ? py.openFile(part.path, context) : py.text(part.value, context),
      part.contentType && `content_type=${py.string(part.contentType, context)}`,
    ]),
  );
  const settings = [unusual && 'quote_fields=False', onlyText && 'default_to_multipart=True'];
  return statements(['form = ', py.call('aiohttp.FormData', settings)], ...fields);
}

function payload({ body }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return body.value !== null && py.carriesJson(body.value)
        ? { argument: ['json=', py.json(body.value, context, body.variables)], implied: JSON_TYPE }
        : { argument: `data=${py.string(stringifyJson(body.value), context)}` };
    case 'form':
      return { argument: ['data=', py.multiDict(body.fields, context)], implied: FORM_TYPE };
    case 'multipart': {
      if (!isOtherMultipart(body) && !body.parts.some((part) => part.headers)) {
        return { setup: formData(body.parts, context), argument: 'data=form' };
      }
      const { bytes, contentType } = rawMultipart(body, context);
      return { setup: ['body = ', bytes], argument: 'data=body', contentType };
    }
    case 'text':
      return { argument: ['data=', py.lines(body.text, context, false)] };
    case 'file':
      return { argument: `data=${py.openFile(body.path, context)}` };
  }
}

/** A plain string would be normalised: escapes undone, dot segments resolved. */
function url(request: PreparedRequest, context: Context): Layout {
  const literal = py.text(request.urlForParams, context);
  const isEncoded = secretsIn(request.urlForParams).some(({ encoding }) => encoding);
  if (!isEncoded && !textMatches(request.urlForParams, /[%[]/) && !request.hasDotSegments)
    return literal;
  context.use('yarl:URL');
  return py.call('URL', [literal, 'encoded=True']);
}

function session({ auth }: PreparedRequest, context: Context): Layout {
  // By default a request must end within five minutes, and an event with an image is too long a line.
  const limits =
    context.output === 'stream'
      ? ['timeout=aiohttp.ClientTimeout(total=None)', 'read_bufsize=2**24']
      : [];
  if (auth?.scheme !== 'digest') return py.call('aiohttp.ClientSession', limits);
  context.needs('aiohttp 3.12');
  const login = [py.text(auth.username, context), py.text(auth.password, context)];
  const digest = py.call('aiohttp.DigestAuthMiddleware', login);
  return py.call('aiohttp.ClientSession', [['middlewares=', py.array([digest])], ...limits]);
}

function followWithoutCredentials(context: Context): Layout {
  context.use('yarl:URL');
  return py.suite(
    'if 300 <= response.status < 400',
    statements(
      `location = URL(response.headers[${py.string('Location', context)}], encoded=True)`,
      'response = await session.get(response.url.join(location))',
    ),
  );
}

function redirectArgument({
  followRedirects,
  hasCustomCredentials,
  method,
}: PreparedRequest): Optional {
  if (!followRedirects) return undefined;
  return hasCustomCredentials
    ? 'allow_redirects=False'
    : method === 'HEAD' && 'allow_redirects=True';
}

function responseCode(context: Context): ResponseCode {
  return {
    status: 'response.status',
    text: 'await response.text()',
    json: 'await response.json()',
    bytes: 'await response.read()',
    lines: ['async for line in response.content', rawLine(context)],
    raises: true,
  };
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('asyncio');
  context.use('aiohttp');
  const { auth, params } = request;
  const { setup, argument, implied, contentType } = payload(request, context);
  const headers = headersToSend(request, { ownContentType: implied, contentType });
  // The `auth` argument is deprecated, and its replacement is too new to rely on.
  const basic = auth?.scheme === 'basic' && basicCredentials(auth.username, auth.password, context);
  const entries = [
    ...headers.map(({ name, value }) => `${py.string(name, context)}: ${py.text(value, context)}`),
    basic &&
      `${py.string('Authorization', context)}: ${py.string('Basic ', context)} + credentials`,
  ];
  const tls = tlsContext(request, context);
  const args = [
    url(request, context),
    params.length > 0 && ['params=', py.multiDict(params, context)],
    (headers.length > 0 || basic) && ['headers=', py.dict(entries)],
    argument,
    tls && 'ssl=tls',
    redirectArgument(request),
  ];
  const exchange = statements(
    ['response = await ', methodCall('session', request.method, args, context)],
    request.followRedirects &&
      request.hasCustomCredentials &&
      !mustResend(request) &&
      followWithoutCredentials(context),
    handleResponse(responseCode(context), context),
  );
  const main = paragraphs(
    tls,
    basic,
    setup,
    py.suite(['async with ', session(request, context), ' as session'], exchange),
  );
  return paragraphs(
    [hardline, py.suite('async def main()', main), hardline],
    'asyncio.run(main())',
  );
}

export const aiohttp: Client = {
  id: 'aiohttp',
  label: 'Python (aiohttp)',
  link: 'https://docs.aiohttp.org/en/stable/client.html',
  install: 'pip install aiohttp',
  requires: 'aiohttp 3.10',
  spellsJsonVariables: py.carriesJson,
  limits: [
    NEWER_ENCODINGS,
    ...secondCallLimits(({ hasCustomCredentials }) => hasCustomCredentials),
  ],
  features: ['digest', 'clientCertificate', 'insecure'],
  render,
};

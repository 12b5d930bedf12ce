import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, present, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { FormField, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText, textMatches } from '../../request/text';
import { isContentHeader, mayFailValidation } from '../shared/dotnet';
import { hasDotSegments } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { baseName } from '../shared/multipart';
import { headersToSend, isAscii } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import type { Client, Context } from '../types';
import { ACCEPT_ANY_CERTIFICATE, certificateSetting, digestSetting, rawMultipart } from './shared';
import * as cs from './syntax';

interface Payload {
  readonly setup?: Layout;
  readonly content?: Layout;
  /** The `Content-Type` that the content has from its constructor. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

// `Uri` undoes the escape of a letter, a digit or one of `-._~`.
const NEEDLESS_ESCAPE = /%(?:2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/i;

function addHeader(owner: string, header: Pair, context: Context): Layout {
  const { name, value } = header;
  const isType = name.toLowerCase() === 'content-type';
  if (isType && !mayFailValidation(header)) {
    return cs.assign(`${owner}.Headers.ContentType`, `new(${cs.text(value, context)})`);
  }
  const add = mayFailValidation(header) ? 'TryAddWithoutValidation' : 'Add';
  return statements(
    // A content may come with a type of its own.
    isType && `${owner}.Headers.ContentType = null;`,
    cs.statement(`${owner}.Headers.${add}`, cs.string(name), cs.text(value, context)),
  );
}

function fileContent(path: string, context: Context): string {
  return `new StreamContent(${cs.file('OpenRead', path, context)})`;
}

function addPart(part: Part, name: string, context: Context): Layout {
  const isFile = part.kind === 'file';
  const content = isFile
    ? fileContent(part.path, context)
    : cs.call('new StringContent', [cs.lines(displayText(part.value), context)]);
  const add = (value: Layout): Layout =>
    cs.statement('form.Add', value, cs.string(part.name), isFile && cs.string(baseName(part.path)));
  if (!part.contentType) return add(content);
  const type = { name: 'Content-Type', value: part.contentType };
  return statements(cs.assign(`var ${name}`, content), addHeader(name, type, context), add(name));
}

function formPairs(fields: readonly FormField[], context: Context): Layout {
  const pair = cs.type('System.Collections.Generic.KeyValuePair', context);
  const items = fields.map(({ name, value }) =>
    cs.call('new', [cs.string(name), cs.string(displayText(value))]),
  );
  return [cs.initializer(`${pair}<string, string>[] form =`, items, '[]'), ';'];
}

function payload({ body, headers }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return headers.some(isContentHeader) ? { content: 'new ByteArrayContent([])' } : {};
    case 'file':
      return { content: fileContent(body.path, context) };
    case 'form':
      return {
        setup: formPairs(body.fields, context),
        content: 'new FormUrlEncodedContent(form)',
        implied: FORM_TYPE,
      };
    case 'multipart': {
      if (!hasPlainParts(body))
        return { ...rawMultipart(body, context), content: 'new ByteArrayContent(body)' };
      const typed = body.parts.filter((part) => part.contentType);
      const parts = body.parts.map((part) =>
        addPart(part, typed.length > 1 ? `part${typed.indexOf(part) + 1}` : 'part', context),
      );
      return {
        setup: statements('var form = new MultipartFormDataContent();', ...parts),
        content: 'form',
      };
    }
    default:
      return {
        setup: cs.assign('var body', cs.bodyLiteral(body, context)),
        content: 'new StringContent(body)',
      };
  }
}

function handlerSettings(
  request: PreparedRequest,
  headers: readonly Pair[],
  context: Context,
): Layout[] {
  const tls = present([
    certificateSetting(request, context),
    context.insecure && ACCEPT_ANY_CERTIFICATE,
  ]);
  return present([
    // On a redirect, .NET holds back `Authorization` only.
    request.followRedirects && request.hasCustomCredentials && 'AllowAutoRedirect = false',
    digestSetting(request, context),
    headers.some(({ value }) => !isAscii(value)) &&
      `RequestHeaderEncodingSelector = (_, _) => ${cs.type('System.Text.Encoding', context)}.UTF8`,
    tls.length > 0 && cs.initializer('SslOptions =', tls),
  ]);
}

function newClient(settings: readonly Layout[]): Layout {
  if (settings.length === 0) return 'using var client = new HttpClient();';
  return statements(
    cs.assign('var handler', cs.initializer('new SocketsHttpHandler', settings)),
    'using var client = new HttpClient(handler);',
  );
}

function newRequest(request: PreparedRequest, context: Context): Layout {
  const known = capitalizedMethod(request.method);
  const method = known ? `HttpMethod.${known}` : `new HttpMethod(${cs.string(request.method)})`;
  let url: Layout = cs.text(request.url, context);
  if (hasDotSegments(request) || textMatches(request.url, NEEDLESS_ESCAPE)) {
    const options = cs.initializer('new UriCreationOptions', [
      'DangerousDisablePathAndQueryCanonicalization = true',
    ]);
    url = cs.call(`new ${cs.type('System.Uri', context)}`, [url, options]);
  }
  return cs.assign('using var request', cs.call('new HttpRequestMessage', [method, url]));
}

function basicAuthorization({ auth }: PreparedRequest, context: Context): Optional {
  if (auth?.scheme !== 'basic') return undefined;
  const login = cs.text(concatText(auth.username, ':', auth.password), context);
  return statements(
    cs.assign('var login', cs.utf8(login, context)),
    `request.Headers.Authorization = new("Basic", ${cs.type('System.Convert', context)}.ToBase64String(login));`,
  );
}

function send(
  { followRedirects, hasCustomCredentials }: PreparedRequest,
  context: Context,
): Layout {
  const sending = 'var response = await client.SendAsync(request);';
  if (!followRedirects || !hasCustomCredentials) return `using ${sending}`;
  const target = `new ${cs.type('System.Uri', context)}(request.RequestUri!, location)`;
  const fetch = statements(
    'using var anonymous = new HttpClient();',
    `response = await anonymous.GetAsync(${target});`,
  );
  return statements(sending, cs.braces('if (response.Headers.Location is { } location)', fetch));
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('System.Net.Http');
  const { setup, content, implied, contentType } = payload(request, context);
  const headers = headersToSend(request, { ownContentType: implied, contentType });
  return paragraphs(
    newClient(handlerSettings(request, headers, context)),
    setup,
    statements(
      newRequest(request, context),
      basicAuthorization(request, context),
      ...headers.map((header) => !isContentHeader(header) && addHeader('request', header, context)),
      content && cs.assign('request.Content', content),
      ...headers
        .filter(isContentHeader)
        .map((header) => addHeader('request.Content', header, context)),
    ),
    statements(
      send(request, context),
      cs.showResponse(
        request.saveAs,
        'await response.Content.ReadAsStringAsync()',
        'await response.Content.ReadAsByteArrayAsync()',
        context,
      ),
    ),
  );
}

export const httpclient: Client = {
  id: 'httpclient',
  label: 'C# (HttpClient)',
  link: 'https://learn.microsoft.com/dotnet/api/system.net.http.httpclient',
  features: ['digest', 'clientCertificate', 'insecure'],
  render,
};

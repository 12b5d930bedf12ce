import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { FormField, Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { concatText, displayText, type Text } from '../../request/text';
import { fullUrl, percentEncode } from '../../request/url';
import { headerLine } from '../shared/libcurl';
import { hasDotSegments } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { inTwoCalls, login, type Payload, piped, rawMultipart } from './shared';
import { command, isQuotable, jsonWord, prefixed, word } from './syntax';

const SHORT_FLAGS: Readonly<Record<string, string>> = {
  '--cookie': '-b',
  '--data': '-d',
  '--form': '-F',
  '--globoff': '-g',
  '--head': '-I',
  '--header': '-H',
  '--insecure': '-k',
  '--location': '-L',
  '--output': '-o',
  '--request': '-X',
  '--user': '-u',
};

function flag(name: string, context: Context): string {
  return context.clientOptions.short ? (SHORT_FLAGS[name] ?? name) : name;
}

function option(name: string, value: Text, context: Context): Layout {
  return prefixed(`${flag(name, context)} `, word(value, context));
}

/** curl encodes a field's value, but not its name. */
function formField({ name, value }: FormField, context: Context): Layout {
  const start = `${percentEncode(name).replaceAll('%5B', '[').replaceAll('%5D', ']')}=`;
  const encoded = percentEncode(displayText(value));
  return encoded !== value && name !== '' && isQuotable(displayText(value), context)
    ? option('--data-urlencode', start + value, context)
    : option('--data', start + encoded, context);
}

/** The quotes of curl's own syntax inside `--form`. */
function formQuoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function formPart(part: Part, context: Context): Layout {
  let attributes = part.contentType ? `;type=${part.contentType}` : '';
  for (const { name, value } of part.headers ?? []) {
    attributes += `;headers=${formQuoted(`${name}: ${value}`)}`;
  }
  if (part.kind === 'file') {
    const path = /[;,"]|^\s|\s$/.test(part.path) ? formQuoted(part.path) : part.path;
    return option('--form', `${part.name}=@${path}${attributes}`, context);
  }
  const { name, value } = part;
  if (!/^[@<("\s]|;|\s$/.test(displayText(value)))
    return option('--form', `${name}=${value}${attributes}`, context);
  return attributes
    ? option('--form', `${name}=${formQuoted(displayText(value))}${attributes}`, context)
    : option('--form-string', `${name}=${value}`, context);
}

function fitsFormOption(part: Part): boolean {
  return (
    /^[^=]+$/.test(part.name) &&
    /^[\w.+-]+\/[\w.+-]+(?:; ?charset=[\w-]+)?$/.test(part.contentType ?? 'text/plain') &&
    (part.kind === 'file' || !part.value.includes('\0'))
  );
}

function payload({ body }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const name = `${flag('--data', context)} `;
      return { args: [[name, jsonWord(body.value, context, name.length)]] };
    }
    case 'form':
      return { args: body.fields.map((field) => formField(field, context)), implied: FORM_TYPE };
    case 'multipart':
      if (!body.parts.every(fitsFormOption)) return rawMultipart(body, ['--data-binary @-']);
      return {
        args: body.parts.map((part) => formPart(part, context)),
        contentType: isOtherMultipart(body) ? body.mediaType : undefined,
      };
    case 'text':
      return isQuotable(displayText(body.text), context)
        ? { args: [option('--data-raw', body.text, context)] }
        : { args: ['--data-binary @-'], input: [body.text] };
    case 'file':
      return { args: [option('--data-binary', `@${body.path}`, context)] };
  }
}

function methodArguments({ method, body }: PreparedRequest, context: Context): Optional[] {
  if (method === 'GET' && body.kind === 'none') return [];
  if (method !== 'HEAD') return [option('--request', method, context)];
  if (body.kind === 'none') return [flag('--head', context)];
  // `--head` refuses a body, and without it curl waits for one in the response.
  return ['--request HEAD', '--ignore-content-length', "--header 'Connection: close'"];
}

/** The URL, and `--url-query` for the secrets, which curl must encode. */
function address(request: PreparedRequest, context: Context): [Layout, Optional[]] {
  const secrets = request.query.filter(({ value }) => typeof value !== 'string');
  const plain = secrets.length > 0 && request.query.filter((pair) => !secrets.includes(pair));
  const url = (plain ? fullUrl(request.baseUrl, plain) : request.url) as string;
  const args = secrets.map(({ name, value }) =>
    option('--url-query', concatText(`${percentEncode(name)}=`, value), context),
  );
  return [
    prefixed('curl ', word(url, context)),
    [
      /[[\]{}]/.test(url) && flag('--globoff', context),
      hasDotSegments(request) && '--path-as-is',
      ...args,
    ],
  ];
}

function connectionArguments(request: PreparedRequest, context: Context): Optional[] {
  const { auth, cookieHeader, clientCertificate: files } = request;
  const user = login(request);
  return [
    cookieHeader !== undefined && option('--cookie', cookieHeader, context),
    auth?.scheme === 'digest' && '--digest',
    user && option('--user', user, context),
    files && option('--cert', files.certificatePath, context),
    files && option('--key', files.keyPath, context),
    context.insecure && flag('--insecure', context),
    !!context.clientOptions.compressed && '--compressed',
  ];
}

function render(request: PreparedRequest, context: Context): Layout {
  const { method, body, followRedirects, saveAs } = request;
  const data = payload(request, context);
  const headers = headersToSend(request, {
    ownContentType: data.implied,
    ownCookies: true,
    contentType: data.contentType,
  });
  // `--request` would also hold for the request that follows the redirect.
  const impliesMethod = body.kind === 'none' ? /^(?:GET|HEAD)$/.test(method) : method === 'POST';
  const follows = followRedirects && impliesMethod && !request.hasCustomCredentials;
  const [head, urlArguments] = address(request, context);
  const call = (...last: Optional[]): Layout =>
    command(head, [
      ...(follows && method === 'POST' ? [] : methodArguments(request, context)),
      ...urlArguments,
      ...headers.map((each) => option('--header', headerLine(each), context)),
      body.kind !== 'none' && !body.mediaType && option('--header', 'Content-Type:', context),
      ...connectionArguments(request, context),
      ...(data.args ?? []),
      ...last,
    ]);
  const location = flag('--location', context);
  if (follows || !followRedirects) {
    const output = saveAs && option('--output', saveAs, context);
    return piped(data, call(follows && location, output), context);
  }
  const output = `${flag('--output', context)} `;
  return inTwoCalls(
    request,
    context,
    (file) => piped(data, call([output, file], "--write-out '%{redirect_url}'"), context),
    (file) => command('curl "$location"', [location, [output, file]]),
  );
}

export const curl: Client = {
  id: 'curl',
  label: 'cURL',
  link: 'https://curl.se/docs/manpage.html',
  features: ['digest', 'clientCertificate', 'insecure'],
  options: ['short', 'compressed'],
  render,
};

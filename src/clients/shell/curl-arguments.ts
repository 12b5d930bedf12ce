// What curl is told, whichever shell starts it.
import type { FormField, Part, QueryPair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text, textMatches } from '../../request/text';
import { encodeForm, fullUrl, percentEncode } from '../../request/url';
import { headerLine } from '../shared/libcurl';
import { type HeaderChoice, headersToSend } from '../shared/pairs';
import { mustResend, secondCallLimits } from '../shared/second-call';
import type { Client, Context } from '../types';
import { login } from './shared';

export type Argument = readonly [name: string, value?: Text];
export type Arguments = readonly (Argument | false | undefined)[];

const SHORT_FLAGS: Readonly<Record<string, string>> = {
  '--cookie': '-b',
  '--data': '-d',
  '--fail': '-f',
  '--form': '-F',
  '--globoff': '-g',
  '--head': '-I',
  '--header': '-H',
  '--insecure': '-k',
  '--location': '-L',
  '--no-buffer': '-N',
  '--output': '-o',
  '--request': '-X',
  '--upload-file': '-T',
  '--user': '-u',
};

export const CURL = {
  id: 'curl',
  link: 'https://curl.se/docs/manpage.html',
  features: ['digest', 'clientCertificate', 'insecure'],
  options: ['short', 'compressed'],
  limits: secondCallLimits(({ hasCustomCredentials }) => hasCustomCredentials),
} satisfies Partial<Client>;

export function flag(name: string, context: Context): string {
  return context.clientOptions.short ? (SHORT_FLAGS[name] ?? name) : name;
}

/** curl encodes a field's value, but not its name. `canQuote` says what the shell can pass on. */
export function formField({ name, value }: FormField, canQuote: (text: Text) => boolean): Argument {
  const start = `${percentEncode(name).replaceAll('%5B', '[').replaceAll('%5D', ']')}=`;
  const isPlain = typeof value === 'string' && percentEncode(value) === value;
  if (isPlain) return ['--data', start + value];
  return name !== '' && canQuote(value)
    ? ['--data-urlencode', concatText(start, value)]
    : ['--data', encodeForm([{ name, value }])];
}

/** The quotes of curl's own syntax inside `--form`. */
function formQuoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function formPart(part: Part): Argument {
  let attributes = part.contentType ? `;type=${part.contentType}` : '';
  for (const { name, value } of part.headers ?? []) {
    attributes += `;headers=${formQuoted(`${name}: ${value}`)}`;
  }
  if (part.kind === 'file') {
    const path = /[;,"]|^\s|\s$/.test(part.path) ? formQuoted(part.path) : part.path;
    return ['--form', `${part.name}=@${path}${attributes}`];
  }
  const { name, value } = part;
  if (typeof value !== 'string') return ['--form-string', concatText(`${name}=`, value)];
  if (!/^[@<("\s]|;|\s$/.test(value)) return ['--form', `${name}=${value}${attributes}`];
  return attributes
    ? ['--form', `${name}=${formQuoted(value)}${attributes}`]
    : ['--form-string', `${name}=${value}`];
}

export function fitsFormOption(part: Part): boolean {
  if (!/^[^=]+$/.test(part.name)) return false;
  if (!/^[\w.+-]+\/[\w.+-]+(?:; ?charset=[\w-]+)?$/.test(part.contentType ?? 'text/plain')) {
    return false;
  }
  if (part.kind === 'file') return true;
  // Only `--form-string` keeps a variable from curl's own syntax, and it takes no attributes.
  if (typeof part.value !== 'string' && (part.contentType || part.headers)) return false;
  return !textMatches(part.value, /\0/);
}

/** How a redirect is followed: by `--location`, in a second call, or not at all. */
export function following(request: PreparedRequest): 'location' | 'second-call' | undefined {
  const { method, body, followRedirects, hasCustomCredentials, redirect } = request;
  if (!followRedirects) return undefined;
  if (hasCustomCredentials) return mustResend(request) ? undefined : 'second-call';
  // `--request` also holds for the request that follows the redirect.
  const impliesMethod = body.kind === 'none' ? /^(?:GET|HEAD)$/.test(method) : method === 'POST';
  return impliesMethod || redirect?.repeatsRequest ? 'location' : 'second-call';
}

function methodArguments(request: PreparedRequest): Argument[] {
  const { method, body } = request;
  if (method === 'GET' && body.kind === 'none') return [];
  if (method === 'POST' && body.kind !== 'none' && following(request) === 'location') return [];
  if (method !== 'HEAD') return [['--request', method]];
  if (body.kind === 'none') return [['--head']];
  // `--head` refuses a body, and without it curl waits for one in the response.
  return [['--request', 'HEAD'], ['--ignore-content-length'], ['--header', 'Connection: close']];
}

export function holdsVariable({ value, raw }: QueryPair): boolean {
  return typeof value !== 'string' && raw === undefined;
}

function queryArgument({ name, value }: QueryPair): Argument {
  return ['--url-query', concatText(`${percentEncode(name)}=`, value)];
}

export interface Call {
  readonly url: Text;
  /** All that comes before the body. */
  readonly args: Arguments;
}

/** `encoded` are the pairs of the query that curl must encode itself. */
export function curlCall(
  request: PreparedRequest,
  encoded: readonly QueryPair[],
  { ownContentType, contentType }: HeaderChoice,
  context: Context,
): Call {
  const { auth, body, cookieHeader, query, clientCertificate: files } = request;
  const rest = encoded.length > 0 && query.filter((pair) => !encoded.includes(pair));
  const url = rest ? fullUrl(request.baseUrl, rest) : request.url;
  const headers = headersToSend(request, { ownContentType, contentType, ownCookies: true });
  const user = login(request);
  const args = methodArguments(request);
  if (textMatches(url, /[[\]{}]/)) args.push(['--globoff']);
  if (request.hasDotSegments) args.push(['--path-as-is']);
  if (rest) args.push(...encoded.map(queryArgument));
  for (let index = 0; index < headers.length; index++)
    args.push(['--header', headerLine(headers[index]!)]);
  if (body.kind !== 'none' && !body.mediaType) args.push(['--header', 'Content-Type:']);
  if (cookieHeader !== undefined) args.push(['--cookie', cookieHeader]);
  if (auth?.scheme === 'digest') args.push(['--digest']);
  if (user !== undefined) args.push(['--user', user]);
  if (files) args.push(['--cert', files.certificatePath], ['--key', files.keyPath]);
  if (context.insecure) args.push(['--insecure']);
  if (request.compressed || context.clientOptions.compressed) args.push(['--compressed']);
  return { url, args };
}

/** After a 301, curl would drop the body. */
export function locationArguments(request: PreparedRequest): Arguments {
  if (following(request) !== 'location') return [];
  return [['--location'], mustResend(request) && request.body.kind !== 'none' && ['--post301']];
}

export function responseArguments(file: string | undefined, context: Context): Arguments {
  return [
    context.checkStatus && [context.mustShowErrorBody ? '--fail-with-body' : '--fail'],
    context.output === 'stream' && ['--no-buffer'],
    file !== undefined && ['--output', file],
  ];
}

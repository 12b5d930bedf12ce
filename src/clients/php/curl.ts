import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Body, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { isSimplePart, namedParts, suitsFormHelper } from '../shared/form-helpers';
import { baseName } from '../../request/multipart';
import { groupByName, headersToSend } from '../shared/pairs';
import { HEAD_BODY, headerLine, withoutHeadBody } from '../shared/libcurl';
import { mustResend, secondCallLimits } from '../shared/second-call';
import { needsZeroLength } from '../shared/zero-length';
import type { Client, Context } from '../types';
import { program, rawBody, requireFiles, splitQuery, TAG_OPTIONS, userAndPassword } from './shared';
import * as php from './syntax';

function partValue(part: Part, context: Context): Layout {
  if (part.kind === 'field') return php.text(part.value, context);
  // Without a third argument, the whole path would be sent as the file's name.
  const name = baseName(part.path);
  const args = [part.path, part.contentType ?? '', name === part.path ? '' : name];
  while (args.at(-1) === '' && args.length > 1) args.pop();
  return php.call(
    'new CURLFile',
    args.map((argument) => php.string(argument, context)),
  );
}

/** The array that cURL turns into `multipart/form-data`. A list in it can hold only text. */
function formData(body: Body, context: Context): Optional {
  if (body.kind !== 'multipart' || !suitsFormHelper(body, isSimplePart)) return undefined;
  const entries: Layout[] = [];
  for (const [name, parts] of groupByName(namedParts(body))) {
    if (parts.length > 1 && parts.some(({ kind }) => kind === 'file')) return undefined;
    const values = parts.map((part) => partValue(part, context));
    entries.push(php.entry(name, parts.length > 1 ? php.array(values) : values, context));
  }
  return php.array(entries);
}

function headerLines(
  request: PreparedRequest,
  headers: readonly Pair[],
  context: Context,
): Layout[] {
  const { body } = request;
  const lines = headers.map(headerLine);
  if (body.kind !== 'none' && !body.mediaType) lines.push('Content-Type:');
  if (needsZeroLength(request)) lines.push('Content-Length: 0');
  return lines.map((header) => php.text(header, context));
}

function transfer(url: Layout, options: readonly Optional[], context: Context): Layout[] {
  const all = [
    ['CURLOPT_URL => ', url],
    // Without it, cURL prints what arrives at once.
    context.output !== 'stream' && 'CURLOPT_RETURNTRANSFER => true',
    ...options,
    context.insecure && 'CURLOPT_SSL_VERIFYPEER => false',
    context.insecure && 'CURLOPT_SSL_VERIFYHOST => 0',
  ];
  return [
    '$curl = curl_init();',
    ['curl_setopt_array($curl, ', php.array(all, true), ');'],
    '$response = curl_exec($curl);',
  ];
}

function credentialOptions(request: PreparedRequest, context: Context): Optional[] {
  const { auth, cookieHeader, clientCertificate: files } = request;
  return [
    cookieHeader && `CURLOPT_COOKIE => ${php.text(cookieHeader, context)}`,
    auth && `CURLOPT_USERPWD => ${userAndPassword(auth, context)}`,
    auth?.scheme === 'digest' && 'CURLOPT_HTTPAUTH => CURLAUTH_DIGEST',
    files && `CURLOPT_SSLCERT => ${php.string(files.certificatePath, context)}`,
    files && `CURLOPT_SSLKEY => ${php.string(files.keyPath, context)}`,
  ];
}

const RESPONSE = {
  status: 'curl_getinfo($curl, CURLINFO_RESPONSE_CODE)',
  body: '$response',
  stream: '',
};
const FOLLOW = 'CURLOPT_FOLLOWLOCATION => true';

function render(request: PreparedRequest, context: Context): Layout {
  const { method, body, followRedirects } = request;
  const { url, query } = splitQuery(request, context);
  const headers = headersToSend(request, { ownContentType: FORM_TYPE, ownCookies: true });
  const fields = formData(body, context) || rawBody(body, headers, context);
  const lines = headerLines(request, headers, context);
  const isCustom = method !== 'HEAD' && method !== (fields ? 'POST' : 'GET');
  // libcurl would carry a key header, a cookie and a custom method over to the other host.
  const stops =
    followRedirects &&
    (request.hasCustomCredentials || (isCustom && !request.redirect?.repeatsRequest));
  const follows = followRedirects && !stops;
  const decode = request.compressed && `CURLOPT_ENCODING => ${php.string('', context)}`;
  const options = [
    request.hasDotSegments && 'CURLOPT_PATH_AS_IS => true',
    method === 'HEAD' && 'CURLOPT_NOBODY => true',
    isCustom
      ? `CURLOPT_CUSTOMREQUEST => ${php.string(method, context)}`
      : method === 'POST' && 'CURLOPT_POST => true',
    lines.length > 0 && ['CURLOPT_HTTPHEADER => ', php.array(lines)],
    ...credentialOptions(request, context),
    fields && ['CURLOPT_POSTFIELDS => ', fields],
    decode,
    follows && FOLLOW,
    follows && fields && mustResend(request) && 'CURLOPT_POSTREDIR => CURL_REDIR_POST_301',
  ];
  const address = query ? `${php.text(concatText(request.baseUrl, '?'), context)} . $query` : url;
  const [open, configure, send] = transfer(address, options, context);
  const parts = [
    requireFiles(request, context),
    query && ['$query = http_build_query(', query, ');'],
    statements(open, configure),
    send,
    stops &&
      !mustResend(request) &&
      php.ifBlock(
        '$location = curl_getinfo($curl, CURLINFO_REDIRECT_URL)',
        ...transfer('$location', [FOLLOW], context),
      ),
    (context.showResponse || context.checkStatus) &&
      php.ifBlock('$response === false', 'throw new RuntimeException(curl_error($curl));'),
  ];
  return program(parts, RESPONSE, context);
}

export const curl: Client = {
  id: 'curl',
  label: 'PHP (cURL)',
  link: 'https://www.php.net/manual/en/book.curl.php',
  features: ['digest', 'clientCertificate', 'insecure'],
  requires: 'PHP 7.3',
  userAgent: 'PHP-cURL',
  spellsJsonVariables: php.carriesJson,
  limits: [HEAD_BODY, ...secondCallLimits(({ hasCustomCredentials }) => hasCustomCredentials)],
  options: TAG_OPTIONS,
  render: (request, context) => render(withoutHeadBody(request), context),
};

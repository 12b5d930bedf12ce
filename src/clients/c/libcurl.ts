import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Pair } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import { HEAD_BODY, headerLine, withoutHeadBody } from '../shared/libcurl';
import { NO_JSON_PARSER } from '../shared/limits';
import { hasSecrets } from '../shared/needs';
import { headersToSend } from '../shared/pairs';
import { LIBCURL_REDIRECT_LIMITS, libcurlFollowing } from '../shared/redirects';
import { mustResend } from '../shared/second-call';
import { needsZeroLength } from '../shared/zero-length';
import type { Client, Context } from '../types';
import { NUL_BESIDE_VARIABLE, setBody } from './body';
import { prepareOutput, reportResult } from './response';
import * as c from './syntax';
import { envFunction, escapers, Resources, setOption } from './transfer';

/** It has an option, which a second request gets too. */
function isPlainAgent({ name, value }: Pair): boolean {
  return name.toLowerCase() === 'user-agent' && typeof value === 'string' && value !== '';
}

function headerLines(request: PreparedRequest): Text[] {
  const { body } = request;
  const lines = headersToSend(request, { ownContentType: FORM_TYPE, ownCookies: true })
    .filter((header) => !isPlainAgent(header))
    .map(headerLine);
  if (body.kind === 'none') {
    if (needsZeroLength(request)) lines.push('Content-Length: 0');
  } else if (isOtherMultipart(body)) {
    lines.push(`Content-Type: ${body.mediaType}`);
  } else if (!body.mediaType) {
    lines.push('Content-Type:');
  }
  return lines;
}

function setHeaders(request: PreparedRequest, resources: Resources): Optional {
  const lines = headerLines(request);
  if (lines.length === 0) return undefined;
  const append = (line: string): Layout =>
    c.assign('headers', c.call('curl_slist_append', 'headers', line));
  resources.releases.unshift('curl_slist_free_all(headers);');
  return statements(
    'struct curl_slist *headers = NULL;',
    ...lines.map((line) => resources.withText('header', line, append)),
    setOption('HTTPHEADER', 'headers'),
  );
}

function hasCustomMethod({ method, body }: PreparedRequest): boolean {
  return method !== 'HEAD' && method !== (body.kind === 'none' ? 'GET' : 'POST');
}

function setTarget(request: PreparedRequest, resources: Resources): Layout {
  const { method, auth, cookieHeader, clientCertificate: files } = request;
  const setText = (name: string, text: Text): Layout =>
    resources.withText(name.toLowerCase(), text, (value) => setOption(name, value));
  return statements(
    setText('URL', request.url),
    request.hasDotSegments && setOption('PATH_AS_IS', '1L'),
    method === 'HEAD' && setOption('NOBODY', '1L'),
    hasCustomMethod(request) && setText('CUSTOMREQUEST', method),
    auth && setText('USERNAME', auth.username),
    auth && setText('PASSWORD', auth.password),
    auth?.scheme === 'digest' && setOption('HTTPAUTH', 'CURLAUTH_DIGEST'),
    cookieHeader && setText('COOKIE', cookieHeader),
    files && setText('SSLCERT', files.certificatePath),
    files && setText('SSLKEY', files.keyPath),
  );
}

/** The options that a second request needs too. */
function commonOptions(request: PreparedRequest, handle: string, context: Context): Layout {
  const agent = request.headers.find(isPlainAgent);
  return statements(
    agent && setOption('USERAGENT', c.string(agent.value as string), handle),
    request.compressed && setOption('ACCEPT_ENCODING', '""', handle),
    context.insecure && setOption('SSL_VERIFYPEER', '0L', handle),
    context.insecure && setOption('SSL_VERIFYHOST', '0L', handle),
    context.saveAs && setOption('WRITEDATA', 'output', handle),
  );
}

/** With no redirect allowed, libcurl skips the first response's body and says where it points. */
function followWithNewHandle(request: PreparedRequest, context: Context): Layout {
  return c.braces(
    'if (result == CURLE_TOO_MANY_REDIRECTS)',
    'char *location = NULL;',
    'curl_easy_getinfo(curl, CURLINFO_REDIRECT_URL, &location);',
    'CURL *next = curl_easy_init();',
    setOption('URL', 'location', 'next'),
    commonOptions(request, 'next', context),
    setOption('FOLLOWLOCATION', '1L', 'next'),
    'curl_easy_cleanup(curl);',
    'curl = next;',
    'result = curl_easy_perform(curl);',
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('stdio.h');
  context.use('curl/curl.h');
  const resources = new Resources(context);
  const following = libcurlFollowing(request, hasCustomMethod(request));
  const byHand = following === 'plain-get';
  const main = paragraphs(
    statements(
      'curl_global_init(CURL_GLOBAL_DEFAULT);',
      'CURL *curl = curl_easy_init();',
      c.braces('if (!curl)', 'return 1;'),
    ),
    setTarget(request, resources),
    setHeaders(request, resources),
    setBody(request.body, resources, context),
    statements(
      prepareOutput(context),
      commonOptions(request, 'curl', context),
      following !== 'never' && setOption('FOLLOWLOCATION', '1L'),
      following === 'library' &&
        mustResend(request) &&
        setOption('POSTREDIR', '(long)CURL_REDIR_POST_301'),
      byHand && setOption('MAXREDIRS', '0L'),
    ),
    statements(
      'CURLcode result = curl_easy_perform(curl);',
      byHand && followWithNewHandle(request, context),
      reportResult(context),
    ),
    statements(
      'curl_easy_cleanup(curl);',
      ...resources.releases,
      'curl_global_cleanup();',
      'return result == CURLE_OK ? 0 : 1;',
    ),
  );
  return paragraphs(
    hasSecrets(request) && envFunction(),
    ...escapers(request, context),
    block('int main(void) {', main, '}'),
  );
}

export const libcurl: Client = {
  id: 'libcurl',
  label: 'C (libcurl)',
  link: 'https://curl.se/libcurl/c/',
  install: 'apt-get install libcurl4-openssl-dev',
  requires: 'libcurl 7.58',
  userAgent: 'libcurl',
  spellsJsonVariables: () => true,
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [HEAD_BODY, NUL_BESIDE_VARIABLE, NO_JSON_PARSER, ...LIBCURL_REDIRECT_LIMITS],
  render: (request, context) => render(withoutHeadBody(request), context),
};

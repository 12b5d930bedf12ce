import type { Warn } from '../../base/diagnostics';
import type { HttpRequest } from '../../request/model';
import { isToken } from '../../request/sanitize';
import { readBody } from './body';
import { isFields, looseText } from '../../base/read';
import { invalidHar, readPairs, readQueryPairs } from './fields';
import { readHeaders } from '../shared/headers';
import { declaredBody, wasDecoded } from './recording';
import type { HarOptions } from './types';
import { readUrl } from './url';

function safeFileName(name: string): string | undefined {
  return name.replace(/[^\w.-]+/g, '_').replace(/^[.-]+/, '') || undefined;
}

/** Reads a HAR request as browsers, proxies and people write it. `pointer` is where it stands. */
export function fromHar(har: unknown, options: HarOptions, warn: Warn, pointer = ''): HttpRequest {
  if (!isFields(har)) throw invalidHar(pointer, 'expected a request object.');
  if (typeof har.url !== 'string') throw invalidHar(`${pointer}/url`, 'the request has no URL.');
  if (typeof har.method !== 'string' || !isToken(har.method)) {
    throw invalidHar(`${pointer}/method`, 'expected an HTTP method, such as "GET".');
  }
  const listedQuery = readQueryPairs(har.queryString, `${pointer}/queryString`);
  const url = readUrl(har.url, listedQuery, options.encodeUrl !== false, `${pointer}/url`);
  const listedHeaders = readPairs(har.headers, `${pointer}/headers`);
  const { headers, cookies, contentType } = readHeaders(
    listedHeaders,
    readPairs(har.cookies, `${pointer}/cookies`),
    url.authority,
  );
  const declared = declaredBody(har, listedHeaders, url.query);
  const body = readBody(har.postData, declared, pointer, warn);
  if (contentType && body.kind === 'none') headers.push(contentType);
  const sendsAuthorization = url.auth && headers.some(({ name }) => /^authorization$/i.test(name));
  const saveAs = har._saveAs !== undefined && safeFileName(looseText(har._saveAs));
  return {
    method: har.method.toUpperCase(),
    baseUrl: url.baseUrl,
    query: url.query,
    headers: wasDecoded(body, declared)
      ? headers.filter(({ name }) => !/^content-encoding$/i.test(name))
      : headers,
    cookies,
    body,
    auth: sendsAuthorization ? undefined : url.auth,
    response: saveAs ? { kind: 'file', saveAs } : undefined,
    followRedirects: har._followRedirects === true,
  };
}

// The prepared request that plug-ins written for httpsnippet expect.
import { groupByName } from '../../clients/shared/pairs';
import { handMadeMultipart } from '../../request/multipart';
import type { HarPair, HarRequest } from '../../inputs/har';
import { readPairs } from '../../inputs/har/fields';
import { isReplayable } from '../../inputs/shared/headers';
import { toHarParam } from '../../inputs/har/to-har';
import { fromJson } from '../../base/json';
import {
  BINARY_TYPE,
  essence,
  FORM_TYPE,
  JSON_TYPE,
  isJsonType,
  MULTIPART_TYPE,
} from '../../request/media-type';
import type { Body, HttpRequest, Pair } from '../../request/model';
import { displayText } from '../../request/text';
import { encodeForm, encodeQuery, splitBaseUrl } from '../../request/url';
import { getHeaderName } from './helpers';
import type { ReducedHelperObject, Request, UriObject } from './types';

// Plug-ins' own tests hold this boundary.
const BOUNDARY = '---011000010111000001101001';

function reduce(pairs: readonly Pair[]): ReducedHelperObject {
  const groups = groupByName(pairs).map(([name, values]) => {
    const texts = values.map(displayText);
    return [name, texts.length === 1 ? texts[0] : texts];
  });
  return Object.fromEntries(groups) as ReducedHelperObject;
}

function toObject(pairs: readonly HarPair[]): Record<string, string> {
  return Object.fromEntries(pairs.map(({ name, value }) => [name, value]));
}

function uriObject({ baseUrl, query, auth }: HttpRequest): UriObject {
  const { scheme, authority, hostname, port, path } = splitBaseUrl(baseUrl);
  const pathname = displayText(path);
  const search = displayText(encodeQuery(query));
  const pathAndQuery = search ? `${pathname}?${search}` : pathname;
  const login = auth ? [auth.username, auth.password].map(displayText) : undefined;
  const user = login ? `${login.map(encodeURIComponent).join(':')}@` : '';
  return {
    protocol: `${scheme}:`,
    slashes: true,
    auth: login?.join(':') ?? null,
    host: authority,
    port: port === undefined ? null : String(port),
    hostname,
    hash: null,
    search,
    query: reduce(query),
    pathname,
    path: pathAndQuery,
    href: `${scheme}://${user}${authority}${pathAndQuery}`,
  };
}

function postData(given: HarRequest['postData'], body: Body): Request['postData'] {
  const data = { ...given, mimeType: given?.mimeType ?? BINARY_TYPE };
  switch (body.kind) {
    case 'json': {
      const mimeType = essence(body.mediaType).endsWith('+json') ? data.mimeType : JSON_TYPE;
      return { ...data, mimeType, jsonObj: fromJson(body.value) };
    }
    case 'form': {
      const params = body.fields.map(({ name, value }) => ({ name, value: displayText(value) }));
      const text = displayText(encodeForm(params));
      return { ...data, mimeType: FORM_TYPE, params, paramsObj: reduce(params), text };
    }
    case 'multipart': {
      const { chunks } = handMadeMultipart(body, BOUNDARY);
      const text = chunks.filter((chunk) => typeof chunk === 'string').join('');
      const params = given?.params?.length ? given.params : body.parts.map(toHarParam);
      return { ...data, mimeType: MULTIPART_TYPE, params, text, boundary: BOUNDARY };
    }
    case 'text':
      return isJsonType(data.mimeType) ? { ...data, mimeType: 'text/plain' } : data;
    default:
      return data;
  }
}

/** `request` is what `har` was read as. */
export function pluginSource(har: HarRequest, request: HttpRequest): Request {
  const uriObj = uriObject(request);
  const httpVersion = har.httpVersion ?? 'HTTP/1.1';
  const headers = readPairs(har.headers, '').filter(({ name, value }) =>
    isReplayable(name.toLowerCase(), value, uriObj.host),
  );
  const cookies = readPairs(har.cookies, '');
  const headersObj = toObject(
    /^HTTP\/2/.test(httpVersion)
      ? headers.map(({ name, value }) => ({ name: name.toLowerCase(), value }))
      : headers,
  );
  if (request.body.kind === 'multipart') {
    const name = getHeaderName(headersObj, 'content-type') ?? 'content-type';
    headersObj[name] = `${MULTIPART_TYPE}; boundary=${BOUNDARY}`;
  }
  const needsCookie = cookies.length > 0 && !getHeaderName(headersObj, 'cookie');
  const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  return {
    bodySize: 0,
    headersSize: 0,
    ...har,
    httpVersion,
    headers,
    cookies,
    queryString: readPairs(har.queryString, ''),
    postData: postData(har.postData, request.body),
    url: uriObj.href.split('?', 1)[0]!,
    fullUrl: uriObj.href,
    uriObj,
    queryObj: uriObj.query,
    headersObj,
    cookiesObj: toObject(cookies.toReversed()),
    allHeaders: needsCookie ? { cookie, ...headersObj } : { ...headersObj },
  };
}

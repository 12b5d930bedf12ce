import type { Warning } from '../base/diagnostics';
import { settleBody } from './body';
import { MULTIPART_TYPE } from './media-type';
import type { Body, ExpectedResponse, HttpRequest, Pair, QueryPair } from './model';
import { inferResponse } from './response';
import { sanitize } from './sanitize';
import { concatText, joinText, secretsIn, type Text, textMatches } from './text';
import { fullUrl, splitBaseUrl, type UrlParts } from './url';

/**
 * A request with everything decided that clients would otherwise each decide. Its method and
 * header names are HTTP tokens, its header values hold no control character but a tab, each header
 * name stands once (repeats are joined by commas), and all its text is well-formed Unicode.
 */
export interface PreparedRequest extends HttpRequest, UrlParts {
  /** The complete URL, for clients that use no query helper. */
  readonly url: Text;
  /** The path and the query, as in a request line. */
  readonly pathAndQuery: Text;
  /** The decoded pairs for a query helper. Empty when a helper could change bytes that matter. */
  readonly params: readonly Pair[];
  /** The URL that goes with `params`: it keeps its query when they are empty. */
  readonly urlForParams: Text;
  /** The path holds `.` or `..`, which many libraries resolve. */
  readonly hasDotSegments: boolean;
  /** The `Cookie` header's value. */
  readonly cookieHeader: Text | undefined;
  /** The header that the body implies. A multipart body has none: libraries write it. */
  readonly contentType: string | undefined;
  /** A header, a cookie or `auth` holds a credential. */
  readonly hasCredentials: boolean;
  /** One is outside `Authorization`, where few libraries hold it back from a redirect. */
  readonly hasCustomCredentials: boolean;
  readonly response: ExpectedResponse;
  /** `Accept-Encoding` is declared and allows compression, so the snippet must decode the response. */
  readonly compressed: boolean;
  readonly warnings: readonly Warning[];
}

const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?:\/|$)/i;

// Every query helper leaves these characters alone.
const PLAIN_PAIR = /^[\w.-]+=[\w.-]*$/;

/** Helpers that take a map group a name's values and may sort, so exact queries must be simple. */
function suitsHelper(query: readonly QueryPair[]): boolean {
  let exact = false;
  for (const { name, raw } of query) {
    const isPlain = raw === undefined || (typeof raw === 'string' && PLAIN_PAIR.test(raw));
    if (name === '' || !isPlain) return false;
    exact ||= raw !== undefined;
  }
  return !exact || query.length === 1;
}

function joinRepeats(headers: readonly Pair[]): readonly Pair[] {
  if (headers.length < 2) return headers;
  const byName = new Map<string, Pair>();
  for (const header of headers) {
    const key = header.name.toLowerCase();
    const first = byName.get(key);
    byName.set(
      key,
      first === undefined
        ? header
        : {
            name: first.name,
            value: joinText([first.value, header.value], ', '),
            credential: first.credential || header.credential,
          },
    );
  }
  return byName.size === headers.length ? headers : [...byName.values()];
}

function impliedContentType(body: Body): string | undefined {
  if (body.kind === 'none' || body.kind === 'multipart') return undefined;
  return body.mediaType || undefined;
}

export function isCredential({ credential, value }: Pair): boolean {
  return credential === true || secretsIn(value).some(({ from }) => !from);
}

function isAuthorization({ name }: Pair): boolean {
  return name.length === 13 && name.toLowerCase() === 'authorization';
}

function allowsCompression({ name, value }: Pair): boolean {
  if (name.length !== 15 || name.toLowerCase() !== 'accept-encoding') return false;
  return typeof value !== 'string' || /gzip|deflate|br|zstd|\*/i.test(value);
}

export function prepare(input: HttpRequest): PreparedRequest {
  const warnings: Warning[] = [];
  const request = sanitize(input, warnings);
  const { baseUrl, query, cookies, auth } = request;
  const headers = joinRepeats(request.headers);
  const body = settleBody(request.body, warnings);
  const parts = splitBaseUrl(baseUrl);
  const search = fullUrl('', query);
  const url = concatText(baseUrl, search);
  const useHelper = suitsHelper(query);
  const hasCustomCredentials =
    cookies.length > 0 || headers.some((pair) => isCredential(pair) && !isAuthorization(pair));
  const cookieTexts = cookies.map(({ name, value }) => concatText(name && `${name}=`, value));
  const response = request.response ?? inferResponse(request);
  return {
    method: request.method,
    baseUrl,
    query,
    headers,
    cookies,
    body,
    auth,
    clientCertificate: request.clientCertificate,
    response,
    handling: request.handling,
    needsUserAgent: request.needsUserAgent,
    operation: request.operation,
    compressed: headers.some(allowsCompression),
    followRedirects: request.followRedirects,
    redirect: request.redirect,
    scheme: parts.scheme,
    origin: parts.origin,
    authority: parts.authority,
    hostname: parts.hostname,
    port: parts.port,
    path: parts.path,
    hasVariableOrigin: parts.hasVariableOrigin,
    url,
    pathAndQuery: concatText(parts.path, search),
    params: useHelper ? query : [],
    urlForParams: useHelper ? baseUrl : url,
    hasDotSegments: textMatches(parts.path, DOT_SEGMENT),
    cookieHeader: cookies.length > 0 ? joinText(cookieTexts, '; ') : undefined,
    contentType: impliedContentType(body),
    hasCredentials: hasCustomCredentials || auth !== undefined || headers.some(isAuthorization),
    hasCustomCredentials,
    warnings,
  };
}

/** `multipart/mixed`, `multipart/related`: most form helpers can only write `form-data`. */
export function isOtherMultipart(body: Body): boolean {
  return body.kind === 'multipart' && body.mediaType !== MULTIPART_TYPE;
}

import { SpecsnipError, type Warning } from '../../base/diagnostics';
import { type HttpRequest, NO_BODY, type Pair, type QueryPair } from '../../request/model';
import { prepare } from '../../request/prepare';
import { isToken } from '../../request/sanitize';
import { displayText, secretsIn } from '../../request/text';
import { readHeaders } from './headers';
import type { Markers } from './markers';
import { isSigned } from './signature';
import { excerpt, otherScheme, type SplitUrl, splitUrl } from './url';
import {
  type AddCaveat,
  hasHeader,
  type ReadRequest,
  type WrittenPair,
  type WrittenRequest,
} from './written';
import { fixedText, restoreBody, type Restoring } from './written-body';

const SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;
const STAND_IN = 'http://origin';
// Every client can decode these.
const COMMON_ENCODINGS = /^(?:(?:gzip|deflate)[\s,]*)+$/i;

export function invalidRequest(problem: string): SpecsnipError {
  return new SpecsnipError('invalid-request', problem);
}

function readUrl(written: string, markers: Markers): SplitUrl {
  const url = written.trim();
  const shown = excerpt(markers.display(url));
  if (url === '') throw invalidRequest('It has no URL.');
  const scheme = SCHEME.test(url) && !markers.starts(url) ? otherScheme(url) : undefined;
  if (scheme) {
    const message = `A ${scheme}: URL is not an HTTP request, so it has no snippet.`;
    throw new SpecsnipError('skipped-entry', message);
  }
  // A variable at the start may hold the scheme too.
  const whole = SCHEME.test(url) || markers.starts(url) ? url : `http://${url}`;
  const [, start = '', user = '', host = '', rest = ''] =
    /^([^:/?#]*:\/\/)?([^/?#]*@)?([^/?#]*)([^]*)$/.exec(whole) ?? [];
  // `<your-host>` is there for the reader to replace.
  const isOpen = markers.isIn(start + host) || /<[\w.-]+>/.test(host);
  const parts = splitUrl(isOpen ? `http://${user}origin${rest}` : whole);
  if (!parts) throw invalidRequest(`${shown} is not a complete http or https URL.`);
  const baseUrl = isOpen ? start + host + parts.baseUrl.slice(STAND_IN.length) : parts.baseUrl;
  return {
    ...parts,
    baseUrl: baseUrl.replace(/%3C([\w.-]+)%3E/g, (escaped, name: string) =>
      url.includes(`<${name}>`) ? `<${name}>` : escaped,
    ),
  };
}

function restorePair({ name, value, credential }: Pair, place: string, restoring: Restoring): Pair {
  return {
    name: fixedText(name, `${place}'s name`, restoring),
    value: restoring.markers.toValue(displayText(value)),
    ...(credential && { credential }),
  };
}

function restoreQueryPair(pair: QueryPair, restoring: Restoring): QueryPair {
  const { markers } = restoring;
  if (pair.raw === undefined) return restorePair(pair, 'a query parameter', restoring);
  const raw = markers.toText(displayText(pair.raw));
  if (typeof raw === 'string' && raw === pair.raw) return pair;
  const name = markers.display(pair.name);
  const value = markers.toValue(displayText(pair.value));
  const isEncoded = !markers.isIn(pair.name) && secretsIn(raw).every(({ encoding }) => encoding);
  return isEncoded ? { name, value } : { name, value, raw };
}

function sortHeaders(
  listed: readonly WrittenPair[],
  authority: string,
  markers: Markers,
): ReturnType<typeof readHeaders> {
  const sorted = readHeaders(listed, [], authority);
  const kept = (pattern: RegExp): WrittenPair[] => listed.filter(({ name }) => pattern.test(name));
  if (!sorted.headers.some(({ name }) => /^accept-encoding$/i.test(name))) {
    const encodings = kept(/^accept-encoding$/i);
    sorted.headers.push(...encodings.filter(({ value }) => COMMON_ENCODINGS.test(value)));
  }
  if (!sorted.cookies.some(({ name, value }) => markers.isIn(name || displayText(value))))
    return sorted;
  // A variable holds whole cookies, whose names only the environment knows.
  const value = kept(/^cookie$/i).map((header) => header.value);
  const header = { name: 'Cookie', value: value.join('; '), credential: true };
  return { ...sorted, headers: [...sorted.headers, header], cookies: [] };
}

/**
 * Redirects are followed by default only where libraries behave as the runner does and pass no
 * credential on.
 */
function followsRedirects({ followRedirects }: WrittenRequest, request: HttpRequest): boolean {
  if (followRedirects !== 'by-default') return followRedirects === true;
  const isPlain =
    request.body.kind === 'none'
      ? /^(?:GET|HEAD)$/.test(request.method)
      : request.method === 'POST';
  return isPlain && !prepare(request).hasCustomCredentials;
}

function toRequest(written: WrittenRequest, markers: Markers, addCaveat: AddCaveat): HttpRequest {
  if (!isToken(written.method) || markers.isIn(written.method)) {
    throw invalidRequest(`${excerpt(markers.display(written.method))} is not an HTTP method.`);
  }
  const url = readUrl(written.url, markers);
  const beside = [...written.headers, ...(written.query ?? [])].map(({ value }) => value);
  for (const path of markers.filesIn([written.url, ...beside, written.auth?.password].join())) {
    addCaveat(`A file cannot be read into a URL, a header or a login, so <${path}> stands for it.`);
  }
  const restoring = { markers, addCaveat, isSigned: isSigned([...written.headers, ...url.query]) };
  const { headers, cookies, contentType } = sortHeaders(written.headers, url.authority, markers);
  const mediaType = contentType?.value ?? written.impliedType ?? '';
  // The type of a body is plain text, so one from a variable stays a header.
  const isOpenType = markers.isIn(mediaType);
  if (contentType && (!written.body || isOpenType)) headers.push(contentType);
  const login = hasHeader(written.headers, 'authorization')
    ? undefined
    : (written.auth ?? url.auth);
  const request: HttpRequest = {
    method: written.method,
    baseUrl: markers.toText(url.baseUrl),
    query: [...url.query, ...(written.query ?? [])].map((pair) =>
      restoreQueryPair(pair, restoring),
    ),
    headers: headers.map((header) => restorePair(header, 'a header', restoring)),
    cookies: cookies.map((cookie) => restorePair(cookie, 'a cookie', restoring)),
    body: written.body
      ? restoreBody(written.body, isOpenType ? '' : mediaType, restoring)
      : NO_BODY,
    auth: login && {
      scheme: login.scheme,
      username: markers.toValue(displayText(login.username)),
      password: markers.toValue(displayText(login.password)),
    },
    clientCertificate: written.clientCertificate && {
      certificatePath: fixedText(written.clientCertificate.certificatePath, 'a path', restoring),
      keyPath: fixedText(written.clientCertificate.keyPath, 'a path', restoring),
    },
    response: written.response,
  };
  return followsRedirects(written, request) ? { ...request, followRedirects: true } : request;
}

/** Never throws for a fault in the request, so that one bad request does not cost the others. */
export function readWritten(
  markers: Markers,
  write: (addCaveat: AddCaveat) => WrittenRequest,
): Pick<ReadRequest, 'request' | 'warnings' | 'filled'> {
  const caveats = new Set<string>();
  const addCaveat: AddCaveat = (message) => caveats.add(markers.display(message));
  const warnings = (): Warning[] =>
    Array.from(caveats, (message) => ({ code: 'not-understood', message }));
  try {
    return {
      request: toRequest(write(addCaveat), markers, addCaveat),
      warnings: warnings(),
      filled: markers.takeFilled(),
    };
  } catch (error) {
    if (!(error instanceof SpecsnipError) || error.code === 'limit-exceeded') throw error;
    const fault = { code: error.code, message: markers.display(error.message) };
    return { warnings: [...warnings(), fault], filled: markers.takeFilled() };
  }
}

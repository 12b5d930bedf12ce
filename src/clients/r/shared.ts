import type { Layout } from '../../code/layout';
import { braces, type Optional, statements } from '../../code/shapes';
import type { Body, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { secretsIn, textMatches } from '../../request/text';
import { encodeForm } from '../../request/url';
import { suitsFormHelper } from '../shared/form-helpers';
import { HEAD_BODY } from '../shared/libcurl';
import { handMadeMultipart, isFileChunk } from '../../request/multipart';
import { hasPlainCookies, headersToSend } from '../shared/pairs';
import { type Following, LIBCURL_REDIRECT_LIMITS, libcurlFollowing } from '../shared/redirects';
import { mustResend } from '../shared/second-call';
import type { Context, Limit } from '../types';
import * as r from './syntax';

/** A name that starts with a dot could be taken for one of the function's own parameters. */
function suitsArgument(name: string, value: Pair['value']): boolean {
  return /^[^.\0][^\0]*$/.test(name) && !textMatches(value, /\0/);
}

export function suitArguments(pairs: readonly Pair[]): boolean {
  return pairs.every(({ name, value }) => suitsArgument(name, value));
}

/** The query helpers take the URL apart, and put only a plain path together unchanged. */
export function usesQueryHelper(request: PreparedRequest): boolean {
  const { params, path } = request;
  return (
    params.length > 0 &&
    suitArguments(params) &&
    !textMatches(path, /[^\w/.~<>-]/) &&
    !secretsIn(request.baseUrl).some(({ encoding }) => encoding) &&
    !request.hasDotSegments
  );
}

/** The cookie helpers percent-encode their values. */
export function usesCookieHelper(request: PreparedRequest): boolean {
  return (
    hasPlainCookies(request) &&
    suitArguments(request.cookies) &&
    request.cookies.every(({ value }) => typeof value === 'string' && !/[^\w.~-]/.test(value))
  );
}

/** The headers as named arguments. The curl package drops an empty one, but sends a blank as empty. */
export function headerArguments(
  request: PreparedRequest,
  ownCookies: boolean,
  context: Context,
): Layout[] {
  return headersToSend(request, { ownContentType: true, ownCookies }).map(({ name, value }) =>
    r.named(name, r.text(value || ' ', context), context),
  );
}

function suitsPart(part: Part): boolean {
  return !part.headers && suitsArgument(part.name, part.kind === 'field' ? part.value : '');
}

/** The parts as named arguments, when the form helper can write them. */
export function formParts(
  body: Body,
  fileFunction: string,
  context: Context,
): Layout[] | undefined {
  if (body.kind !== 'multipart' || !suitsFormHelper(body, suitsPart)) return undefined;
  return body.parts.map((part) => {
    const type = part.contentType && `type = ${r.string(part.contentType, context)}`;
    if (part.kind === 'file') {
      return r.named(
        part.name,
        r.call(fileFunction, [r.string(part.path, context), type]),
        context,
      );
    }
    const value = r.text(part.value, context);
    return r.named(part.name, type ? r.call('curl::form_data', [value, type]) : value, context);
  });
}

function readFile(path: string, context: Context): Layout {
  const name = r.string(path, context);
  return r.call('readBin', [name, r.string('raw', context), `file.size(${name})`]);
}

export interface RawBody {
  /** A string or a raw vector. */
  readonly data: Layout;
  readonly contentType: string;
}

export function rawBody(body: Exclude<Body, { kind: 'none' | 'file' }>, context: Context): RawBody {
  const contentType = body.mediaType;
  switch (body.kind) {
    case 'json':
      return { data: r.jsonString(body, context), contentType };
    case 'form':
      return { data: r.text(encodeForm(body.fields), context), contentType };
    case 'text': {
      const { text } = body;
      const data = textMatches(text, /\0/)
        ? r.call('c', r.bytes(text, context))
        : r.lines(text, context);
      return { data, contentType };
    }
    case 'multipart': {
      const made = handMadeMultipart(body);
      const vectors = made.chunks.flatMap((chunk) =>
        !isFileChunk(chunk) ? r.bytes(chunk, context) : [readFile(chunk.path, context)],
      );
      return { data: r.call('c', vectors), contentType: made.contentType };
    }
  }
}

export function following(request: PreparedRequest): Following {
  return libcurlFollowing(request, request.method !== 'GET');
}

/** Both arguments are code: where `Location` is read, and what then fetches `url`. */
export function followRedirect(location: string, fetch: Layout, context: Context): Layout {
  context.needs('the package curl 6.0');
  return statements(
    `location <- ${location}`,
    braces(
      'if (response$status_code %/% 100 == 3 && !is.null(location))',
      'url <- curl::curl_parse_url(location, baseurl = response$url)$url',
      ['response <- ', fetch],
    ),
  );
}

/** A call of the function that passes options on to libcurl, when there are any. */
export function curlOptions(name: string, request: PreparedRequest, context: Context): Optional {
  const files = request.clientCertificate;
  const options = [
    request.hasDotSegments && 'path_as_is = TRUE',
    request.followRedirects && following(request) !== 'library' && 'followlocation = FALSE',
    following(request) === 'library' && mustResend(request) && 'postredir = 1',
    files && `sslcert = ${r.string(files.certificatePath, context)}`,
    files && `sslkey = ${r.string(files.keyPath, context)}`,
    context.insecure && 'ssl_verifypeer = 0',
    context.insecure && 'ssl_verifyhost = 0',
  ];
  return options.some(Boolean) && r.call(name, options);
}

export const LIMITS: readonly Limit[] = [HEAD_BODY, ...LIBCURL_REDIRECT_LIMITS];

import { SpecsnipError, type Warning } from '../base/diagnostics';
import { essence, MULTIPART_TYPE } from './media-type';
import type { Body, HttpRequest, Pair, Part, PartHeader } from './model';
import { mapText, type Text, textMatches, wellFormed } from './text';
import { percentEncode } from './url';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const CONTROLS = /[\0-\x08\n-\x1f\x7f]+/g;
const UNUSUAL_IN_HEADER = /[^ -~]|^ | $/;
const UNUSUAL_IN_COOKIE = /[^ -:<-~]|^ | $/;
const PLAIN_URL = /^[\w:/.%-]*$/;
// A `<pet_id>` is there for the reader to replace, so it keeps its brackets.
const NOT_IN_URL = /(<[\w.-]+>)|[^!#-;=?-[\]_a-~]/gu;

export function isToken(text: string): boolean {
  return TOKEN.test(text);
}

/** A line break in a header would start another header. */
function singleLine(text: string, what: string, warnings: Warning[]): string {
  if (!UNUSUAL_IN_HEADER.test(text)) return text;
  const cleaned = text.replace(CONTROLS, ' ');
  if (cleaned !== text) {
    warnings.push({
      code: 'invalid-header',
      message: `${what} holds a line break or control character, which was replaced by a space.`,
    });
  }
  return wellFormed(cleaned);
}

function trimBlanks(text: Text): Text {
  return typeof text === 'string' ? text.trim() : text;
}

function hasValidName({ name }: { name: string }, warnings: Warning[]): boolean {
  if (isToken(name)) return true;
  warnings.push({
    code: 'invalid-header',
    message: `${JSON.stringify(name)} is not a valid header name, so the header was left out.`,
  });
  return false;
}

function cleanHeader(header: Pair, warnings: Warning[]): Pair {
  if (!textMatches(header.value, UNUSUAL_IN_HEADER)) return header;
  const what = `The header ${header.name}`;
  const value = mapText(header.value, (plain) => singleLine(plain, what, warnings));
  return { ...header, value: trimBlanks(value) };
}

/** Cookies are sent as written, except for the characters that would start another cookie. */
function cleanCookie(cookie: Pair, warnings: Warning[]): Pair {
  if (isToken(cookie.name) && !textMatches(cookie.value, UNUSUAL_IN_COOKIE)) return cookie;
  const name = wellFormed(cookie.name).replace(/[\0- ;=\x7f]/g, percentEncode);
  const what = `The cookie ${name}`;
  if (name !== cookie.name || textMatches(cookie.value, /;/)) {
    warnings.push({
      code: 'invalid-header',
      message: `${what} holds a character that would end it, which was percent-encoded.`,
    });
  }
  const value = mapText(cookie.value, (plain) =>
    singleLine(plain, what, warnings).replaceAll(';', '%3B'),
  );
  return { ...cookie, name, value: trimBlanks(value) };
}

function cleanPartHeaders(headers: readonly PartHeader[], warnings: Warning[]): PartHeader[] {
  return headers
    .filter((header) => hasValidName(header, warnings))
    .map(({ name, value }) => ({ name, value: singleLine(value, `The header ${name}`, warnings) }));
}

function cleanPart(part: Part, warnings: Warning[]): Part {
  const name = singleLine(part.name, "A part's name", warnings);
  const contentType = part.contentType
    ? singleLine(part.contentType, "A part's type", warnings)
    : undefined;
  const headers = part.headers?.length ? cleanPartHeaders(part.headers, warnings) : undefined;
  return part.kind === 'field'
    ? { kind: 'field', name, value: mapText(part.value, wellFormed), contentType, headers }
    : {
        kind: 'file',
        name,
        path: cleanPath(part.path, warnings),
        contentType,
        headers,
        ...(part.content !== undefined && { content: wellFormed(part.content) }),
      };
}

function cleanPath(path: string, warnings: Warning[]): string {
  // Command-line tools take a lone dash for standard input.
  return path === '-' ? './-' : singleLine(path, 'A file name', warnings);
}

function cleanBody(body: Body, warnings: Warning[]): Body {
  if (body.kind === 'none') return body;
  const mediaType = singleLine(body.mediaType, 'The media type', warnings).trim();
  switch (body.kind) {
    case 'json':
      return { kind: 'json', mediaType, value: body.value, variables: body.variables };
    case 'text':
      return { kind: 'text', mediaType, text: mapText(body.text, wellFormed) };
    case 'file':
      return { kind: 'file', mediaType, path: cleanPath(body.path, warnings) };
    case 'form': {
      const fields = body.fields.map(({ name, value }) => ({
        name: wellFormed(name),
        value: mapText(value, wellFormed),
      }));
      return { kind: 'form', mediaType, fields };
    }
    case 'multipart': {
      const parts = body.parts.map((part) => cleanPart(part, warnings));
      return { kind: 'multipart', mediaType: essence(mediaType) || MULTIPART_TYPE, parts };
    }
  }
}

function cleanUrl(url: string): string {
  if (PLAIN_URL.test(url)) return url;
  return url.replace(
    NOT_IN_URL,
    (text, placeholder?: string) => placeholder ?? percentEncode(text),
  );
}

/** Makes a request safe to spell: whatever its input held, its text can only be text. */
export function sanitize(request: HttpRequest, warnings: Warning[]): HttpRequest {
  if (!isToken(request.method)) {
    const method = JSON.stringify(request.method);
    throw new SpecsnipError('invalid-method', `${method} is not a valid HTTP method.`);
  }
  const { auth } = request;
  return {
    method: request.method,
    baseUrl: mapText(request.baseUrl, cleanUrl),
    query: request.query.map((pair) => ({
      name: wellFormed(pair.name),
      value: mapText(pair.value, wellFormed),
      raw: pair.raw,
      credential: pair.credential,
    })),
    headers: request.headers
      .filter((header) => hasValidName(header, warnings))
      .map((header) => cleanHeader(header, warnings)),
    cookies: request.cookies.map((cookie) => cleanCookie(cookie, warnings)),
    body: cleanBody(request.body, warnings),
    auth: auth && {
      scheme: auth.scheme,
      username: mapText(auth.username, (plain) => singleLine(plain, 'The user name', warnings)),
      password: mapText(auth.password, (plain) => singleLine(plain, 'The password', warnings)),
    },
    clientCertificate: request.clientCertificate,
    response: request.response,
    handling: request.handling,
    needsUserAgent: request.needsUserAgent,
    operation: request.operation,
    followRedirects: request.followRedirects,
    redirect: request.redirect,
  };
}

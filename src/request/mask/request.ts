import { stringifyJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { jsonAsText } from '../body';
import { isCredentialName } from '../credential-names';
import { essence, FORM_TYPE, JSON_TYPE } from '../media-type';
import type { Body, HttpRequest, JsonBody, Pair, Part, QueryPair } from '../model';
import { concatText, displayText, type Text } from '../text';
import { VARIABLE_MARK } from './looks';
import type { Place, Scrubber } from './types';

const WHOLE_PLACEHOLDER = /^(?:\S+ )?YOUR_\w+$/;

/** Scrubs the text as a whole, with a mark where each variable stands. */
function scrubText(text: Text, scrub: (plain: string) => string): Text {
  if (typeof text === 'string') return scrub(text);
  const marked = text.map((part, at) =>
    typeof part === 'string'
      ? part.replaceAll(VARIABLE_MARK, '')
      : VARIABLE_MARK + at + VARIABLE_MARK,
  );
  const pieces = scrub(marked.join('')).split(VARIABLE_MARK);
  return concatText(
    ...pieces.map((piece, at) => (at % 2 === 0 ? piece : text.slice(+piece, +piece + 1))),
  );
}

function scrubPair<T extends Pair>(
  pair: T,
  scrubber: Scrubber,
  scrub: (plain: string) => string,
): T {
  const { name, credential } = pair;
  const isOnlyDeclared = credential && !isCredentialName(name);
  const value = scrubText(
    pair.value,
    isOnlyDeclared ? (plain) => scrubber.credential(name, plain) : scrub,
  );
  const isSecret = typeof value === 'string' && WHOLE_PLACEHOLDER.test(value);
  return { ...pair, name: scrubber.text(name), value, ...(isSecret && { credential: true }) };
}

function scrubQuery(query: readonly QueryPair[], scrubber: Scrubber, place: Place): QueryPair[] {
  const names = query.map(({ name }) => name);
  return query.map((pair) => {
    const masked = scrubPair(pair, scrubber, (plain) =>
      scrubber.field(pair.name, plain, place, names),
    );
    if (pair.raw === undefined) return masked;
    // A placeholder has no bytes to keep, and without them a client can use its query helper.
    if (masked.credential && masked.value !== pair.value && typeof pair.raw === 'string') {
      return { ...masked, raw: undefined };
    }
    return { ...masked, raw: scrubText(pair.raw, (plain) => scrubber.body(plain, FORM_TYPE)) };
  });
}

function scrubJson(body: JsonBody, scrubber: Scrubber): Body {
  const { mediaType } = body;
  if (body.variables) {
    const asText = scrubBody(jsonAsText(body), scrubber);
    return JSON.stringify(asText) === JSON.stringify(jsonAsText(body)) ? body : asText;
  }
  const before = stringifyJson(body.value);
  const text = scrubber.body(before, JSON_TYPE);
  const value = text === before ? body.value : parseJson(text);
  return value === undefined ? { kind: 'text', mediaType, text } : { ...body, value };
}

function scrubPart(part: Part, names: readonly string[], scrubber: Scrubber): Part {
  const headers = part.headers?.map(({ name, value }) => ({
    name,
    value: scrubber.header(name, value),
  }));
  const scrub = (plain: string): string => scrubber.field(part.name, plain, 'body', names);
  if (part.kind === 'field') return { ...part, headers, value: scrubText(part.value, scrub) };
  return {
    ...part,
    headers,
    path: scrubber.text(part.path),
    content:
      part.content &&
      (scrubber.leavesOut(part.content, part.contentType ?? '') ? undefined : scrub(part.content)),
  };
}

function scrubBody(body: Body, scrubber: Scrubber): Body {
  switch (body.kind) {
    case 'none':
      return body;
    case 'file':
      return { ...body, path: scrubber.text(body.path) };
    case 'json':
      return scrubJson(body, scrubber);
    case 'text':
      return {
        ...body,
        text: scrubText(body.text, (plain) => scrubber.body(plain, body.mediaType)),
      };
    case 'form':
      return {
        ...body,
        fields: scrubQuery(body.fields, scrubber, 'form').map(({ name, value }) => ({
          name,
          value,
        })),
      };
    case 'multipart': {
      const names = body.parts.map(({ name }) => name);
      return { ...body, parts: body.parts.map((part) => scrubPart(part, names, scrubber)) };
    }
  }
}

/** A snippet without its body would be another request, so it reads one from a file. */
function withoutContent(body: Body): Body {
  if (body.kind === 'none' || body.kind === 'file') return body;
  if (body.kind === 'multipart') {
    const parts = body.parts.map((part) =>
      part.kind === 'file' ? { ...part, content: undefined } : { ...part, value: '' },
    );
    return { ...body, parts };
  }
  const extension = /json|xml/.exec(essence(body.mediaType))?.[0] ?? 'txt';
  return { kind: 'file', mediaType: body.mediaType, path: `body.${extension}` };
}

/** Passes every text of a request through the scrubber. Its variables stay as they are. */
export function scrubRequest(request: HttpRequest, scrubber: Scrubber): HttpRequest {
  const { auth, body, response } = request;
  const isBinary =
    body.kind === 'text' && scrubber.leavesOut(displayText(body.text), body.mediaType);
  return {
    ...request,
    baseUrl: scrubText(request.baseUrl, scrubber.text),
    headers: request.headers.map((header) =>
      scrubPair(header, scrubber, (plain) => scrubber.header(header.name, plain)),
    ),
    query: scrubQuery(request.query, scrubber, 'query'),
    cookies: request.cookies.map(({ name, value }) =>
      scrubPair({ name, value }, scrubber, (plain) => scrubber.cookie(name, plain)),
    ),
    body: scrubBody(scrubber.omitsBodies || isBinary ? withoutContent(body) : body, scrubber),
    auth: auth && {
      scheme: auth.scheme,
      username: scrubText(auth.username, (plain) => scrubber.credential('username', plain)),
      password: scrubText(auth.password, (plain) => scrubber.credential('password', plain)),
    },
    response:
      response?.kind === 'file'
        ? { kind: 'file', saveAs: scrubber.text(response.saveAs) }
        : response,
  };
}

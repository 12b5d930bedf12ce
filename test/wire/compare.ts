// "The same request", as test/cases/README.md defines it. Nothing here reuses the product's
// encoders, so that a fault in one cannot hide itself.
import { secretsIn } from '../../src/request/text';
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { stringifyJson } from '../../src/base/json';
import type { HttpRequest } from '../../src/request/model';
import { headerSides } from './compare-headers';
import { plain, type Setting, withNumericEntities } from './setting';
import { type Arrival, headerValues, parseHeaderLines } from './recorder';

export type Aspect = 'method' | 'path' | 'query' | 'headers' | 'cookies' | 'auth' | 'body';

export interface Difference {
  aspect: Aspect;
  expected: unknown;
  actual: unknown;
  /** The name, in lower case, of the header that differs. */
  header?: string;
}

/** Order counts within a name only. */
export function byName(pairs) {
  return [...pairs].sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
}

/** JSON by value: integers keep every digit, and so do decimals that a double cannot hold. */
export function jsonValue(text: string) {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/gs, (token) => {
    if (token.startsWith('"')) return token;
    const isLong = token.replace(/e.*|\D/gi, '').length > 15 || !Number.isFinite(Number(token));
    return isLong ? `{"#":"${token}"}` : token;
  });
  try {
    return JSON.parse(marked);
  } catch {
    return `not JSON: ${text}`;
  }
}

function filledJson({ value, variables = new Map() }, env) {
  const root = { '': jsonValue(stringifyJson(value)) };
  for (const [pointer, text] of variables) {
    const keys = pointer.split('/');
    keys.slice(0, -1).reduce((node, key) => node[key], root)[keys.at(-1)] = plain(text, env);
  }
  return root[''];
}

function dispositionParameter(disposition: string, name: string) {
  // Only in quotes: Node 20 and some firewalls refuse a bare name.
  const match = new RegExp(`;\\s*${name}="((?:[^"\\\\]|\\\\.)*\\\\?)"`).exec(disposition);
  return match?.[1].replace(/\\(["\\])/g, '$1').replaceAll('%22', '"');
}

export function readParts(arrival: Arrival) {
  const boundary = /boundary="?([^";]+)/.exec(headerValues(arrival, 'content-type').join())?.[1];
  const sections = `\r\n${arrival.body.toString('latin1')}`.split(`\r\n--${boundary}`);
  if (!sections.at(-1).startsWith('--')) return [];
  return sections.slice(1, -1).map((section) => {
    const split = section.indexOf('\r\n\r\n');
    const head = Buffer.from(section.slice(2, split), 'latin1').toString();
    const headers = new Map(parseHeaderLines(head.split('\r\n')));
    const disposition = headers.get('content-disposition') ?? '';
    return {
      name: dispositionParameter(disposition, 'name'),
      fileName: dispositionParameter(disposition, 'filename'),
      bytes: section.slice(split + 4),
      headers,
    };
  });
}

/** Libraries may add a charset, and may respell the spaces and the case of one. */
function sameType(meant: string, arrived = '') {
  const fold = (type) => type.toLowerCase().replace(/[\s"]/g, '');
  return [fold(meant), `${fold(meant)};charset=utf-8`].includes(fold(arrived));
}

function multipartSides(parts, arrival: Arrival, { files, env }: Setting) {
  const meant = byName(parts.map((part) => [part.name, part])).map(([, part]) => part);
  const arrived = byName(readParts(arrival).map((part) => [part.name, part])).map(
    ([, part]) => part,
  );
  const bytesOf = (part) => (part.path ? files[part.path] : Buffer.from(plain(part.value, env)));
  return [
    meant.map((part) => ({
      name: part.name,
      fileName: part.path?.split('/').pop(),
      bytes: bytesOf(part).toString('latin1'),
      type: part.contentType,
      // Some servers refuse a file that comes with no type at all.
      isUntypedFile: false,
      headers: part.headers?.map(({ value }) => value),
    })),
    arrived.map(({ name, fileName, bytes, headers }, index) => {
      const { contentType, headers: extra } = meant[index] ?? {};
      const type = headers.get('content-type');
      return {
        name,
        fileName,
        bytes,
        type: contentType && (sameType(contentType, type) ? contentType : type),
        isUntypedFile: fileName !== undefined && type === undefined,
        headers: extra?.map((header) => headers.get(header.name.toLowerCase())),
      };
    }),
  ];
}

function bodySides({ body }: HttpRequest, arrival: Arrival, setting: Setting) {
  const { files, env } = setting;
  const text = arrival.body.toString();
  switch (body.kind) {
    case 'none':
      return ['', text];
    case 'json':
      return [filledJson(body, env), jsonValue(text)];
    case 'form': {
      const meant = body.fields.map(({ name, value }) => [name, plain(value, env)]);
      return [byName(meant), byName(new URLSearchParams(`?${text}`))];
    }
    case 'multipart':
      return multipartSides(body.parts, arrival, setting);
    case 'text':
      if (secretsIn(body.text).some(({ encoding }) => encoding === 'xml'))
        return [plain(body.text, env), text].map(withNumericEntities);
      return [plain(body.text, env), text];
    case 'file':
      return [files[body.path].toString('hex'), arrival.body.toString('hex')];
  }
}

function querySides({ query }: HttpRequest, arrived: string, { env }: Setting) {
  if (query.length > 0 && query.every(({ raw }) => raw !== undefined)) {
    // RFC 3986 has no bare brackets in a query, so a library may encode them.
    const sides = [query.map(({ raw }) => raw).join('&'), arrived];
    return sides.map((side) => side.replaceAll('[', '%5B').replaceAll(']', '%5D'));
  }
  const meant = query.map(({ name, value }) => [name, plain(value, env)]);
  return [byName(meant), byName(new URLSearchParams(`?${arrived}`))];
}

export const DIGEST_CHALLENGE = 'Digest realm="pets", nonce="n0nce", qop="auth", algorithm=MD5';

function authSides({ auth }: HttpRequest, arrival: Arrival, { env }: Setting) {
  if (!auth) return [];
  const [username, password] = [plain(auth.username, env), plain(auth.password, env)];
  const header = headerValues(arrival, 'authorization').join();
  if (auth.scheme === 'basic') {
    return [`Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`, header];
  }
  const md5 = (...parts) => createHash('md5').update(parts.join(':')).digest('hex');
  const field = (name) => new RegExp(`\\b${name}="?([^",]*)`).exec(header)?.[1];
  const secret = md5(username, 'pets', password);
  const request = md5(arrival.method, field('uri'));
  return [md5(secret, 'n0nce', field('nc'), field('cnonce'), 'auth', request), field('response')];
}

function typeSides({ body }: HttpRequest, arrival: Arrival) {
  if (body.kind === 'none' || body.mediaType === '') return [];
  const arrived = headerValues(arrival, 'content-type').join(', ');
  const type = body.kind === 'multipart' ? arrived.replace(/;\s*boundary=[^;]*/, '') : arrived;
  return sameType(body.mediaType, type) ? [] : [body.mediaType, arrived];
}

function pathSides({ baseUrl }: HttpRequest, path: string, { env }: Setting) {
  const meant = plain(baseUrl, env).replace(/^\w+:\/\/[^/]*/, '') || '/';
  if (typeof baseUrl === 'string') return [meant, path];
  // Encoders differ in what else they escape.
  return [meant, path].map((side) => side.split('/').map(decodeURIComponent));
}

/** Each way in which what arrived is not what was meant. */
export function differences(meant: HttpRequest, arrival: Arrival, setting: Setting): Difference[] {
  const [, path, query = ''] = /^([^?]*)(?:\?(.*))?$/s.exec(arrival.target);
  const cookies = headerValues(arrival, 'cookie').flatMap((header) => header.split(/; ?/));
  const meantCookies = meant.cookies.map(
    ({ name, value }) => `${name}=${plain(value, setting.env)}`,
  );
  const sides: [Aspect, unknown[], string?][] = [
    ['method', [meant.method, arrival.method]],
    ['path', pathSides(meant, path, setting)],
    ['query', querySides(meant, query, setting)],
    ...headerSides(meant, arrival, setting),
    ['cookies', [meantCookies.sort(), cookies.sort()]],
    ['auth', authSides(meant, arrival, setting)],
    ['auth', [meant.clientCertificate !== undefined, arrival.hasClientCertificate]],
    ['body', typeSides(meant, arrival)],
    ['body', bodySides(meant, arrival, setting)],
  ];
  return sides
    .filter(([, [expected, actual]]) => !isDeepStrictEqual(expected, actual))
    .map(([aspect, [expected, actual], header]) => ({ aspect, expected, actual, header }));
}

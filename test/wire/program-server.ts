// A server that gives a program scripted answers, and notes what it was sent in one plain form.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { stringifyJson } from '../../src/base/json';
import { parseJson } from '../../src/base/parse-json';

/** A string is the body of a 200. In each, `ORIGIN` is this server and `OTHER` another one. */
export type Scripted = string | { status?: number; headers?: object; body?: string | Buffer };

const NOTED_HEADER = /^(?:authorization|cookie|x-.*)$/;

const byName = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0);

function sorted(value) {
  if (value instanceof Map) {
    return new Map([...value].sort(byName).map(([name, item]) => [name, sorted(item)]));
  }
  return Array.isArray(value) ? value.map(sorted) : value;
}

/** Compact, with sorted names and every digit. Other text stays as it is. */
export function canonical(text: string): string {
  const value = parseJson(text);
  return value === undefined ? text : stringifyJson(sorted(value));
}

const pairs = (text: string) =>
  [...new URLSearchParams(text)]
    .sort(byName)
    .map(([name, value]) => `${name}=${value}`)
    .join(' & ');

async function bodyOf(bytes: Buffer, type = '') {
  if (type.includes('urlencoded')) return pairs(bytes.toString());
  if (!type.includes('multipart')) return canonical(bytes.toString());
  const form = await new Response(bytes, { headers: { 'content-type': type } }).formData();
  return [...form]
    .map(([name, value]) => `${name}=${typeof value === 'string' ? value : `${value.size} bytes`}`)
    .join(' & ');
}

/** `POST /a/<b/c> ? x=1 [x-id: 7] {"a":1}`. A segment that had to be decoded stands in `<>`. */
async function describe({ method, url, headers }, bytes: Buffer) {
  const [path, query] = url.split(/\?(.*)/s);
  const segments = path
    .split('/')
    .map((each) => (each.includes('%') ? `<${decodeURIComponent(each)}>` : each));
  const noted = Object.entries(headers).filter(([name]) => NOTED_HEADER.test(name));
  return [
    `${method} ${segments.join('/')}`,
    query && `? ${pairs(query)}`,
    ...noted.sort(byName).map(([name, value]) => `[${name}: ${value}]`),
    await bodyOf(bytes, headers['content-type']),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The last answer is repeated. */
export async function startScripted(answers: Scripted[], other = '') {
  const received: string[] = [];
  const server = createServer(async (request, response) => {
    const next = answers[Math.min(received.length, answers.length - 1)];
    const bytes = Buffer.concat(await request.toArray());
    received.push(await describe(request as never, bytes).catch(String));
    const {
      status = 200,
      headers = {},
      body = '',
    } = typeof next === 'string' ? { body: next } : next;
    const fill = (text) => text.replaceAll('ORIGIN', origin).replaceAll('OTHER', other);
    response.statusCode = received.length > 200 ? 508 : status;
    response.setHeader('Content-Type', 'application/json');
    for (const [name, value] of Object.entries(headers)) {
      response.setHeader(name, [value].flat().map(fill));
    }
    response.end(typeof body === 'string' ? fill(body) : body);
  });
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    received,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

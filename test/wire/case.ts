import { parseJson } from '../../src/base/parse-json';
import type { RenderOptions } from '../../src/clients/types';
import type { HttpRequest } from '../../src/request/model';
import type { Reply } from './recorder';

export const ORIGIN = 'http://api.example.com';

/** What the server does, when it is not to give a small 200 at once. See answers.ts. */
export interface Answer {
  status?: string;
  /** The `Content-Type`. */
  type?: string;
  body?: Buffer | string;
  headers?: Record<string, string>;
  gzip?: boolean;
  slow?: boolean;
  /** `unchunked`: only the connection's end marks that of a stream. `cut`: it ends before the body. */
  framing?: Reply['framing'];
  /** Each of these must reach the snippet's output before the stream goes on. */
  events?: (mark: string) => string[];
  /** Where a request that follows redirects is sent first. To another host by default. */
  redirect?: 'same-host' | 'relative' | 'none';
}

export interface WireCase {
  name: string;
  request: HttpRequest;
  options?: RenderOptions;
  /** The server speaks TLS with a certificate that nobody trusts. */
  tls?: boolean;
  /** The server listens on `[::1]`. */
  ipv6?: boolean;
  answer?: Answer;
  /** No request can be made: the snippet must say so and fail. */
  obstacle?: 'refused' | 'untrusted' | 'missing-file';
  /** The ids of the targets that it is for; all by default. */
  only?: RegExp;
}

/** The files in the folder where each snippet runs. */
export const FILES = {
  'photo.png': Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 0x1a, 10, 0, 0xff, 0xfe, 0x80, 10]),
  'my notes.txt': Buffer.from('Grüße\r\nsecond line\n'),
  "it's $5 (1), é;x.txt": Buffer.from('awkward name'),
};

export const ENVIRONMENT = {
  API_TOKEN: 'secret-token.$x"y',
  API_KEY: 'secret+key/&=1',
  API_USERNAME: 'secret-user',
  API_PASSWORD: 'secret p:w$d',
  SESSION_ID: 'secret-session==',
  ACCOUNT: 'AC-42',
  FOLDER: 'a b/c+é?',
  MARKUP: `<b a='1'>R&D, "é" &lt;`,
  PHRASE: 'say "hi" \\ & 100% +é',
};

export function request(method: string, path: string, rest = {}): HttpRequest {
  const empty = { query: [], headers: [], cookies: [], body: { kind: 'none' } } as const;
  return { method, baseUrl: ORIGIN + path, ...empty, ...rest };
}

export const json = (text, variables?) => ({
  kind: 'json',
  mediaType: 'application/json',
  value: parseJson(text),
  variables,
});
export const text = (mediaType, content) => ({ kind: 'text', mediaType, text: content });
export const form = (fields) => ({
  kind: 'form',
  mediaType: 'application/x-www-form-urlencoded',
  fields,
});
export const multipart = (parts, type = 'form-data') => ({
  kind: 'multipart',
  mediaType: `multipart/${type}`,
  parts,
});
export const field = (name, value, rest = {}) => ({ kind: 'field', name, value, ...rest });
export const file = (name, path, rest = {}) => ({ kind: 'file', name, path, ...rest });
export const secret = (env, encoding?) => [{ env, encoding }];
export const bearer = { name: 'Authorization', value: 'Bearer secret-token', credential: true };
export const apiKey = { name: 'X-API-Key', value: 'secret-key', credential: true };

export function pairs(...entries) {
  return entries.map(([name, value]) => ({ name, value }));
}

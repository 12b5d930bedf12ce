import type { RenderOptions } from '../../src/clients/types';
import type { HttpRequest } from '../../src/request/model';

export const ORIGIN = 'http://api.example.com';

export interface WireCase {
  name: string;
  request: HttpRequest;
  options?: RenderOptions;
  /** The server speaks TLS with a certificate that nobody trusts. */
  tls?: boolean;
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
};

export function request(method: string, path: string, rest = {}): HttpRequest {
  const empty = { query: [], headers: [], cookies: [], body: { kind: 'none' } } as const;
  return { method, baseUrl: ORIGIN + path, ...empty, ...rest };
}

export function pairs(...entries) {
  return entries.map(([name, value]) => ({ name, value }));
}

import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { verify } from '../../src';

export interface Call {
  method: string;
  /** Without the server's base path, and without the query. */
  path: string;
  query: Record<string, string>;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  json;
  /** `GET /pets/7`. */
  line: string;
}

type Reply = [status: number, body?: unknown, headers?: object] | void;
export type Handler = (call: Call, response: ServerResponse) => Reply;

const closers: (() => void)[] = [];

/** Call in each `describe` that starts servers. */
export function closeServersAfterEach() {
  afterEach(() => closers.splice(0).forEach((close) => close()));
}

/** A loopback server under `/v1`. A handler that returns nothing writes the answer itself. */
export async function serve(handler: Handler) {
  const calls: Call[] = [];
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const url = new URL(request.url, 'http://127.0.0.1');
    const path = decodeURIComponent(url.pathname.replace(/^\/v1/, ''));
    const bytes = await buffer(request);
    const json =
      /json/.test(headers['content-type']) && bytes.length ? JSON.parse(`${bytes}`) : undefined;
    const call = {
      method,
      path,
      query: Object.fromEntries(url.searchParams),
      headers,
      bytes,
      json,
      line: `${method} ${path}`,
    };
    calls.push(call);
    const reply = handler(call, response);
    if (!reply) return;
    const [status, body, more] = reply;
    response.writeHead(status, { 'Content-Type': 'application/json', ...more });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (server.close(), server.closeAllConnections());
  closers.push(close);
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, url: `${origin}/v1`, calls, close, lines: () => calls.map(({ line }) => line) };
}

/** Keeps whatever is posted, by its path. Ids are numbers that no sample has, and names are unique. */
export function store(seed: Record<string, object> = {}) {
  const things = new Map(Object.entries(seed));
  const below = (path) =>
    [...things].filter(([key]) => key.replace(/\/[^/]*$/, '') === path).map(([, thing]) => thing);
  let nextId = 7001;
  const handler: Handler = ({ method, path, json }) => {
    const parent = path.replace(/\/[^/]*$/, '');
    if (path.split('/').length % 2 === 0) {
      if (parent && !things.has(parent)) return [404, { message: 'No such parent' }];
      if (method === 'GET') return [200, { data: below(path) }];
      if (method === 'DELETE')
        return (
          [...things.keys()].forEach((key) => key.startsWith(path) && things.delete(key)),
          [204]
        );
      if (json?.name && below(path).some((each) => each['name'] === json.name))
        return [409, { message: 'The name is taken' }];
      const thing = { ...json, id: nextId++ };
      things.set(`${path}/${thing.id}`, thing);
      return [201, { data: thing }];
    }
    if (!things.has(path)) return [404, { message: 'Not found' }];
    if (method !== 'DELETE') return [200, { data: Object.assign(things.get(path), json) }];
    for (const key of things.keys()) if (`${key}/`.startsWith(`${path}/`)) things.delete(key);
    return [204];
  };
  return { things, handler };
}

/** An operation with a JSON body. A property is its example, or a schema; `name?` is optional. */
export function takes(properties: Record<string, unknown>, rest = {}) {
  const entries = Object.entries(properties);
  const toSchema = (given) =>
    typeof given === 'object'
      ? given
      : { type: typeof given === 'number' ? 'integer' : typeof given, example: given };
  const schema = {
    type: 'object',
    required: entries.map(([name]) => name).filter((name) => !name.endsWith('?')),
    properties: Object.fromEntries(
      entries.map(([name, given]) => [name.replace('?', ''), toSchema(given)]),
    ),
  };
  return { requestBody: { required: true, content: { 'application/json': { schema } } }, ...rest };
}

/** By `GET /pets/{id}`. A path parameter is an integer when it ends in `id`, else a string. */
export function api(operations: Record<string, object>, rest = {}) {
  const paths = {};
  for (const [name, operation] of Object.entries(operations)) {
    const [method, path] = name.split(' ');
    const parameters = [...path.matchAll(/\{(.+?)}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: /id$/i.test(name) ? 'integer' : 'string' },
    }));
    paths[path] = {
      parameters,
      ...paths[path],
      [method.toLowerCase()]: { responses: { 200: { description: 'OK' } }, ...operation },
    };
  }
  return { openapi: '3.1.0', servers: [{ url: 'https://api.example.invalid/v1' }], paths, ...rest };
}

/** In the worst order. */
export const SHOP = {
  'DELETE /pets/{petId}': {},
  'DELETE /pets/{petId}/toys/{id}': {},
  'PATCH /pets/{petId}': takes({ age: 3 }),
  'GET /pets/{petId}/toys/{id}': {},
  'GET /pets/{petId}': {},
  'GET /pets': {},
  'POST /pets/{petId}/toys': takes({ name: 'Ball' }),
  'POST /pets': takes({ name: 'Rex' }, { operationId: 'createPet' }),
};

export const BEARER = {
  security: [{ token: [] }],
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
};

/** Serves the handler, and verifies the document against it with `changes: 'all'`. */
export async function trial(doc: object, handler: Handler, options = {}) {
  const server = await serve(handler);
  const report = await verify(doc, { server: server.url, changes: 'all', ...options });
  const result = (name: string) =>
    report.results.find(({ method, path }) => `${method} ${path}` === name);
  const call = (start: string) => server.calls.find(({ line }) => line.startsWith(start));
  return { ...server, ...report, report, result, call };
}

export function allPassed(passed: number) {
  return { passed, failed: 0, blocked: 0, skipped: 0 };
}

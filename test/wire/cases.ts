import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromHar } from '../../src/inputs/har';
import { parseQuery } from '../../src/request/url';
import { ANSWER_CASES } from './answer-cases';
import {
  apiKey,
  bearer,
  field,
  file,
  json,
  multipart,
  pairs,
  request,
  secret,
  text,
  type WireCase,
} from './case';
import { randomCases } from './random-cases';
import { SENDING_CASES } from './sending-cases';

const FOLDER = join(__dirname, '../cases/wire');

export const HAR_CASES: WireCase[] = readdirSync(FOLDER).map((file) => ({
  name: file.replace('.json', ''),
  request: fromHar(JSON.parse(readFileSync(join(FOLDER, file), 'utf8')), {}, () => {}),
}));

const login = { scheme: 'basic', username: 'secret-user', password: "secret p:w'$d" };
const photo = file('photo', 'photo.png', { contentType: 'image/png' });

const REQUESTS = {
  'bare-origin': request('GET', ''),
  options: request('OPTIONS', '/pets'),
  'post-without-body': request('POST', '/pets/1/feed'),
  'delete-without-body': request('DELETE', '/pets/1'),
  'patch-without-body': request('PATCH', '/pets/1', {
    headers: pairs(['Content-Type', 'application/json']),
  }),
  'query-method-with-body': request('QUERY', '/pets', { body: json('{"kind":"cat"}') }),
  'path-sub-delimiters': request('GET', "/lamps;size=3,5/a:b@c/it's(1)*!$&+/%C3%A9/"),
  'path-dot-segments': request('GET', '/a/../b/./c'),
  'query-exact': request('GET', '/search', {
    query: parseQuery('z=1,2&flag&a=b+c%20d&t=x==&u=a@b:c/d%2Fe&z=3'),
  }),
  'query-exact-brackets': request('GET', '/search', { query: parseQuery('ids[]=1&page[size]=2') }),
  'query-odd-names': request('GET', '/search', {
    query: pairs(
      ['2', 'b'],
      ['1', 'a'],
      ['__proto__', 'x'],
      ['a b', '1'],
      ['Id', '1'],
      ['id', '2'],
    ),
  }),
  'query-with-form': request('POST', '/token', {
    query: pairs(['version', '2']),
    body: {
      kind: 'form',
      mediaType: 'application/x-www-form-urlencoded; charset=UTF-8',
      fields: pairs(['a', ''], ['1', '@x'], ['b', 'x\ny']),
    },
  }),
  'header-empty': request('GET', '/pets', { headers: pairs(['X-Empty', ''], ['X-After', '1']) }),
  'header-non-ascii': request('GET', '/pets', { headers: pairs(['X-Name', 'Zoë 太郎']) }),
  'header-well-known': request('POST', '/pets', {
    headers: pairs(
      ['User-Agent', 'my app (v1) @home'],
      ['Accept', 'application/vnd.x+json; v=2'],
      ['Content-Language', 'de'],
      ['If-Match', 'abc'],
      ['Authorization', 'key=1, other'],
    ),
    body: json('{"a":1}'),
  }),
  'cookies-awkward': request('GET', '/me', {
    cookies: pairs(['prefs', '{"a":1,"b":"x y"}'], ['e', ''], ['p', '100%25+/']),
  }),
  'json-null-root': request('PUT', '/value', { body: json('null') }),
  'json-string-root': request('PUT', '/value', { body: json('"it\'s text"') }),
  'json-empty-array': request('PUT', '/value', { body: json('[]') }),
  'json-shapes': request('POST', '/value', {
    body: json(
      '{"2":[1],"1":[[1,2],[]],"":0,"__proto__":{"a":null},"Id":[null],"id":[{}],"o":{"0":"a"},"d":[[[[{"e":"2024-03-04T09:30:00Z"}]]]]}',
    ),
  }),
  'json-plain-numbers': request('POST', '/value', {
    body: json('[0,-1,100000,3000000000,1700000000123456,-2.5,0.123456789,1e-7,1.0,19.90]'),
  }),
  'json-exact-numbers': request('POST', '/value', {
    body: json('[123456789012345678901234567890,0.12345678901234567890123,1e400]'),
  }),
  'json-lone-surrogate': request('POST', '/value', { body: json('{"a":"\\ud83d"}') }),
  'text-empty': request('POST', '/logs', { body: text('text/plain', '') }),
  'text-unicode-crlf': request('POST', '/logs', {
    body: text('text/csv', ' name,città\r\n世界 🙂,"""x"""  \r\n\r\n'),
  }),
  'text-claims-json': request('POST', '/logs', { body: text('application/json', '{not json') }),
  'text-without-type': request('POST', '/logs', { body: text('', 'a=b c') }),
  'file-with-space': request('POST', '/notes', {
    body: { kind: 'file', mediaType: 'text/plain', path: 'my notes.txt' },
  }),
  'multipart-typed-field': request('POST', '/photos', {
    body: multipart([
      photo,
      field('meta', '{"name":"é"}', { contentType: 'application/json' }),
      field('note', 'a\r\nb'),
      field('empty', ''),
    ]),
  }),
  'multipart-many-files': request('PUT', '/photos', {
    body: multipart([
      file('files[]', 'my notes.txt'),
      file('files[]', "it's $5 (1), é;x.txt", { contentType: 'text/plain' }),
    ]),
  }),
  'multipart-part-headers': request('POST', '/photos', {
    body: multipart([{ ...photo, headers: pairs(['X-Rate', '5']) }]),
  }),
  'multipart-related': request('POST', '/photos', {
    body: multipart([field('meta', '{}', { contentType: 'application/json' }), photo], 'related'),
  }),
  'basic-auth': request('GET', '/me', { auth: login }),
  'digest-auth': request('GET', '/me', { auth: { ...login, scheme: 'digest' } }),
  'env-credentials': request('POST', '/me', {
    query: pairs(['page', '1'], ['key', secret('API_KEY')]),
    headers: pairs(
      ['Authorization', ['Bearer ', ...secret('API_TOKEN')]],
      ['X-API-Key', secret('API_KEY')],
    ),
    body: json('{"name":"Rex"}'),
  }),
  'env-login-and-cookie': request('GET', '/me', {
    query: [...parseQuery('ids=1,2'), { name: 'key', value: secret('API_KEY') }],
    cookies: pairs(['sid', secret('SESSION_ID')], ['theme', 'dark']),
    auth: { scheme: 'basic', username: secret('API_USERNAME'), password: secret('API_PASSWORD') },
  }),
  'binary-response': request('GET', '/photos/1', {
    response: { kind: 'file', saveAs: 'response.png' },
  }),
  redirect: request('GET', '/download', { followRedirects: true }),
  'redirect-with-token': request('GET', '/download', {
    followRedirects: true,
    headers: [bearer],
    response: { kind: 'file', saveAs: 'response.zip' },
  }),
  'redirect-with-login': request('GET', '/download', { followRedirects: true, auth: login }),
  'redirect-with-key': request('GET', '/download', {
    followRedirects: true,
    redirect: { isCertain: true, repeatsRequest: false },
    headers: [apiKey],
    cookies: pairs(['sid', 'secret-session']),
  }),
  'redirect-after-post': request('POST', '/exports', {
    followRedirects: true,
    body: json('{"all":true}'),
  }),
};

const LAYOUTS = {
  narrow: { width: 20, indent: '\t', quote: "'" },
  oneline: { oneline: true, quote: '"' },
  'request-only': { width: 0, indent: 3, showResponse: false },
} as const;

const LAID_OUT = [
  'json-strings',
  'text-multiline',
  'multipart-file',
  'env-login-and-cookie',
  'redirect-with-key',
];

const plainCases: WireCase[] = [
  ...HAR_CASES,
  ...Object.entries(REQUESTS).map(([name, meant]) => ({ name, request: meant })),
];

const layoutCases = Object.entries(LAYOUTS).flatMap(([layout, options]) =>
  plainCases
    .filter(({ name }) => LAID_OUT.includes(name))
    .map((each) => ({ ...each, name: `${each.name}-${layout}`, options })),
);

const insecure = { tls: true, options: { insecureSkipVerify: true } };
const clientCertificate = { certificatePath: 'client.crt', keyPath: 'client.key' };

export const WIRE_CASES: WireCase[] = [
  ...plainCases,
  { name: 'tls-insecure', request: request('GET', '/pets'), ...insecure },
  {
    name: 'tls-client-certificate',
    request: request('GET', '/pets', { clientCertificate }),
    ...insecure,
  },
  ...layoutCases,
  ...SENDING_CASES,
  ...ANSWER_CASES,
  ...randomCases(),
];

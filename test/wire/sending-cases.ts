// Variables outside the headers, long bodies, and what keeps a request from being made.
import { networkInterfaces } from 'node:os';
import {
  field,
  file,
  form,
  json,
  multipart,
  ORIGIN,
  pairs,
  request,
  secret,
  text,
  type WireCase,
} from './case';

const SHELLS = /^(?:shell|cmd)_/;
const BUT_SHELLS = /^(?!shell_|cmd_)/;
const PROGRAMS = /^(?!http_)/;

// Linux takes 128 KiB in one argument.
const LONG = 'a long "text", '.repeat(10_000);

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');

const post = (body) => request('POST', '/notes', { body });
const at = (...baseUrl) => ({ ...request('GET', ''), baseUrl: baseUrl.flat() });

const jsonVariables = new Map([
  ['/note', secret('PHRASE', 'json')],
  ['/owners/1', ['"id" ', ...secret('ACCOUNT'), '!']],
]);

export const SENDING_CASES: WireCase[] = [
  // The harness sets API_BASE to the server's address with the path /v1, and API_HOST to its host.
  {
    name: 'env-base-url',
    request: {
      ...at(secret('API_BASE'), '/pets'),
      query: pairs(['q', 'a b']),
      auth: { scheme: 'basic', username: 'u', password: 'p' },
    },
    only: PROGRAMS,
  },
  {
    name: 'env-host',
    request: {
      ...at('http://', secret('API_HOST'), '/pets'),
      method: 'POST',
      body: json('{"a":1}'),
    },
    only: PROGRAMS,
  },
  {
    name: 'env-path',
    request: {
      ...at(`${ORIGIN}/accounts/`, secret('ACCOUNT', 'path'), '/calls.json'),
      query: pairs(['page', '2']),
    },
  },
  {
    name: 'env-path-awkward',
    request: at(`${ORIGIN}/folders/`, secret('FOLDER', 'path')),
    only: BUT_SHELLS,
  },
  {
    name: 'env-in-json',
    request: post(
      json('{"note":"$PHRASE","owners":["$ACCOUNT","\\"id\\" $ACCOUNT!"],"n":1}', jsonVariables),
    ),
  },
  {
    name: 'env-in-exact-json',
    request: post(json('{"note":"$PHRASE","n":1e400}', new Map([...jsonVariables].slice(0, 1)))),
  },
  {
    name: 'env-in-form',
    request: post(
      form(
        pairs(['grant', 'a b'], ['secret', secret('PHRASE')], ['id', ['x ', ...secret('API_KEY')]]),
      ),
    ),
  },
  {
    name: 'env-in-repeated-form',
    request: post(form(pairs(['a b', secret('PHRASE')], ['a b', '2']))),
  },
  {
    name: 'env-in-multipart',
    request: post(multipart([field('note', secret('PHRASE')), file('photo', 'photo.png')])),
  },
  {
    name: 'env-in-related',
    request: post(
      multipart(
        [field('note', ['é ', ...secret('PHRASE')], { contentType: 'text/plain' })],
        'related',
      ),
    ),
  },
  {
    name: 'env-in-text',
    request: post(
      text('text/plain; charset=utf-8', ['<a>\n\t"', ...secret('PHRASE'), '" $x\n</a>\n']),
    ),
  },
  {
    name: 'env-in-xml',
    request: post(text('application/xml', ['<a b="1">\n  ', ...secret('MARKUP', 'xml'), '</a>'])),
    only: PROGRAMS,
  },
  {
    name: 'env-in-csv',
    request: post(text('text/csv', ['a,b\n1,"', ...secret('MARKUP', 'csv'), '"\n'])),
    only: PROGRAMS,
  },
  { name: 'long-json', request: post(json(JSON.stringify({ text: LONG }))), only: SHELLS },
  { name: 'long-text', request: post(text('text/plain', LONG)), only: SHELLS },
  { name: 'long-form', request: post(form(pairs(['text', LONG]))), only: SHELLS },
  { name: 'long-part', request: post(multipart([field('text', LONG)])), only: SHELLS },
  {
    name: 'multipart-odd-name',
    request: post(multipart([field('a=b', '100%'), file('photo', 'photo.png')])),
    only: SHELLS,
  },
  {
    name: 'user-agent',
    request: request('GET', '/pets', { needsUserAgent: true }),
    only: PROGRAMS,
  },
  ...(hasIpv6
    ? [
        {
          name: 'ipv6-host',
          request: request('GET', '/pets'),
          ipv6: true,
          only: /^(?!http_|javascript_)/,
        },
      ]
    : []),
  { name: 'refused', request: request('GET', '/pets'), obstacle: 'refused', only: PROGRAMS },
  {
    name: 'untrusted-certificate',
    request: request('GET', '/pets'),
    tls: true,
    obstacle: 'untrusted',
    only: PROGRAMS,
  },
  ...Object.entries({
    'missing-file': { kind: 'file', mediaType: 'image/png', path: 'absent.png' },
    'missing-part': multipart([field('a', '1'), file('photo', 'absent.png')]),
    'missing-related-part': multipart(
      [file('photo', 'absent.png', { headers: pairs(['X-Rate', '5']) })],
      'related',
    ),
  }).map(([name, body]): WireCase => ({
    name,
    request: post(body),
    obstacle: 'missing-file',
    only: PROGRAMS,
  })),
];

// The answers that are no small 200: streams, errors, downloads, redirects, gzip, a slow one.
import { ERROR_MARK, RESPONSE_MARK } from './answers';
import { type Answer, apiKey, bearer, form, json, pairs, request, type WireCase } from './case';

const STREAM = { response: { kind: 'stream' } };
const DOWNLOAD = { response: { kind: 'file', saveAs: 'response.zip' } };
const FOLLOWS = { followRedirects: true };
const ALWAYS = { ...FOLLOWS, redirect: { isCertain: true, repeatsRequest: false } };
const MOVED = { ...FOLLOWS, redirect: { isCertain: false, repeatsRequest: true } };
const GZIP = { headers: pairs(['Accept-Encoding', 'gzip']) };

const get = (...settings) => request('GET', '/things', Object.assign({}, ...settings));
const chat = request('POST', '/chat', {
  ...STREAM,
  headers: [bearer],
  body: json('{"stream":true}'),
});

const unauthorized = { status: '401 Unauthorized', body: `{"message":"${ERROR_MARK}"}` };
const bare401 = { status: '401 Unauthorized', body: '' };
const broken = { status: '500 Internal Server Error', type: 'text/html', body: `<p>${ERROR_MARK}` };
const bare500 = { status: '500 Internal Server Error', body: '' };
const noContent = { status: '204 No Content', body: '' };
const events: Answer = {
  type: 'text/event-stream',
  events: (mark) => [`data: {"n":"${mark}-1"}\n\n`, `event: end\ndata: é世-${mark}-2\n\n`],
};
const lines: Answer = {
  type: 'application/x-ndjson',
  events: (mark) => [`{"n":"${mark}-1"}\n`, `{"n":"é世-${mark}-2"}\n`],
};
const withImage: Answer = {
  ...events,
  events: (mark) => [`data: ${'x'.repeat(600_000)} é世-${mark}-1\n\n`],
};
// Only a parser makes the mark of this.
const escaped = {
  body: `{"answer":{"list":[{"text":"${RESPONSE_MARK.replace('-', '\\u002d')}"}]}}`,
};

const checkStatus = { checkStatus: true };
const parseJson = { parseJson: true };
const both = { ...checkStatus, ...parseJson };

const CASES: Record<string, [request: object, answer: Answer, options?: object]> = {
  'stream-events': [chat, events],
  'stream-unchunked': [chat, { ...events, framing: 'unchunked' }],
  'stream-lines-checked': [get(STREAM), lines, checkStatus],
  'stream-redirected': [get(STREAM, ALWAYS, { headers: [apiKey] }), events],
  'stream-not-redirected': [
    get(STREAM, FOLLOWS, { headers: [apiKey] }),
    { ...events, redirect: 'none' },
  ],
  'stream-401': [chat, unauthorized],
  'stream-500-checked': [chat, broken, checkStatus],
  'error-401': [get(), unauthorized],
  'error-500-empty': [get(), bare500],
  'no-content': [request('DELETE', '/things/1', { response: { kind: 'none' } }), noContent, both],
  'no-content-401': [request('DELETE', '/things/1', { response: { kind: 'none' } }), unauthorized],
  'checked-201': [get(), { status: '201 Created' }, checkStatus],
  'checked-401-empty': [get(), bare401, checkStatus],
  'checked-401-request-only': [get(), unauthorized, { ...checkStatus, showResponse: false }],
  'checked-500-parsed': [get(), broken, both],
  parsed: [get(), escaped, parseJson],
  'parsed-checked-oneline': [get(), escaped, { ...both, oneline: true }],
  'vendor-json': [
    get({ headers: pairs(['Accept', 'application/problem+json']) }),
    { type: 'application/problem+json', body: `{"a":"${RESPONSE_MARK} é世"}` },
  ],
  'download-401': [get(DOWNLOAD), unauthorized],
  'download-500-checked': [get(DOWNLOAD), broken, checkStatus],
  'download-500-empty': [get(DOWNLOAD), bare500],
  'download-always-redirected': [get(DOWNLOAD, ALWAYS, { headers: [apiKey] }), {}],
  'download-always-redirected-401': [
    get(DOWNLOAD, ALWAYS, { headers: [apiKey] }),
    { ...unauthorized, redirect: 'none' },
  ],
  'download-redirected': [get(DOWNLOAD, FOLLOWS, { headers: [apiKey] }), {}],
  'download-redirected-401': [get(DOWNLOAD, FOLLOWS, { headers: [apiKey] }), unauthorized],
  'download-not-redirected': [get(DOWNLOAD, FOLLOWS, { headers: [apiKey] }), { redirect: 'none' }],
  'download-not-redirected-401': [
    get(DOWNLOAD, FOLLOWS, { headers: [apiKey] }),
    { ...unauthorized, redirect: 'none' },
  ],
  'redirect-relative': [get(FOLLOWS, { headers: [bearer] }), { redirect: 'relative' }],
  'moved-get': [get(MOVED, { headers: [bearer] }), { redirect: 'same-host' }],
  'moved-with-key': [get(MOVED, { headers: [apiKey] }), { redirect: 'same-host' }],
  'moved-with-key-to-other-host': [get(MOVED, { headers: [apiKey] }), {}],
  'moved-to-other-host': [get(MOVED, { headers: [bearer] }), {}],
  'moved-patch': [
    request('PATCH', '/things', { ...MOVED, headers: [bearer], body: json('{"a":1}') }),
    { redirect: 'same-host' },
  ],
  'redirect-relative-with-key': [
    get(FOLLOWS, { headers: [apiKey] }),
    { redirect: 'same-host' },
    checkStatus,
  ],
  'redirect-unused': [
    request('POST', '/things', { ...FOLLOWS, headers: [apiKey], body: json('{"a":1}') }),
    { status: '201 Created', headers: { Location: '/things/7' }, redirect: 'none' },
  ],
  gzip: [get(GZIP), { gzip: true }],
  'gzip-unused': [get(GZIP), {}],
  'gzip-download': [get(GZIP, DOWNLOAD), { gzip: true }],
  slow: [get(), { slow: true }],
};

/** Two needs at once, for the clients that spell them in code of their own. */
const COMBINED: typeof CASES = {
  'gzip-parsed-checked': [get(GZIP), { ...escaped, gzip: true }, both],
  'gzip-unused-stream': [get(GZIP, STREAM), lines, checkStatus],
  'moved-stream': [get(STREAM, MOVED, { headers: [bearer] }), { ...events, redirect: 'same-host' }],
  'moved-oneline': [
    get(MOVED, { headers: [bearer], query: pairs(['a', '1']), needsUserAgent: true }),
    { redirect: 'same-host' },
    { ...checkStatus, oneline: true },
  ],
  'moved-form-without-credentials': [
    request('POST', '/things', { ...MOVED, body: form(pairs(['a', '1'])) }),
    { redirect: 'same-host' },
    { showResponse: false },
  ],
  'redirect-with-user-agent': [get(FOLLOWS, { headers: [apiKey], needsUserAgent: true }), {}],
};

const COMPILED_OR_RARE =
  /^(?:go|java|kotlin|csharp|powershell|rust|c|r|clojure|crystal|ocaml|swift|objc|dart)_/;

/** These keep what came of a download that broke off, as docs/requests.md says. */
const KEEPS_PART = /^(?:shell_curl|shell_httpie|cmd_|powershell_)/;
const SAVES_ALL_OR_NOTHING = /^(?!(?:http|shell|cmd|powershell)_)/;
const cutOff = (mayKeepPart: boolean): typeof CASES =>
  Object.fromEntries(
    (['cut', 'cut-chunked', 'cut-closing'] as const).map((framing) => [
      `download-${framing}-off`,
      [get(DOWNLOAD), { framing, mayKeepPart }],
    ]),
  );
const cut: Answer = { framing: 'cut' };

const casesFor = (only: RegExp, table: typeof CASES) =>
  Object.entries(table).map(
    ([name, [meant, answer, options]]) =>
      ({ name, request: meant, answer, options, only }) as WireCase,
  );

/** A raw message has no part in what happens to its answer. */
export const ANSWER_CASES = [
  ...casesFor(/^(?!http_)/, CASES),
  ...casesFor(COMPILED_OR_RARE, COMBINED),
  ...casesFor(SAVES_ALL_OR_NOTHING, cutOff(false)),
  ...casesFor(KEEPS_PART, cutOff(true)),
  ...casesFor(/^(?:shell_curl|shell_wget|java_asynchttp)$/, {
    'post-cut-off': [request('POST', '/things', { body: json('{"a":1}') }), cut],
  }),
  ...casesFor(/^python_/, { 'stream-long-event': [chat, withImage] }),
  ...casesFor(/^php_guzzle$/, { 'stream-slow': [chat, { ...events, slow: true }] }),
];

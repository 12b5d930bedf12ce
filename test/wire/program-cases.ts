// Workflows, what their server answers, and what must then be sent and printed.
import { concatText, valueFrom } from '../../src/request/text';
import type { Workflow } from '../../src/workflow/model';
import { field, file, form, json, multipart, ORIGIN, pairs, request, secret, text } from './case';
import type { Scripted } from './program-server';

export interface ProgramCase extends Omit<Workflow, 'server'> {
  answers: Scripted[];
  /** A pattern stands for requests whose number depends on time. */
  sent: string[] | RegExp;
  /** The lines of standard output, JSON in its canonical form. */
  printed?: string[];
  /** It must fail, and say this. */
  error?: RegExp;
  sentElsewhere?: string[];
  saved?: Record<string, string>;
}

const part = (step, path, rest = {}) => valueFrom({ step, path, ...rest });
const inPath = (value) => [{ ...value, encoding: 'path' }];
const inString = (value) => ({ ...value, encoding: 'json' });
const typed = (value) => [{ ...value, typed: true }];
const variables = (members) => new Map(Object.entries(members));
const credential = (name, value) => ({ name, value, credential: true });

const bearer = credential('Authorization', concatText('Bearer ', secret('ACCOUNT')));
const AUTH = '[authorization: Bearer AC-42]';

function step(id, method, path, rest = {}, logic = {}) {
  const baseUrl = concatText(`${ORIGIN}/v1`, ...[path].flat());
  const sent = { ...request(method, '', { headers: [bearer], ...rest }), baseUrl };
  return { id, title: `Step ${id}`, request: sent, ...logic };
}

const LONG = '9007199254740993';
const NASTY = `a/b?c#d e+%&=é世"'\\$(touch x)\`id\`{}!`;
const quoted = (value) => JSON.stringify(value);

const id = part('create', ['id']);
const create = step(
  'create',
  'POST',
  '/projects',
  { body: json('{"name":"Launch"}') },
  { resultName: 'project' },
);
const CREATED = `POST /v1/projects ${AUTH} {"name":"Launch"}`;
const read = step('read', 'GET', ['/projects/', inPath(id)]);

/** The id and a variable of the environment, both with that encoding. */
const around = (start, encoding, end) =>
  concatText(start, [{ ...id, encoding }], ' ', secret('PHRASE', encoding), end);

const CHAINS: ProgramCase[] = [
  {
    name: 'chain',
    steps: [
      { ...create, title: "Create a project, if it's `new` (\\u000a ?> $(touch x))\nnext line" },
      step(
        'add',
        'POST',
        ['/projects/', inPath(id), '/tasks'],
        {
          query: pairs(['of', [id]]),
          body: json(
            '{"project_id":"","note":"","tags":[""],"text_id":""}',
            variables({
              '/project_id': typed(id),
              '/note': ['For ', inString(id)],
              '/tags/0': typed(part('create', ['meta'])),
              '/text_id': [inString(id)],
            }),
          ),
        },
        { resultName: 'class' },
      ),
      step('done', 'DELETE', ['/tasks/', inPath(part('add', ['data', 1, 'a-b']))], {
        response: { kind: 'none' },
      }),
    ],
    answers: [
      {
        status: 201,
        body: `{\n  "note": "x: ${LONG}0, \\"",\n  "id": ${LONG},\n  "meta": {"on": true, "none": {}, "n": [-${LONG}, 1.5]}\n}\n`,
      },
      '{"data":[{},{"a-b":0}]}',
      { status: 204 },
    ],
    sent: [
      CREATED,
      `POST /v1/projects/${LONG}/tasks ? of=${LONG} ${AUTH} {"note":"For ${LONG}","project_id":${LONG},"tags":[{"n":[-${LONG},1.5],"none":{},"on":true}],"text_id":"${LONG}"}`,
      `DELETE /v1/tasks/0 ${AUTH}`,
    ],
    printed: ['204'],
  },
  {
    name: 'xml-body',
    steps: [
      create,
      step('xml', 'POST', '/a', { body: text('application/xml', around('<a>', 'xml', '</a>')) }),
    ],
    answers: [`{"id":${quoted('<é&"')}}`, '{}'],
    sent: /<a>&(?:lt|#60);é&(?:amp|#38);&(?:quot|#34); say &(?:quot|#34);hi.*<\/a>$/,
    printed: ['{}'],
  },
  {
    name: 'csv-body',
    steps: [create, step('csv', 'POST', '/a', { body: text('text/csv', around('"', 'csv', '"')) })],
    answers: [`{"id":${quoted('a,"b"')}}`, '{}'],
    sent: /"a,""b"" say ""hi"" .*é"$/,
    printed: ['{}'],
  },
  {
    name: 'every-place',
    steps: [
      create,
      step('json', 'PUT', ['/a/', inPath(id)], {
        query: pairs(['q', [id]], ['phrase', secret('PHRASE')]),
        body: json(
          '{"a":"","b":""}',
          variables({ '/a': typed(id), '/b': ['<', inString(id), inString({ env: 'PHRASE' })] }),
        ),
      }),
      step('form', 'POST', '/b', {
        body: form(pairs(['a', [id]], ['on', [part('create', ['on'])]])),
      }),
      step('parts', 'POST', '/c', { body: multipart([field('a', [id]), file('f', 'photo.png')]) }),
      step('more', 'POST', '/c', { body: multipart([field('b', [id])]) }),
      step('text', 'POST', '/d', { body: text('text/plain', ['one\n', id]) }),
      step('exact', 'POST', '/e', {
        body: json('{"a":"","n":1e400}', variables({ '/a': typed(id) })),
      }),
      step('file', 'PUT', '/f', {
        body: { kind: 'file', mediaType: 'text/plain', path: "it's $5 (1), é;x.txt" },
      }),
    ],
    answers: [
      `{"on":true,"id":${quoted(NASTY).replace('世', '\\u4e16').replace('/', '\\/')}}`,
      '{"ok":"é"}',
    ],
    sent: [
      CREATED,
      `PUT /v1/a/<${NASTY}> ? phrase=say "hi" \\ & 100% +é & q=${NASTY} ${AUTH} {"a":${quoted(NASTY)},"b":${quoted(`<${NASTY}say "hi" \\ & 100% +é`)}}`,
      `POST /v1/b ${AUTH} a=${NASTY} & on=true`,
      `POST /v1/c ${AUTH} a=${NASTY} & f=13 bytes`,
      `POST /v1/c ${AUTH} b=${NASTY}`,
      `POST /v1/d ${AUTH} one\n${NASTY}`,
      `POST /v1/e ${AUTH} {"a":${quoted(NASTY)},"n":1e400}`,
      `PUT /v1/f ${AUTH} awkward name`,
    ],
    printed: ['{"ok":"é"}'],
  },
  ...[
    credential(
      'Authorization',
      concatText('Bearer ', [part('login', ['access_token'], { type: 'string' })]),
    ),
  ].map((token): ProgramCase => {
    const segment = (from) => valueFrom({ step: from, header: 'Location', lastSegment: true });
    return {
      name: 'login-and-headers',
      steps: [
        step('login', 'POST', '/sessions', {
          headers: [],
          auth: { scheme: 'basic', username: 'user', password: secret('ACCOUNT') },
        }),
        step('user', 'POST', '/users', { headers: [token] }),
        step('group', 'POST', ['/users/', inPath(segment('user')), '/groups'], {
          headers: [
            token,
            { name: 'X-Version', value: [valueFrom({ step: 'user', header: 'ETag' })] },
          ],
        }),
        step('join', 'POST', '/members', {
          headers: [token],
          cookies: pairs(['sid', [part('login', ['access_token'], { type: 'string' })]]),
          body: json('{"group":""}', variables({ '/group': typed(segment('group')) })),
        }),
      ],
      answers: [
        '{"access_token":"t0k.en"}',
        { status: 201, headers: { location: 'ORIGIN/v1/users/a%2Fb/?x=/1', ETag: 'W/"7"' } },
        { status: 201, headers: { Location: '/groups/%C3%A9+%20%25' } },
        '{}',
      ],
      sent: [
        `POST /v1/sessions [authorization: Basic ${btoa('user:AC-42')}]`,
        'POST /v1/users [authorization: Bearer t0k.en]',
        'POST /v1/users/<a/b>/groups [authorization: Bearer t0k.en] [x-version: W/"7"]',
        'POST /v1/members [authorization: Bearer t0k.en] [cookie: sid=t0k.en] {"group":"é+ %"}',
      ],
      printed: ['{}'],
    };
  }),
  {
    name: 'failed-step',
    steps: [create, read],
    answers: [{ status: 422, body: '{"id":1,"detail":"too long"}' }],
    sent: [CREATED],
    error: /HTTP 422: {"id":1,"detail":"too long"}/,
  },
  {
    name: 'failed-last-step',
    steps: [create, read],
    answers: ['{"id":1}', { status: 500, body: '<p>broken' }],
    sent: [CREATED, `GET /v1/projects/1 ${AUTH}`],
    error: /HTTP 500: <p>broken/,
  },
  ...Object.entries({
    missing: '{"uid":1}',
    null: '{"id":null}',
    empty: '{"id":""}',
    dots: '{"id":".."}',
  }).map(([name, answer]) => ({
    name: `${name}-value`,
    steps: [create, read],
    answers: [answer],
    sent: [CREATED],
    error: /No id in the response: {"u?id":/,
  })),
  {
    name: 'empty-list',
    steps: [
      step('list', 'GET', '/projects'),
      step('read', 'GET', ['/projects/', inPath(part('list', [0, 'id']))]),
    ],
    answers: ['[]'],
    sent: [`GET /v1/projects ${AUTH}`],
    error: /No 0.id in the response: \[\]/,
  },
];

const list = (paging, rest = {}, method = 'GET') =>
  step(
    'list',
    method,
    '/tasks',
    { query: pairs(['limit', '9']), ...rest },
    { paging: { items: ['data'], itemName: 'task', ...paging } },
  );
const query = (name) => ({ in: 'query', name });
const got = (...queries) => queries.map((each) => `GET /v1/tasks ? ${each} ${AUTH}`);
const key = { query: [credential('key', secret('API_KEY'))], headers: [] };

const PAGING: ProgramCase[] = [
  {
    name: 'offset',
    steps: [list({ style: 'offset', parameter: query('offset'), start: 0, items: [] })],
    answers: [`[\n  {\n    "id": ${LONG}\n  },\n  "a, b"\n]`, '[3]', '[]'],
    sent: got('limit=9 & offset=0', 'limit=9 & offset=2', 'limit=9 & offset=3'),
    printed: [`{"id":${LONG}}`, '"a, b"', '3'],
  },
  {
    name: 'offset-in-body-with-total',
    steps: [
      list(
        {
          style: 'offset',
          parameter: { in: 'body', path: ['page', 'from'] },
          start: 0,
          total: ['total'],
        },
        { query: [], body: json('{"q":"x"}') },
        'POST',
      ),
    ],
    answers: ['{"data":[1,2]}', '{"data":[3],"total":3}'],
    sent: [0, 2].map((from) => `POST /v1/tasks ${AUTH} {"page":{"from":${from}},"q":"x"}`),
    printed: ['1', '2', '3'],
  },
  {
    name: 'page',
    steps: [
      list({
        style: 'page',
        parameter: query('page'),
        start: 1,
        totalPages: ['meta', 'pages'],
        total: ['count'],
      }),
    ],
    answers: ['{"data":[1],"meta":{"pages":2}}', '{"data":[2],"meta":{"pages":2}}'],
    sent: got('limit=9 & page=1', 'limit=9 & page=2'),
    printed: ['1', '2'],
  },
  {
    name: 'page-fails',
    steps: [list({ style: 'page', parameter: query('page'), start: 0 })],
    answers: ['{"data":[1]}', { status: 429, body: 'slow down' }],
    sent: got('limit=9 & page=0', 'limit=9 & page=1'),
    printed: ['1'],
    error: /HTTP 429: slow down/,
  },
  {
    name: 'page-is-no-json',
    steps: [list({ style: 'page', parameter: query('page'), start: 0 })],
    answers: ['<html>'],
    sent: got('limit=9 & page=0'),
    error: /JSON|Json/,
  },
  {
    name: 'offset-ignored',
    steps: [list({ style: 'offset', parameter: query('offset'), start: 0 })],
    answers: ['{"data":[{"id":1}],"took":1}', '{"data":[{"id":1}],"took":2}'],
    sent: got('limit=9 & offset=0', 'limit=9 & offset=1'),
    printed: ['{"id":1}'],
  },
  {
    name: 'page-ignored-fails-before-total',
    steps: [list({ style: 'page', parameter: query('page'), start: 1, total: ['total'] })],
    answers: [1, 2, 2].map((id) => `{"data":[{"id":${id}}],"total":9}`),
    sent: got('limit=9 & page=1', 'limit=9 & page=2', 'limit=9 & page=3'),
    printed: ['{"id":1}', '{"id":2}'],
    error: /The server sent the same page again/,
  },
  {
    name: 'cursor-in-a-circle',
    steps: [list({ style: 'cursor', parameter: query('cursor'), next: ['next'] })],
    answers: ['-ab', 'a', '-ab'].map((next, index) => JSON.stringify({ data: [index], next })),
    sent: got('limit=9', 'cursor=-ab & limit=9', 'cursor=a & limit=9'),
    printed: ['0', '1', '2'],
  },
  {
    name: 'next-url-in-a-circle',
    steps: [list({ style: 'url', next: ['next'] })],
    answers: ['?p=2', '?limit=9'].map((next, index) => JSON.stringify({ data: [index], next })),
    sent: got('limit=9', 'p=2'),
    printed: ['0', '1'],
  },
  ...(['cursor', 'url'] as const).flatMap((style) =>
    Object.entries({ missing: null, repeated: '?cursor=a' }).map(([name, last]) => ({
      name: `${style}-${name}-fails-when-promised`,
      steps: [list({ style, parameter: query('cursor'), next: ['next'], more: ['more'] })],
      answers: ['?cursor=a', last].map((next, index) =>
        JSON.stringify({ data: [index], next, more: true }),
      ),
      sent: got('limit=9', style === 'url' ? 'cursor=a' : 'cursor=?cursor=a & limit=9'),
      printed: ['0', '1'],
      error: /The server has more, but named no new page/,
    })),
  ),
  {
    name: 'cursor',
    steps: [list({ style: 'cursor', parameter: query('cursor'), next: ['meta', 'next'] })],
    answers: [
      '{"data":[1],"meta":{"next":"a+b/=="}}',
      `{"meta":{"next":${LONG}}}`,
      '{"data":[2],"meta":{"next":""}}',
    ],
    sent: got('limit=9', 'cursor=a+b/== & limit=9', `cursor=${LONG} & limit=9`),
    printed: ['1', '2'],
  },
  {
    name: 'cursor-from-last-item',
    steps: [
      list(
        {
          style: 'cursor',
          parameter: query('after'),
          next: ['data', -1, 'id'],
          more: ['has_more'],
        },
        { query: [] },
      ),
    ],
    answers: [
      '{"data":[{"id":"a"},{"id":"b"}],"has_more":true}',
      '{"data":[{"id":"c"}],"has_more":false}',
    ],
    sent: [`GET /v1/tasks ${AUTH}`, ...got('after=b')],
    printed: ['{"id":"a"}', '{"id":"b"}', '{"id":"c"}'],
  },
  {
    name: 'cursor-in-body-repeats',
    steps: [
      list(
        { style: 'cursor', parameter: { in: 'body', path: ['cursor'] }, next: ['next'] },
        { query: [], body: json('{"q":"x"}') },
        'POST',
      ),
    ],
    answers: ['{"data":[1],"next":"c"}', '{"data":[],"next":"c"}'],
    sent: ['{"q":"x"}', '{"cursor":"c","q":"x"}'].map((body) => `POST /v1/tasks ${AUTH} ${body}`),
    printed: ['1'],
  },
  {
    name: 'cursor-in-headers',
    steps: [
      list({
        style: 'cursor',
        parameter: { in: 'header', name: 'X-Page' },
        next: { header: 'X-Next' },
      }),
    ],
    answers: [{ headers: { 'X-Next': 'p2' }, body: '{"data":[1]}' }, '{"data":[2]}'],
    sent: [...got('limit=9'), `${got('limit=9')} [x-page: p2]`],
    printed: ['1', '2'],
  },
  {
    name: 'next-url',
    steps: [list({ style: 'url', next: ['@odata.nextLink'] })],
    answers: [
      ...['ORIGIN/v1/tasks?page[n]=2&f=a b', '/v1/tasks?p=3', '?p=4', 'tasks?p=5'].map(
        (next, index) => JSON.stringify({ data: [index], '@odata.nextLink': next }),
      ),
      '{"data":[4],"@odata.nextLink":null}',
    ],
    sent: got('limit=9', 'f=a b & page[n]=2', 'p=3', 'p=4', 'p=5'),
    printed: ['0', '1', '2', '3', '4'],
  },
  {
    name: 'next-url-with-key-after-post',
    steps: [list({ style: 'url', next: ['next'] }, { ...key, body: json('{}') }, 'POST')],
    answers: [
      '{"data":[1],"next":"/v1/more"}',
      '{"data":[2],"next":"/v1/more?p=3"}',
      '{"data":[3],"next":"?key=k"}',
      '{}',
    ],
    sent: [
      'POST /v1/tasks ? key=secret+key/&=1 {}',
      'GET /v1/more ? key=secret+key/&=1',
      'GET /v1/more ? key=secret+key/&=1 & p=3',
      'GET /v1/more ? key=k',
    ],
    printed: ['1', '2', '3'],
  },
  {
    name: 'next-url-elsewhere',
    steps: [list({ style: 'url', next: ['next'] })],
    answers: ['{"data":[1],"next":"OTHER/v1/tasks"}'],
    sent: got('limit=9'),
    printed: ['1'],
    error: /another host/,
  },
  {
    name: 'next-url-elsewhere-without-credentials',
    steps: [list({ style: 'url', next: ['next'] }, { headers: [] })],
    answers: ['{"data":[1],"next":"OTHER/more"}'],
    sent: ['GET /v1/tasks ? limit=9'],
    sentElsewhere: ['GET /more'],
    printed: ['1'],
  },
  {
    name: 'next-url-redirects-elsewhere',
    steps: [
      list({ style: 'url', next: ['next'] }, { query: [], headers: [credential('X-Key', 'k')] }),
    ],
    answers: [
      '{"data":[],"next":"/v1/more"}',
      { status: 302, headers: { Location: 'OTHER/more' } },
    ],
    sent: ['GET /v1/tasks [x-key: k]', 'GET /v1/more [x-key: k]'],
    error: /HTTP 302/,
  },
  {
    name: 'link',
    steps: [create, list({ style: 'link', items: [] }, { query: pairs(['of', [id]]) })],
    answers: [
      '{"id":7}',
      {
        headers: { Link: '<ORIGIN/v1/tasks?p=0>; rel="prev", <ORIGIN/v1/tasks?p=2,3>; rel="next"' },
        body: '[1]',
      },
      {
        headers: { link: ['</v1/tasks?p=9>; rel=last', '</v1/tasks?p=4>; type="a/b"; rel=next'] },
        body: '[2]',
      },
      { headers: { Link: '</v1/tasks?p=5>; REL = "Next last"' }, body: '[3]' },
      {
        headers: { Link: '</v1/tasks?p=1>; rel="next-archive", </v1/tasks?p=8>; norel=next' },
        body: '[4]',
      },
    ],
    sent: [CREATED, ...got('of=7', 'p=2,3', 'p=4', 'p=5')],
    printed: ['1', '2', '3', '4'],
  },
];

const state = (value) => ({ path: ['job', 'state'], value });
const until = {
  wanted: [state('done')],
  failOn: [state('failed'), state('cancelled')],
  interval: 0.05,
  maxWait: 30,
};
const poll = (rest = {}) =>
  step('poll', 'GET', '/export', {}, { resultName: 'export', until: { ...until, ...rest } });
const POLLED = `GET /v1/export ${AUTH}`;
const download = step('download', 'GET', ['/files/', inPath(part('poll', ['file']))], {
  headers: [credential('X-Key', 'k')],
  followRedirects: true,
  response: { kind: 'file', saveAs: 'export.csv' },
});

const WAITING: ProgramCase[] = [
  {
    name: 'wait-and-download',
    steps: [poll({ wanted: [state('done'), { path: ['progress'], value: 100 }] }), download],
    answers: [
      '{}',
      '{"job":{"state":"done"},"progress":99}',
      '{"job":{"state":"done"},"progress":100.0,"file":"f1"}',
      { status: 302, headers: { Location: 'OTHER/signed?sig=a%2Fb' } },
    ],
    sent: [POLLED, POLLED, POLLED, 'GET /v1/files/f1 [x-key: k]'],
    sentElsewhere: ['GET /signed ? sig=a/b'],
    saved: { 'export.csv': '{"data":[]}' },
  },
  {
    name: 'download-fails',
    steps: [poll(), download],
    answers: ['{"job":{"state":"done"},"file":"f1"}', { status: 404, body: 'gone' }],
    sent: [POLLED, 'GET /v1/files/f1 [x-key: k]'],
    error: /HTTP 404: gone/,
    saved: { 'export.csv': undefined },
  },
  {
    name: 'wait-fails',
    steps: [poll(), create],
    answers: ['{"job":{"state":"running"}}', '{"job":{"state":"cancelled"}}'],
    sent: [POLLED, POLLED],
    error: /Failed: {"job":{"state":"cancelled"}}/,
  },
  {
    name: 'wait-too-long',
    steps: [poll({ maxWait: 0.3 }), create],
    answers: ['{"job":{"state":"running"}}'],
    sent: /^(?:GET \/v1\/export .*\n?)+$/,
    error: /Not done after 0.3 s: {"job"/,
  },
];

const is = (left, operator, literal) => ({ kind: 'compare', left, operator, right: { literal } });
const all = (...of) => ({ kind: 'all', of });
const own = (...path) => ({ step: 'job', path });
const retried = step(
  'job',
  'GET',
  '/job',
  {},
  {
    success: all(
      is('status', '==', 200),
      is(own('state'), '==', "It's Done"),
      is(own('n'), '>', 1.5),
    ),
    retries: [
      { when: is('status', '==', 503), limit: 1, after: 30 },
      { when: { kind: 'not', of: is(own('fatal'), '==', true) }, limit: 2, after: 0.01 },
    ],
  },
);
const JOB = `GET /v1/job ${AUTH}`;
const input = (name, ...path) => valueFrom({ input: name, path });
const next = { step: 'page', path: ['next'] };

const ARAZZO: ProgramCase[] = [
  {
    name: 'retry',
    steps: [retried],
    answers: [
      { status: 503, headers: { 'Retry-After': '0' }, body: '<p>busy' },
      '{"state":"running"}',
      `{"state":"IT'S DONE"}`,
      `{"state":"it's done","n":"2"}`,
    ],
    sent: [JOB, JOB, JOB, JOB],
    printed: [`{"n":"2","state":"it's done"}`],
  },
  {
    name: 'retry-used-up',
    steps: [retried],
    answers: ['{"state":"running"}'],
    sent: [JOB, JOB, JOB],
    error: /HTTP 200: {"state"/,
  },
  {
    name: 'retry-not-wanted',
    steps: [retried],
    answers: ['{"fatal":true}'],
    sent: [JOB],
    error: /HTTP 200: {"fatal"/,
  },
  {
    name: 'loop-with-inputs-and-outputs',
    inputs: [
      { name: 'label', value: 'a "b"' },
      { name: 'limit', value: 2 },
      { name: 'filter', value: new Map([['on', true]]) },
      { name: 'unused', value: 1 },
      { name: 'account', text: secret('ACCOUNT') },
    ],
    steps: [
      step(
        'page',
        'GET',
        '/tasks',
        {
          query: pairs(
            ['limit', [input('limit')]],
            ['on', [input('filter', 'on')]],
            ['after', [valueFrom(next)]],
          ),
        },
        { jumps: [{ kind: 'end', when: is({ step: 'page', path: ['id'] }, '==', null) }] },
      ),
      step(
        'mark',
        'POST',
        ['/tasks/', inPath(part('page', ['id']))],
        {
          body: json(
            '{"label":"","limit":"","by":""}',
            variables({
              '/label': typed(input('label')),
              '/limit': typed(input('limit')),
              '/by': typed(input('account')),
            }),
          ),
        },
        { jumps: [{ kind: 'goto', step: 'page', when: is(next, '!=', null) }] },
      ),
      create,
    ],
    outputs: [
      { name: 'marked', from: { step: 'mark', path: ['n'] } },
      { name: 'project', from: { step: 'create', path: ['id'] } },
    ],
    answers: ['{"id":1,"next":"x"}', '{"n":1}', '{"id":2,"next":"y"}', `{"n":${LONG}}`, '{}'],
    sent: [
      ...got('limit=2 & on=true'),
      `POST /v1/tasks/1 ${AUTH} {"by":"AC-42","label":"a \\"b\\"","limit":2}`,
      ...got('after=x & limit=2 & on=true'),
      `POST /v1/tasks/2 ${AUTH} {"by":"AC-42","label":"a \\"b\\"","limit":2}`,
      ...got('after=y & limit=2 & on=true'),
    ],
    printed: [`marked: ${LONG}`, 'project: null'],
  },
];

export const PROGRAM_CASES = [...CHAINS, ...PAGING, ...WAITING, ...ARAZZO];

import { expect } from 'chai';
import { getSnippetFiles } from '../../src';
import { essence, newman, read, useSandbox } from './support';

const SCHEMA = 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json';
const NEWMAN_HEADERS = /^(?:user-agent|accept|accept-encoding|postman-token|cache-control)$/;

const list = (values) => Object.entries(values).map(([key, value]) => ({ key, value }));
const auth = (type, values) => ({ type, [type]: list(values) });
const collection = (item, rest = {}) => ({ info: { name: 'Shop', schema: SCHEMA }, item, ...rest });
const item = (name, request, rest = {}) => ({
  name,
  request: { method: request.body ? 'POST' : 'GET', url: `{{base}}/${name}`, ...request },
  ...rest,
});
const off = { key: 'off', value: '1', disabled: true };

const EVERYTHING = collection(
  [
    item('inherits', {}),
    { name: 'bare', request: '{{base}}/bare?a=b c' },
    {
      name: 'Outer',
      auth: auth('basic', { username: '{{user}}', password: 'p:w' }),
      protocolProfileBehavior: { disableBodyPruning: true },
      item: [
        {
          name: 'Inner',
          item: [item('deep', { method: 'GET', auth: null, body: { mode: 'raw', raw: 'x' } })],
        },
        item('replaces', { header: list({ Authorization: 'old' }) }),
      ],
    },
    item('oauth', { auth: auth('oauth2', { accessToken: 't', headerPrefix: 'Token ' }) }),
    item('oauth-query', { auth: auth('oauth2', { accessToken: 't', addTokenTo: 'queryParams' }) }),
    item('oauth-stale', {
      url: '{{base}}/oauth?access_token=old&a=1',
      header: list({ Authorization: 'old' }),
      auth: auth('oauth2', { accessToken: 't', addTokenTo: 'queryParams' }),
    }),
    item('oauth-empty', { header: list({ Authorization: 'own' }), auth: auth('oauth2', {}) }),
    item('key?key=old', { auth: auth('apikey', { key: 'key', value: 'new', in: 'query' }) }),
    item(
      'scope',
      { header: list({ A: '{{user}} {{ user }}' }) },
      { variable: list({ user: 'x' }) },
    ),
    item('typed-file', { method: 'PUT', body: { mode: 'file', file: { src: 'data.json' } } }),
    item('typed-part', {
      header: list({ 'Content-Type': 'application/json' }),
      body: { mode: 'formdata', formdata: [{ key: 'a', type: 'file', src: 'data.json' }] },
    }),
    item('stale-type', {
      header: list({ 'Content-Type': 'application/json' }),
      body: { mode: 'urlencoded', urlencoded: list({ a: '1' }) },
    }),
    item('digest', { auth: auth('digest', { username: 'ann', password: 'pw' }) }),
    item('parts', {
      header: [...list({ 'X-{{user}}': '{{url-{{sandbox}}}}', Cookie: 'a=1; b=2' }), off],
      url: {
        raw: 'stale',
        host: ['{{base}}'],
        path: ['a b', ':id.json', 'é', ''],
        query: [...list({ 'a&b': 'c#d+e%20f', flag: null, empty: '', v: '{{user}}' }), off],
        variable: list({ id: '{{sandbox}}' }),
      },
    }),
    item('form', {
      body: { mode: 'urlencoded', urlencoded: [...list({ a: 'x y&+é', b: '50%', c: '%41' }), off] },
    }),
    item('multipart', {
      body: {
        mode: 'formdata',
        formdata: [
          { key: 'meta', value: '{"by":"{{user}}"}', contentType: 'application/json' },
          { key: 'files', type: 'file', src: ['photo.png', 'my notes.txt'] },
          off,
        ],
      },
    }),
    item('file', {
      header: list({ 'Content-Type': 'image/png' }),
      body: { mode: 'file', file: { src: 'photo.png' } },
    }),
    item('xml', {
      body: { mode: 'raw', raw: '<a>{{user}}</a>', options: { raw: { language: 'xml' } } },
    }),
    item('comments', {
      header: list({ 'content-type': 'application/json' }),
      body: { mode: 'raw', raw: '{/* a */ "n": {{count}}, "s": "\\"//"} // b' },
    }),
    item('disabled', { body: { mode: 'raw', raw: 'x', disabled: true } }),
    item('graphql', {
      body: { mode: 'graphql', graphql: { query: '{ me(n: "{{user}}") }', variables: '' } },
    }),
  ],
  {
    auth: auth('bearer', { token: '{{token}}' }),
    variable: [
      ...list({
        base: 'http://127.0.0.1:1',
        user: 'ann',
        token: 'old',
        count: 3,
        'url-test': 'yes',
      }),
      off,
    ],
  },
);

describe('Postman collections', () => {
  const sandbox = useSandbox({ 'data.json': '[1]' });

  it('gives the requests that Newman sends, with an environment', async function () {
    const values = list({ base: sandbox.origin, sandbox: 'test', token: 'new' });
    const environment = { name: 'Test', values };
    const [path, environmentPath] = [
      sandbox.save('shop.json', EVERYTHING),
      sandbox.save('env.json', environment),
    ];
    const sent = (arrivals) => arrivals.map((arrival) => essence(arrival, NEWMAN_HEADERS));
    const meant = sent(await sandbox.arrivalsOf(newman(this, path, '-e', environmentPath)));
    expect(meant).to.have.length(23);
    expect(sent(await sandbox.replay(path, { environment }))).to.deep.equal(meant);
    expect((await read(path, { environment })).warnings).to.deep.equal([]);
  });

  it('takes folders for tags', async () => {
    const { results } = await read(EVERYTHING, {
      filter: ({ tags }) => tags.join() === 'Outer,Inner',
    });
    expect(results.map(({ path }) => path)).to.deep.equal(['/deep']);
  });

  it('reads a variable without a value from the environment, and says so once', async () => {
    const { snippets, warnings } = await read(
      collection([item('a', {}), item('b', {})], {
        auth: auth('bearer', { token: '{{apiToken}}' }),
        variable: list({ apiToken: '' }),
      }),
    );
    expect(snippets[1]).to.equal(
      'curl "$BASE/b" --header "Authorization: Bearer $API_TOKEN" --location',
    );
    expect(warnings).to.deep.equal([
      'unresolved-variable: {{base}} has no value, so snippets read BASE from the environment.',
      'unresolved-variable: {{apiToken}} has no value, so snippets read API_TOKEN from the environment.',
    ]);
  });

  const known = { variable: list({ base: 'https://a.test' }) };

  it("passes over an environment's values that are switched off", async () => {
    const environment = { values: [{ key: 'base', value: 'https://off.test', enabled: false }] };
    const { snippets } = await read(collection([item('a', {})], known), { environment });
    expect(snippets).to.deep.equal(['curl https://a.test/a --location']);
  });

  it('follows redirects as Postman does, where that passes no key on', async () => {
    const items = [
      item('a', {}),
      item('b', { body: { mode: 'raw', raw: 'x' } }),
      item('c', {}, { protocolProfileBehavior: { followRedirects: false } }),
      item('d', { auth: auth('apikey', { key: 'X-Key', value: 'k' }) }),
    ];
    const { snippets } = await read(collection(items, known));
    expect(snippets.map((each) => each.includes('--location'))).to.deep.equal([
      true,
      true,
      false,
      false,
    ]);
  });

  it('invents a value of the right kind for a dynamic variable', async () => {
    const raw = '{"a":"{{$randomEmail}}","b":{{$randomBoolean}},"c":{{$randomPrice}}}';
    const body = { mode: 'raw', raw, options: { raw: { language: 'json' } } };
    const { snippets, warnings } = await read(collection([item('a', { body })], known));
    expect(snippets[0]).to.include('{"a": "jane.doe@example.com", "b": true, "c": 19.99}');
    expect(warnings).to.have.length(3);
  });

  it("warns of a folder's variable and of settings for the connection", async () => {
    const request = { certificate: { cert: { src: 'c.pem' } } };
    const inner = item('{{v}}', request, { protocolProfileBehavior: { strictSSL: false } });
    const { snippets, warnings } = await read(
      collection([{ item: [inner], variable: list({ v: 'x' }) }], known),
    );
    expect(snippets[0]).to.include('https://a.test/x');
    expect(warnings.join()).to.match(
      /Postman ignores.*certificate was left out.*insecureSkipVerify/,
    );
  });

  it('ignores all scripts with one warning', async () => {
    const event = [{ listen: 'test', script: { exec: ['pm.test()'] } }, { script: { exec: [''] } }];
    const { warnings } = await read(collection([item('a', {}, { event })], { ...known, event }));
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/^ignored-script: 2 scripts are not run/);
  });

  it('names what it cannot send, and goes on', async () => {
    const items = [
      null,
      item('a', { url: '' }),
      item('b', { auth: { type: 'hawk' } }),
      item('c', { body: { mode: 'x' } }),
    ];
    const { snippets, warnings } = await read({ collection: collection(items, known) });
    expect(snippets).to.deep.equal([
      'curl https://a.test/b --location',
      'curl https://a.test/c --request POST',
    ]);
    expect(warnings.map((each) => each.split(':')[0])).to.deep.equal([
      'invalid-request',
      'invalid-request',
      'not-understood',
      'not-understood',
    ]);
  });

  it("names a request's file with the letters of any script", () => {
    const named = collection([{ name: 'Größe 주문?', request: 'https://a.test/' }]);
    const [{ path }] = getSnippetFiles(named, 'shell');
    expect(path).to.equal('shell_curl/001_größe-주문.sh');
  });

  it('ends a circle of variables, and refuses those that double', async () => {
    const circle = await read(
      collection([item('a', {})], { variable: list({ base: '{{x}}', x: '{{base}}' }) }),
    );
    expect(circle.snippets).to.deep.equal(['curl "$BASE/a" --location']);
    const doubling = Array.from({ length: 18 }, (_, n) => [`v${n}`, `{{v${n + 1}}}`.repeat(9)]);
    const variable = list({
      ...Object.fromEntries(doubling),
      base: '{{v0}}',
      v18: 'x'.repeat(9999),
    });
    const error = await read(collection([item('a', {})], { variable })).catch((each) => each);
    expect(error.code).to.equal('limit-exceeded');
  });
});

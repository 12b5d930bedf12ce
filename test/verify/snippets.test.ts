import { expect } from 'chai';
import { delimiter, join } from 'node:path';
import { skipForMissing, TOOLS } from '../support/toolchain';
import {
  allPassed,
  api,
  BEARER,
  closeServersAfterEach,
  serve,
  SHOP,
  store,
  takes,
  trial,
} from './support';

const PATH = [join(TOOLS, 'python/bin'), join(TOOLS, 'powershell/bin'), process.env.PATH].join(
  delimiter,
);
const env = { ...process.env, PATH, API_TOKEN: 's3cret-t0ken' };
const CURL = { env, targets: ['shell_curl'] };
const PHOTO = {
  type: 'object',
  required: ['photo'],
  properties: { photo: { type: 'string', format: 'binary' } },
};

const USER_AGENTS = {
  shell_curl: /^curl/,
  shell_httpie: /^HTTPie/,
  shell_wget: /^Wget/,
  node_fetch: /^(?:node|undici)/,
  python_requests: /^python-requests/,
  ruby_native: /^Ruby/,
  php_curl: /./,
  go_native: /^Go-http/,
  java_nethttp: /^Java-http/,
  powershell_webrequest: /PowerShell/,
};

describe('verify: real snippets', function () {
  this.timeout(300_000);
  closeServersAfterEach();

  for (const [target, userAgent] of Object.entries(USER_AGENTS)) {
    it(`runs ${target}, with an id from an answer, a credential and an upload`, async function () {
      const upload = { requestBody: { content: { 'multipart/form-data': { schema: PHOTO } } } };
      const doc = api({ 'POST /pets': takes({ name: 'Rex' }), 'PUT /pets/{id}': upload }, BEARER);
      const { results, summary, call } = await trial(doc, store().handler, {
        env,
        targets: [target],
      });
      if (/not installed/.test(results[0].message)) skipForMissing(this, target);
      expect(summary, JSON.stringify(results)).to.deep.equal(allPassed(2));
      const { headers, bytes } = call('PUT /pets/7001');
      expect(headers['user-agent']).to.match(userAgent);
      expect(headers.authorization).to.equal('Bearer s3cret-t0ken');
      expect(bytes.toString('latin1')).to.include('\x89PNG');
    });
  }

  it('tells the story once for each target, and cleans up after each', async () => {
    const { things, handler } = store();
    const { results, summary } = await trial(api(SHOP), handler, {
      env,
      changes: 'own',
      targets: ['shell_curl', 'node_fetch'],
    });
    expect(summary).to.deep.equal(allPassed(16));
    expect(results.filter(({ target }) => target === 'node_fetch')).to.have.length(8);
    expect(things.size).to.equal(0);
  });

  it('sees the status, though curl ends well, and runs no hand-written sample', async () => {
    const other = await serve(() => [200]);
    const doc = api({
      'GET /a': { 'x-codeSamples': [{ lang: 'Shell', source: `curl ${other.url}/a` }] },
    });
    const { results } = await trial(doc, () => [400, { error: { message: 'No' } }], CURL);
    expect(results[0]).to.include({ outcome: 'failed', status: 400, message: 'No' });
    expect(other.calls).to.deep.equal([]);
  });

  it('keeps a snippet from following a redirect to another host, or using a proxy', async () => {
    const other = await serve(() => [200]);
    const doc = api({ 'GET /a': { responses: { 302: {} } } }, BEARER);
    const options = {
      env: { ...env, http_proxy: other.origin },
      targets: ['shell_curl', 'node_fetch'],
    };
    const { results } = await trial(doc, () => [302, '', { Location: other.url }], options);
    expect(results.map(({ outcome, status }) => `${outcome} ${status}`)).to.deep.equal([
      'passed 302',
      'passed 302',
    ]);
    expect(other.calls).to.deep.equal([]);
  });

  it('ends a stream after its first event', async () => {
    const doc = api({ 'GET /a': { responses: { 200: { content: { 'text/event-stream': {} } } } } });
    const { summary } = await trial(
      doc,
      (_, response) =>
        void response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: 1\n\n'),
      CURL,
    );
    expect(summary).to.deep.equal(allPassed(1));
  });

  it('fails a snippet that breaks after the server has accepted it', async () => {
    const { results } = await trial(api({ 'GET /a': {} }, BEARER), () => [200], {
      ...CURL,
      teardown: 'echo "bad $API_TOKEN" >&2; exit 3',
    });
    expect(results[0].message).to.equal(
      'The server accepted it, but the snippet ended with code 3. bad YOUR_API_TOKEN',
    );
  });

  it('skips a target whose tool is missing, with the command that installs it', async () => {
    const { results, calls } = await trial(api({ 'GET /a': {} }), () => [200], {
      env: { PATH: '/nowhere' },
      targets: ['python_httpx', 'swift'],
    });
    expect(results.map(({ outcome, message }) => `${outcome}: ${message}`)).to.deep.equal([
      'skipped: httpx is not installed. Run: pip install httpx',
      'skipped: verify cannot run Swift (URLSession) snippets.',
    ]);
    expect(calls).to.deep.equal([]);
  });
});

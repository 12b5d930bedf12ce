import { expect } from 'chai';
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { verify } from '../../src';
import { project } from '../cli/support';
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
  typescript_fetch: /^(?:node|undici)/,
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
      }).catch((error) => {
        if (/not installed/.test(error.message)) skipForMissing(this, target);
        throw error;
      });
      expect(summary, JSON.stringify(results)).to.deep.equal(allPassed(2));
      const { headers, bytes } = call('PUT /pets/7001');
      expect(headers['user-agent']).to.match(userAgent);
      expect(headers.authorization).to.equal('Bearer s3cret-t0ken');
      expect(bytes.toString('latin1')).to.include('\x89PNG');
    });
  }

  for (const [target, tool, build] of [
    ['go_native', 'go', /^build/],
    ['java_nethttp', 'java', /javac/],
  ] as const) {
    it(`compiles ${target} once, and still sends each sample's own values`, async function () {
      const real = PATH.split(delimiter)
        .map((folder) => join(folder, tool))
        .find(existsSync);
      if (!real) skipForMissing(this, target);
      const { cwd, read } = project();
      writeFileSync(join(cwd, tool), `#!/bin/sh\necho "$*" >> ${cwd}/log\nexec ${real} "$@"\n`, {
        mode: 0o755,
      });
      const doc = api(
        {
          'POST /pets': takes({ name: 'Rex', note: 'a "b" // c' }),
          'POST /pets/{id}/toys': takes({ name: 'Ball' }),
          'GET /pets/{id}': {},
        },
        BEARER,
      );
      const { summary, call } = await trial(doc, store().handler, {
        env: { ...env, PATH: cwd + delimiter + PATH },
        targets: [target],
      });
      expect(summary).to.deep.equal(allPassed(3));
      expect(call('POST /pets').json).to.deep.equal({ name: 'Rex', note: 'a "b" // c' });
      expect(call('POST /pets/7001/toys').json).to.deep.equal({ name: 'Ball' });
      const calls = read('log').split('\n');
      expect(calls.filter((line) => build.test(line))).to.have.length(1);
      expect(calls.filter((line) => /^run | Main\.java$/.test(line))).to.deep.equal([]);
    });
  }

  it('runs the samples once for each target, and cleans up after each', async () => {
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

  it('refuses a named target that cannot run, before anything is sent', async () => {
    const { url, calls } = await serve(() => [200]);
    const options = { server: url, env: { PATH: '/nowhere' }, targets: ['python_httpx', 'swift'] };
    const error = await verify(api({ 'GET /a': {} }), options).catch((each) => each);
    expect(error.message).to.equal(
      'python_httpx: httpx is not installed. Run: pip install httpx; swift: verify cannot run Swift (URLSession) snippets.',
    );
    expect(calls).to.deep.equal([]);
  });

  it('takes `popular` for those that it can run, and names the others', async () => {
    const folder = project().cwd;
    symlinkSync(process.execPath, join(folder, 'node'));
    const { results, notes } = await trial(api({ 'GET /a': {} }), () => [200, {}], {
      env: { PATH: folder },
      targets: ['popular'],
    });
    expect(results.map(({ target, outcome }) => `${target} ${outcome}`)).to.deep.equal([
      'node_fetch passed',
    ]);
    expect(notes[0]).to.include('csharp_httpclient').and.include('shell_curl');
  });

  it('gives a snippet only the variables that it needs', async () => {
    const { results } = await trial(api({ 'GET /a': {} }, BEARER), () => [200], {
      ...CURL,
      env: { ...env, UNRELATED: 'one', NAMED: 'two' },
      verify: { env: ['NAMED'] },
      teardown: 'echo "[$UNRELATED] [$NAMED] [${#API_TOKEN}]" >&2; exit 1',
    });
    expect(results[0].message).to.match(/\[] \[two] \[12]$/);
  });

  it('asks for no compression, which would make an ETag weak', async () => {
    const { calls } = await trial(api({ 'GET /a': {} }), () => [200, {}], {
      targets: ['node_fetch'],
    });
    expect(calls[0].headers).to.not.have.property('accept-encoding');
  });

  it('runs TypeScript with the compiler of TypeScript 7', async function () {
    const modules = join(TOOLS, 'typescript7/node_modules');
    if (!existsSync(modules)) skipForMissing(this, 'TypeScript 7');
    const { url } = await serve(() => [200, {}]);
    const { cwd, specsnip } = project({ 'api.json': JSON.stringify(api({ 'GET /a': {} })) });
    symlinkSync(modules, join(cwd, 'node_modules'));
    const { stdout } = await specsnip(`verify api.json --server ${url} -t typescript_fetch`);
    expect(stdout).to.include('1 passed');
  });
});

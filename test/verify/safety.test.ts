import { expect } from 'chai';
import { verify } from '../../src';
import { api, BEARER, closeServersAfterEach, serve, SHOP, store, takes, trial } from './support';

const OWN = { changes: 'own' };
const seeded = () => ({
  '/pets/1': { id: 1, name: 'Rex' },
  '/pets/1/toys/1': { id: 1, name: 'Ball' },
});
const unsafe = (lines: string[]) => lines.filter((line) => !line.startsWith('GET'));
const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => 'no error',
    (error) => error.message,
  );

describe('verify: what it may change', () => {
  closeServersAfterEach();

  it('sends only safe methods by default, with ids from lists', async () => {
    const doc = api({ ...SHOP, 'GET /pets/{petId}/toys': {} });
    const { lines, summary } = await trial(doc, store(seeded()).handler, { changes: undefined });
    expect(lines()).to.deep.equal([
      'GET /pets',
      'GET /pets/1',
      'GET /pets/1/toys',
      'GET /pets/1/toys/1',
    ]);
    expect(summary).to.deep.equal({ passed: 4, failed: 0, blocked: 0, skipped: 5 });
  });

  it('under own, tries its own records and leaves the others as they were', async () => {
    const { things, handler } = store(seeded());
    const doc = api({
      ...SHOP,
      'DELETE /pets': {},
      'POST /reset': {},
      'PUT /settings': takes({ open: true }),
      'POST /options': takes({ open: true }),
    });
    const { summary, call, leftovers } = await trial(doc, handler, OWN);
    expect(summary).to.deep.equal({ passed: 8, failed: 0, blocked: 0, skipped: 4 });
    expect(call('POST /pets').json.name).to.match(/^Rex[a-z]{7}$/);
    expect(Object.fromEntries(things)).to.deep.equal(seeded());
    expect(leftovers).to.equal(undefined);
  });

  for (const [name, create, options] of [
    ['its create fails', [500], {}],
    ['its create only finds an old one', [200, { id: 1, name: 'Rex' }], {}],
    ['its create answers 201 with an old one', [201, { id: 1, name: 'Rex' }], {}],
    ['the user names an old one', [500], { values: { petId: 1 } }],
  ] as const) {
    it(`under own, touches no pet when ${name}`, async () => {
      const { handler } = store(seeded());
      const { lines } = await trial(
        api(SHOP),
        (call, response) => (call.line === 'POST /pets' ? [...create] : handler(call, response)),
        { ...OWN, ...options },
      );
      expect(unsafe(lines()).filter((line) => !/^POST \/pets$|toys/.test(line))).to.deep.equal([]);
      expect(lines()).to.not.include('DELETE /pets/1/toys/1');
    });
  }

  it("under own, does not take its record's id for another's number", async () => {
    const doc = api({
      'POST /tickets': takes({ title: 'Help' }),
      'GET /tickets/{ref}': {},
      'DELETE /tickets/{ref}': {},
    });
    const { lines, leftovers } = await trial(
      doc,
      ({ method, path }) =>
        method === 'POST'
          ? [201, { id: 2 }]
          : path === '/tickets/2'
            ? [200, { id: 50, title: 'Old' }]
            : [404],
      OWN,
    );
    expect(unsafe(lines()).filter((line) => !line.includes('/Help'))).to.deep.equal([
      'POST /tickets',
    ]);
    expect(leftovers).to.have.length(1);
  });

  it('under own, draws the id that a create or a PUT chooses itself', async () => {
    const doc = api({
      'POST /pets': takes({ id: 10 }),
      'GET /pets/{id}': {},
      'PUT /keys/{name}': takes({ size: 1 }),
      'DELETE /keys/{name}': {},
    });
    doc.paths['/keys/{name}'].parameters[0].example = 'main';
    const { call } = await trial(doc, ({ json }) => [201, json], OWN);
    expect(call('POST').json.id).to.be.above(1e8);
    expect(call('PUT').path)
      .to.match(/^\/keys\/main[a-z]{7}$/)
      .and.equal(call('DELETE').path);
  });

  it('under own, keeps a unique name within its schema, or sends nothing', async () => {
    const name = (schema) =>
      api({ 'POST /pets': takes({ name: { type: 'string', ...schema } }), 'GET /pets/{id}': {} });
    const short = await trial(
      name({ example: 'REXREXREX', maxLength: 9, pattern: '^[A-Z]+$' }),
      store().handler,
      OWN,
    );
    expect(short.call('POST').json.name)
      .to.match(/^RE[A-Z]{7}$/)
      .and.not.equal('REXREXREX');
    const fixed = await trial(name({ example: 'NO', pattern: '^[A-Z]{2}$' }), store().handler, OWN);
    expect(fixed.result('POST /pets').outcome).to.equal('skipped');
  });

  it('under own, cleans up what the filters keep the samples from deleting', async () => {
    const { things, handler } = store(seeded());
    await trial(api(SHOP), handler, { ...OWN, include: { method: 'POST' } });
    expect(Object.fromEntries(things)).to.deep.equal(seeded());
  });

  it('under own, lists what it could not remove', async () => {
    const { handler } = store();
    const doc = api({
      'POST /pets': takes({ name: 'Rex' }),
      'DELETE /pets/{id}': {},
      'POST /logs': takes({ text: 'Fed' }),
      'GET /logs/{id}': {},
    });
    const { leftovers } = await trial(
      doc,
      (call, response) => (call.method === 'DELETE' ? [403, 'Not yours'] : handler(call, response)),
      OWN,
    );
    expect(
      leftovers.map(({ name, createdBy }) => `${name.slice(0, 8)} ${createdBy}`),
    ).to.deep.equal(['7002 Fed POST /logs', '7001 Rex POST /pets']);
    expect(leftovers[1].reason).to.equal('DELETE /pets/{id} gave 403: Not yours');
  });

  it('under own, waits for a create that is under way when it is stopped, and removes it', async () => {
    const { things, handler } = store();
    const controller = new AbortController();
    const { lines, interrupted } = await trial(
      api(SHOP),
      (call, response) => {
        if (call.method === 'POST') controller.abort();
        return handler(call, response);
      },
      { ...OWN, signal: controller.signal },
    );
    expect(unsafe(lines())).to.deep.equal(['POST /pets', 'DELETE /pets/7001']);
    expect([things.size, interrupted]).to.deep.equal([0, true]);
  });

  it('under all, never deletes the account that it runs as', async () => {
    const doc = api({ 'GET /accounts': {}, 'DELETE /accounts/{name}': {} });
    const headers = { Authorization: `Basic ${btoa('ada:long-secret')}` };
    const { lines } = await trial(doc, () => [200, [{ name: 'ada' }, { name: 'bob' }]], {
      headers,
    });
    expect(unsafe(lines())).to.deep.equal(['DELETE /accounts/bob']);
  });
});

describe('verify: where it talks to', () => {
  closeServersAfterEach();

  it("calls neither the document's servers, nor the config's, nor a redirect's", async () => {
    const other = await serve(() => [200]);
    const servers = [{ url: other.url }];
    const doc = api(
      {
        'GET /a': {},
        'GET /moved': { responses: { 302: {} } },
        'GET /own': { servers: [{ url: other.origin }] },
        'GET /set': {},
      },
      { servers },
    );
    const options = {
      fromEnv: { server: 'BASE' },
      env: { BASE: other.url },
      operations: { 'GET /set': { server: `${other.origin}/x` } },
    };
    const { results } = await trial(doc, () => [302, '', { Location: other.url }], options);
    expect(results.map(({ outcome }) => outcome)).to.deep.equal([
      'failed',
      'passed',
      'skipped',
      'skipped',
    ]);
    expect(other.calls).to.deep.equal([]);
  });

  it('sends an operation to the address that its own server is mapped to', async () => {
    const [main, files] = [await serve(() => [200]), await serve(() => [200])];
    const doc = api({
      'GET /a': {},
      'GET /b': { servers: [{ url: 'https://files.example.invalid' }] },
    });
    await verify(doc, {
      server: { [doc.servers[0].url]: main.url, 'https://files.example.invalid': files.url },
    });
    expect([main.lines(), files.lines()]).to.deep.equal([['GET /a'], ['GET /b']]);
  });

  it('refuses a server that is no whole address, and a slip in the config, before it sends', async () => {
    const { url, calls } = await serve(() => [200]);
    const doc = api({ 'GET /a': { operationId: 'shutDown' } });
    for (const [options, message] of [
      [{ server: undefined }, 'whole address'],
      [{ server: 0 }, 'whole address'],
      [{ changes: 'some' }, 'none, own or all'],
      [{ verify: { operations: { shutdown: { skip: true } } } }, 'Did you mean shutDown?'],
      [{ verify: { operations: { shutDown: { skipp: true } } } }, 'Did you mean skip?'],
      [
        { verify: { operations: { shutDown: { from: { 'body.a': 'nobody/id' } } } } },
        'as in createPet/id',
      ],
    ]) {
      expect(await failure(verify(doc, { server: url, ...(options as object) }))).to.include(
        message,
      );
    }
    expect(calls).to.deep.equal([]);
  });

  it('says once that nothing listens', async () => {
    const { url, origin, close } = await serve(() => [200]);
    close();
    expect(await failure(verify(api(SHOP), { server: url }))).to.include(
      `${origin} cannot be reached`,
    );
  });
});

describe('verify: credentials', () => {
  closeServersAfterEach();
  const TOKEN = 'tok/en+9f8e7d6c';

  it('needs only the variables of the requests that it sends', async () => {
    const components = {
      securitySchemes: {
        ...BEARER.components.securitySchemes,
        key: { type: 'apiKey', in: 'query', name: 'k' },
      },
    };
    const doc = api(
      { 'GET /a': {}, 'POST /b': { security: [{ key: [] }] } },
      { ...BEARER, components },
    );
    const options = { env: { API_TOKEN: TOKEN }, credentials: { token: { placeholder: 'sk-…' } } };
    const { call } = await trial(doc, () => [200], { ...options, changes: 'none' });
    expect(call('GET').headers.authorization).to.equal(`Bearer ${TOKEN}`);
    expect(await failure(trial(doc, () => [200], options))).to.include('Set API_KEY (for POST /b)');
  });

  it('names a variable that ends in a line break', async () => {
    const env = { API_TOKEN: `${TOKEN}\n` };
    const message = await failure(trial(api({ 'GET /a': {} }, BEARER), () => [200], { env }));
    expect(message).to.include('API_TOKEN holds a line break').and.not.to.include(TOKEN);
  });

  it('prints no long credential that the server echoes in another case', async () => {
    const env = { API_TOKEN: 'Sk-Live-9f8E7d6C5b4A' };
    const echo = () => [400, { message: env.API_TOKEN.toLowerCase() }] as [number, object];
    const { results } = await trial(api({ 'GET /a': {} }, BEARER), echo, { env });
    expect(results[0].message).to.match(/^YOUR_API_TOKEN\w*$/);
  });

  for (const [kind, scheme] of Object.entries({
    bearer: { type: 'http', scheme: 'bearer' },
    basic: { type: 'http', scheme: 'basic' },
    query: { type: 'apiKey', in: 'query', name: 'k' },
    cookie: { type: 'apiKey', in: 'cookie', name: 'k' },
  })) {
    it(`prints no ${kind} credential that the server echoes, also where a message is cut`, async () => {
      const doc = api(
        { 'GET /a': {}, 'GET /b': {} },
        { ...BEARER, components: { securitySchemes: { token: scheme } } },
      );
      const env = { API_TOKEN: TOKEN, API_KEY: TOKEN, API_USERNAME: 'ada', API_PASSWORD: TOKEN };
      const { report, results } = await trial(
        doc,
        ({ path, headers }, { req }) => {
          const message =
            path === '/a'
              ? `${headers.authorization} ${headers.cookie} ${req.url} ${TOKEN}`
              : `${'. '.repeat(194)}${TOKEN}`;
          return [400, { message }, { 'X-Echo': encodeURIComponent(TOKEN) }];
        },
        { env, har: true },
      );
      expect(results[0].message).to.include('YOUR_');
      expect(JSON.stringify(report))
        .to.not.match(/tok.{1,3}en.{1,3}9f/)
        .and.not.include(btoa(`ada:${TOKEN}`).slice(6, -4));
    });
  }
});

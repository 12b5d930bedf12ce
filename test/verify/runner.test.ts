import { expect } from 'chai';
import { load } from 'js-yaml';
import { allPassed, api, closeServersAfterEach, SHOP, store, takes, trial } from './support';

const only = (line: string, answer: object) => (call) =>
  call.line === line ? [200, answer] : undefined;
/** Answers the create as given, and knows only one other path. */
const creates =
  (reply, known: string) =>
  ({ method, path }) =>
    method === 'POST' ? reply : [path === known ? 200 : 404, {}];

describe('verify: the order and the ids', () => {
  closeServersAfterEach();

  it('creates parents first, then reads, updates, and deletes children first', async () => {
    const { lines, summary } = await trial(api(SHOP), store().handler);
    expect(lines()).to.deep.equal([
      'POST /pets',
      'POST /pets/7001/toys',
      'GET /pets',
      'GET /pets/7001',
      'GET /pets/7001/toys/7002',
      'PATCH /pets/7001',
      'DELETE /pets/7001/toys/7002',
      'DELETE /pets/7001',
    ]);
    expect(summary).to.deep.equal(allPassed(8));
  });

  for (const [name, reply, parameter, key] of [
    ['a body', [201, { id: 'c_9' }], 'client_id', 'c_9'],
    ['an envelope', [201, { result: { client: { id: 'c_9' } } }], 'ref', 'c_9'],
    ['a prefixed field', [201, { clientId: 'c_9' }], 'uid', 'c_9'],
    [
      'a Location',
      [201, '', { Location: 'https://elsewhere.invalid/v1/clients/c%209?x=1' }],
      'ref',
      'c 9',
    ],
    [
      'JSON:API attributes',
      [201, { data: { id: '4', attributes: { slug: 'acme' } } }],
      'slug',
      'acme',
    ],
    ['a number beside the id', [201, { id: 900, number: 3 }], 'number', '3'],
    ['a number beyond 2^53', [201, '{"id": 9007199254740993}'], 'id', '9007199254740993'],
  ] as const) {
    it(`takes the key from ${name}`, async () => {
      const doc = api({ 'POST /clients': takes({ age: 1 }), [`GET /clients/{${parameter}}`]: {} });
      Object.values<object>(doc.paths)[1]['parameters'][0].schema.type =
        parameter === 'id' ? 'integer' : 'string';
      const { lines } = await trial(doc, creates(reply, `/clients/${key}`));
      expect(lines()).to.deep.equal(['POST /clients', `GET /clients/${key}`]);
    });
  }

  it('takes a key from a list, also one that a create needs first', async () => {
    const doc = api({
      'POST /orders': takes({ plan_id: { type: 'integer' } }),
      'GET /plans': {},
      'GET /plans/{id}': {},
    });
    const { lines, call } = await trial(doc, ({ path }) => [
      200,
      path === '/plans' ? { total: 1, plans: [{ id: 88 }] } : {},
    ]);
    expect(lines()).to.deep.equal(['GET /plans', 'POST /orders', 'GET /plans/88']);
    expect(call('POST').json).to.deep.equal({ plan_id: 88 });
  });

  it('fills bodies and queries, and sends all else as published', async () => {
    const query = { name: 'petId', in: 'query', required: true, schema: { type: 'string' } };
    const ids = { type: 'array', items: { type: 'integer' }, minItems: 1, maxItems: 1 };
    const doc = api({
      'POST /visits': takes({ pet_id: 5, pet_ids: ids, note: 'As written', weight: 5 }),
      'GET /visits': { parameters: [query] },
      'POST /pets': SHOP['POST /pets'],
      'GET /pets/{id}': {},
    });
    const { call } = await trial(doc, store().handler);
    expect(call('POST /visits').json).to.deep.equal({
      pet_id: 7001,
      pet_ids: [7001],
      note: 'As written',
      weight: 5,
    });
    expect(call('GET /visits').query).to.deep.equal({ petId: '7001' });
  });

  it('follows links before names', async () => {
    const links = {
      read: { operationId: 'read', parameters: { id: '$response.body#/receipt/no' } },
    };
    const doc = api({
      'POST /orders': { responses: { 201: { links } } },
      'GET /orders/{id}': { operationId: 'read' },
    });
    const { lines } = await trial(
      doc,
      creates([201, { id: 1, receipt: { no: 55 } }], '/orders/55'),
    );
    expect(lines()).to.deep.equal(['POST /orders', 'GET /orders/55']);
  });

  it('takes a value from where the config says', async () => {
    const doc = api({
      'POST /runs': takes({ recipe: 'x' }, { operationId: 'run' }),
      'GET /a/b': {},
    });
    const verify = { operations: { run: { from: { 'body.recipe': 'GET /a/b/items/0/code' } } } };
    const { call } = await trial(
      doc,
      (each) => only('GET /a/b', { items: [{ code: 'k7' }] })(each) ?? [201],
      { verify },
    );
    expect(call('POST').json).to.deep.equal({ recipe: 'k7' });
  });

  for (const [operation, body] of [
    ['PATCH /pools/{name}', { name: 'second' }],
    ['POST /pools/{name}/rename', { new_name: 'second' }],
  ] as const) {
    it(`follows the rename of ${operation}`, async () => {
      const doc = api({
        'POST /pools': takes({ name: 'first' }),
        [operation]: takes(body),
        'DELETE /pools/{name}': {},
      });
      const { lines } = await trial(doc, () => [204]);
      expect(lines().at(-1)).to.equal('DELETE /pools/second');
    });
  }

  it('repeats the version that a change must name', async () => {
    const doc = api({
      'POST /files': takes({ text: 'a' }),
      'PUT /files/{id}': takes({ version: 1 }),
    });
    const { call } = await trial(doc, () => [201, { id: 4, version: 61 }]);
    expect(call('PUT /files/4').json).to.deep.equal({ version: 61 });
  });

  it('tries again what was only early', async () => {
    let hasCommit = false;
    const doc = api({ 'POST /branches': {}, 'POST /commits': {} });
    const { summary } = await trial(doc, ({ path }) => {
      hasCommit ||= path === '/commits';
      return [hasCommit ? 201 : 409];
    });
    expect(summary).to.deep.equal(allPassed(2));
  });

  it('deletes a record before the deeper one that its body refers to', async () => {
    const doc = api({ ...SHOP, 'POST /photos': takes({ toy_id: 1 }), 'DELETE /photos/{id}': {} });
    const { lines } = await trial(doc, store().handler);
    expect(lines().slice(-3)).to.deep.equal([
      'DELETE /photos/7003',
      'DELETE /pets/7001/toys/7002',
      'DELETE /pets/7001',
    ]);
  });

  it('makes a record again for the second way to delete it', async () => {
    const doc = api({
      'POST /tags': takes({ name: 'a' }),
      'DELETE /tags/{id}': {},
      'DELETE /tags/name/{name}': {},
    });
    let count = 0;
    const { summary } = await trial(doc, ({ method }) =>
      method === 'POST' ? (count++, [201, { id: 9, name: 'a' }]) : [count-- > 0 ? 204 : 404],
    );
    expect(summary).to.deep.equal(allPassed(3));
  });

  it('puts no suffix on Base64 when it takes a fresh name', async () => {
    const create = takes({ name: 'a', content: 'SGk=' });
    const doc = api({ 'POST /contents': create, 'POST /admin/contents': create });
    const taken = new Set();
    const { summary } = await trial(doc, ({ json }) => {
      if (json.content !== 'SGk=') return [422];
      return taken.has(json.name) ? [409] : (taken.add(json.name), [201]);
    });
    expect(summary).to.deep.equal(allPassed(2));
  });

  it('blames no sample for a name that the run has taken, but one for a name that was there', async () => {
    const doc = api({
      'POST /pets': takes({ name: 'Rex' }),
      'POST /admin/pets': takes({ name: 'Rex' }),
    });
    const run = async (seed) => {
      const { handler } = store(seed);
      return (await trial(doc, (call, response) => handler({ ...call, path: '/pets' }, response)))
        .summary;
    };
    expect(await run({})).to.deep.equal(allPassed(2));
    expect(await run({ '/pets/1': { name: 'Rex' } })).to.include({ failed: 2 });
  });

  it('keeps a value that the user has set', async () => {
    const { lines } = await trial(api(SHOP), store({ '/pets/5': { id: 5 } }).handler, {
      values: { petId: 5 },
    });
    expect(lines()).to.include('GET /pets/5').and.not.include('GET /pets/7001');
  });

  it('runs each variant, and names the one that fails', async () => {
    const operations = { createPet: { variants: { Old: { values: { 'body.name': 'Ur' } } } } };
    const { results } = await trial(
      api({ 'POST /pets': SHOP['POST /pets'] }),
      ({ json }) => (json.name === 'Ur' ? [400, 'Too old'] : [201]),
      { operations },
    );
    expect(results).to.have.length(1);
    expect(results[0]).to.include({ outcome: 'failed', message: 'Old: Too old' });
  });

  it('never takes ".." from an answer into a path', async () => {
    const { lines } = await trial(api({ 'GET /files': {}, 'GET /files/{name}': {} }), () => [
      200,
      [{ name: '..' }, { name: 'b' }],
    ]);
    expect(lines()).to.deep.equal(['GET /files', 'GET /files/b']);
  });
});

describe('verify: outcomes', () => {
  closeServersAfterEach();

  it('blocks, through any number of steps, what needs a failed create', async () => {
    const { result, summary } = await trial(api(SHOP), ({ method }) =>
      method === 'GET'
        ? [200, []]
        : [422, { detail: [{ loc: ['body', 'name'], msg: 'Too short' }] }],
    );
    expect(result('POST /pets')).to.include({
      outcome: 'failed',
      status: 422,
      message: 'body.name: Too short',
    });
    expect(result('GET /pets/{petId}/toys/{id}')).to.include({
      outcome: 'blocked',
      blockedBy: 'POST /pets',
    });
    expect(summary).to.deep.equal({ passed: 1, failed: 1, blocked: 6, skipped: 0 });
  });

  it("takes a 404 for an invented id as blocked, and one for the author's as failed", async () => {
    const doc = api({ 'GET /jobs/{id}': {}, 'GET /cities/{name}': {} });
    doc.paths['/cities/{name}'].parameters[0].example = 'Oslo';
    const { results } = await trial(doc, () => [404]);
    expect(results.map(({ outcome }) => outcome)).to.deep.equal(['blocked', 'failed']);
  });

  it('passes what `expect` says, and only that', async () => {
    const doc = api({ 'GET /a': {}, 'GET /b': {}, 'GET /c': { operationId: 'c' } });
    const verify = {
      operations: { 'GET /a': { expect: 404 }, 'GET /b': { expect: [404] }, c: { skip: true } },
    };
    const { results, lines } = await trial(doc, ({ path }) => [path === '/a' ? 404 : 200], {
      verify,
    });
    expect(results.map(({ outcome }) => outcome)).to.deep.equal(['passed', 'failed', 'skipped']);
    expect(lines()).to.not.include('GET /c');
  });

  it('sends nothing that the filters leave out', async () => {
    const { results, lines } = await trial(api(SHOP), store().handler, {
      include: { path: '/pets/*', method: 'GET' },
    });
    expect(lines()).to.have.length(1);
    expect(results).to.have.length(1);
    expect(results[0].message).to.equal(
      'It needs {petId}, and POST /pets is left out by the filters.',
    );
  });

  for (const [name, properties, refusal] of [
    [
      'an optional property that is needed',
      { 'password?': { type: 'string' } },
      (json) => !json.password && 'PasswordIsRequired',
    ],
    [
      'an optional property that is refused',
      { 'colour?': 'teal' },
      (json) => json.colour && 'Something is wrong',
    ],
    [
      'both',
      { 'colour?': 'teal', 'pin_code?': { type: 'string' } },
      (json) => (json.colour ? 'No' : !json.pin_code && 'Give a pin code'),
    ],
  ] as const) {
    it(`goes on after ${name}, fails the sample, and prints a fix that works`, async () => {
      const doc = api({ ...SHOP, 'POST /pets': takes({ name: 'Rex', ...properties }) });
      const run = (options = {}) => {
        const { handler } = store();
        return trial(
          doc,
          (call, response) => {
            const message = call.line === 'POST /pets' && refusal(call.json);
            return message ? [400, { message }] : handler(call, response);
          },
          options,
        );
      };
      const { result, summary } = await run();
      expect(summary).to.deep.equal({ passed: 7, failed: 1, blocked: 0, skipped: 0 });
      expect((await run(load(result('POST /pets').fix))).summary).to.deep.equal(allPassed(8));
    });
  }

  it('chains a reference that a repair adds, and says so in the fix', async () => {
    const doc = api({ ...SHOP, 'POST /visits': takes({ 'petId?': { type: 'integer' } }) });
    const run = (options = {}) => {
      const { handler } = store();
      return trial(
        doc,
        (call, response) =>
          call.path === '/visits' && call.json.petId !== 7001
            ? [400, 'No such pet id']
            : handler(call, response),
        options,
      );
    };
    const { fix } = (await run()).result('POST /visits');
    expect(fix).to.include('body.petId: "createPet/id"');
    expect((await run(load(fix))).summary).to.deep.equal(allPassed(9));
  });

  it('sends a POST that makes the member in its path, though the other create fails', async () => {
    const doc = api({
      'POST /files': {},
      'POST /files/{name}': { responses: { 201: {} } },
      'GET /files/{name}': {},
    });
    const { summary } = await trial(doc, ({ path }) => [path === '/files' ? 400 : 201]);
    expect(summary).to.deep.equal({ passed: 2, failed: 1, blocked: 0, skipped: 0 });
  });
});

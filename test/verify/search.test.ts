import { expect } from 'chai';
import { load } from 'js-yaml';
import {
  allPassed,
  api,
  closeServersAfterEach,
  type Handler,
  serve,
  store,
  takes,
  trial,
} from './support';
import { verify } from '../../src';

const text = { type: 'string' };
const withBody = (schema, type = 'application/json') => ({
  requestBody: { required: true, content: { [type]: { schema } } },
});

/** The first run fails with a fix, and a run with that fix passes as published. */
async function expectMended(doc, name: string, makeHandler: () => Handler, options = {}) {
  const { result, calls } = await trial(doc, makeHandler(), options);
  expect(result(name).outcome).to.equal('failed');
  expect(result(name).fix, calls.map(({ line, bytes }) => `${line} ${bytes}`).join('\n')).to.be.a(
    'string',
  );
  const mended = await trial(doc, makeHandler(), {
    ...options,
    ...(load(result(name).fix) as object),
  });
  expect(mended.summary, result(name).fix).to.deep.equal(allPassed(mended.results.length));
  return result(name).fix;
}

describe('verify: the search reads the error', () => {
  closeServersAfterEach();
  const isGold = (value) => value === 'gold';
  const isCode = (value) => /^[A-Z]{2}-\d{4}$/.test(value);

  for (const [name, old, isValid, error] of [
    [
      'Pydantic: an enum',
      'x',
      isGold,
      {
        detail: [
          { type: 'enum', loc: ['body', 'tier'], msg: "Input should be 'gold' or 'silver'" },
        ],
      },
    ],
    [
      'Pydantic: a union',
      'x',
      isGold,
      { detail: [{ loc: ['body', 'tier', 'literal'], msg: "Input should be 'gold'" }] },
    ],
    [
      'Pydantic: a bound',
      3,
      (n) => n > 10,
      { detail: [{ loc: ['body', 'tier'], msg: 'Too small', ctx: { gt: 10 } }] },
    ],
    [
      'Ajv: an enum',
      'x',
      isGold,
      [
        {
          instancePath: '/tier',
          keyword: 'enum',
          params: { allowedValues: ['gold'] },
          message: 'must be equal to one of the allowed values',
        },
      ],
    ],
    [
      'Ajv: a length',
      'x',
      (s) => s?.length >= 12,
      {
        errors: [
          { instancePath: '/tier', keyword: 'minLength', params: { limit: 12 }, message: 'no' },
        ],
      },
    ],
    [
      'zod: an enum',
      'x',
      isGold,
      {
        error: {
          issues: [
            { code: 'invalid_enum_value', options: ['gold'], path: ['tier'], message: 'Invalid' },
          ],
        },
      },
    ],
    [
      'zod: a bound',
      50,
      (n) => n < 5,
      {
        issues: [{ code: 'too_big', maximum: 5, inclusive: false, path: ['tier'], message: 'Big' }],
      },
    ],
    [
      'Spring: a pattern',
      'x',
      isCode,
      { errors: [{ field: 'tier', defaultMessage: 'must match "^[A-Z]{2}-\\d{4}$"' }] },
    ],
    [
      'Spring: a size',
      'x',
      (s) => s?.length >= 4,
      { errors: [{ field: 'tier', defaultMessage: 'size must be between 4 and 8' }] },
    ],
    [
      'Django REST: a bound',
      500,
      (n) => n <= 9,
      { tier: ['Ensure this value is less than or equal to 9.'] },
    ],
    [
      'RFC 9457: a type',
      'x',
      Array.isArray,
      { title: 'Invalid', errors: [{ pointer: '#/tier', detail: 'must be an array' }] },
    ],
    [
      'RFC 7807: a format',
      'x',
      (s) => /@/.test(s),
      { 'invalid-params': [{ name: 'tier', reason: 'must be a valid email' }] },
    ],
    [
      'JSON:API: a list',
      'x',
      isGold,
      {
        errors: [
          { source: { pointer: '/data/attributes/tier' }, detail: 'must be one of [gold, silver]' },
        ],
      },
    ],
    [
      'Django REST: a duration',
      'x',
      (s) => /^PT\d/.test(s),
      { tier: ['Duration has wrong format. Use one of these formats instead: [DD] [HH:[MM:]]ss.'] },
    ],
    [
      'Django REST: the layout of a date',
      '2025-03-01',
      (s) => /^\d\d\.\d\d\.\d{4}$/.test(s),
      { tier: ['Date has wrong format. Use one of these formats instead: DD.MM.YYYY.'] },
    ],
    ['text: a list', 'x', isGold, 'Invalid tier. Allowed values: gold, silver'],
    ['text: alternatives', 'x', isGold, "Give the tier as 'gold' or 'silver'"],
    ['text: a prefix', 'x', (s) => /^t_/.test(s), "tier must start with 't_'"],
    [
      'text: a quoted value',
      'example.com',
      (s) => s === 'example.com.',
      "Name 'example.com' is not canonical",
    ],
    ['text: a date', '2001-02-03', (s) => Date.parse(s) > Date.now(), 'tier must be in the future'],
  ] as [string, unknown, (value) => boolean, unknown][]) {
    it(`follows ${name}`, async () => {
      const doc = api({ 'POST /plans': takes({ tier: old }) });
      await expectMended(
        doc,
        'POST /plans',
        () =>
          ({ json }) =>
            isValid(json.tier) ? [201] : [422, error],
      );
    });
  }

  it('follows one error after another, also to a field that the document lacks', async () => {
    const doc = api({ 'POST /keys': takes({ size: 1, 'issuer?': text }) });
    await expectMended(
      doc,
      'POST /keys',
      () =>
        ({ json }) => {
          if (!json.issuer) return [400, 'issuer must be set'];
          if (!json.curve) return [400, { message: "Missing required field 'curve'" }];
          return json.curve === 'p256' ? [201] : [400, "curve must be 'p256' or 'p384'"];
        },
      { properties: 'required' },
    );
  });

  it('adds the member that an error at its object names, whatever input it repeats', async () => {
    const settings = { type: 'object', required: ['name'], properties: { name: text, zone: text } };
    const doc = api({ 'POST /stacks': takes({ settings }) });
    const msg = "Value error, Either 'zone' or 'area' needs to be set";
    for (const error of [
      { detail: [{ type: 'value_error', loc: ['body', 'settings'], msg }] },
      { detail: `${msg} [type=value_error, input_value={'name': 'x'}, input_type=dict]` },
    ]) {
      const fix = await expectMended(
        doc,
        'POST /stacks',
        () =>
          ({ json }) =>
            json.settings?.zone ? [201] : [422, error],
        { properties: 'required' },
      );
      expect(fix).to.include('body.settings.zone').and.not.include('area');
    }
  });

  it('takes the media type that a 415 names', async () => {
    const doc = api({ 'PATCH /profile': takes({ age: 3 }) });
    const wanted = 'application/merge-patch+json';
    await expectMended(
      doc,
      'PATCH /profile',
      () =>
        ({ headers }) =>
          headers['content-type'] === wanted ? [200] : [415, '', { 'Accept-Patch': wanted }],
    );
  });
});

describe('verify: the search uses the document and the records', () => {
  closeServersAfterEach();

  it('tries the next member of an enum', async () => {
    const doc = api({ 'POST /jobs': takes({ engine: { enum: ['a', 'b', 'c'] } }) });
    await expectMended(doc, 'POST /jobs', () => ({ json }) => [json.engine === 'c' ? 201 : 400]);
  });

  it('adds the optional query that a search cannot do without', async () => {
    const parameters = ['sort', 'shelf'].map((name) => ({ name, in: 'query', schema: text }));
    await expectMended(api({ 'GET /books': { parameters } }), 'GET /books', () => ({ query }) => [
      query.shelf ? 200 : 400,
    ]);
  });

  it('tries the next branch of a oneOf', async () => {
    const branch = (name) => ({ type: 'object', required: [name], properties: { [name]: text } });
    const doc = api({ 'POST /payments': withBody({ oneOf: [branch('voucher'), branch('note')] }) });
    await expectMended(doc, 'POST /payments', () => ({ json }) => [
      json.note && !json.voucher ? 201 : 400,
    ]);
  });

  it('tries the next security alternative', async () => {
    const securitySchemes = {
      token: { type: 'http', scheme: 'bearer' },
      key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    };
    const doc = api(
      { 'GET /a': {} },
      { security: [{ token: [] }, { key: [] }], components: { securitySchemes } },
    );
    const env = { API_TOKEN: 'first-secret', API_KEY: 'second-secret' };
    await expectMended(
      doc,
      'GET /a',
      () =>
        ({ headers }) => [headers['x-key'] === env.API_KEY ? 200 : 401],
      { env },
    );
  });

  it('takes a value of the same name from deep in another answer', async () => {
    const doc = api({ 'GET /status': {}, 'POST /jobs': takes({ queue: 'mine' }) });
    const status = { workers: [{ settings: { queue: 'fast-lane' } }] };
    await expectMended(
      doc,
      'POST /jobs',
      () =>
        ({ json }) =>
          json ? [json.queue === 'fast-lane' ? 201 : 400] : [200, status],
    );
  });

  it('borrows no value that the enum or the format of its field rules out', async () => {
    const doc = api({
      'GET /status': {},
      'POST /jobs': takes({ state: { enum: ['new'] }, owner: { ...text, format: 'uuid' } }),
    });
    const { calls } = await trial(doc, ({ json }) =>
      json ? [400, 'Invalid state and owner'] : [200, { state: 'healthy', owner: 'operations' }],
    );
    expect(calls.map(({ bytes }) => `${bytes}`).join()).to.not.match(/healthy|operations/);
  });

  it('finds in a later list what a create has made without giving an id', async () => {
    const doc = api({
      'POST /datasets/upload': takes({ name: 'Iris' }),
      'GET /datasets': {},
      'DELETE /datasets/{dataset}': {},
    });
    let reads = 0;
    const { summary } = await trial(doc, ({ path }) => {
      if (path === '/datasets') return [200, reads++ > 0 ? [{ id: 'd77', name: 'Iris' }] : []];
      return [/upload|77/.test(path) ? 200 : 422];
    });
    expect(summary).to.deep.equal(allPassed(3));
  });

  it('takes the id of the kind of record that the error names', async () => {
    const source = { type: 'string', format: 'uuid' };
    const doc = api({ 'GET /stacks': {}, 'GET /components': {}, 'POST /logs': takes({ source }) });
    const ids = { '/stacks': crypto.randomUUID(), '/components': crypto.randomUUID() };
    const { result } = await trial(doc, ({ path, json }) => {
      if (!json) return [200, [{ id: ids[path] }]];
      const error = `Unable to get stack component with ID '${json.source}'`;
      return json.source === ids['/components'] ? [201] : [404, error];
    });
    expect(result('POST /logs').fix).to.include('GET /components');
  });

  it('knows a nested record by the name of its parent and its own', async () => {
    const doc = api({
      'POST /prompts': takes({ name: 'A' }),
      'POST /prompts/{id}/versions': takes({ text: 'B' }),
      'GET /prompt_versions/{prompt_version_id}': {},
    });
    const { summary } = await trial(doc, ({ method, path }) =>
      method === 'POST'
        ? [201, { id: path === '/prompts' ? 5 : 77 }]
        : [/77/.test(path) ? 200 : 422],
    );
    expect(summary).to.deep.equal(allPassed(3));
  });

  it('takes a "get or create" for the create', async () => {
    const doc = api({
      'POST /runs': takes({ name: 'A' }, { summary: 'Get Or Create Run' }),
      'PUT /runs/{id}': takes({ note: 'B' }),
      'GET /runs/{id}': {},
    });
    const { summary, lines } = await trial(doc, store().handler);
    expect(summary).to.deep.equal(allPassed(3));
    expect(lines()).to.have.length(3);
  });

  it('keeps a constant when it leaves out optional properties', async () => {
    const doc = api({
      'POST /jobs': takes({ size: 1, 'kind?': { const: 'batch', example: 'batch' }, 'note?': 'x' }),
    });
    await expectMended(doc, 'POST /jobs', () => ({ json }) => [
      json.kind && !json.note ? 201 : 400,
    ]);
  });

  it('finds the one item of a list that fits', async () => {
    const items = Array.from({ length: 60 }, (_, at) => ({ id: at + 1, configurable: at === 40 }));
    const doc = api({ 'GET /actions': {}, 'GET /actions/{id}/config': {} });
    const { summary } = await trial(doc, ({ path }) =>
      path === '/actions' ? [200, items] : [path.includes('/41/') ? 200 : 400],
    );
    expect(summary).to.deep.equal(allPassed(2));
  });

  const mapper = { name: 'Old', protocol: 'saml', engine: 'v2-beta', level: 4 };
  const mapperBody = takes({
    name: 'New',
    'protocol?': text,
    'engine?': text,
    'level?': { type: 'integer' },
  });
  const isWhole = (json) => json.protocol === 'saml' && json.engine === 'v2-beta';

  it('creates a copy of a listed record, but not under own', async () => {
    const doc = api({
      'GET /mappers': {},
      'POST /mappers': mapperBody,
      'DELETE /mappers/{id}': {},
    });
    const handler =
      () =>
      ({ method, json }) =>
        method === 'GET'
          ? [200, [{ id: 1, ...mapper }]]
          : [!json || isWhole(json) ? 201 : 500, { ...json, id: 2 }];
    await expectMended(doc, 'POST /mappers', handler as () => Handler, { properties: 'required' });
    const { calls } = await trial(doc, handler() as Handler, { changes: 'own' });
    expect(calls.map(({ bytes }) => `${bytes}`).join()).to.not.match(/saml|v2-beta/);
  });

  it('reads a record and sends it back for an update', async () => {
    const doc = api({
      'GET /mappers': {},
      'GET /mappers/{id}': {},
      'PUT /mappers/{id}': mapperBody,
    });
    await expectMended(
      doc,
      'PUT /mappers/{id}',
      () =>
        ({ path, json }) => {
          if (json) return [isWhole(json) && path === '/mappers/1' ? 204 : 500];
          return [200, path === '/mappers' ? [{ id: 1 }] : { id: 1, ...mapper }];
        },
      { properties: 'required' },
    );
  });

  it('points at a record of the shape that the body has', async () => {
    const role = takes({ 'id?': text, name: 'x', 'composite?': { type: 'boolean' } });
    const doc = api({ 'GET /catalog': {}, 'PUT /grants': role });
    const known = { id: 'r-77', name: 'editor', composite: false };
    await expectMended(
      doc,
      'PUT /grants',
      () =>
        ({ json }) =>
          json ? [json.id === known.id && json.name === known.name ? 204 : 404] : [200, [known]],
    );
  });

  it('creates the parent again with the flag that the error asks for', async () => {
    const doc = api({
      'POST /realms': takes({
        name: 'Main',
        'teamsEnabled?': { type: 'boolean' },
        'mailEnabled?': { type: 'boolean' },
      }),
      'POST /realms/{realmId}/teams': takes({ name: 'Red' }),
      'GET /realms/{realmId}/teams/{id}': {},
    });
    const fix = await expectMended(
      doc,
      'POST /realms/{realmId}/teams',
      () => {
        const { things, handler } = store();
        return (call, response) =>
          call.path.includes('teams') &&
          !things.get(call.path.replace(/\/teams.*/, ''))?.['teamsEnabled']
            ? [400, 'Teams not enabled for this realm']
            : handler(call, response);
      },
      { properties: 'required' },
    );
    expect(fix).to.include('body.teamsEnabled: true').and.not.include('mail');
  });

  it('takes a second record when a change has spoilt the first', async () => {
    const doc = api({
      'POST /docs': takes({ name: 'A' }),
      'POST /docs/{id}/sign': {},
      'POST /docs/{id}/decline': {},
    });
    const used = new Set();
    let id = 0;
    const { summary } = await trial(doc, ({ path }) => {
      const [, , key] = path.split('/');
      if (!key) return [201, { id: ++id }];
      return used.has(key) ? [409, 'It is closed'] : (used.add(key), [200]);
    });
    expect(summary).to.deep.equal(allPassed(3));
  });

  it('keeps to a budget, however many errors the server has', async () => {
    const doc = api({ 'POST /a': takes({ a: 'x' }) });
    const letters = (n) =>
      n
        .toString(26)
        .replace(/./g, (digit) => String.fromCharCode(103 + (parseInt(digit, 26) % 20)));
    let count = 0;
    const { calls } = await trial(doc, () => [400, `'z${letters(count++)}' is required`]);
    expect(calls.length).to.be.within(10, 40);
  });
});

describe('verify: what it reports', () => {
  closeServersAfterEach();

  it('reports the refusal of the sample, not that of a wrong guess', async () => {
    const doc = api({ 'GET /realms': {}, 'POST /realms/{realm}/scopes': takes({ name: 'A' }) });
    const { result } = await trial(doc, ({ path }) => {
      if (path === '/realms') return [200, [{ id: 'a1', name: 'main' }]];
      return path.includes('/main/') ? [400, 'Unexpected protocol'] : [404, 'Realm not found'];
    });
    expect(result('POST /realms/{realm}/scopes')).to.include({
      status: 400,
      message: 'Unexpected protocol',
    });
  });

  it('reports the first refusal, not the 500 of a server that the run has broken', async () => {
    const doc = api({
      'PATCH /users/{id}': takes({ age: 1 }),
      'GET /users': {},
      'POST /teams': takes({ size: 1 }),
    });
    let isBroken = false;
    const { result, lines } = await trial(doc, ({ method }) => {
      if (method === 'GET') return [200, [{ id: 7 }]];
      if (method === 'PATCH') return ((isBroken = true), [204]);
      return isBroken ? [500] : [400, 'Not now'];
    });
    expect(lines().slice(lines().indexOf('PATCH /users/7'))).to.include('POST /teams');
    expect(result('POST /teams')).to.include({ status: 400, message: 'Not now' });
  });

  it('picks the same item of a list that comes in any order', async () => {
    const doc = api({ 'GET /flows': {}, 'GET /flows/{name}': {} });
    const flows = ['b', 'a', 'c'].map((name) => ({ id: crypto.randomUUID(), name }));
    for (const list of [flows, flows.toReversed()])
      expect((await trial(doc, () => [200, list])).lines()).to.deep.equal([
        'GET /flows',
        'GET /flows/a',
      ]);
  });

  it('sends independent reads at once, up to the limit, with the same report', async () => {
    const names = [...'abcdefgh'].flatMap((name) => [`GET /${name}s`, `GET /${name}s/{id}`]);
    const doc = api(Object.fromEntries(names.map((name) => [name, {}])));
    const run = async (concurrency) => {
      let [open, most] = [0, 0];
      const { url, calls } = await serve(({ path }, response) => {
        most = Math.max(most, ++open);
        const status = /^\/[a-g]s(\/7)?$/.test(path) ? 200 : 404;
        setTimeout(() => (open--, response.writeHead(status).end('[{"id":7}]')), 25);
      });
      const report = await verify(doc, { server: url, verify: { concurrency } });
      return { report, most, lines: calls.map(({ line }) => line).sort() };
    };
    const [one, four] = [await run(1), await run(4)];
    expect([one.most, four.most]).to.deep.equal([1, 4]);
    expect({ ...four, most: 1 }).to.deep.equal(one);
  });
});

describe('verify: where an id comes from', () => {
  closeServersAfterEach();

  for (const [collection, item, location, path] of [
    ['/pets', '/pets/{key}', '/v1/pets?id=p1', '/pets/p1'],
    ['/pets', '/pets/{key}', 'pets/p1', '/pets/p1'],
    ['/pets.json', '/pets/{key}.json', '/v1/pets/p1.json', '/pets/p1.json'],
    ['/pets', '/pets({key})', '/v1/pets(p1)', '/pets(p1)'],
  ]) {
    it(`reads the Location ${location} against ${item}`, async () => {
      const doc = api({ [`POST ${collection}`]: takes({ age: 1 }), [`GET ${item}`]: {} });
      const { lines } = await trial(doc, ({ json }) =>
        json ? [201, '', { Location: location }] : [200],
      );
      expect(lines().at(-1)).to.equal(`GET ${path}`);
    });
  }

  for (const requestBody of [
    '$response.body#/zz',
    { meta: { ref: '$response.body#/zz/meta/ref' } },
  ]) {
    it(`follows a link whose body is ${JSON.stringify(requestBody)}`, async () => {
      const links = { use: { operationId: 'use', requestBody } };
      const meta = { type: 'object', required: ['ref'], properties: { ref: text } };
      const doc = api({
        'POST /orders': { responses: { 201: { links } } },
        'POST /check': takes({ meta }, { operationId: 'use' }),
      });
      const { call } = await trial(doc, () => [201, { zz: { meta: { ref: 'R-77' } } }]);
      expect(call('POST /check').json).to.deep.equal({ meta: { ref: 'R-77' } });
    });
  }

  it('takes the id where one operation of the path has taken the name', async () => {
    const doc = api({
      'POST /sets': takes({ name: 'main' }),
      'GET /sets/{key}': {},
      'GET /sets/{key}/count': {},
    });
    const { summary } = await trial(doc, ({ path }) => [
      /^\/sets(\/main|\/s1\/count)?$/.test(path) ? 200 : 400,
      { id: 's1', name: 'main' },
    ]);
    expect(summary).to.deep.equal(allPassed(3));
  });

  it('fills an id that the samples read from the environment, and else reads the variable', async () => {
    const doc = api({
      'POST /notes': takes({ name: 'A' }),
      'GET /notes/{note_id}': {},
      'GET /plans/{plan}': {},
    });
    const fromEnv = { note_id: 'NOTE_ID', plan: 'PLAN' };
    for (const env of [{ PLAN: 'gold' }, { PLAN: 'gold', NOTE_ID: '5' }]) {
      const { lines } = await trial(doc, () => [200, { id: 7001 }], { fromEnv, env });
      expect(lines()).to.have.members(['POST /notes', 'GET /notes/7001', 'GET /plans/gold']);
    }
  });
});

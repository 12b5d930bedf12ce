import { expect } from 'chai';
import { allPassed, api, closeServersAfterEach, type Handler, takes, trial } from './support';

const OWN = { changes: 'own' };
const unsafe = (lines: string[]) => lines.filter((line) => !line.startsWith('GET'));
const contacts = (create: object, more = {}) =>
  api({
    'GET /contacts': {},
    'POST /contacts': create,
    'GET /contacts/{id}': {},
    'PATCH /contacts/{id}': takes({ note: 'Called today' }),
    'DELETE /contacts/{id}': {},
    ...more,
  });

/** Overwrites the contact that has the same value in `key`. Its list shows only the first `listed`. */
function upserting(key: string, value: unknown, { listed = 1, isValid = () => true } = {}) {
  const seed = () => [
    { id: 1, name: 'First' },
    { id: 2, name: 'Real Ada', note: 'Precious', [key]: value },
  ];
  const records = new Map<number, object>(seed().map((each) => [each.id, each]));
  let nextId = 10;
  const handler: Handler = ({ method, path, json }) => {
    const id = Number(path.split('/')[2]);
    if (!id && method === 'GET') return [200, { data: [...records.values()].slice(0, listed) }];
    if (!id) {
      if (!isValid(json[key])) return [400, { message: `${key} is not valid` }];
      const old = [...records.values()].find((each) => each[key] === json[key]);
      const record = Object.assign(old ?? { id: nextId++ }, json);
      records.set(record.id, record);
      return [201, record];
    }
    if (!records.has(id)) return [404];
    if (method !== 'DELETE') return [200, Object.assign(records.get(id), json)];
    records.delete(id);
    return [204];
  };
  return { handler, expectUnharmed: () => expect([...records.values()]).to.deep.equal(seed()) };
}

const digits = (text: string) => [...text.replace(/\D/g, '')].map(Number).reverse();
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b);

describe('verify under own: a create repeats no value that could identify a record', () => {
  closeServersAfterEach();

  for (const [key, value, isValid] of [
    ['email', 'ada@example.com', /^\w+@example\.com$/],
    ['phone', '+14155550100', /^\+1415\d{7}$/],
    ['external_id', 'crm-1001', /^crm-/],
    ['tax_id', 'DE123456789', /^DE\d{9}$/],
    ['nickname', 'ada', /^[a-z]+$/],
    ['symbol', 'IBM', /^[A-Z]+$/],
    ['site', 'example.com.', /^[a-z]+\.example\.com\.$/],
    ['address', '192.0.2.1', /^198\.1[89](\.\d{1,3}){2}$/],
    ['network', '10.1.2.0/24', /^10\.\d+\.\d+\.0\/24$/],
    ['gateway', '2001:db8::1', /^2001:db8:\w{4}:\w{4}::1$/],
    ['hardware', '00:1b:44:11:3a:b7', /^02(:[\da-f]{2}){5}$/],
    ['feed', 'https://example.com/a.xml?x=1', /^https:\/\/example\.com\/a[a-z]+\.xml\?x=1$/],
    ['device', '3f2b8c1e-4a5d-4e6f-8a9b-0c1d2e3f4a5b', /^[\da-f-]{36}$/],
    ['dn', 'cn=ada,dc=example', /^cn=ada,dc=example\w+$/],
    ['wildcard', '*.example.com', /^\*\.\w+\.example\.com$/],
    ['badge', 4711, Number.isInteger],
    ['seat_no', 7, Number.isInteger],
    [
      'isbn',
      '9780306406157',
      (text) => sum(digits(text).map((d, at) => (at % 2 ? 3 * d : d))) % 10 === 0,
    ],
    [
      'iban',
      'DE89370400440532013000',
      (text) => BigInt(`${text.slice(4)}1314${text.slice(2, 4)}`) % 97n === 1n,
    ],
  ] as [string, unknown, RegExp | ((value) => boolean)][]) {
    it(`makes ${key} unique in its own format`, async () => {
      const check = isValid instanceof RegExp ? (text) => isValid.test(text) : isValid;
      const { handler, expectUnharmed } = upserting(key, value, { isValid: check });
      const { summary } = await trial(contacts(takes({ name: 'Ada', [key]: value })), handler, OWN);
      expectUnharmed();
      expect(summary).to.deep.equal(allPassed(5));
    });
  }

  it('keeps the values that many records share', async () => {
    const shared = {
      currency: 'USD',
      amount: 1999,
      born: '1990-01-31',
      zone: 'Europe/Oslo',
      type: 'person',
    };
    const { handler } = upserting('name', 'Real Ada', { listed: 0 });
    const { call } = await trial(contacts(takes({ name: 'Ada', ...shared })), handler, OWN);
    expect(call('POST').json).to.include(shared);
  });

  it('takes a small number that no listed record has', async () => {
    const { handler, expectUnharmed } = upserting('seat', 7, { listed: 2 });
    const { call } = await trial(contacts(takes({ name: 'Ada', seat: 7 })), handler, OWN);
    expectUnharmed();
    expect(call('POST').json.seat).to.equal(8);
  });

  for (const [name, key, value, create, listed] of [
    [
      'no unique value fits',
      'tag',
      'AB',
      takes({ name: 'Ada', tag: { example: 'AB', pattern: '^[A-Z]{2}$' } }),
      1,
    ],
    [
      'it holds a public key',
      'cert',
      'ssh-ed25519 AAAA',
      takes({ name: 'Ada', cert: 'ssh-ed25519 AAAA' }),
      1,
    ],
    [
      'it says that it overwrites by a shared value',
      'country',
      'DE',
      takes({ name: 'Ada', country: 'DE' }, { description: 'Upserts by country.' }),
      1,
    ],
    [
      'a listed record is told apart by a shared value',
      'currency',
      'EUR',
      takes({ currency: 'EUR', note: 'A rate' }),
      2,
    ],
    [
      'it has no name, and a country may be its key',
      'country',
      'DE',
      takes({ country: 'DE', note: 'A rate' }),
      1,
    ],
    ['nothing in it can carry a mark', 'country', 'DE', takes({ country: 'DE' }), 1],
  ] as const) {
    it(`skips a create when ${name}`, async () => {
      const { handler } = upserting(key, value, { listed });
      const { lines, result } = await trial(contacts(create), handler, OWN);
      expect(unsafe(lines())).to.deep.equal([]);
      expect(result('POST /contacts').outcome).to.equal('skipped');
      expect(result('POST /contacts').message).to.include('--changes all');
    });
  }

  it('does not fall back on the published value when the server refuses the unique one', async () => {
    const isValid = (value) => value === 'ada';
    const { handler, expectUnharmed } = upserting('nick', 'ada', { isValid });
    const { result } = await trial(contacts(takes({ name: 'Ada', nick: 'ada' })), handler, OWN);
    expectUnharmed();
    expect(result('POST /contacts')).to.include({ outcome: 'skipped' });
  });

  it('sends the published value when the error lists it as allowed', async () => {
    const { handler } = upserting('name', 'Real Ada', { listed: 0 });
    const strict: Handler = (call, response) =>
      call.line === 'POST /contacts' && call.json.tier !== 'gold'
        ? [400, { message: 'tier must be one of: silver, gold' }]
        : handler(call, response);
    const { summary } = await trial(contacts(takes({ name: 'Ada', tier: 'gold' })), strict, OWN);
    expect(summary).to.deep.equal(allPassed(5));
  });

  it("points at no existing record, and copies none, unless the user's values name it", async () => {
    const doc = contacts(takes({ name: 'Ada', team_id: 5 }), {
      'GET /teams': {},
      'GET /teams/{id}': {},
    });
    const run = async (options) => {
      const { handler } = upserting('name', 'Real Ada');
      const withTeams: Handler = (call, response) => {
        if (call.path.startsWith('/teams')) return [200, [{ id: 5, name: 'Sales' }]];
        return call.method === 'POST' && call.json.team_id !== 5 ? [404] : handler(call, response);
      };
      return trial(doc, withTeams, { ...OWN, ...options });
    };
    const { calls, result } = await run({});
    expect(calls.map(({ bytes }) => `${bytes}`).join()).to.not.match(/"team_id":5\b|First|Sales/);
    expect(result('POST /contacts').outcome).to.equal('skipped');
    expect((await run({ values: { 'body.team_id': 5 } })).summary).to.deep.equal(allPassed(7));
  });

  it("makes each item of a parameter's list unique", async () => {
    const schema = { type: 'array', items: { type: 'string' }, example: ['ada@example.com'] };
    const parameters = [{ name: 'emails', in: 'query', required: true, schema }];
    const doc = contacts(takes({ name: 'Ada' }, { parameters }));
    const { call } = await trial(doc, upserting('name', 'Real Ada').handler, OWN);
    expect(call('POST').query.emails).to.match(/^ada[a-z]{7}@example\.com$/);
  });

  it('does not point at the existing owner of its own record', async () => {
    const doc = contacts(takes({ name: 'Ada' }), {
      'POST /profiles': takes({ bio: 'Hi there', account_id: 5 }),
      'GET /profiles/{id}': {},
    });
    const { call } = await trial(doc, ({ json }) => [201, { ...json, id: 70, account_id: 1 }], OWN);
    expect(call('POST /profiles').json.account_id).to.be.above(1e6);
  });

  it('does not post to what a read shows to be a setting', async () => {
    const doc = api({
      'GET /banners': {},
      'POST /banners': takes({ text: 'Hi there' }),
      'GET /banners/{name}': {},
    });
    const { lines } = await trial(doc, () => [200, { text: 'Welcome' }], OWN);
    expect(unsafe(lines())).to.deep.equal([]);
  });
});

describe('verify under own: a value that cannot be made unique may be a key', () => {
  closeServersAfterEach();

  type Page = (items: object[]) => [body: unknown, headers?: object];
  const query = (name: string, rest = {}) => ({
    parameters: [{ name, in: 'query', schema: { type: 'integer' }, ...rest }],
  });
  /** The server has `records`, and shows them as `page` does. Gives whether the create was sent. */
  async function isSent(values: object, records: object[], page: Page, lister: object = {}) {
    const doc = contacts(takes({ name: 'Ada', ...values }), { 'GET /contacts': lister });
    const items = records.map((each, at) => ({ id: at + 1, name: `Real ${at}`, ...each }));
    const { lines, result } = await trial(
      doc,
      ({ line }) => (line === 'GET /contacts' ? [200, ...page(items)] : [404]),
      OWN,
    );
    if (unsafe(lines()).length > 0) return true;
    expect(result('POST /contacts').message).to.match(/^body\.\w+ may identify an existing/);
    return false;
  }
  const whole: Page = (items) => [items];
  const firstTwo: Page = (items) => [{ data: items.slice(0, 2), has_more: true }];
  const currencies = (...codes: string[]) => codes.map((currency) => ({ currency }));
  const EUR = { currency: 'EUR' };

  for (const [key, published, stored] of [
    ['currency', 'SEK', ['USD', 'GBP', 'sek']],
    ['tier', { enum: ['gold', 'iron', 'tin'] }, ['iron', 'tin', 'gold']],
    ['day', '2030-01-03', ['2030-01-01', '2030-01-02', '2030-01-03T00:00:00Z']],
    ['floor', { type: 'integer', example: 3, maximum: 3 }, [1, 2, 3]],
  ] as const) {
    it(`skips the create when a record has its ${key}, on any page`, async () => {
      const records = stored.map((value) => ({ [key]: value }));
      expect(await isSent({ [key]: published }, records, firstTwo)).to.equal(false);
      expect(await isSent({ [key]: published }, records, whole)).to.equal(false);
      expect(await isSent({ [key]: published }, records.slice(0, 2), whole)).to.equal(true);
    });
  }

  for (const [sign, page, lister] of [
    ['a cursor', (items) => [{ data: items, meta: { next_cursor: 'x' } }]],
    ['a total', (items) => [{ data: items, total: 3 }]],
    ['a count', (items) => [{ results: items, count: 3 }]],
    ['a page number', (items) => [{ data: items, page: 1 }]],
    ['a total in a header', (items) => [items, { 'X-Total-Count': '3' }]],
    ['a Link', (items) => [items, { Link: '</v1/contacts?p=2>; rel = next' }]],
    ['only a parameter', whole, query('offset')],
    ['a filter that it requires', whole, query('team', { required: true })],
    ['no such field', (items) => [items.map(({ id }) => ({ id }))]],
    ['no JSON', () => ['Forbidden']],
  ] as [string, Page, object?][]) {
    it(`does not trust a list with ${sign}`, async () => {
      expect(await isSent(EUR, currencies('USD', 'GBP'), page, lister)).to.equal(false);
    });
  }

  it('does not trust a long list that says nothing of its end', async () => {
    const records = currencies(...[...'ABCDEFGHIJ'].map((letter) => `XX${letter}`));
    expect(await isSent(EUR, records, whole)).to.equal(false);
    expect(await isSent(EUR, records, (data) => [{ data, total: 10 }])).to.equal(true);
    expect(await isSent(EUR, records, (data) => [{ data, next: null }])).to.equal(true);
  });

  it('does not take a number that only the first page lacks', async () => {
    const records = [7, 6, 8].map((seat) => ({ seat }));
    expect(await isSent({ seat: 7 }, records, firstTwo)).to.equal(false);
  });

  it('sends it when there are no records, or two share the value', async () => {
    expect(await isSent(EUR, [], whole, query('offset'))).to.equal(true);
    expect(await isSent(EUR, currencies('USD', 'USD', 'EUR'), firstTwo)).to.equal(true);
  });

  it('sends a currency that no record has, and leaves the record with the published one', async () => {
    const doc = contacts(takes({ name: 'Ada', currency: 'USD' }));
    const records = currencies('USD', 'EUR').map((each, id) => ({ id, name: `R${id}`, ...each }));
    const { call } = await trial(
      doc,
      ({ method }) => (method === 'GET' ? [200, records] : [400]),
      OWN,
    );
    expect(call('POST').json.currency).to.equal('GBP');
    expect(await isSent(EUR, currencies('EUR', 'USD', 'GBP'), firstTwo)).to.equal(false);
  });

  it('does not take the status of a named record for its key', async () => {
    const open = { enum: ['open', 'done'] };
    expect(await isSent({ status: open }, [{ status: 'open' }], firstTwo)).to.equal(true);
    expect(await isSent({ provider: open }, [{ provider: 'open' }], whole)).to.equal(false);
  });

  it('knows that two values may be a key together', async () => {
    const pairs = ['EUR DE', 'EUR FR', 'USD DE'].map((each) => each.split(' '));
    const records = pairs.map(([currency, country]) => ({ currency, country }));
    expect(await isSent({ ...EUR, country: 'DE' }, records, whole)).to.equal(false);
    expect(await isSent({ ...EUR, country: 'IT' }, records, whole)).to.equal(true);
  });
});

describe('verify under own: a record is its own only with proof', () => {
  closeServersAfterEach();
  const create = takes({ name: 'Ada' }, { responses: { 201: {}, 303: {} } });

  for (const [name, reply] of [
    ['a 303 to an existing record', [303, '', { Location: '/v1/contacts/2' }]],
    ['a 201 with the address of one', [201, '', { Location: '/v1/contacts/2' }]],
    ['the address of something else', [201, '', { Location: '/v1/boards/2' }]],
    ['an id without the mark', [201, { id: 2 }]],
  ] as const) {
    it(`changes nothing after ${name}, and lists the create`, async () => {
      const { handler } = upserting('name', 'Real Ada');
      const { lines, leftovers } = await trial(
        contacts(create),
        (call, response) => (call.method === 'POST' ? [...reply] : handler(call, response)),
        OWN,
      );
      expect(unsafe(lines())).to.deep.equal(['POST /contacts']);
      expect(leftovers.map((each) => each.name).join()).to.match(/^Ada[a-z]{7}$/);
    });
  }

  it('does not take a parent that shows its new child for the child', async () => {
    const { handler } = upserting('name', 'Real Ada');
    const { lines } = await trial(
      contacts(create),
      (call, response) =>
        call.method === 'POST'
          ? [200, { id: 2, members: [{ id: 9, ...call.json }] }]
          : handler(call, response),
      OWN,
    );
    expect(unsafe(lines())).to.deep.equal(['POST /contacts']);
  });

  for (const [name, status, headers] of [
    ['a 303 to the new record', 303, { Location: '/v1/contacts/10' }],
    ['a 500, once it is stored', 500, {}],
  ] as const) {
    it(`removes the record after ${name}`, async () => {
      const { handler, expectUnharmed } = upserting('name', 'Real Ada', { listed: 99 });
      const { leftovers } = await trial(
        contacts(create),
        (call, response) => {
          const reply = handler(call, response);
          return call.method === 'POST' ? [status, '', headers] : reply;
        },
        OWN,
      );
      expectUnharmed();
      expect(leftovers).to.equal(undefined);
    });
  }

  it('takes for its own what appears at the address that a 202 has promised', async () => {
    let reads = 0;
    const doc = api({ 'POST /jobs': create, 'GET /jobs/{id}': {}, 'DELETE /jobs/{id}': {} });
    const { lines } = await trial(
      doc,
      ({ method }) =>
        method === 'POST'
          ? [202, '', { Location: '/v1/jobs/8' }]
          : [reads++ > 0 ? 200 : 404, { id: 8 }],
      OWN,
    );
    expect(unsafe(lines())).to.deep.equal(['POST /jobs', 'DELETE /jobs/8']);
  });

  it('follows the redirect of a record that has moved, but not one to another record', async () => {
    const doc = api({
      'POST /teams/{team}/repos': create,
      'DELETE /teams/{team}/repos/{name}': {},
    });
    const run = (rename) =>
      trial(
        doc,
        ({ method, path, json }) => {
          if (method === 'POST') return [201, json];
          return path.includes('/old/')
            ? [307, '', { Location: rename(path.replace('/old/', '/new/')) }]
            : [204];
        },
        { ...OWN, values: { team: 'old' } },
      );
    const moved = await run((path) => path);
    expect(moved.lines().at(-1)).to.match(/^DELETE \/teams\/new\/repos\/Ada/);
    expect(moved.leftovers).to.equal(undefined);
    const other = await run(() => '/teams/new/repos/real');
    expect(other.lines().join()).to.not.include('/new/');
    expect(other.leftovers).to.have.length(1);
  });

  it('lists a record that a read still shows after its delete', async () => {
    const { handler } = upserting('name', 'Real Ada');
    const { leftovers } = await trial(
      contacts(create),
      (call, response) => (call.method === 'DELETE' ? [204] : handler(call, response)),
      OWN,
    );
    expect(leftovers.map(({ reason }) => reason)).to.deep.equal([
      'It still exists, though DELETE /contacts/{id} gave 204.',
    ]);
  });

  it('takes a record that is flagged as deleted for removed', async () => {
    const { handler } = upserting('name', 'Real Ada');
    const soft: Handler = (call, response) =>
      handler(
        call.method === 'DELETE' ? { ...call, method: 'PATCH', json: { deleted: true } } : call,
        response,
      );
    expect((await trial(contacts(create), soft, OWN)).leftovers).to.equal(undefined);
  });

  it('tells of each record as it is created', async () => {
    const events = [];
    const { handler } = upserting('name', 'Real Ada');
    await trial(
      contacts(create),
      (call, response) => (events.push(call.method), handler(call, response)),
      {
        ...OWN,
        onCreate: ({ createdBy, name }) => events.push(`${createdBy} ${name}`),
      },
    );
    expect(events[events.indexOf('POST') + 1]).to.match(/^POST \/contacts 10 Ada[a-z]{7}$/);
  });
});

describe('verify: existing records under none and all', () => {
  closeServersAfterEach();

  it('sends no GET that names a change by default, and tries no other verb for one', async () => {
    const action = {
      name: 'action',
      in: 'query',
      required: true,
      schema: { enum: ['list', 'delete'] },
    };
    const doc = api({
      'GET /users': {},
      'GET /users/{id}/delete': {},
      'GET /logout': {},
      'GET /deleted-users': {},
      'GET /admin': { parameters: [action] },
    });
    const { calls } = await trial(
      doc,
      ({ path }) =>
        path === '/admin' ? [400, 'action must be one of: delete'] : [200, [{ id: 7 }]],
      { changes: 'none' },
    );
    expect(calls.map(({ path }) => path)).to.include('/deleted-users');
    expect(calls.map(({ path, query }) => `${path} ${query.action}`).join()).to.not.match(
      /delete\b|logout/,
    );
  });

  it('under all, changes existing records only after everything else has run', async () => {
    const doc = api({
      'DELETE /passwords/{id}': {},
      'PUT /settings': takes({ open: true }),
      'POST /passwords': takes({ value: 'x' }),
      'GET /passwords': {},
      'POST /pets': takes({ name: 'Rex' }),
      'PATCH /pets/{id}': takes({ age: 3 }),
      'DELETE /pets/{id}': {},
    });
    const { lines } = await trial(doc, ({ line }) =>
      line === 'POST /passwords'
        ? [403]
        : [200, line === 'GET /passwords' ? [{ id: 1 }] : { id: 9 }],
    );
    const changes = unsafe(lines()).filter((line) => !line.startsWith('POST'));
    expect(changes).to.deep.equal([
      'PATCH /pets/9',
      'DELETE /pets/9',
      'PUT /settings',
      'DELETE /passwords/1',
    ]);
  });
});

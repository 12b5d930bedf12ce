import { expect } from 'chai';
import { allPassed, api, closeServersAfterEach, type Handler, takes, trial } from './support';

const OWN = { changes: 'own' };
const OLD = { id: 1, name: 'Old', isbn: '978-3-16' };
const PETS = {
  'GET /pets': {},
  'POST /pets': takes({ name: 'Rex' }),
  'GET /pets/{id}': {},
  'PATCH /pets/{id}': takes({ age: 3 }),
  'DELETE /pets/{id}': {},
};
const unsafe = (lines: string[]) => lines.filter((line) => !line.startsWith('GET'));
const withBody = (schema) => ({ requestBody: { content: { 'application/json': { schema } } } });

/** Pets, with an old one. `made` gives the answer to a create, and `shown` a pet in any other. */
function shop(made = (pet): ReturnType<Handler> => [201, pet], shown = (pet) => pet) {
  const pets = new Map<number, object>([[1, { ...OLD }]]);
  let nextId = 501;
  const add = (json) => pets.set(nextId, { ...json, id: nextId }).get(nextId++);
  const handler = ({ method, path, json }): ReturnType<Handler> => {
    const id = Number(path.split('/')[2]);
    if (path === '/pets' && method === 'GET') return [200, [...pets.values()].map(shown)];
    if (path === '/pets') return made(Array.isArray(json) ? json.map(add) : add(json));
    if (!pets.has(id)) return [404];
    if (method !== 'DELETE') return [200, shown(Object.assign(pets.get(id), json))];
    pets.delete(id);
    return [204];
  };
  return { handler, left: () => [...pets.values()] };
}

describe('verify: what a create answers', () => {
  closeServersAfterEach();
  const hyperlinked = ({ id, name }) => ({ name, url: `http://x.invalid/pets/${id}/` });
  const hal = ({ id, name }) => ({ name, _links: { self: { href: `/pets/${id}` } } });

  for (const [name, made, shown] of [
    ['nothing', () => [201]],
    ['a message', () => [200, { code: 1, message: 'Created' }]],
    ['a count', () => [200, 1]],
    ['a job', () => [202, { id: 1 }, { Location: '/v1/jobs/1' }]],
    ['a job with its name', ({ name }) => [202, { id: 1, name }]],
    ['its id in an envelope', ({ id }) => [200, { code: 1, data: id }]],
    ['an envelope with an id of its own', (pet) => [200, { id: 1, result: pet }]],
    ['an inserted id', ({ id }) => [201, { insertedId: id }]],
    ['its URL', (pet) => [201, hyperlinked(pet)], hyperlinked],
    ['a link to itself', (pet) => [201, hal(pet)], hal],
  ] as [string, Parameters<typeof shop>[0], Parameters<typeof shop>[1]?][]) {
    it(`works on the new pet alone, when that is ${name}`, async () => {
      for (const changes of ['own', 'all']) {
        const { handler, left } = shop(made, shown);
        const { summary, leftovers } = await trial(api(PETS), handler, { changes });
        expect([summary, left(), leftovers]).to.deep.equal([allPassed(5), [OLD], undefined]);
      }
    });
  }

  it("under own, does not delete by a job's id that it cannot check, and lists the name", async () => {
    const doc = api({ 'POST /pets': PETS['POST /pets'], 'DELETE /pets/{id}': {} });
    const { lines, leftovers } = await trial(doc, shop(() => [202, { id: 1 }]).handler, OWN);
    expect(lines()).to.deep.equal(['POST /pets']);
    expect(leftovers[0].name).to.match(/^Rex[a-z]{7}$/);
  });

  it('waits for what a 202 has promised', async () => {
    const { handler } = shop((pet) => [202, pet]);
    let misses = 2;
    const { lines } = await trial(api(PETS), (call) =>
      call.path === '/pets/501' && misses-- > 0 ? [404] : handler(call),
    );
    expect(lines().filter((line) => line.endsWith('/1'))).to.deep.equal([]);
  });

  it('under own, removes each record of a bulk create', async () => {
    const { handler, left } = shop();
    const bulk = withBody({ type: 'array', example: [{ name: 'Rex' }, { name: 'Tom' }] });
    await trial(api({ ...PETS, 'POST /pets': bulk }), handler, OWN);
    expect(left()).to.deep.equal([OLD]);
  });

  it('under own, lists a record that outlives a 404 for its delete', async () => {
    const { handler } = shop();
    const refuses = (call) => (call.method === 'DELETE' ? [404] : handler(call));
    const { leftovers } = await trial(api(PETS), refuses as Handler, OWN);
    expect(leftovers[0].reason).to.equal('It still exists, though DELETE /pets/{id} gave 404.');
  });
});

describe('verify: old records under own', () => {
  closeServersAfterEach();

  it('does not repeat a listed natural key, by which a create would overwrite', async () => {
    const doc = api({ ...PETS, 'POST /pets': takes({ name: 'Rex', isbn: OLD.isbn }) });
    const { call } = await trial(doc, shop().handler, OWN);
    expect(call('POST').json.isbn).to.not.equal(OLD.isbn);
  });

  it('does not delete what a create has overwritten, and says so', async () => {
    const { handler } = shop(({ name }) => [200, { id: 1, name }]);
    const { lines, leftovers } = await trial(api(PETS), handler, OWN);
    expect(unsafe(lines())).to.deep.equal(['POST /pets']);
    expect(leftovers[0].reason).to.include('may have been there before');
  });

  it('believes a 200 that the document describes as an update, and no other', async () => {
    const deletes = async (description) => {
      const responses = { 200: { description }, 201: { description: 'Created' } };
      const doc = api({ ...PETS, 'POST /pets': takes({ name: 'Rex' }, { responses }) });
      const { lines } = await trial(doc, shop((pet) => [200, pet]).handler, OWN);
      return lines().includes('DELETE /pets/501');
    };
    expect([await deletes('Updated the pet'), await deletes('OK')]).to.deep.equal([false, true]);
  });

  it('gives its own role to no user that it has not made', async () => {
    const doc = api({
      'POST /roles': takes({ name: 'Editor' }),
      'DELETE /roles/{roleId}': {},
      'GET /users/{userId}': {},
      'PUT /users/{userId}/roles/{roleId}': {},
    });
    const { lines } = await trial(doc, ({ json }) => [201, { ...json, id: 77 }], OWN);
    expect(unsafe(lines())).to.deep.equal(['POST /roles', 'DELETE /roles/77']);
  });

  it("puts its record's id in an update's body, though only Location gave it", async () => {
    const doc = api({ 'POST /pets': PETS['POST /pets'], 'PUT /pets/{id}': takes({ id: 1 }) });
    const { call } = await trial(doc, () => [201, '', { Location: '/v1/pets/501' }], OWN);
    expect(call('PUT').json).to.deep.equal({ id: 501 });
  });

  it('skips a PUT that turns out not to create, which `all` sends to a listed record', async () => {
    const doc = api({ 'GET /pets': {}, 'PUT /pets/{id}': takes({ age: 3 }) });
    doc.paths['/pets/{id}'].parameters[0].example = 9;
    const outcome = async (changes) =>
      (await trial(doc, shop().handler, { changes })).result('PUT /pets/{id}').outcome;
    expect([await outcome('own'), await outcome('all')]).to.deep.equal(['skipped', 'passed']);
  });
});

describe('verify: procedures', () => {
  closeServersAfterEach();
  const byId = takes({ id: 1, age: 3 });
  const create = PETS['POST /pets'];

  for (const operations of [
    { 'POST /pets.delete': byId, 'POST /pets.update': byId, 'POST /pets.create': create },
    { 'POST /pet/remove': byId, 'POST /pet/edit': byId, 'POST /pet/add': create },
    { 'DELETE /pet/delete/{id}': {}, 'PUT /pet/update/{id}': {}, 'POST /pet/create': create },
    {
      'POST /shop.v1.Shop/DeletePet': takes({ petId: 1 }),
      'POST /shop.v1.Shop/GetPet': byId,
      'POST /shop.v1.Shop/CreatePet': create,
    },
  ]) {
    it(`runs the procedures of ${Object.keys(operations)[2]}`, async () => {
      for (const changes of ['own', 'all']) {
        const { calls, summary, leftovers } = await trial(
          api(operations),
          ({ json }) => [200, { ok: true, pet: { ...json, id: 501 } }],
          { changes },
        );
        const ids = calls.map(({ json, path }) => json?.id ?? json?.petId ?? +path.slice(-3));
        expect([summary, leftovers]).to.deep.equal([allPassed(3), undefined]);
        expect(ids.slice(1)).to.deep.equal([501, 501]);
      }
    });
  }

  it('under own, adds to nothing that it could not delete by a key', async () => {
    const doc = api({ 'POST /cart/add': takes({ count: 1 }), 'POST /cart/remove': {} });
    expect((await trial(doc, () => [200], OWN)).calls).to.deep.equal([]);
  });
});

describe('verify: references and refusals', () => {
  closeServersAfterEach();
  const relationship = { author: { data: { type: 'users', id: '1' } } };

  for (const [name, example, sent] of [
    ['a relationship', { data: { relationships: relationship } }, '"id":"501"'],
    ['an owner', { owner_id: 1 }, '"owner_id":501'],
  ] as const) {
    it(`fills ${name} with a user`, async () => {
      const doc = api({
        'POST /tasks': withBody({ type: 'object', example }),
        'POST /users': takes({ name: 'Ada' }),
        'GET /users/{id}': {},
      });
      const { call } = await trial(doc, () => [201, { id: 501 }]);
      expect(`${call('POST /tasks').bytes}`).to.include(sent);
    });
  }

  it('reads the new ETag that an update does not give', async () => {
    const parameters = [{ name: 'If-Match', in: 'header', required: true, schema: {} }];
    const doc = api({ ...PETS, 'DELETE /pets/{id}': { parameters } });
    const { handler } = shop();
    let version = 1;
    const { call } = await trial(doc, (each) => {
      const [status, body] = handler(each) as [number, unknown];
      if (each.method === 'PATCH') version++;
      return [status, body, each.method === 'GET' ? { ETag: `"${version}"` } : {}];
    });
    expect(call('DELETE').headers['if-match']).to.equal('"2"');
  });

  for (const refusal of [
    { description: ['Too short.'], pin: ['This field is required.'] },
    { errors: [{ detail: 'is blank', source: { pointer: '/data/attributes/pin' } }] },
    { message: 'Invalid', violations: [{ propertyPath: 'pin', message: 'is null' }] },
  ]) {
    it(`adds the property that is named in ${JSON.stringify(refusal)}`, async () => {
      const doc = api({ 'POST /pets': takes({ name: 'Rex', 'pin?': { type: 'string' } }) });
      const { results } = await trial(doc, ({ json }) => (json.pin ? [201] : [400, refusal]), {
        properties: 'required',
      });
      expect(results[0].fix).to.include('body.pin');
    });
  }
});

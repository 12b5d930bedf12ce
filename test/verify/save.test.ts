import { expect } from 'chai';
import { dump, load } from 'js-yaml';
import { loadDocument } from '../../src';
import { expectFailure, project } from '../cli/support';
import { api, BEARER, closeServersAfterEach, type Handler, serve, takes } from './support';

const json = (schema: object) => ({
  description: 'OK',
  content: { 'application/json': { schema } },
});
const PET = { $ref: '#/components/responses/Pet' };
const TOKEN = 'Tk9aXq7Lm2Zp4Rw8Vn6Bc1Df3';

function petShop(create = takes({ name: 'Rex', password: { type: 'string' } })) {
  const Pet = json({
    type: 'object',
    properties: { owner: { type: 'object', properties: { email: { type: 'string' } } } },
  });
  const doc = api(
    {
      'POST /pets': { ...create, operationId: 'createPet', responses: { 201: PET } },
      'GET /pets': { responses: { 200: json({ type: 'array' }) } },
      'GET /pets/{id}': { operationId: 'getPet', responses: { 200: PET } },
      'DELETE /pets/{id}': {},
      'GET /report': { responses: { 200: json({ type: 'object' }) } },
    },
    BEARER,
  );
  return { ...doc, components: { ...BEARER.components, responses: { Pet } } };
}

/** It wants a `species` that the document does not know, and its ids and times are its own. */
function server(firstId: number, extra = {}): Handler {
  const owner = { id: 31337, email: 'ceo@corp.test' };
  const old = Array.from({ length: 30 }, (_, id) => ({ id: id + 1, name: `Private ${id}`, owner }));
  const pets = new Map<number, object>(old.map((pet) => [pet.id, pet]));
  return ({ method, path, json, headers }) => {
    const id = Number(path.split('/')[2]);
    if (path === '/report') return [200, { errors: [{ message: 'Not ready' }], data: null }];
    if (method === 'POST') {
      if (!json.species)
        return [
          422,
          { detail: [{ loc: ['body', 'species'], msg: 'Field required', type: 'missing' }] },
        ];
      const url = `http://${headers.host}/v1/pets/${firstId}`;
      const made = {
        status: 'new',
        created: new Date().toISOString(),
        created_by: 'the-boss',
        api_key: `key${TOKEN.toLowerCase()}9`,
        seen: headers.authorization,
      };
      pets.set(firstId, { id: firstId, ...json, owner, url, ...made, ...extra });
      return [201, pets.get(firstId++)];
    }
    if (!id) return [200, [...pets.values()]];
    if (!pets.has(id)) return [404];
    return method === 'GET' ? [200, pets.get(id)] : (pets.delete(id), [204]);
  };
}

function shop(doc: object = petShop(), files = {}) {
  const made = project({ 'api.yaml': dump(doc, { noRefs: true }), ...files });
  let firstId = 7001;
  async function verify(flags: string, extra = {}) {
    const { url } = await serve(server((firstId += 1000), extra));
    return made.specsnip(`verify api.yaml --server ${url} ${flags}`, { env: { API_TOKEN: TOKEN } });
  }
  const overlaid = (name = 'o.yaml') =>
    loadDocument(`${made.cwd}/api.yaml`, { overlays: [`${made.cwd}/${name}`] });
  return { ...made, verify, overlaid };
}

const exampleOf = (holder) => holder.content['application/json'].example;

describe('verify --save', () => {
  closeServersAfterEach();

  it('saves what makes the samples pass on a fresh server, and no secret or address', async () => {
    const { verify, read, overlaid } = shop();
    const { stdout, stderr } = await verify('--changes all --save o.yaml');
    expect(stdout).to.include('4 passed, 1 failed');
    expect(stderr).to.include('run again with --overlay o.yaml');
    expect(await verify('--changes all --overlay o.yaml --strict')).to.include({
      exitCode: 0,
      stderr: '',
    });
    const { paths, components } = await overlaid();
    const request = exampleOf(paths['/pets'].post.requestBody);
    const created = paths['/pets'].post.responses[201];
    expect(request).to.have.keys('name', 'password', 'species');
    expect(exampleOf(created)).to.include({
      ...request,
      url: 'https://api.example.invalid/v1/pets/8001',
    });
    expect(created.links.getPet).to.deep.equal({
      operationId: 'getPet',
      parameters: { 'path.id': '$response.body#/id' },
    });
    expect(paths['/pets/{id}'].get.responses[200]).to.not.have.property('links');
    expect(components).to.deep.equal(petShop().components);
    expect(exampleOf(paths['/pets'].get.responses[200])).to.have.length(2);
    expect(exampleOf(paths['/report'].get.responses[200])).to.equal(undefined);
    expect(read('o.yaml')).to.not.match(new RegExp(`${TOKEN}|127\\.0\\.0\\.1`, 'i'));
  });

  for (const name of ['o.yaml', 'o.json']) {
    it(`changes ${name} only when the API has changed`, async () => {
      const { verify, read, overlaid } = shop();
      await verify(`--changes all --save ${name}`);
      const first = read(name);
      expect((await verify(`--changes all --save ${name} --overlay ./${name}`)).exitCode).to.equal(
        0,
      );
      await verify(`--save ${name} --method GET`);
      expect(read(name)).to.equal(first);
      await verify(`--changes all --save ${name}`, { age: 3 });
      const { paths } = await overlaid(name);
      expect(exampleOf(paths['/pets/{id}'].get.responses[200]).age).to.equal(3);
    });
  }

  it("takes the keys of a map for data, and its values' members for the API", async () => {
    const labels = { type: 'object', additionalProperties: { type: 'object' } };
    const schema = { type: 'object', properties: { labels } };
    const doc = api({ 'GET /status': { responses: { 200: json(schema) } } });
    const { specsnip, read } = project({ 'api.yaml': dump(doc) });
    async function saved(body: object) {
      const { url } = await serve(() => [200, body]);
      await specsnip(`verify api.yaml --server ${url} --changes all --save o.yaml`);
      return read('o.yaml');
    }
    const first = await saved({ labels: { red: { uses: 1 } }, jobs: { 101: 'a', main: 'b' } });
    expect(first).to.include('uses: 1');
    expect(await saved({ labels: { blue: { uses: 2 } }, jobs: { main: 'c' } })).to.equal(first);
    expect(await saved({ labels: { red: { count: 1 } }, jobs: { main: 'c' } })).to.include(
      'count: 1',
    );
  });

  it('keeps hand-written actions and comments, and refuses a file that is no overlay', async () => {
    const own =
      "# Mine.\r\noverlay: 1.1.0\r\ninfo: { title: T, version: '1' }\r\nactions:\r\n  # Tags.\r\n  - target: $\r\n    update: { tags: [{ name: a }] }\r\n";
    const { verify, read, overlaid } = shop(petShop(), {
      'o.yaml': own,
      'notes.yaml': 'a: 1\n',
      'empty.yaml': '',
    });
    await verify('--changes all --save o.yaml --overlay o.yaml');
    expect(read('o.yaml').slice(0, own.length)).to.equal(own);
    expect((await overlaid()).tags).to.have.length(1);
    for (const name of ['notes.yaml', 'api.yaml', 'empty.yaml']) {
      const before = read(name);
      expectFailure(await verify(`--changes all --save ${name}`), 1, 'Not an overlay');
      expect(read(name)).to.equal(before);
    }
  });

  it("leaves the author's example, and reports that it is refused", async () => {
    const create = takes({ name: 'Rex' });
    create.requestBody.content['application/json']['example'] = { name: 'Bello' };
    const { verify, overlaid } = shop(petShop(create));
    expect((await verify('--changes all --save o.yaml')).stderr).to.include(
      "POST /pets: the server refuses the document's own example",
    );
    expect(exampleOf((await overlaid()).paths['/pets'].post.requestBody)).to.deep.equal({
      name: 'Bello',
    });
  });

  it('saves nothing of existing records under own, and no mark', async () => {
    const { verify, read, overlaid } = shop();
    await verify('--changes own --save o.yaml');
    expect(read('o.yaml')).to.not.match(/Private|corp\.test|31337|the-boss|Rex\W?[a-z]{6}/);
    const { paths } = await overlaid();
    expect(exampleOf(paths['/pets'].post.responses[201])).to.include({
      id: 8001,
      name: 'Rex',
      status: 'new',
      url: 'https://api.example.invalid/v1/pets/8001',
    });
    expect(exampleOf(paths['/pets'].get.responses[200]).map(({ name }) => name)).to.deep.equal([
      'Rex',
    ]);
    const first = read('o.yaml');
    await verify('--changes own --save o.yaml');
    expect(read('o.yaml')).to.equal(first);
  });

  it('saves only links under none, and says so', async () => {
    const { verify, read } = shop();
    expect((await verify('--save o.yaml')).stderr).to.include('only links are saved');
    expect(load(read('o.yaml'))['actions'].map((action) => action['x-specsnip'])).to.deep.equal([
      'links GET /pets',
    ]);
  });

  it('saves a parameter for one operation, also in OpenAPI 2', async () => {
    const kind = { name: 'kind', in: 'query', required: true, type: 'string' };
    const responses = { 200: { description: 'OK', schema: { type: 'object' } } };
    const get = { parameters: [{ $ref: '#/parameters/kind' }], responses };
    const doc = {
      swagger: '2.0',
      host: 'api.example.invalid',
      parameters: { kind },
      paths: { '/a': { get }, '/b': { get } },
    };
    const { url, calls } = await serve(({ path, query }) =>
      path === '/b' || query.kind === 'weekly'
        ? [200, { ok: true }]
        : [400, { message: "kind must be one of: 'weekly', 'monthly'" }],
    );
    const { specsnip } = shop(doc);
    await specsnip(`verify api.yaml --server ${url} --changes all --save o.yaml`);
    calls.length = 0;
    expect(await specsnip(`verify api.yaml --server ${url} --overlay o.yaml`)).to.include({
      exitCode: 0,
      stderr: '',
    });
    expect(
      calls.filter(({ query }) => query.kind === 'weekly').map(({ path }) => path),
    ).to.deep.equal(['/a']);
  });
});

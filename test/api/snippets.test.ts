import { expect } from 'chai';
import { getEndpointSnippets, getSnippets, type SnippetOptions } from '../../src/api';
import { listOperations } from '../../src/openapi';
import { BuildContext, operationChoices, usedValues } from '../../src/builder';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import { SpecsnipError, type Warning } from '../../src/base/diagnostics';
import { openapi, ORIGIN, withBody } from '../openapi/helpers';

const CURL = ['shell_curl'];
const petshop = () => loadDocument(`${__dirname}/../../specs/petshop.yaml`);

function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe('getSnippets', () => {
  it('applies include and exclude, together with filter', () => {
    const paths = { '/a': { get: {}, put: {} }, '/admin/b': { get: {} }, '/c': { get: {} } };
    const results = getSnippets(openapi({}, { paths }), CURL, {
      include: { method: 'get' },
      exclude: { path: '/admin/**' },
      filter: ({ path }) => path !== '/c',
    });
    expect(results.map(({ method, path }) => `${method} ${path}`)).to.deep.equal(['GET /a']);
  });

  it('sorts by resource, in code units, and then by method', () => {
    const paths = {
      '/b/{id}': { head: {}, patch: {}, get: {} },
      '/a': { put: {} },
      '/Z': { get: {} },
    };
    const results = getSnippets(openapi({}, { paths }), CURL);
    expect(results.map(({ method, resource }) => `${method} ${resource}`)).to.deep.equal([
      'GET Z',
      'PUT a',
      'GET b',
      'PATCH b',
      'HEAD b',
    ]);
    expect(results[2]).to.include({ url: `${ORIGIN}/b/{id}`, path: '/b/{id}' });
  });

  it('gives one snippet for each named example on request', async () => {
    const results = getSnippets(await petshop(), CURL, { allExamples: true });
    const { snippets } = results.find(({ operationId }) => operationId === 'createPet')!;
    expect(snippets.map(({ example }) => example)).to.deep.equal(['dog', 'cat']);
    expect(snippets[1]!.content).to.include('Miso').and.not.include('Rex');
  });

  it('applies overrides to their operation only', async () => {
    const operations = { getPet: { values: { petId: 7 } } };
    const results = getSnippets(await petshop(), CURL, { operations });
    const changed = results.filter(({ snippets }) => snippets[0]!.content.includes('/pets/7'));
    expect(changed.map(({ operationId }) => operationId)).to.deep.equal(['getPet']);
  });

  it('keeps the other operations when one fails', () => {
    const paths = { '/a': { additionalOperations: { 'NO WAY': {} }, get: {} }, '/b': 5 };
    const warnings: Warning[] = [];
    const results = getSnippets(openapi({}, { paths }), CURL, {
      onWarning: (w) => warnings.push(w),
    });
    expect(results.map(({ snippets }) => snippets.length)).to.deep.equal([1, 0]);
    expect(warnings.map(({ code, pointer }) => `${code} ${pointer}`)).to.deep.equal([
      'operation-failed /paths/~1b',
      'operation-failed /paths/~1a/additionalOperations/NO WAY',
    ]);
  });

  it('changes neither the document nor the options, and repeats itself', async () => {
    const options = deepFreeze({ optional: 'all', values: { 'body.name': 'Bo' } } as const);
    const frozen = getSnippets(deepFreeze(await petshop()), CURL, options);
    expect(frozen.flatMap(({ warnings }) => warnings)).to.be.empty;
    expect(frozen).to.deep.equal(getSnippets(await petshop(), CURL, options));
  });

  it('changes invented values with the seed', async () => {
    const doc = await petshop();
    expect(getSnippets(doc, CURL, { seed: 1 })).not.to.deep.equal(
      getSnippets(doc, CURL, { seed: 2 }),
    );
  });

  it('leaves the other operations as they were when one is added', async () => {
    const doc = await petshop();
    const before = getSnippets(doc, CURL);
    const parameters = [{ name: 'email', in: 'query', required: true }];
    doc.paths = { '/aaa': { get: { parameters } }, ...(doc.paths as object) };
    expect(getSnippets(doc, CURL).slice(1)).to.deep.equal(before);
  });

  it("sees the caller's later edits", () => {
    const Lamp = { type: 'object', required: ['a'], properties: { a: { example: 'old' } } };
    const schema = { $ref: '#/components/schemas/Lamp' };
    const doc = withBody('application/json', { schema }, { components: { schemas: { Lamp } } });
    expect(getSnippets(doc, CURL)[0]!.snippets[0]!.content).to.include('old');
    Lamp.properties.a.example = 'new';
    expect(getSnippets(doc, CURL)[0]!.snippets[0]!.content).to.include('new');
  });

  it('gives the same for a dereferenced document with cycles', () => {
    const results = [true, false].map((byReference) => {
      const properties: Record<string, object> = { name: { type: 'string' } };
      const Folder = { type: 'object', required: ['name', 'children'], properties };
      const schema = byReference ? { $ref: '#/components/schemas/Folder' } : Folder;
      Object.assign(properties, { parent: schema, children: { type: 'array', items: schema } });
      const root = { components: { schemas: { Folder } } };
      return getSnippets(withBody('application/xml', { schema }, root), CURL);
    });
    expect(results[0]![0]!.snippets[0]!.content).to.include('<Folder>');
    expect(results[1]).to.deep.equal(results[0]);
  });
});

describe('bad options', () => {
  const CASES: [object, RegExp][] = [
    [{ optional: 'exampels' }, /"optional".*Did you mean examples\?/],
    [{ missing: { pth: 'fake' } }, /Unknown key "missing.pth". Did you mean path\?/],
    [{ server: 2 }, /"server" is 2, but the last index is 1/],
    [{ server: 'Sandbx' }, /Did you mean Sandbox\?/],
    [{ server: { 'https://sandbox.example.com': '/' } }, /Did you mean https:..sandbox.petshop/],
    [{ security: 'apikey' }, /Did you mean apiKey\?/],
    [{ security: 5 }, /the last index is 1/],
    [{ mediaType: 'application/jsn' }, /Did you mean application.json\?/],
    [{ example: 'dgo' }, /Did you mean dog/],
    [{ credentials: { tokn: 'a' } }, /Did you mean token\?/],
    [{ credentials: { token: { env: 'A B' } } }, /"credentials.token.env" must be the name/],
    [{ headers: { 'A\nB': '' } }, /not a header name/],
    [{ operations: { getPett: {} } }, /Did you mean getPet\?/],
    [{ operations: { getPet: { value: {} } } }, /Did you mean values\?/],
    [{ operations: { createPet: { example: 'cats' } } }, /createPet.example.*Did you mean cat\?/],
    [{ values: [] }, /must be a map, not a list/],
  ];
  for (const [options, message] of CASES) {
    it(JSON.stringify(options), async () => {
      const doc = await petshop();
      expect(() => getSnippets(doc, CURL, options as SnippetOptions))
        .to.throw(SpecsnipError, message)
        .with.property('code', 'invalid-option');
    });
  }

  it('refuses an unknown target, even with nothing to render', () => {
    const empty = openapi({}, { paths: {} });
    expect(() => getSnippets(empty, ['shell_crul'])).to.throw(/^Invalid target: shell_crul/);
  });
});

describe('getEndpointSnippets', () => {
  const withQuery = (...names: string[]) =>
    openapi({ parameters: names.map((name) => ({ name, in: 'query' })) });
  const curl = (doc: object, fifth: object, sixth?: SnippetOptions) =>
    getEndpointSnippets(doc, '/lamps', 'post', CURL, fifth, sixth).snippets[0]!.content;
  const teardown = '# end';

  it('fills the path parameters into the URL, but not into the resource', async () => {
    expect(getEndpointSnippets(await petshop(), '/pets/{petId}', 'GET', CURL)).to.include({
      url: 'https://eu.petshop.example.com/v1/pets/42',
      resource: 'pets',
      description: 'No description available',
    });
  });

  it('takes values, even with the names of options', () => {
    expect(curl(withQuery('seed', 'width'), { seed: 1, width: 'wide' })).to.include('seed=1');
    expect(curl(withQuery('a'), { a: 1, width: 'wide' })).to.include('a=1');
    expect(curl(withQuery('values'), { values: { a: 1 } })).to.include('a=1');
  });

  it('takes options', () => {
    expect(curl(withQuery('a'), { teardown })).to.include(teardown);
    const both = curl(withQuery('teardown'), { values: { teardown: 'x' }, teardown });
    expect(both).to.include('teardown=x').and.include(teardown);
  });

  it('warns when a stray key turns options into values', () => {
    const { warnings } = getEndpointSnippets(withQuery(), '/lamps', 'post', CURL, {
      teardown,
      widht: 40,
    });
    expect(warnings.map(({ code }) => code)).to.deep.equal(['ignored-option']);
  });

  it('takes values and then options', () => {
    const both = curl(withQuery('teardown'), { teardown: 'x' }, { teardown });
    expect(both).to.include('teardown=x').and.include(teardown);
  });

  it('reads no other path of the document', () => {
    const doc = withQuery('a');
    const get = () => expect.fail('another path was read');
    Object.defineProperty(doc.paths, '/other', { get, enumerable: true });
    expect(curl(doc, { optional: 'all', example: 'any' })).to.include('a=');
  });
});

describe('what an operation uses and offers', () => {
  const find = async (id: string) => {
    const doc = await petshop();
    return [doc, listOperations(doc).find(({ operationId }) => operationId === id)!] as const;
  };

  it('lists the invented values with the definitions that lack an example', async () => {
    const [doc, operation] = await find('createOrder');
    const used = usedValues(
      new BuildContext(doc, { values: { 'body.email': 'a@b.c' } }),
      operation,
    );
    const invented = used.filter((each) => each.invented);
    expect(invented.map(({ key }) => key)).to.deep.equal([
      'body.delivery_date',
      'body.address.street',
      'body.address.city',
      'body.address.country_code',
    ]);
    expect(invented[0]!.pointer).to.equal('/components/schemas/Order/properties/delivery_date');
    expect(used[0]).to.include({ key: 'server.region', value: 'eu', invented: false });
  });

  it('lists the choices', async () => {
    const choices = operationChoices(...(await find('listPets')));
    expect(choices).to.deep.include({
      securities: ['token', 'apiKey'],
      examples: ['dogs', 'cats'],
    });
    expect(choices.servers).to.have.lengthOf(2);
    expect(choices.parameters.map(({ key }) => key)).to.eql(['query.species', 'query.per_page']);
    expect(choices.parameters[0]!.enum).to.deep.equal(['dog', 'cat', 'rabbit']);
  });
});

import { expect } from 'chai';
import {
  getEndpointSnippets,
  getRequestSnippets,
  getSnippets,
  loadDocument,
  renderRequest,
} from '../../src';
import { addClient, addLanguage, ExactNumber, NoSample, Upload, Variable } from '../../src/clients';
import { allLanguages, registerLanguage } from '../../src/clients/registry';
import { OWN_SPECS, TRAPS } from './proof/documents';

const HAR = { method: 'GET', url: 'https://api.example.com/pets' };

describe('the client interface', () => {
  let petshop;
  let traps;
  let languages;

  before(async () => {
    [petshop, traps] = await Promise.all([loadDocument(OWN_SPECS.petshop), loadDocument(TRAPS)]);
  });
  beforeEach(() => (languages = allLanguages()));
  afterEach(() => languages.forEach(registerLanguage));

  function added(render, language = 'python', rest = {}) {
    addClient(language, { id: 'mine', label: 'Mine', render, ...rest });
    return `${language}_mine`;
  }

  function seen(doc, path, method, options = {}) {
    let operation;
    const target = added((_, context) => ((operation = context.operation), ''));
    getEndpointSnippets(doc, path, method, [target], options);
    languages.forEach(registerLanguage);
    return operation;
  }

  it('shows the operation as plain data', () => {
    expect(JSON.parse(JSON.stringify(seen(petshop, '/pets/{petId}', 'patch')))).to.deep.equal({
      operationId: 'updatePet',
      method: 'PATCH',
      path: '/pets/{petId}',
      tags: ['Pets'],
      arguments: {
        path: { petId: 42 },
        query: {},
        header: {},
        cookie: {},
        body: { name: 'Rex II', tags: null },
      },
    });
  });

  it("gives examples and the caller's text the schema's types", () => {
    expect(seen(traps, '/mistyped/{id}', 'get').arguments).to.deep.include({
      path: { id: '12345' },
      query: { n: 7 },
    });
    const values = { ids: '3,4', limit: '9' };
    expect(seen(traps, '/optional', 'get', { values }).arguments.query).to.deep.include({
      ids: [3, 4],
      limit: 9,
    });
  });

  it('follows the headers option', () => {
    const header = (value) =>
      seen(traps, '/lists', 'get', { headers: { 'x-count': value } }).arguments.header;
    expect([header('8'), header(null)]).to.deep.equal([{ 'X-Count': 8 }, {}]);
  });

  it('gives a form as an object, with its files', () => {
    const values = { 'body.Count': 2, 'body.Loud': true, 'body.size': 3, 'body.title': '7' };
    expect(seen(traps, '/forms', 'post', { values }).arguments.body).to.deep.include({
      Urls: ['a', 'b'],
      Count: 2,
      Loud: true,
    });
    const { file, ...rest } = seen(traps, '/forms', 'put', { values }).arguments.body;
    expect(file).to.be.instanceOf(Upload).and.include({ path: 'report.pdf' });
    expect(rest).to.deep.include({ title: '7', size: 3 });
  });

  it('keeps long numbers and variables', () => {
    const { body } = seen(traps, '/events', 'post', {
      fromEnv: { 'body.color': 'COLOR' },
    }).arguments;
    expect(body.id).to.deep.equal(new ExactNumber('9007199254740993'));
    expect(body.color).to.deep.equal(new Variable([{ env: 'COLOR' }]));
  });

  it('has no operation for a recorded request', () => {
    expect(
      renderRequest(
        HAR,
        added((_, { operation }) => `${operation}`),
      ).content,
    ).to.equal('undefined');
  });

  it("puts imports and limits above text, and a language's opening once", () => {
    const limits = [{ name: 'all', message: 'It cannot.', applies: () => true }];
    const render = (_, context) => (context.use('fmt'), 'package main\n\nfunc main() {\n}');
    const { content, warnings } = renderRequest(HAR, added(render, 'go', { limits }));
    expect(content).to.equal(
      'package main\n\nimport (\n\t"fmt"\n)\n\n// It cannot.\nfunc main() {\n}',
    );
    expect(warnings).to.deep.equal([{ code: 'unsupported', message: 'go_mine: It cannot.' }]);
  });

  it('turns a refusal or a failure into a warning, and goes on', () => {
    const target = added(({ method }) => {
      if (method === 'PUT') throw new NoSample('No uploads.');
      if (method === 'PATCH') throw new NoSample();
      return method === 'DELETE' ? undefined : method;
    });
    const results = getSnippets(petshop, [target]);
    expect(results.flatMap(({ snippets }) => snippets)).to.have.length(6);
    expect(
      results.flatMap(({ warnings }) => warnings.map(({ code, message }) => `${code} ${message}`)),
    ).to.have.members([
      'operation-failed python_mine has no sample for DELETE /pets/{petId}: Its `render` returned nothing.',
      'unsupported python_mine has no sample for PUT /pets/{petId}/photo: No uploads.',
    ]);
    expect(() => renderRequest({ ...HAR, method: 'PUT' }, target)).to.throw('No uploads.');
    expect(getRequestSnippets({ ...HAR, method: 'PUT' }, [target, 'shell'])).to.have.length(1);
  });

  it('refuses a client that is async', () => {
    expect(() =>
      renderRequest(
        HAR,
        added(async () => 'late'),
      ),
    ).to.throw('must not be async');
  });

  it('says what is wrong with a client or a language', () => {
    const client = { id: 'mine', label: 'Mine', render: () => '' };
    expect(() => addClient('pyton', client)).to.throw(
      'There is no language "pyton". Did you mean python',
    );
    expect(() => addClient('python', { ...client, id: 'requests' })).to.throw(
      'already has a client "requests"',
    );
    expect(() => addClient('python', { ...client, id: '../x' })).to.throw(
      "cannot be a client's `id`",
    );
    expect(() => addClient('python', { ...client, render: undefined })).to.throw(
      'a `render` function',
    );
    expect(() => addLanguage({ id: 'a_b', label: 'A', clients: [client] })).to.throw(
      "cannot be a language's `id`",
    );
    expect(() => addLanguage({ id: 'lua', label: 'Lua', clients: [] })).to.throw(
      'a list of `clients`',
    );
  });
});

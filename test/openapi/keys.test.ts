import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { getEndpointSnippets, getSnippets } from '../../src/api';
import { listOperations } from '../../src/openapi';
import { BuildContext, usedValues } from '../../src/builder';
import { answers, documentOf, json, object, picks, samplesOf, takes, text } from './keys-support';

/** Pools that are made with a name, and found by it. */
const pools = ({
  name = text,
  parameter = {},
  update = { name: text, description: text },
  read = {},
} = {}) =>
  documentOf({
    '/pools': { post: takes(object({ name, size: { type: 'integer' } }, 'size')) },
    '/pools/{name}': {
      ...picks('name', parameter),
      get: read,
      patch: takes(object(update)),
      delete: {},
    },
    '/jobs': { post: takes(object({ pool_name: text }, 'pool_name')) },
  });

function expectPool(doc, name: string, options = {}) {
  const samples = samplesOf(doc, options);
  expect(samples['POST /pools'].body.name).to.equal(name);
  expect(samples['POST /jobs'].body.pool_name).to.equal(name);
  for (const method of ['GET', 'PATCH', 'DELETE'])
    expect(samples[`${method} /pools/{name}`].url).to.equal(`/pools/${name}`);
}

/** Customers, whose id the server gives out. */
const customers = (create = {}, read = {}, parameter = {}) =>
  documentOf({
    '/customers': { post: { ...takes(object({ name: text })), ...create } },
    '/customers/{customer}': { ...picks('customer', parameter), get: read },
    '/charges': {
      get: { parameters: [{ name: 'customerId', in: 'query', required: true, schema: text }] },
      post: takes(
        object(
          { customer: text, customer_ids: { type: 'array', items: text } },
          'customer',
          'customer_ids',
        ),
      ),
    },
  });

function expectCustomer(doc, id: RegExp) {
  const samples = samplesOf(doc);
  const { customer, customer_ids } = samples['POST /charges'].body;
  expect(customer).to.match(id);
  expect(customer_ids).to.deep.equal([customer]);
  expect(samples['GET /customers/{customer}'].url).to.equal(`/customers/${customer}`);
  expect(samples['GET /charges'].url).to.equal(`/charges?customerId=${customer}`);
}

describe('the keys of a resource', () => {
  it('has one name without any example', () => expectPool(pools(), 'my-pool'));

  it("takes the name from the create's example", () =>
    expectPool(pools({ name: { ...text, example: 'deep' } }), 'deep'));

  it("takes it from the path's example", () =>
    expectPool(pools({ parameter: { example: 'wide' } }), 'wide'));

  it("takes it from an answer's example, inside its envelope", () => {
    expectPool(pools({ read: answers({}, { example: { data: { name: 'warm' } } }) }), 'warm');
  });

  it('takes it from the caller', () => {
    expectPool(pools(), 'ours', { values: { name: 'ours' } });
    expectPool(pools(), 'made', {
      operations: { 'POST /pools': { values: { 'body.name': 'made' } } },
    });
  });

  it('draws an x-snippet-value once', () => {
    const doc = pools({
      name: { ...text, 'x-snippet-value': { values: [...'abcdefghijklmnop'] } },
    });
    for (const seed of [1, 2, 3])
      expectPool(doc, samplesOf(doc, { seed })['POST /pools'].body.name, { seed });
  });

  it('invents a name that suits the create and the path', () => {
    expectPool(pools({ name: { ...text, pattern: '^[a-z_]+$' } }), 'pool');
    expectPool(pools({ parameter: { schema: { ...text, maxLength: 4 } } }), 'pool');
    expectPool(
      pools({ name: { ...text, description: 'May contain only letters and digits.' } }),
      'mypool',
    );
  });

  it('keeps examples that disagree', () => {
    const samples = samplesOf(
      pools({ name: { ...text, example: 'deep' }, parameter: { example: 'wide' } }),
    );
    expect(samples['POST /pools'].body.name).to.equal('deep');
    expect(samples['GET /pools/{name}'].url).to.equal('/pools/wide');
  });

  it('does not rename in an update', () => {
    const bodyOf = (update) => samplesOf(pools({ update }))['PATCH /pools/{name}'].body;
    const renamed = { ...text, example: 'other' };
    expect(bodyOf({ name: renamed, new_name: renamed, description: text })).to.have.all.keys(
      'description',
    );
    expect(bodyOf({ name: text })).to.deep.equal({ name: 'my-pool' });
  });

  it('has one id in paths, bodies, lists and queries', () => {
    expectCustomer(customers({}, answers(object({ id: text }))), /^\d{6}$/);
    expectCustomer(customers(answers(object({ id: { ...text, example: 'cus_7' } }))), /^cus_7$/);
    expectCustomer(
      customers({}, answers(object({ id: { ...text, format: 'uuid' } }))),
      /^[\da-f-]{36}$/,
    );
    expectCustomer(customers({}, answers(object({ id: { type: 'integer' } }))), /^1$/);
    expectCustomer(
      customers({}, {}, { description: 'The ID, which starts with `cus_`.' }),
      /^cus_\d+$/,
    );
  });

  it('follows links', () => {
    const linking = (customer: string) => ({
      responses: {
        201: {
          ...json({}, { example: { id: 5, locator: 'c-9' } }),
          links: { read: { parameters: { customer } } },
        },
      },
    });
    const urlOf = (doc) => samplesOf(doc)['GET /customers/{customer}'].url;
    expect(urlOf(customers(linking('$response.body#/locator')))).to.equal('/customers/c-9');
    expect(
      urlOf(
        customers({ responses: { 201: { links: { read: { parameters: { customer: 'me' } } } } } }),
      ),
    ).to.equal('/customers/me');
  });

  it('names a second record where a body has two of a kind', () => {
    const doc = documentOf({
      '/accounts/{id}': { ...picks('id', { example: 'a1' }), get: {} },
      '/transfers': {
        post: takes(
          object(
            { from_account_id: text, to_account_id: text },
            'from_account_id',
            'to_account_id',
          ),
        ),
      },
    });
    const { body } = samplesOf(doc)['POST /transfers'];
    expect(body.from_account_id).to.equal('a1');
    expect(body.to_account_id).to.match(/^\d+$/);
  });

  it("gives other properties the values of the resource's answers, but no secret", () => {
    const create = takes(object({ flavour: text, api_token: text }, 'flavour', 'api_token'));
    const read = answers({}, { example: { id: 1, flavour: 'mint', api_token: 'sk-123' } });
    expect(samplesOf(customers(create, read))['POST /customers'].body).to.deep.equal({
      flavour: 'mint',
      api_token: 'YOUR_API_TOKEN',
    });
  });

  it("is not lost to another operation's faults", () => {
    const example: Record<string, unknown> = {};
    example.name = example;
    const doc = pools({
      read: { ...picks('name', { example }), responses: { 200: { $ref: '#/gone' } } },
    });
    const { snippets, warnings } = getEndpointSnippets(doc, '/pools/{name}', 'delete', [
      'shell_curl',
    ]);
    expect(snippets[0].content).to.include('/pools/my-pool');
    expect(warnings).to.deep.equal([]);
  });

  it('takes nothing from an internal operation', () => {
    expectPool(
      pools({ read: { 'x-internal': true, ...answers({}, { example: { name: 'hidden' } }) } }),
      'my-pool',
    );
  });

  it('takes nothing from an internal response or media type', () => {
    const example = { name: 'hidden' };
    const { 200: response } = answers({}, { example }).responses;
    expectPool(
      pools({ read: { responses: { 200: { ...response, 'x-internal': true } } } }),
      'my-pool',
    );
    expectPool(pools({ read: answers({}, { example, 'x-internal': true }) }), 'my-pool');
  });

  it("uses what the document states under missing: 'placeholder', and invents nothing", () => {
    const urlOf = (doc) => samplesOf(doc, { missing: 'placeholder' })['GET /pools/{name}'].url;
    expect(urlOf(pools())).to.equal('/pools/<name>');
    expect(urlOf(pools({ name: { ...text, example: 'deep' } }))).to.equal('/pools/deep');
  });

  it('says where each value came from, and which key it is', () => {
    const doc = pools({ name: { ...text, example: 'deep' } });
    const [used] = usedValues(new BuildContext(doc), listOperations(doc)[1]).filter(
      ({ location }) => location === 'path',
    );
    const from = '/paths/~1pools/post/requestBody/content/application~1json/schema/properties/name';
    expect(used).to.include({
      value: 'deep',
      invented: false,
      source: 'resource',
      from,
      resourceKey: '/pools name',
    });
  });

  it('sees an edit between two calls, of an example and of the paths', () => {
    const name = { ...text, example: 'deep' };
    const doc = pools({ name });
    const options = {};
    const all = () =>
      getSnippets(doc, ['shell_curl'], options).find(({ method }) => method === 'GET').snippets[0]
        .content;
    expect(all()).to.include('/pools/deep');
    name.example = 'wide';
    expect(all()).to.include('/pools/wide');
    delete doc.paths['/pools'];
    expect(all()).to.include('/pools/my-pool');
  });
});

describe("the shared keys in GitHub's description", () => {
  const doc = JSON.parse(
    readFileSync(require.resolve('@octokit/openapi/generated/api.github.com.json'), 'utf8'),
  );
  const textOf = ({ snippets }) => snippets.map(({ content }) => content);

  it('is the same one operation at a time', function () {
    this.timeout(60_000);
    for (const each of getSnippets(doc, ['shell_curl'])) {
      expect(
        textOf(getEndpointSnippets(doc, each.path, each.method, ['shell_curl'])),
      ).to.deep.equal(textOf(each));
    }
  });

  it('is told from a few paths', () => {
    const read = new Set<string>();
    const paths = new Proxy(doc.paths, { get: (all, key: string) => (read.add(key), all[key]) });
    const [snippet] = textOf(
      getEndpointSnippets({ ...doc, paths }, '/repos/{owner}/{repo}', 'get', ['shell_curl']),
    );
    expect(snippet).to.include('/repos/octocat/Hello-World');
    expect([...read]).to.include('/user/repos');
    expect([...read].filter((path) => !path.includes('repo'))).to.deep.equal([]);
    expect(read.size).to.be.below(20);
  });
});

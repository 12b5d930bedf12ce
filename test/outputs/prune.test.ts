import { expect } from 'chai';
import { getSnippets } from '../../src/api';
import { listOperations, operationName } from '../../src/openapi';
import { withoutOperations } from '../../src/outputs';
import { api, collectWarnings, withoutInternal } from './support';

const schema = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const sending = (body: object) => ({
  requestBody: { content: { 'application/json': { schema: body } } },
});
const names = (doc) => listOperations(doc).map(operationName);

describe('a document without its internal operations', () => {
  it('leaves no trace of internal operations, and keeps all that the others need', () => {
    const doc = api(
      {
        '/pets': {
          post: { tags: ['pets'], ...sending(schema('Pet')) },
          delete: { 'x-internal': true, tags: ['pets', 'secret'], ...sending(schema('Secret')) },
        },
        '/secret': { 'x-excluded': true, get: { security: [{ secretKey: [] }] } },
      },
      {
        webhooks: { secretHook: { post: { 'x-internal': true } }, born: { post: {} } },
        tags: [{ name: 'pets' }, { name: 'secret' }, { name: 'guide' }],
        'x-tagGroups': [
          { name: 'All', tags: ['pets', 'secret'] },
          { name: 'Secrets', tags: ['secret'] },
        ],
        components: {
          securitySchemes: { secretKey: { type: 'http' } },
          schemas: {
            Pet: { discriminator: { mapping: { cat: 'Cat' } }, items: schema('Owner/items') },
            Cat: {},
            Owner: { items: {} },
            Unused: { items: schema('Shared') },
            Shared: {},
            Secret: { anyOf: ['Pet', 'Shared', 'SecretPart'].map(schema) },
            SecretPart: { items: schema('Secret') },
          },
        },
      },
    );
    const before = structuredClone(doc);
    const result = withoutInternal(doc);
    expect(doc).to.deep.equal(before);
    expect(JSON.stringify(result)).not.to.match(/secret/i);
    expect(names(result)).to.deep.equal(['POST /pets']);
    expect(result.components['schemas']).to.have.keys('Pet', 'Cat', 'Owner', 'Unused', 'Shared');
    expect(result.webhooks).to.have.keys('born');
    expect(result.tags).to.deep.equal([{ name: 'pets' }, { name: 'guide' }]);
  });

  it('keeps what a $ref needs from inside a removed operation', () => {
    const parameter = { name: 'q', in: 'query', required: true, example: 'cats' };
    const doc = api({
      '/secret': { get: { 'x-internal': true, parameters: [parameter] } },
      '/pets': { get: { parameters: [{ $ref: '#/paths/~1secret/get/parameters/0' }] } },
    });
    const result = withoutInternal(doc);
    const { warnings, onWarning } = collectWarnings();
    expect(getSnippets(result, ['shell'], { onWarning })[0].snippets[0].content).to.include(
      'q=cats',
    );
    expect(warnings).to.deep.equal([]);
    expect(JSON.stringify(result)).not.to.include('secret');
  });

  it('handles Swagger 2, cycles and a key called __proto__', () => {
    const secret = { properties: {} };
    secret.properties = { self: secret };
    const paths = { '/a': { post: { 'x-internal': true, parameters: [{ schema: secret }] } } };
    const definitions = { secret, ['__proto__']: { type: 'string' } };
    const result = withoutInternal({ swagger: '2.0', paths, definitions });
    expect(JSON.stringify(result.definitions)).to.equal('{"__proto__":{"type":"string"}}');
  });
});

describe('withoutOperations', () => {
  const doc = api({ '/a': { get: {}, put: {} }, '/b': { $ref: '#/paths/~1a' } });

  for (const dropped of [['GET /a'], ['GET /b'], ['GET /a', 'PUT /a'], ['PUT /a', 'PUT /b']]) {
    it(`drops only ${dropped.join(' and ')} of paths that share an item`, () => {
      const result = withoutOperations(doc, (each) => dropped.includes(operationName(each)));
      expect(names(result)).to.deep.equal(names(doc).filter((name) => !dropped.includes(name)));
    });
  }
});

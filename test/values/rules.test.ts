import { expect } from 'chai';
import { openapi, requestOf } from '../openapi/helpers';
import { BODY, queryValue, record, ref, sample, valueOf } from './support';

const string = { type: 'string' };
const one = { const: 1 };

describe('the values that a schema states', () => {
  it('takes them in the documented order', () => {
    const stated = Object.entries({
      'x-snippet-value': { value: 'spec' },
      example: 'example',
      examples: ['examples'],
      default: 'default',
      enum: ['enum', 'default'],
    });
    const taken = stated.map((_, from) => valueOf('a', Object.fromEntries(stated.slice(from))));
    expect(taken).to.deep.equal(['spec', 'example', 'examples', 'default', 'enum']);
  });

  it('counts 0, false, "" and null as values', () => {
    for (const example of [0, false, '', null]) expect(valueOf('a', { example })).to.equal(example);
  });

  it('prefers an example beside a $ref to that of its target', () => {
    const { value } = sample({ ...ref('Size'), example: 2 }, { Size: { example: 1 } });
    expect(value).to.equal(2);
  });

  it('ignores a type beside a $ref that contradicts its target', () => {
    const { value, codes } = sample({ ...ref('Box'), type: 'string' }, { Box: record({ a: one }) });
    expect([value, codes]).to.deep.equal([{ a: 1 }, []]);
  });

  it("gives an example the schema's type where that is plainly meant", () => {
    expect(valueOf('a', { type: 'string', example: 12345 })).to.equal('12345');
    expect(valueOf('a', { type: 'integer', example: '5' })).to.equal(5);
    expect(valueOf('a', { type: 'array', example: 'x' })).to.deep.equal(['x']);
    expect(valueOf('a', { type: 'object', example: '{"b": 1}' })).to.deep.equal({ b: 1 });
  });

  it('treats $ref and __proto__ as plain keys', () => {
    expect(valueOf('a', { example: { $ref: '#/x' } })).to.deep.equal({ $ref: '#/x' });
    const { text } = sample(record({ ['__proto__']: one, constructor: one }));
    expect(Object.keys(JSON.parse(text))).to.deep.equal(['__proto__', 'constructor']);
  });
});

describe('the properties of a body', () => {
  it('are the required ones and those with an example, in the order written', () => {
    const properties = { a: { example: 1 }, b: one, c: one };
    expect(sample({ properties, required: ['c'] }).text.match(/\w+/g)).to.eql(['a', '1', 'c', '1']);
  });

  it('are by the earlier rule up to five optional ones, the telling ones first', () => {
    const names = ['id', 'created_at', 'a', 'b', 'c', 'd', 'e', 'name'];
    const properties = { old: { deprecated: true } };
    for (const name of names) properties[name] = string;
    expect(Object.keys(sample({ properties }, {}, { properties: 'examples' }).value)).to.deep.equal(
      ['a', 'b', 'c', 'd', 'name'],
    );
  });

  it("leave out readOnly ones, also from the schema's example", () => {
    const schema = record({ id: { ...string, readOnly: true }, size: one });
    expect(sample(schema).value).to.deep.equal({ size: 1 });
    expect(sample({ ...schema, example: { id: 'x', size: 2 } }).value).to.deep.equal({ size: 2 });
  });

  it('come from the first branch that is not null', () => {
    const schema = { anyOf: [{ type: 'null' }, record({ a: one }), record({ b: one })] };
    expect(sample(schema).value).to.deep.equal({ a: 1 });
  });

  it("name the subtype by the mapping's key, else by the schema's name", () => {
    const schemas = { Cat: record({ kind: string }), Dog: record({ kind: string }) };
    const kindWith = (mapping: object) =>
      sample(
        { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind', mapping } },
        schemas,
      ).value.kind;
    expect(kindWith({ dog: ref('Dog').$ref, cat: ref('Cat').$ref })).to.equal('cat');
    expect(kindWith(undefined)).to.equal('Cat');
  });

  it('show one item of an array, and one entry of a map', () => {
    const { value } = sample(record({ list: { items: one }, map: { additionalProperties: one } }));
    expect(value).to.deep.equal({ list: [1], map: { key: 1 } });
  });

  it('make no body of an optional form that has none', () => {
    const content = { 'application/x-www-form-urlencoded': { schema: { type: 'object' } } };
    const bodyOf = (required: boolean) =>
      requestOf(openapi({ requestBody: { required, content } }));
    expect(bodyOf(false).postData).to.equal(undefined);
    expect(bodyOf(true).postData.params).to.deep.equal([]);
  });

  it('get placeholders, on request, only where nothing is stated', () => {
    const schema = record({ pet_id: { type: 'integer' }, size: one });
    const { value } = sample(schema, {}, { missing: 'placeholder' });
    expect(value).to.deep.equal({ pet_id: '<pet_id>', size: 1 });
  });
});

describe('x-snippet-value', () => {
  const withSpec = (spec: unknown, more = {}) => ({ 'x-snippet-value': spec, ...more });

  it('takes a parameter spec, on a schema or on a parameter', () => {
    expect(valueOf('a', withSpec({ type: 'int', min: 70, max: 72 }))).to.be.within(70, 72);
    expect(valueOf('a', withSpec({ faker: 'internet.email' }))).to.match(/@example\.\w+$/);
    expect(queryValue(withSpec({ values: ['x', 'y'] }, { example: 'z' }))).to.match(/^[xy]$/);
  });

  it("gives its value the schema's type", () => {
    expect(valueOf('a', withSpec({ type: 'id' }, string)))
      .to.match(/^\d+$/)
      .and.be.a('string');
  });

  const FAULTY = {
    'an unknown type': { type: 'colour' },
    'an empty list': { values: [] },
    'a module in values': { values: 'node:os::hostname' },
    'a module in faker': { faker: 'node:os::hostname' },
    "a path into faker's prototypes": { faker: 'person.constructor' },
  };
  for (const [name, spec] of Object.entries(FAULTY)) {
    it(`warns of ${name}, and goes on to the next rule`, () => {
      const { value, warnings } = sample(withSpec(spec, { example: 'next' }));
      expect(value).to.equal('next');
      expect(warnings.map(({ code, pointer }) => [code, pointer])).to.deep.equal([
        ['invalid-snippet-value', `${BODY}/x-snippet-value`],
      ]);
    });
  }

  it('reads a module path inside a list as text', () => {
    expect(valueOf('a', withSpec({ values: ['node:os::hostname'] }))).to.equal('node:os::hostname');
  });
});

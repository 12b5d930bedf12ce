import { expect } from 'chai';
import { fullFormats } from 'ajv-formats/dist/formats';
import { parseText } from '../../src/openapi/load';
import { BODY, expectValid, record, ref, sample, valueOf } from './support';

const string = { type: 'string' };
const integer = { type: 'integer' };
const boolean = { type: 'boolean' };

const SCHEMAS: Record<string, Record<string, object>> = {
  numbers: {
    'a range': { type: 'integer', minimum: 700, maximum: 705 },
    'a negative range': { type: 'integer', maximum: -40 },
    'fractional bounds on an integer': { type: 'integer', minimum: 10.5, maximum: 11.5 },
    'exclusive bounds': { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.001 },
    'a multiple': { type: 'integer', multipleOf: 7, minimum: 100 },
    'a decimal multiple': { type: 'number', multipleOf: 0.01, minimum: 0.07, maximum: 0.2 },
    'two multiples': { type: 'integer', minimum: 1, allOf: [{ multipleOf: 4 }, { multipleOf: 6 }] },
    'a default that is out of range': { type: 'integer', minimum: 1, default: 0 },
    'an enum of which one member fits': { type: 'integer', enum: [1, 5, 9], minimum: 6 },
  },
  strings: {
    'a long minimum': { type: 'string', minLength: 300 },
    'one character': { type: 'string', minLength: 1, maxLength: 1 },
    'no characters': { type: 'string', maxLength: 0 },
    'a short email address': { type: 'string', format: 'email', maxLength: 13 },
    'a long URL': { type: 'string', format: 'uri', minLength: 80 },
    'a long host name': { type: 'string', format: 'hostname', minLength: 100 },
    'a format and a pattern': { type: 'string', format: 'date-time', pattern: '\\.\\d{3}Z$' },
    'two patterns': { type: 'string', allOf: [{ pattern: '^[a-z]+$' }, { pattern: '^.{4}$' }] },
    'a default that is no date': { type: 'string', format: 'date', default: 'today' },
  },
  arrays: {
    'several unique items': { type: 'array', items: string, minItems: 30, uniqueItems: true },
    'unique values of a name that suggests only one': record({
      paths: { items: string, minItems: 9, uniqueItems: true },
    }),
    'both booleans': { type: 'array', items: boolean, minItems: 2, uniqueItems: true },
    'a whole enum': { items: { enum: ['a', 'b', 'c'] }, minItems: 3, uniqueItems: true },
    'every number of a range': {
      items: { type: 'integer', minimum: 3, maximum: 9 },
      minItems: 7,
      uniqueItems: true,
    },
    'unique objects': { items: record({ size: integer }), minItems: 5, uniqueItems: true },
    'a closed tuple': { type: 'array', prefixItems: [integer, boolean], items: false },
    contains: { type: 'array', items: integer, contains: { minimum: 500 }, minContains: 2 },
    'no items': { type: 'array', items: string, maxItems: 0 },
  },
  objects: {
    'a required name with no schema': { type: 'object', required: ['ghost'] },
    minProperties: { properties: { a: string }, additionalProperties: integer, minProperties: 4 },
    maxProperties: { properties: { a: string, b: string, c: string }, maxProperties: 1 },
    patternProperties: {
      patternProperties: { '^x-[a-z]{3}$': integer },
      additionalProperties: false,
      minProperties: 2,
    },
    propertyNames: { type: 'object', propertyNames: { pattern: '^[A-Z]{2}$' }, minProperties: 2 },
    dependentRequired: record(
      { card: string },
      { properties: { card: string, cvc: integer }, dependentRequired: { card: ['cvc'] } },
    ),
    'a forbidden property': { properties: { a: false, b: string } },
  },
  combinations: {
    'one property in two allOf members': {
      allOf: [record({ n: { type: 'number', minimum: 60 } }), record({ n: { maximum: 61 } })],
    },
    'types that narrow': { allOf: [{ type: ['string', 'number'] }, { type: 'integer' }] },
    'oneOf between required names': {
      properties: { email: string, phone: string },
      oneOf: [{ required: ['email'] }, { required: ['phone'] }],
    },
    'oneOf whose first branch implies the second': { oneOf: [integer, { type: 'number' }] },
    'oneOf told apart by an optional property': {
      oneOf: [
        record({ id: string }, { properties: { id: string, size: integer } }),
        record({ id: string }, { additionalProperties: false }),
      ],
    },
    'oneOf between open objects that require nothing': {
      oneOf: [
        { type: 'object', properties: { text: string }, additionalProperties: false },
        { type: 'object', properties: { size: integer }, additionalProperties: false },
      ],
    },
    'anyOf whose first branch is impossible': { type: 'string', anyOf: [integer, string] },
    not: { enum: ['a', 'b'], not: { const: 'a' } },
    'not required': { properties: { a: string, b: string }, not: { required: ['a'] } },
    'if and then': record(
      { kind: { enum: ['card', 'cash'] } },
      { if: record({ kind: { const: 'card' } }), then: record({ cvc: integer }) },
    ),
    'if and else': record(
      { kind: { enum: ['cash', 'card'] } },
      { if: record({ kind: { const: 'card' } }), else: record({ change: integer }) },
    ),
  },
};

const PATTERNS = [
  '^[A-Z]{3}-\\d{4}$',
  '^(ab|cd){2,3}[^a-z]$',
  '^\\+[1-9]\\d{1,14}$',
  '^#([0-9a-f]{3}){1,2}$',
  '^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[!@#]).{12,}$',
  '^(?!aws:)[a-z:]{5}(?<!:)$',
  '^([a-c])-\\1$',
  '^\\p{Lu}\\p{Ll}+$',
  '^[\\u4e00-\\u9fa5]{2}$',
  '^arn:aws[a-z-]*:iam::\\d{12}:role/[\\w+=,.@-]+$',
  '^\\d{4}-W\\d\\d$',
  '\\bv\\d\\b',
];

describe('invented values, judged by Ajv', () => {
  for (const [group, schemas] of Object.entries(SCHEMAS)) {
    describe(group, () => {
      for (const [name, schema] of Object.entries(schemas)) it(name, () => expectValid(schema));
    });
  }

  it('meets every format that Ajv knows, whatever the name suggests', () => {
    for (const [format, rule] of Object.entries(fullFormats)) {
      const type = (rule as { type?: string }).type ?? 'string';
      const schema = { type, format };
      if (format !== 'binary') expectValid(record({ thing: schema, city: schema }));
    }
  });

  for (const pattern of PATTERNS) {
    it(`meets the pattern ${pattern}`, () => {
      expectValid(record({ thing: { type: 'string', pattern }, email: { pattern } }));
    });
  }

  it('meets a pattern and lengths together', () => {
    expectValid({ type: 'string', pattern: '^[a-f0-9]+$', minLength: 40, maxLength: 40 });
    expectValid({ type: 'string', pattern: '^id_', minLength: 20 });
    expectValid({ type: 'string', pattern: '^(\\d+\\.)+\\d+$', maxLength: 3 });
  });

  it("reads other languages' patterns", () => {
    const text = (pattern: string) => valueOf('thing', { type: 'string', pattern });
    expect(text('\\A[[:digit:]]{3}\\z')).to.match(/^\d{3}$/);
    expect(text('(?i)^(?P<code>\\p{Upper}{2})\\d++$')).to.match(/^[A-Z]{2}\d+$/);
    expect(text('^[a-e&&[^abc]]{9}$')).to.match(/^[de]{9}$/);
    expect(text('/^[xy]{4}$/')).to.match(/^[xy]{4}$/);
  });

  it("reads 3.0's exclusive flags, and bounds written as strings", () => {
    const schema = { minimum: '20', maximum: 22, exclusiveMinimum: true, exclusiveMaximum: true };
    expect(valueOf('thing', { type: 'integer', ...schema })).to.equal(21);
  });

  it('keeps every digit of a bound past 2^53', () => {
    const schema = parseText('{"type": "integer", "minimum": 9007199254740993}', 'schema');
    expect(sample(schema).text).to.equal('9007199254740993');
  });

  it('ends recursion where the schema lets it', () => {
    const schemas = {
      Tree: record({ children: { type: 'array', items: ref('Tree') } }),
      Chain: record({ next: { oneOf: [ref('Chain'), { type: 'null' }] } }),
      Sum: { oneOf: [record({ left: ref('Sum'), right: ref('Sum') }), integer] },
      Person: { properties: { friend: ref('Person'), name: string }, required: ['name'] },
    };
    for (const name of Object.keys(schemas)) expectValid(ref(name), schemas);
  });
});

describe('schemas that nothing satisfies', () => {
  const IMPOSSIBLE = {
    'crossed bounds': { type: 'integer', minimum: 5, maximum: 4 },
    'crossed lengths': { type: 'string', minLength: 5, maxLength: 4 },
    'a pattern longer than maxLength': { type: 'string', pattern: '^\\d{9}$', maxLength: 4 },
    'too few different items': { items: boolean, minItems: 3, uniqueItems: true },
    'too few allowed properties': { additionalProperties: false, minProperties: 1 },
    'crossed item counts': { items: string, minItems: 3, maxItems: 2 },
    'two types at once': { allOf: [string, integer] },
    'an enum of the wrong type': { type: 'integer', enum: ['high', 'low'] },
    'the schema false': false,
  };
  for (const [name, schema] of Object.entries(IMPOSSIBLE)) {
    it(`warns of ${name} at its pointer, and keeps the rest of the body`, () => {
      const { value, warnings } = sample(record({ bad: schema, good: { const: 1 } }));
      expect(value).to.have.keys('bad', 'good');
      expect(warnings.map(({ code, pointer }) => [code, pointer])).to.deep.equal([
        ['unsatisfiable-schema', `${BODY}/properties/bad`],
      ]);
    });

    it(`leaves out an optional property with ${name}`, () => {
      const { value, warnings } = sample({ properties: { bad: schema, good: { const: 1 } } });
      expect([value, warnings]).to.deep.equal([{ good: 1 }, []]);
    });
  }

  it('cuts a schema that requires itself', () => {
    const { value, codes } = sample(ref('Loop'), { Loop: record({ next: ref('Loop') }) });
    expect([value, codes]).to.deep.equal([{ next: {} }, ['unsatisfiable-schema']]);
  });

  it('ignores a broken pattern, with a warning', () => {
    const { value, codes } = sample(record({ email: { type: 'string', pattern: '([a-z' } }));
    expect(value.email).to.match(/@example\.com$/);
    expect(codes).to.deep.equal(['invalid-pattern']);
  });
});

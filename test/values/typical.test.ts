import { expect } from 'chai';
import { pairsOf, requestOf, swagger, withBody } from '../openapi/helpers';
import { record, sample, valueOf } from './support';

const text = { type: 'string' };
const flag = { type: 'boolean' };
const number = { type: 'integer' };
const shown = (example: unknown, more = {}) => ({ type: typeof example, example, ...more });
const namesOf = (properties: object, options = {}, required = []) =>
  Object.keys(sample({ properties, required }, {}, options).value);

describe('a typical body', () => {
  for (const [about, properties, wanted] of [
    ['the text, beside an example', { tone: shown('calm'), seed: number, text }, ['tone', 'text']],
    [
      'a name, and a description when that is all',
      { full_name: text, name: text, description: text },
      ['name', 'description'],
    ],
    [
      'an amount with its currency',
      { currency: text, fee: number, amount: number },
      ['currency', 'amount'],
    ],
    [
      "a login's password",
      { password: text, username: text, theme: text },
      ['password', 'username'],
    ],
    [
      'no idle or broken example',
      {
        name: text,
        a: shown(1, { default: 1 }),
        b: shown('x', { deprecated: true }),
        c: shown(9, { maximum: 5 }),
        d: shown('x', { description: 'Deprecated.' }),
        e: shown(''),
      },
      ['name'],
    ],
    [
      'no reference',
      { owner_id: number, parent: text, lead: { ...text, description: 'The ID of a person.' } },
      [],
    ],
    [
      'no unknown syntax',
      { filter: text, selector: text, query: { ...text, description: 'A SQL expression.' } },
      [],
    ],
    [
      'no switch with consequences',
      { balance: number, locked: flag, is_admin: flag, force: flag },
      [],
    ],
    [
      'a harmless setting when there is nothing else',
      { locked: flag, size: { enum: ['s', 'm'] } },
      ['size'],
    ],
    [
      'one of two that prose requires',
      { a: { ...text, description: 'Either `a` or `email` is required.' }, email: text },
      ['email'],
    ],
  ] as const) {
    it(`has ${about}`, () => expect(namesOf(properties)).to.deep.equal(wanted));
  }

  it('has the keys that prose requires of a map', () => {
    const config = { additionalProperties: text, description: 'Required are "url" and "mode".' };
    expect(valueOf('config', config)).to.have.all.keys('url', 'mode');
  });

  it("chooses among 2.0's form fields in the same way", () => {
    const parameters = ['as_user', 'blocks', 'text'].map((name) => ({
      name,
      in: 'formData',
      ...text,
    }));
    expect(pairsOf(requestOf(swagger({ parameters })))).to.deep.equal([['text', 'Hello, world!']]);
  });
});

describe('the properties option', () => {
  const properties = { kind: text, name: text, knob: shown(1, { default: 1 }), owner_id: number };
  for (const [choice, wanted] of Object.entries({
    typical: ['kind', 'name'],
    required: ['kind'],
    examples: ['kind', 'knob'],
    all: ['kind', 'name', 'knob', 'owner_id'],
  })) {
    it(`is ${choice}`, () =>
      expect(namesOf(properties, { properties: choice }, ['kind'])).to.deep.equal(wanted));
  }

  it('refuses another word', () => {
    expect(() => namesOf({}, { properties: 'typicl' })).to.throw(/properties/);
  });
});

describe('a property marked x-use-in-snippets', () => {
  const properties = {
    always: { enum: ['a'], 'x-use-in-snippets': true },
    never: shown('n', { 'x-use-in-snippets': false }),
  };

  it('is always there, or never', () => {
    for (const choice of ['typical', 'required', 'examples', 'all']) {
      expect(namesOf(properties, { properties: choice }), choice).to.deep.equal(['always']);
    }
  });

  it('is so in examples too, at any depth', () => {
    const [schema, example] = [
      record({ list: { items: { properties } } }),
      { list: [{ never: 'n', other: 1 }] },
    ];
    const wanted = { list: [{ other: 1, always: 'a' }] };
    expect(sample({ ...schema, example }).value).to.deep.equal(wanted);
    expect(
      JSON.parse(requestOf(withBody('application/json', { schema, example })).postData.text),
    ).to.deep.equal(wanted);
  });
});

describe('values by their kind', () => {
  it('are known members of open enums', () => {
    expect(valueOf('voice', { oneOf: [text, { enum: ['calm'] }] })).to.equal('calm');
    expect(
      valueOf('voice', { ...text, 'x-extensible-enum': ['VOICE_UNSPECIFIED', 'CALM'] }),
    ).to.equal('CALM');
    expect(valueOf('voice', { enum: ['VOICE_UNSPECIFIED'] })).to.equal('VOICE_UNSPECIFIED');
  });

  it('are encoded as contentEncoding says', () => {
    const encodings = ['base64', 'base64url', 'base16', 'base32'];
    expect(
      encodings.map((contentEncoding) => valueOf('data', { ...text, contentEncoding })),
    ).to.deep.equal([
      'SGVsbG8sIHdvcmxk',
      'SGVsbG8sIHdvcmxk',
      '48656C6C6F2C20776F726C64',
      'JBSWY3DPFQQHO33SNRSA====',
    ]);
  });

  it('are JSON text for a contentSchema, also in a multipart body', () => {
    const meta = {
      ...text,
      contentMediaType: 'application/json',
      contentSchema: record({ size: { const: 2 } }),
    };
    expect(valueOf('meta', meta)).to.equal('{"size":2}');
    const [part] = requestOf(withBody('multipart/form-data', { schema: record({ meta }) })).postData
      .params;
    expect(part).to.include({ value: '{"size":2}' }).and.not.to.have.property('fileName');
  });

  it("keep the slashes of a resource's full name in a path", () => {
    const parameters = [
      {
        name: 'topic',
        in: 'path',
        type: 'string',
        description: 'Format: `projects/{project}/topics/{topic}`.',
      },
    ];
    expect(requestOf(swagger({ parameters }, { path: '/v1/{topic}' })).url).to.match(
      /\/v1\/projects\/my-project\/topics\/my-topic$/,
    );
  });

  it('are a real image and a well-formed SSH key', () => {
    expect(atob(valueOf('avatar', { ...text, description: 'Must be base64 encoded.' }))).to.include(
      'PNG\r\n',
    );
    const [type, key] = valueOf('key', { ...text, description: 'An SSH key to add.' }).split(' ');
    expect([type, atob(key).length]).to.deep.equal(['ssh-ed25519', 51]);
  });

  it('are the usual code of a long list, and the first of a short one', () => {
    const others = Array.from({ length: 20 }, (_, index) => `A${String.fromCharCode(65 + index)}`);
    expect(valueOf('country_code', { enum: [...others, 'US'] })).to.equal('US');
    expect(valueOf('plan', { enum: [...others, 'US'] })).to.equal('AA');
    expect(valueOf('currency', { enum: ['EUR', 'USD'] })).to.equal('EUR');
  });

  it('fill a required parameter that is an object, whatever its members mean', () => {
    const schema = { type: 'object', properties: { S3Bucket: text, S3Key: text } };
    const parameters = [{ name: 'bundle', in: 'query', required: true, schema }];
    expect(requestOf(swagger({ parameters })).url).to.match(/\?.*S3Bucket/);
  });

  it('are addresses of mail beside a subject', () => {
    const { from, to } = sample(record({ from: text, to: text, subject: text })).value;
    for (const each of [from, to]) expect(each).to.match(/^[a-z.]+@example\.com$/);
    expect(from).not.to.equal(to);
  });

  it('are a JSON Patch where the schema describes nothing else', () => {
    const bodyOf = (schema: object, method: string) =>
      JSON.parse(
        requestOf(withBody('application/json-patch+json', { schema }, { method })).postData.text,
      );
    expect(bodyOf({ type: 'object' }, 'patch')).to.deep.equal([
      { op: 'replace', path: '/description', value: 'A new description.' },
    ]);
    expect(bodyOf({ type: 'object' }, 'post')).to.deep.equal({});
    expect(bodyOf(record({ size: { const: 2 } }), 'patch')).to.deep.equal({ size: 2 });
  });

  it("draw on faker's full lists only when the user names a method", () => {
    const distinct = (name: string, schema: object) =>
      new Set(Array.from({ length: 300 }, (_, seed) => valueOf(name, schema, { seed }))).size;
    expect(distinct('last_name', text)).to.be.at.most(120);
    expect(
      distinct('last_name', { ...text, 'x-snippet-value': { faker: 'person.lastName' } }),
    ).to.be.above(160);
  });
});

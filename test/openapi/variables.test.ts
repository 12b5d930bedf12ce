import { expect } from 'chai';
import { BuildContext, buildRequests } from '../../src/builder';
import { listOperations } from '../../src/openapi';
import { valueFrom } from '../../src/request/text';
import { openapi, requestOf, swagger, withBody } from './helpers';

const build = (doc, options, variables?) =>
  buildRequests(new BuildContext(doc, options), listOperations(doc)[0], { variables }).variants[0]
    .request;
const N = { env: 'N' };
const id = valueFrom({ step: 'create', path: ['id'] });
const note = {
  schema: { properties: { text: { type: 'string' }, count: { type: 'integer' } } },
  example: { text: 'Set $N', count: 1, copy: '$N' },
};
const fromEnv = { 'body.count': 'N' };

describe('a variable in a body', () => {
  it('stands only at its own key in JSON', () => {
    const { body } = build(withBody('application/json', note), { fromEnv });
    expect([...body.variables]).to.deep.equal([['/count', [{ ...N, typed: true }]]]);
    const { text } = requestOf(withBody('application/json', note), { fromEnv }).postData;
    expect(text).to.equal('{"text": "Set $N", "count": $N, "copy": "$N"}');
  });

  for (const type of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
    it(`stands only at its own key in ${type}`, () => {
      const { body } = build(withBody(type, note), { fromEnv });
      const values = (body.fields ?? body.parts).map(({ value }) => value);
      expect(values).to.deep.equal(['Set $N', [N], '$N']);
    });
  }

  for (const [type, text] of Object.entries({
    'application/xml': [
      '<root>\n  <text>Set $N</text>\n  <count>',
      { ...N, encoding: 'xml' },
      '</count>\n  <copy>$N</copy>\n</root>',
    ],
    'text/csv': ['text,count,copy\nSet $N,"', { ...N, encoding: 'csv' }, '",$N\n'],
    'application/x-ndjson': ['{"text":"Set $N","count":', { ...N, typed: true }, ',"copy":"$N"}\n'],
  })) {
    it(`stands only at its own key in ${type}`, () => {
      expect(build(withBody(type, note), { fromEnv }).body.text).to.deep.equal(text);
    });
  }

  it('is escaped in an attribute, and in place of a CDATA section', () => {
    const properties = { a: { xml: { attribute: true } }, b: { xml: { nodeType: 'cdata' } } };
    const doc = withBody('application/xml', { schema: { properties }, example: { a: 1, b: 2 } });
    const { text } = build(doc, { fromEnv: { 'body.a': 'N', 'body.b': 'N' } }).body;
    const inXml = { ...N, encoding: 'xml' };
    expect(text).to.deep.equal(['<root a="', inXml, '">', inXml, '</root>']);
  });

  it('is escaped inside a JSON part, and reaches a nested field', () => {
    const media = { example: { meta: { a: '$N', b: 'x' } } };
    const options = { fromEnv: { 'body.meta.b': 'N' } };
    const [part] = build(withBody('multipart/form-data', media), options).body.parts;
    expect(part.value).to.deep.equal(['{"a":"$N","b":"', { ...N, encoding: 'json' }, '"}']);
    const deep = { ...media, encoding: { meta: { style: 'deepObject' } } };
    const { fields } = build(withBody('application/x-www-form-urlencoded', deep), options).body;
    expect(fields[1]).to.deep.equal({ name: 'meta[b]', value: [N] });
  });

  it("stands for 2.0's form and body parameters", () => {
    const field = (name) => ({
      name,
      in: 'formData',
      type: 'string',
      required: true,
      default: '$N',
    });
    const form = swagger({ parameters: [field('a'), field('b')] });
    const { fields } = build(form, { fromEnv: { b: 'N' } }).body;
    expect(fields.map(({ value }) => value)).to.deep.equal(['$N', [N]]);
    const whole = swagger({ parameters: [{ name: 'pet', in: 'body', schema: {} }] });
    expect(build(whole, { fromEnv: { pet: 'N' } }).body.text).to.deep.equal([N]);
  });
});

describe('a value from an earlier answer', () => {
  it('goes to any key, encoded and typed for its place', () => {
    const doc = openapi(
      { security: [{ token: [] }], requestBody: { content: { 'application/json': note } } },
      {
        path: '/lamps/{id}?room={room}',
        components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      },
    );
    const keys = ['path.id', 'room', 'query.q', 'cookie.c', 'body.text', 'credential.token'];
    const variables = Object.fromEntries(keys.map((key) => [key, [id]]));
    const request = build(doc, {}, { ...variables, 'body.copy': ['of ', id] });
    expect(request.baseUrl.at(-1)).to.deep.equal({ ...id, encoding: 'path' });
    expect(request.query.map(({ name, value }) => [name, value])).to.deep.equal([
      ['room', [id]],
      ['q', [id]],
    ]);
    expect(request.cookies[0].value).to.deep.equal([id]);
    expect(request.headers[0].value).to.deep.equal(['Bearer ', id]);
    expect([...request.body.variables]).to.deep.equal([
      ['/text', [{ ...id, typed: true }]],
      ['/copy', ['of ', { ...id, encoding: 'json' }]],
    ]);
  });
});

import { expect } from 'chai';
import { listOperations } from '../../src/openapi';
import { BuildContext, buildRequests, type RequestOptions } from '../../src/builder';
import { openapi, pairsOf, requestOf, requestsOf, swagger, warningsOf, withBody } from './helpers';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const BINARY = { type: 'string', format: 'binary' };

const bodyOf = (type: string, media: object, options?: RequestOptions) =>
  requestOf(withBody(type, media), options).postData!;
const jsonOf = (media: object, options?: RequestOptions) =>
  JSON.parse(bodyOf(JSON_TYPE, media, options).text!);
const object = (properties: object) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});
const offering = (content: object, required = true) =>
  openapi({ requestBody: { required, content } });

describe('media types', () => {
  const doc = offering({ 'application/*+json': {}, 'text/*': {}, [JSON_TYPE]: {}, 'image/*': {} });
  const typesOf = (options?: RequestOptions) =>
    requestsOf(doc, options).map(({ postData }) => postData!.mimeType);

  it("gives one request each, in the document's order, with ranges made concrete", () => {
    expect(typesOf()).to.deep.equal(['text/plain', JSON_TYPE, 'image/png']);
  });

  it('chooses one, also within a range', () => {
    expect(typesOf({ mediaType: JSON_TYPE })).to.deep.equal([JSON_TYPE]);
    expect(typesOf({ mediaType: 'image/gif' })).to.deep.equal(['image/gif']);
  });

  it('takes */* for JSON unless the schema is binary', () => {
    expect(bodyOf('*/*', {})).to.deep.equal({ mimeType: JSON_TYPE, text: '{}' });
    expect(bodyOf('*/*', { schema: BINARY }).mimeType).to.equal('application/octet-stream');
  });
});

describe('JSON bodies', () => {
  it("sends a media type's example as written", () => {
    const schema = object({ id: { type: 'string', readOnly: true } });
    const example = { id: 7, gone: null, link: { $ref: '#/nowhere' } };
    expect(jsonOf({ schema, example })).to.deep.equal(example);
  });

  it('quotes a string only where the schema asks for one', () => {
    expect(jsonOf({ schema: { type: 'string' }, example: '{"a":1}' })).to.equal('{"a":1}');
    expect(jsonOf({ example: '{"a":1}' })).to.deep.equal({ a: 1 });
  });

  it('sends an example that is not JSON as it is, and warns', () => {
    const doc = withBody(JSON_TYPE, { schema: { type: 'object' }, example: '{a: 1,}' });
    expect(requestOf(doc).postData!.text).to.equal('{a: 1,}');
    expect(warningsOf(doc)).to.deep.equal([
      'invalid-example /paths/~1lamps/post/requestBody/content/application~1json',
    ]);
  });

  it('leaves out an optional body whose example is null', () => {
    const content = { [JSON_TYPE]: { examples: { none: { value: null } } } };
    expect(requestOf(offering(content, false)).postData).to.be.undefined;
    expect(requestOf(offering(content)).postData!.text).to.equal('null');
  });

  it('writes JSON Lines one item to a line', () => {
    const media = { itemSchema: object({ n: { const: 1 } }) };
    expect(bodyOf('application/jsonl', media).text).to.equal('{"n":1}\n');
  });

  it('keeps the rest of a body when a $ref in it is broken', () => {
    const doc = withBody(JSON_TYPE, { schema: object({ a: { const: 1 }, b: { $ref: '#/none' } }) });
    expect(JSON.parse(requestOf(doc).postData!.text!)).to.include({ a: 1 });
    expect(warningsOf(doc)).to.deep.equal([
      'broken-ref /paths/~1lamps/post/requestBody/content/application~1json/schema/properties/b',
    ]);
  });
});

describe("the caller's values in a body", () => {
  const owner = object({ name: { type: 'string' }, kind: { const: 'person' } });
  const properties = { owner, watts: { type: 'integer' }, 'a.b': {}, tags: { type: 'array' } };
  const media = { schema: { type: 'object', properties }, example: { watts: 1, tags: ['x', 'y'] } };

  it('sets a nested one, with what its parent requires', () => {
    expect(jsonOf(media, { values: { 'body.owner.name': 'Ada' } }).owner).to.deep.equal({
      name: 'Ada',
      kind: 'person',
    });
  });

  it("reads strings as the schema's type, and knows indexes and names with dots", () => {
    const values = { 'body.watts': '40', 'body.tags.1': 'z', 'body.a.b': null };
    expect(jsonOf(media, { values })).to.deep.equal({ watts: 40, tags: ['x', 'z'], 'a.b': null });
  });

  it('replaces the whole body', () => {
    expect(jsonOf(media, { values: { body: { watts: 2 } } })).to.deep.equal({ watts: 2 });
  });

  it('adds an undeclared name only when the value is meant for this operation', () => {
    const options = { values: { 'body.extra': 1 } };
    expect(jsonOf(media, options)).to.include({ extra: 1 });
    const doc = withBody(JSON_TYPE, media);
    const { variants } = buildRequests(new BuildContext(doc, options), listOperations(doc)[0]!);
    expect(variants[0]!.request.body).to.have.property('value').with.keys('watts', 'tags');
  });
});

describe('forms', () => {
  const fieldsOf = (media: object) =>
    pairsOf(requestOf(withBody(FORM, media))).map((p) => p.join('='));
  const example = { tags: ['a', 'b'], size: { h: 1 }, gone: null };

  it('repeats a list and writes an object as JSON', () => {
    expect(fieldsOf({ example })).to.deep.equal(['tags=a', 'tags=b', 'size={"h":1}']);
  });

  it('follows the encoding object', () => {
    const encoding = { tags: { style: 'form', explode: false }, size: { explode: true } };
    expect(fieldsOf({ example, encoding })).to.deep.equal(['tags=a,b', 'h=1']);
    const asJson = { tags: { contentType: JSON_TYPE } };
    expect(fieldsOf({ example, encoding: asJson })[0]).to.equal('tags=["a","b"]');
  });

  it('reads an example that is already encoded', () => {
    const media = { schema: { type: 'object' }, example: 'a=1+2&b=%26' };
    expect(fieldsOf(media)).to.deep.equal(['a=1 2', 'b=&']);
  });
});

describe('multipart bodies', () => {
  const partsOf = (properties: object, rest = {}) =>
    bodyOf(MULTIPART, { schema: object(properties), ...rest }).params;

  it('names a file after its example, else its field and type', () => {
    const encoding = { scan: { contentType: 'image/jpeg, image/png' } };
    const properties = { logo: { ...BINARY, example: '@art/logo.svg' }, scan: BINARY, blob: {} };
    expect(partsOf(properties, { encoding })).to.deep.equal([
      { name: 'logo', fileName: 'art/logo.svg', contentType: 'image/svg+xml' },
      { name: 'scan', fileName: 'scan.jpg', contentType: 'image/jpeg' },
      { name: 'blob', fileName: 'blob.bin' },
    ]);
  });

  it('gives each item of a list its part', () => {
    const properties = { files: { type: 'array', items: BINARY }, tags: { type: 'array' } };
    const example = { files: ['a.txt', '(binary)'], tags: ['x', { y: 1 }] };
    expect(partsOf(properties, { example })).to.deep.equal([
      { name: 'files', fileName: 'a.txt', contentType: 'text/plain' },
      { name: 'files', fileName: 'files-2.bin' },
      { name: 'tags', value: 'x' },
      { name: 'tags', value: '{"y":1}', contentType: JSON_TYPE },
    ]);
  });

  it('takes text for text, whatever it looks like', () => {
    const properties = { who: { type: 'string', example: '@logo.png' } };
    expect(partsOf(properties)).to.deep.equal([{ name: 'who', value: '@logo.png' }]);
  });

  it("sends a part's required headers", () => {
    const headers = { 'X-Rank': { required: true, example: 3 }, 'X-Other': { example: 4 } };
    const doc = withBody(MULTIPART, { example: { a: 'b' }, encoding: { a: { headers } } });
    const { body } = buildRequests(new BuildContext(doc), listOperations(doc)[0]!).variants[0]!
      .request;
    expect(body).to.have.deep.nested.property('parts[0].headers', [{ name: 'X-Rank', value: '3' }]);
  });

  it("knows 3.2's parts by position", () => {
    const schema = { type: 'array', prefixItems: [{}, BINARY] };
    const prefixEncoding = [{}, { contentType: 'image/png' }];
    const media = { schema, prefixEncoding, example: [{ a: 1 }, ''] };
    expect(bodyOf('multipart/mixed', media).params).to.deep.equal([
      { name: 'part1', value: '{"a":1}', contentType: JSON_TYPE },
      { name: 'part2', fileName: 'part2.png', contentType: 'image/png' },
    ]);
  });
});

describe('text and files', () => {
  it('reads a binary body from a file', () => {
    expect(bodyOf('application/pdf', {})._fileName).to.equal('file.pdf');
    expect(bodyOf('text/csv', { schema: BINARY })._fileName).to.equal('file.csv');
    const named = { schema: BINARY, examples: { a: { value: '@example.zip' } } };
    expect(bodyOf('application/octet-stream', named)._fileName).to.equal('example.zip');
  });

  it('writes base64 as text', () => {
    const schema = { type: 'string', contentEncoding: 'base64', examples: ['aGk='] };
    expect(bodyOf('image/png', { schema }).text).to.equal('aGk=');
  });

  it('unwraps an object with one string, and warns', () => {
    const doc = withBody('text/plain', { schema: { type: 'string' }, example: { text: 'Hi' } });
    expect(requestOf(doc).postData!.text).to.equal('Hi');
    expect(warningsOf(doc)[0]).to.match(/^unwrapped-example /);
  });
});

describe('XML bodies', () => {
  const xmlOf = (schema: object, example?: unknown) =>
    bodyOf('application/xml', { schema, example }).text!.replace(/\n */g, '');

  it('follows names, namespaces, attributes and wrapping', () => {
    const list = { type: 'array', items: { xml: { name: 'tag' } } };
    const schema = {
      xml: { name: 'lamp', prefix: 's', namespace: 'urn:shop' },
      properties: {
        id: { xml: { attribute: true } },
        flat: list,
        boxed: { ...list, xml: { wrapped: true } },
      },
    };
    const example = { id: '"1"', flat: [1, 2], boxed: [3], 'a b': '<&>' };
    expect(xmlOf(schema, example)).to.equal(
      '<s:lamp xmlns:s="urn:shop" id="&quot;1&quot;"><tag>1</tag><tag>2</tag>' +
        '<boxed><tag>3</tag></boxed><a_b>&lt;&amp;&gt;</a_b></s:lamp>',
    );
  });

  it("knows 3.2's node types", () => {
    const node = (nodeType: string) => ({ xml: { nodeType } });
    const properties = {
      id: node('attribute'),
      a: node('text'),
      b: node('cdata'),
      c: node('none'),
    };
    expect(xmlOf({ properties }, { id: 1, a: 'x', b: ']]>', c: { d: 2 } })).to.equal(
      '<root id="1">x<![CDATA[]]]]><![CDATA[>]]><d>2</d></root>',
    );
  });

  it('sends an example that is XML text as written', () => {
    expect(xmlOf({ type: 'object' }, '<a  b="1"/>')).to.equal('<a  b="1"/>');
  });
});

describe('2.0 bodies', () => {
  const field = (name: string, rest = {}) => ({ name, in: 'formData', type: 'string', ...rest });

  it('makes a form of the required fields and those with an example', () => {
    const parameters = [
      field('a', { required: true, type: 'array', default: [1, 2] }),
      field('b', { 'x-example': 'x' }),
      field('c'),
    ];
    const request = requestOf(swagger({ parameters }, { consumes: [JSON_TYPE] }));
    expect(request.postData!.mimeType).to.equal(FORM);
    expect(pairsOf(request).join('&')).to.equal('a,1,2&b,x');
  });

  it('takes five optional fields by the earlier rule, when there is no other', () => {
    const parameters = [...'abcdefg'].map((name) => field(name));
    expect(
      pairsOf(requestOf(swagger({ parameters }), { properties: 'examples' })),
    ).to.have.lengthOf(5);
  });

  it('needs multipart for a file', () => {
    const parameters = [field('photo', { type: 'file', required: true })];
    expect(requestOf(swagger({ parameters, consumes: [FORM] })).postData).to.deep.equal({
      mimeType: MULTIPART,
      params: [{ name: 'photo', fileName: 'photo.png', contentType: 'image/png' }],
    });
  });

  it('picks the x-examples entry of each media type', () => {
    const examples = { 'application/xml': '<a/>', [JSON_TYPE]: '{"a": 1}' };
    const parameters = [
      { name: 'a', in: 'body', schema: { type: 'object' }, 'x-examples': examples },
    ];
    const doc = swagger({ parameters, consumes: [JSON_TYPE, 'application/xml'] });
    expect(requestsOf(doc).map(({ postData }) => postData!.text)).to.eql(['{"a":1}', '<a/>']);
    expect(requestOf(doc, { values: { a: [2] } }).postData!.text).to.equal('[2]');
  });
});

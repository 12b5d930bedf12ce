import { expect } from 'chai';
import type { RequestOptions } from '../../src/builder';
import { headersOf, openapi, requestOf, swagger, targetOf, warningsOf } from './helpers';

const LIST = ['blue', 'black'];
const RGB = { R: 100, G: 200 };

function withParameter(location: string, fields: object, path = '/lamps') {
  return openapi(
    { parameters: [{ name: 'c', in: location, required: true, ...fields }] },
    { path },
  );
}
const query = (fields: object, options?: RequestOptions) =>
  targetOf(withParameter('query', fields), options).replace(/^\/lamps\??/, '');
const segment = (fields: object, options?: RequestOptions) =>
  targetOf(withParameter('path', fields, '/{c}'), options).slice(1);
const header = (fields: object) => headersOf(requestOf(withParameter('header', fields))).c;
const cookie = (fields: object) => headersOf(requestOf(withParameter('cookie', fields))).cookie;

describe('styles', () => {
  // Each row spells a string, a list and an object.
  const TABLE = [
    [segment, 'simple', false, 'blue', 'blue,black', 'R,100,G,200'],
    [segment, 'simple', true, 'blue', 'blue,black', 'R=100,G=200'],
    [segment, 'label', false, '.blue', '.blue,black', '.R,100,G,200'],
    [segment, 'label', true, '.blue', '.blue.black', '.R=100.G=200'],
    [segment, 'matrix', false, ';c=blue', ';c=blue,black', ';c=R,100,G,200'],
    [segment, 'matrix', true, ';c=blue', ';c=blue;c=black', ';R=100;G=200'],
    [query, undefined, undefined, 'c=blue', 'c=blue&c=black', 'R=100&G=200'],
    [query, 'form', false, 'c=blue', 'c=blue,black', 'c=R,100,G,200'],
    [query, 'spaceDelimited', undefined, 'c=blue', 'c=blue%20black', 'c=R%20100%20G%20200'],
    [query, 'pipeDelimited', false, 'c=blue', 'c=blue%7Cblack', 'c=R%7C100%7CG%7C200'],
    [query, 'pipeDelimited', true, 'c=blue', 'c=blue&c=black', 'R=100&G=200'],
    [header, undefined, undefined, 'blue', 'blue,black', 'R,100,G,200'],
    [header, 'simple', true, 'blue', 'blue,black', 'R=100,G=200'],
    [cookie, 'form', false, 'c=blue', 'c=blue,black', 'c=R,100,G,200'],
    [cookie, 'cookie', undefined, 'c=blue', 'c=blue; c=black', 'R=100; G=200'],
  ] as const;
  for (const [place, style, explode, ...wanted] of TABLE) {
    it(`${place.name}, ${style ?? 'default'}, explode ${explode}`, () => {
      const spelled = ['blue', LIST, RGB].map((example) => place({ style, explode, example }));
      expect(spelled).to.deep.equal(wanted);
    });
  }

  it('nests a deep object', () => {
    const example = { a: { b: 1 }, tags: ['x', 'y'], rows: [{ id: 2 }] };
    expect(decodeURIComponent(query({ style: 'deepObject', example }))).to.equal(
      'c[a][b]=1&c[tags][]=x&c[tags][]=y&c[rows][0][id]=2',
    );
  });

  it('tells a delimiter from a comma in an item', () => {
    expect(query({ explode: false, example: ['a,b', 'c'] })).to.equal('c=a%2Cb,c');
    expect(segment({ example: ['a,b', 'c'] })).to.equal('a%2Cb,c');
  });

  it('writes an empty matrix value without its equals sign', () => {
    expect(segment({ style: 'matrix', example: '' })).to.equal(';c');
  });

  it('repeats a 2.0 multi parameter, and joins the others', () => {
    const list = { in: 'query', required: true, type: 'array', 'x-example': LIST };
    const parameters = [
      { ...list, name: 'm', collectionFormat: 'multi' },
      { ...list, name: 'c' },
      { ...list, name: 'p', in: 'path', collectionFormat: 'pipes' },
    ];
    expect(targetOf(swagger({ parameters }, { path: '/{p}' }))).to.equal(
      '/blue%7Cblack?m=blue&m=black&c=blue,black',
    );
  });
});

describe('encoding', () => {
  it('encodes an example once, as data', () => {
    expect(query({ example: '50%25 & more' })).to.equal('c=50%2525%20%26%20more');
  });

  it('leaves header and cookie values as they are', () => {
    expect(header({ example: 'a b/c%' })).to.equal('a b/c%');
    expect(cookie({ example: 'a/b=c' })).to.equal('c=a/b=c');
  });

  it('keeps the query as typed with encodeUrl: false', () => {
    const example = 'a=b+c@d:e/f,g h&i#j';
    expect(query({ example }, { encodeUrl: false })).to.equal('c=a=b+c@d:e/f,g%20h%26i%23j');
  });

  it('keeps the slashes of a multi-segment parameter', () => {
    const example = 'docs/read me.md';
    expect(segment({ example })).to.equal('docs%2Fread%20me.md');
    expect([
      segment({ example, 'x-multi-segment': true }),
      segment({ example, allowReserved: true }),
      segment({ example }, { multiSegment: ['c'] }),
      targetOf(withParameter('path', { example }, '/{c+}')).slice(1),
    ]).to.deep.equal(Array(4).fill('docs/read%20me.md'));
  });

  it('writes a content parameter in its media type', () => {
    const content = { 'application/json': { example: { a: [1] } } };
    expect(header({ content })).to.equal('{"a":[1]}');
    expect(segment({ content })).to.equal('%7B%22a%22%3A%5B1%5D%7D');
    expect(query({ content: { 'application/json': { example: 'a' } } })).to.equal('c=%22a%22');
  });

  it('takes a string for a list or an object as serialized', () => {
    const [list, object] = [{ type: 'array' }, { type: 'object' }];
    expect(query({ schema: list, example: 'a,b c' })).to.equal('c=a,b%20c');
    expect(query({ schema: list, example: 'c=1&c=2' })).to.equal('c=1&c=2');
    expect(query({ schema: list, example: '["a", "b"]' })).to.equal('c=a&c=b');
    expect(query({ schema: object, example: 'R=1&G=2' })).to.equal('R=1&G=2');
    expect(segment({ schema: list, example: 'a,b' })).to.equal('a,b');
    expect(query({ schema: list, example: 'a=b' })).to.equal('c=a=b');
    expect(query({ schema: list }, { values: { c: 'c++,go' } })).to.equal('c=c%2B%2B,go');
  });

  it('sends a serializedValue as it is', () => {
    const examples = (serializedValue: string) => ({ examples: { a: { serializedValue } } });
    expect(segment({ style: 'matrix', ...examples(';c=a%20b') })).to.equal(';c=a%20b');
    expect(cookie(examples('c=a%20b'))).to.equal('c=a%20b');
    expect(header(examples('a,b'))).to.equal('a,b');
  });

  it('makes the whole query from a querystring parameter', () => {
    const content = { 'application/json': { example: { a: 1 } } };
    expect(targetOf(withParameter('querystring', { content }))).to.equal(
      '/lamps?%7B%22a%22%3A1%7D',
    );
  });
});

describe('which value', () => {
  it('follows the order of precedence', () => {
    const schema: Record<string, unknown> = {
      examples: ['schema'],
      const: 'const',
      default: 'default',
      enum: ['enum'],
    };
    const examples: Record<string, object> = {
      far: { externalValue: 'far.txt' },
      first: { value: 'first' },
      marked: { value: 'marked', 'x-use-in-snippets': true },
    };
    const fields = { schema, examples, example: 'example', 'x-snippet-value': { value: 'spec' } };
    expect(query(fields, { values: { c: 'caller' }, example: 'first' })).to.equal('c=caller');
    expect(query(fields, { example: 'first' })).to.equal('c=first');
    const order = [
      ['marked', examples, 'marked'],
      ['spec', fields, 'x-snippet-value'],
      ['example', fields, 'example'],
      ['first', examples, 'first'],
      ['schema', schema, 'examples'],
      ['const', schema, 'const'],
    ] as const;
    for (const [wanted, holder, key] of order) {
      expect(query(fields)).to.equal(`c=${wanted}`);
      Reflect.deleteProperty(holder, key);
    }
  });

  it("ranks a schema's x-snippet-value above the parameter's example", () => {
    const schema = { 'x-snippet-value': { value: 'spec' } };
    expect(query({ schema, example: 'example' })).to.equal('c=spec');
  });

  it('passes over a null example, and reads bare values under examples', () => {
    expect(query({ example: null, schema: { default: 'x' } })).to.equal('c=x');
    expect(query({ examples: ['x'] })).to.equal('c=x');
    expect(query({ examples: { one: 'x' } })).to.equal('c=x');
  });

  it('tells two parameters of one name apart, and a header in any case', () => {
    const parameters = ['path', 'query', 'header'].map((place) => ({ name: 'id', in: place }));
    const values = { id: 1, 'query.id': 0, 'header.ID': false };
    const request = requestOf(openapi({ parameters }, { path: '/{id}' }), { values });
    expect(request.url).to.match(/\/1\?id=0$/);
    expect(headersOf(request).id).to.equal('false');
  });

  it('gives a path parameter one invented value throughout the document', () => {
    const fields = { schema: { type: 'string' } };
    const [a, b] = ['/pets/{c}', '/users/x/{c}'].map((path) =>
      targetOf(withParameter('path', { ...fields, description: path }, path)).replace(/.*\//, ''),
    );
    expect(a)
      .to.equal(b)
      .and.to.match(/^[\w.%-]+$/);
  });

  it("notices when the parameter's prose or schema is edited", () => {
    const parameter = { name: 'c', in: 'path', type: 'string', description: 'An email address.' };
    const doc = swagger({ parameters: [parameter] }, { path: '/{c}' });
    expect(targetOf(doc)).to.equal('/example-c');
    parameter.description = 'A date, as YYYY-MM-DD.';
    expect(targetOf(doc)).to.match(/^\/2025-\d\d-\d\d$/);
    Object.assign(parameter, { type: 'integer', minimum: 7, maximum: 7 });
    expect(targetOf(doc)).to.equal('/7');
  });

  it('writes placeholders, by location', () => {
    const parameters = ['path', 'query'].map((place) => ({
      name: `${place}_id`,
      in: place,
      required: true,
      schema: { type: 'integer' },
    }));
    const doc = openapi({ parameters }, { path: '/{path_id}' });
    expect(targetOf(doc, { missing: 'placeholder' })).to.equal('/<path_id>?query_id=<query_id>');
    expect(targetOf(doc, { missing: { path: 'placeholder' } })).to.match(/^\/<path_id>\?\w+=\d+$/);
  });
});

describe('which parameters appear', () => {
  const parameters = [
    { name: 'must', in: 'query', required: 'true', example: 1 },
    { name: 'no', in: 'query', required: 'false', schema: { default: 2 } },
    { name: 'shown', in: 'query', schema: { examples: [3] } },
    { name: 'marked', in: 'query', examples: { a: { value: 4, 'x-use-in-snippets': true } } },
  ];
  const doc = openapi({ parameters });

  it('follows the optional option', () => {
    expect(targetOf(doc)).to.equal('/lamps?must=1&marked=4');
    expect(targetOf(doc, { optional: 'examples' })).to.equal('/lamps?must=1&shown=3&marked=4');
    expect(targetOf(doc, { optional: 'all' })).to.equal('/lamps?must=1&no=2&shown=3&marked=4');
  });

  it('adds one that has a value, and leaves out one that is null', () => {
    expect(targetOf(doc, { values: { no: '', marked: null } })).to.equal('/lamps?must=1&no=');
  });

  it('takes constructor and __proto__ for names like any other', () => {
    const odd = ['constructor', '__proto__'].map((name) => ({ name, in: 'query' }));
    const values = JSON.parse('{"__proto__": "x"}');
    expect(targetOf(openapi({ parameters: odd }), { values })).to.equal('/lamps?__proto__=x');
  });

  it('loses only the parameter that is faulty', () => {
    const faulty = [null, { in: 'query' }, { $ref: '#/none' }, { name: 'a', in: 'moon' }];
    const broken = openapi({ parameters: [...faulty, parameters[0]] });
    expect(targetOf(broken)).to.equal('/lamps?must=1');
    expect(warningsOf(broken)).to.deep.equal([
      'invalid-parameter /paths/~1lamps/post/parameters/0',
      'invalid-parameter /paths/~1lamps/post/parameters/1',
      'broken-ref /paths/~1lamps/post/parameters/2',
      'invalid-parameter /paths/~1lamps/post/parameters/3',
    ]);
  });
});

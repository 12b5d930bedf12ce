// Documents as FastAPI, Django REST framework, Spring and NestJS generate them.
import { expect } from 'chai';
import { getEndpointRequests, getSnippets } from '../../src';
import { record, sample, valueOf } from '../values/support';
import { headersOf, openapi, pairsOf, requestOf, swagger, targetOf, withBody } from './helpers';

const text = { type: 'string' };
const file = { type: 'string', format: 'binary' };
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const posting = (schema, type = 'application/json') => ({
  post: { requestBody: { content: { [type]: { schema } } } },
});
const sent = (paths, path, options = {}, method = 'post') => {
  const [request] = getEndpointRequests(openapi({}, { paths }), path, method, options);
  const { text: json, params } = request.postData;
  return params ? Object.fromEntries(pairsOf(request)) : JSON.parse(json);
};
const partsOf = (doc, options?) =>
  requestOf(doc, options).postData.params.map(({ name, fileName }) => [name, fileName]);

describe('an account', () => {
  const signUp = posting(record({ email: text, password: { ...text, minLength: 20 } }));

  it('is the same in the sign-up, a login form and a change of password', () => {
    const grant = { anyOf: [{ ...text, pattern: '^password$' }, { type: 'null' }] };
    const login = {
      required: ['username', 'password'],
      properties: { grant_type: grant, username: text, password: text },
    };
    const paths = {
      '/users/': signUp,
      '/token': posting(login, FORM),
      '/me/password': posting(record({ current_password: text, new_password: text })),
      '/forgot-password': posting(record({ email: text })),
    };
    const { email, password } = sent(paths, '/users/');
    expect(sent(paths, '/token')).to.deep.equal({
      grant_type: 'password',
      username: email,
      password,
    });
    const change = sent(paths, '/me/password');
    expect(change.current_password).to.equal(password).and.not.equal(change.new_password);
    expect(sent(paths, '/forgot-password').email).to.equal(email);
  });

  it("follows the sign-up's own values into the login", () => {
    const paths = {
      '/auth/signup': signUp,
      '/auth/login': posting(record({ email: text, password: text })),
    };
    const operations = { 'POST /auth/signup': { values: { 'body.email': 'a@b.example' } } };
    expect(sent(paths, '/auth/login', { operations }).email).to.equal('a@b.example');
  });

  for (const [first, second] of [
    ['password1', 'password2'],
    ['password', 're_password'],
    ['password', 'confirmPassword'],
    ['newPassword', 'confirmPassword'],
    ['new_password1', 'new_password2'],
    ['email', 'email_confirmation'],
  ]) {
    it(`repeats ${first} in ${second}`, () => {
      const schema = { required: [first], properties: { [second]: text, [first]: text } };
      const { value } = sample(schema);
      expect(value[second])
        .to.equal(value[first])
        .and.not.match(/^example/);
      expect(sample(schema, {}, { values: { [`body.${first}`]: 'mine' } }).value[second]).to.equal(
        'mine',
      );
      const field = (name, more) => ({ name, in: 'formData', required: true, ...text, ...more });
      const form = swagger({ parameters: [field(first, { 'x-example': 'x' }), field(second, {})] });
      expect(pairsOf(requestOf(form))[1]).to.deep.equal([second, 'x']);
    });
  }

  it('has only the fields of its grant in a token request', () => {
    const shown = (example) => ({ ...text, example });
    const properties = {
      grant_type: shown('refresh_token'),
      code: shown('a'),
      refresh_token: text,
      assertion: shown('b'),
    };
    expect(sample({ properties }).value).to.have.all.keys('grant_type', 'refresh_token');
  });
});

describe('a credential', () => {
  for (const description of [
    "Put the word 'ApiKey' in front of the key.",
    'Type "ApiKey" followed by a space and your key.',
    'Token-based authentication with required prefix "ApiKey"',
    'In the form `ApiKey <key>`.',
    'The word ApiKey, then the key.',
  ]) {
    it(`takes its prefix from: ${description}`, () => {
      const key = { type: 'apiKey', in: 'header', name: 'Authorization', description };
      const doc = openapi(
        { security: [{ key: [] }] },
        { components: { securitySchemes: { key } } },
      );
      expect(headersOf(requestOf(doc)).authorization).to.equal('ApiKey YOUR_API_KEY');
    });
  }

  it('is left out of a sign-up that allows that', () => {
    const components = { securitySchemes: { jwt: { type: 'http', scheme: 'bearer' } } };
    const at = (path) =>
      headersOf(requestOf(openapi({ security: [{ jwt: [] }, {}] }, { components, path })));
    expect([at('/register/'), at('/lamps/')]).to.deep.equal([
      {},
      { authorization: 'Bearer YOUR_TOKEN' },
    ]);
  });

  it('is sent from an optional header, unless the document declares its security', () => {
    const parameters = [{ name: 'x-api-key', in: 'header', schema: text }];
    expect(headersOf(requestOf(openapi({ parameters })))).to.deep.equal({
      'x-api-key': 'YOUR_API_KEY',
    });
    expect(headersOf(requestOf(openapi({ parameters, security: [] })))).to.deep.equal({});
  });
});

describe('an upload', () => {
  const multipart = (properties) => withBody(MULTIPART, { schema: { properties } });

  it('is multipart first, where JSON is listed for it too', () => {
    const media = { schema: record({ title: text, attachment: file }) };
    const content = { 'application/json': media, [FORM]: media, [MULTIPART]: media };
    expect(partsOf(openapi({ requestBody: { content } }))[1]).to.deep.equal([
      'attachment',
      'attachment.pdf',
    ]);
  });

  it('is a file where it is declared as the URL that answers have for it', () => {
    const uri = { ...text, format: 'uri' };
    const media = { schema: record({ image: uri, logo: { ...uri, maxLength: 200 } }) };
    const content = { 'application/json': media, [FORM]: media, [MULTIPART]: media };
    expect(partsOf(openapi({ requestBody: { content } }))).to.deep.equal([
      ['image', 'image.png'],
      ['logo', undefined],
    ]);
  });

  it('stays JSON where the bytes are said to be Base64', () => {
    const { value } = sample(record({ file: { ...file, description: 'Base64 encoded.' } }));
    expect(value.file).to.equal(btoa('Hello, world!'));
  });

  it('has a part for each member of an object in a list', () => {
    const schema = record({
      pages: { type: 'array', items: record({ image: file, label: text }) },
    });
    expect(partsOf(withBody(MULTIPART, { schema }))).to.deep.equal([
      ['pages[0][image]', 'pages_0_image.png'],
      ['pages[0][label]', undefined],
    ]);
  });

  it('takes an empty schema for a file, also an optional one or a list', () => {
    expect(partsOf(multipart({ scan: {} }))).to.deep.equal([['scan', 'scan.bin']]);
    expect(partsOf(multipart({ photos: { type: 'array', items: {} } }))).to.deep.equal([
      ['photos', 'photos.png'],
    ]);
  });

  it('is named by its description, and typed by its name', () => {
    const upload = {
      ...text,
      contentMediaType: 'application/octet-stream',
      description: 'The PDF to convert.',
    };
    const [{ snippets }] = getSnippets(multipart({ file: upload }), ['shell_curl']);
    expect(snippets[0].content).to.include('file.pdf').and.not.include('octet-stream');
  });

  it('takes values for JSON that is declared as a stream of bytes', () => {
    const { value, warnings } = sample(file, {}, { values: { 'body.realm': 'demo' } });
    expect([value, warnings]).to.deep.equal([{ realm: 'demo' }, []]);
  });
});

describe('a body', () => {
  it('is a list of URIs', () => {
    const body = (schema) => requestOf(withBody('text/uri-list', { schema })).postData.text;
    expect(body({ properties: { _links: {} } })).to.match(/^https:\/\/example\.com\S*$/);
    expect(body({ type: 'array', example: ['https://a.example', 'https://b.example'] })).to.equal(
      'https://a.example\r\nhttps://b.example',
    );
  });

  it('has the optional properties whose example is empty', () => {
    const properties = {
      tags: { type: 'array', example: [] },
      options: { type: 'object', example: {} },
      due: { type: ['string', 'null'], example: null },
    };
    expect(sample({ properties }).value)
      .to.include({ due: null })
      .and.deep.include({ tags: [], options: {} });
  });

  it('names the record that a comment is about', () => {
    const item = record({ id: { ...text, example: '42' } });
    const paths = {
      '/comments': posting({ required: ['message'], properties: { message: text, item } }),
    };
    expect(sent(paths, '/comments').item).to.deep.equal({ id: '42' });
  });

  it('is the same in an update as in the create', () => {
    const { post } = posting(record({ subject: { type: 'integer' }, due: text, code: text }));
    const paths = { '/reviews/': { post }, '/reviews/{id}/': { put: post } };
    expect(sent(paths, '/reviews/{id}/', {}, 'put')).to.deep.equal(sent(paths, '/reviews/'));
  });

  it('gives a number to a page that NestJS calls an object', () => {
    const parameters = [{ name: 'page', in: 'query', required: true, schema: { type: 'object' } }];
    expect(targetOf(openapi({ parameters }))).to.equal('/lamps?page=1');
  });
});

describe('a description', () => {
  const described = (name, description) => valueOf(name, { ...text, description });

  it('gives a path only to a field that holds one', () => {
    expect(described('report_token', 'Pass it to endpoints such as `/reports/get`.')).to.match(
      /^\w+$/,
    );
    expect(described('route', 'For example `/reports/get`.')).to.equal('/reports/get');
  });

  it('keeps the last dot of a quoted domain name, and no other', () => {
    expect(described('zone', 'Name of the zone (e.g. \u201cexample.com.\u201d)')).to.equal(
      'example.com.',
    );
    expect(described('zone', 'The zone, e.g. example.org.')).to.equal('example.org');
    expect(described('size', 'One of "small."')).to.equal('small');
  });

  it('makes a search send its query', () => {
    const query = (name, more = {}) => ({ name, in: 'query', schema: text, ...more });
    const get = (path, ...parameters) => openapi({ parameters }, { path, method: 'get' });
    expect(targetOf(get('/search', query('page'), query('q', { example: 'a' })))).to.equal(
      '/search?q=a',
    );
    const needed = query('tag', { example: 'b', description: 'Required unless `owner` is given.' });
    expect(targetOf(get('/lamps', needed, query('owner')))).to.equal('/lamps?tag=b');
    expect(targetOf(get('/lamps', needed, query('owner')), { values: { owner: 'c' } })).to.equal(
      '/lamps?owner=c',
    );
  });
});

describe('a download', () => {
  const curl = (summary, responses) =>
    getSnippets(openapi({ summary, responses }, { method: 'get' }), ['shell_curl'])[0].snippets[0]
      .content;

  it('is saved when it is an export, an attachment or the target of a redirect', () => {
    expect(curl('Export', { 200: { content: { 'text/csv': {} } } })).to.include('response.csv');
    const attachment = { headers: { 'Content-Disposition': {} }, content: { 'text/plain': {} } };
    expect(curl('', { 200: attachment })).to.include('response.txt');
    expect(curl('Download the ZIP', { 302: {} })).to.include('response.zip');
  });

  it('is printed when it is JSON, or when a redirect leads to a page', () => {
    expect(curl('Export', { 200: { content: { 'application/json': {} } } })).to.not.include(
      'response.',
    );
    expect(curl('Sign in', { 302: {} })).to.not.include('response.');
  });
});

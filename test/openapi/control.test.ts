import { join } from 'node:path';
import { expect } from 'chai';
import {
  annotateDocument,
  getEndpointRequests,
  getEndpointSnippets,
  getMarkdown,
  getSnippetFiles,
  getSnippets,
  loadDocument,
} from '../../src';
import { headersOf, openapi, pairsOf, requestOf, swagger, targetOf, withBody } from './helpers';

const fixture = (name) => loadDocument(join(__dirname, '../fixtures', name));
const curl = (doc, options) => getSnippets(doc, ['shell_curl'], options)[0].snippets[0].content;
const jsonOf = (doc, options) => JSON.parse(requestOf(doc, options).postData.text);
const FORM = 'application/x-www-form-urlencoded';

const order = withBody('application/json', {
  schema: { properties: { user: { type: 'string' }, count: { type: 'integer' } } },
  example: { user: 'ada', count: 2, lines: [{ sku: 'a', note: 'x' }, { sku: 'b' }] },
});
const search = openapi(
  {
    operationId: 'find',
    parameters: [
      { name: 'shop', in: 'path', required: true, example: 'north' },
      { name: 'limit', in: 'query', required: true, example: 5 },
      { name: 'X-Tenant', in: 'header', schema: { type: 'string' } },
    ],
    responses: { 200: { content: { 'application/json': {} } } },
  },
  { path: '/shops/{shop}', method: 'get' },
);

describe('omit', () => {
  it('takes members out of an example, in every item of a list', () => {
    expect(jsonOf(order, { omit: ['body.user', 'body.lines.note'] })).to.deep.equal({
      count: 2,
      lines: [{ sku: 'a' }, { sku: 'b' }],
    });
    expect(jsonOf(order, { omit: ['body.lines.0'] }).lines).to.deep.equal([{ sku: 'b' }]);
  });

  it('takes out parameters, implied headers and the whole body', () => {
    expect(targetOf(search, { omit: ['limit'] })).to.equal('/shops/north');
    expect(headersOf(requestOf(search, { omit: ['header.accept'] }))).to.deep.equal({});
    expect(requestOf(order, { omit: ['body'] }).postData).to.equal(undefined);
  });

  it("yields to one operation's own value", () => {
    const options = { omit: ['limit'], operations: { find: { values: { limit: 9 } } } };
    expect(targetOf(search, options)).to.equal('/shops/north?limit=9');
  });
});

describe('files', () => {
  const schema = {
    required: ['scan', 'note'],
    properties: { scan: { type: 'string' }, note: { const: 'n' } },
  };
  const wanted = [
    { name: 'scan', fileName: 'my scan' },
    { name: 'note', value: 'n' },
  ];

  for (const type of ['multipart/form-data', FORM]) {
    it(`makes a file part under ${type}`, () => {
      const { postData } = requestOf(withBody(type, { schema }), {
        files: { 'body.scan': 'my scan' },
      });
      expect(postData).to.deep.equal({ mimeType: 'multipart/form-data', params: wanted });
    });
  }

  it('makes a file of a 2.0 field, and of the whole body', () => {
    const doc = swagger({ parameters: [{ name: 'scan', in: 'formData', type: 'string' }] });
    expect(requestOf(doc, { files: { scan: 'a.pdf' } }).postData.params).to.deep.equal([
      { name: 'scan', fileName: 'a.pdf', contentType: 'application/pdf' },
    ]);
    expect(requestOf(order, { files: { body: 'order.json' } }).postData._fileName).to.equal(
      'order.json',
    );
  });

  for (const name of ['file-under-urlencoded.json', 'file-under-any-type.json']) {
    it(`sends ${name} as multipart`, async () => {
      const { postData } = requestOf(await fixture(name));
      expect(postData.mimeType).to.equal('multipart/form-data');
      expect(postData.params.map(({ fileName }) => typeof fileName)).to.deep.equal(['string']);
    });
  }

  it('takes no id or address for a file', () => {
    const properties = { file: { type: 'string', description: 'The ID of an uploaded file.' } };
    const doc = withBody('multipart/form-data', { schema: { required: ['file'], properties } });
    expect(requestOf(doc).postData.params[0]).not.to.have.property('fileName');
  });
});

describe('fromEnv', () => {
  it('reads the server, a path value, a query value and an optional header', () => {
    const fromEnv = { server: 'BASE', shop: 'SHOP', 'query.limit': 'N', 'x-tenant': 'TENANT' };
    const request = requestOf(search, { fromEnv });
    expect(request.url).to.equal('$BASE/shops/$SHOP?limit=$N');
    expect(headersOf(request)['x-tenant']).to.equal('$TENANT');
    const [{ snippets }] = getSnippets(search, ['python_requests'], { fromEnv });
    for (const name of Object.values(fromEnv))
      expect(snippets[0].content).to.match(new RegExp(`environ\\[.${name}.]`));
  });

  it('reads a server variable', () => {
    const servers = [
      { url: 'https://{region}.example.com', variables: { region: { default: 'eu' } } },
    ];
    const { url } = requestOf(openapi({}, { servers }), { fromEnv: { 'server.region': 'REGION' } });
    expect(url).to.equal('https://$REGION.example.com/lamps');
  });

  it('keeps the type of a JSON member', () => {
    const { text } = requestOf(order, {
      fromEnv: { 'body.user': 'WHO', 'body.count': 'N' },
    }).postData;
    expect(text).to.match(/"user": ?"\$WHO",\s*"count": ?\$N,/);
    const [{ snippets }] = getSnippets(order, ['node_fetch'], { fromEnv: { 'body.user': 'WHO' } });
    expect(snippets[0].content).to.include('process.env.WHO');
  });

  it('refuses what is no name of a variable', () => {
    expect(() => curl(search, { fromEnv: { shop: 'a b' } })).to.throw(/fromEnv.shop/);
  });
});

describe('variants', () => {
  const options = {
    operations: {
      'POST /lamps': { values: { 'body.count': 3 }, variants: { Guest: { omit: ['body.user'] } } },
    },
  };

  it("give one more snippet per target, over the operation's own options", () => {
    const [{ snippets }] = getSnippets(order, ['shell_curl', 'http'], options);
    expect(snippets.map(({ variant }) => variant)).to.deep.equal([
      undefined,
      undefined,
      'Guest',
      'Guest',
    ]);
    expect(snippets[1].content).to.match(/\{\s*"user": ?"ada",\s*"count": ?3/);
    expect(snippets[3].content).to.match(/\{\s*"count": ?3/);
  });

  it('get a file and a tab of their own', () => {
    expect(
      [...getSnippetFiles(order, 'shell_curl', options)].map(({ path }) => path),
    ).to.deep.equal(['shell_curl/post-lamps.sh', 'shell_curl/post-lamps--guest.sh']);
    const samples = annotateDocument(order, 'shell_curl', options).paths['/lamps'].post[
      'x-codeSamples'
    ];
    expect(samples.map(({ label }) => label)).to.deep.equal(['cURL', 'cURL: Guest']);
  });
});

describe('a key as the Basic user name', () => {
  it('has an empty password, or one of its own', async () => {
    const doc = await fixture('basic-key.yaml');
    const login = (basicAuth) => /--user (.*)/.exec(curl(doc, { credentials: { basicAuth } }))[1];
    expect(login({ username: { env: 'KEY' } })).to.equal('"$KEY:"');
    expect(login({ username: 'api', password: { env: 'KEY' } })).to.equal('"api:$KEY"');
    expect(login({ username: { placeholder: 'SID' }, password: 'x' })).to.include('SID:x');
  });
});

describe('webhooks and the token sample', () => {
  it('appear only when asked for', async () => {
    const doc = await fixture('oauth.yaml');
    const paths = (options) => getSnippets(doc, [], options).map(({ path }) => path);
    expect(paths({})).to.deep.equal(['/a']);
    expect(paths({ webhooks: true, tokenSample: true })).to.deep.equal(['/a', 'ping', '/token']);
  });

  it("send a webhook to the reader's address, without the API's credentials", async () => {
    const doc = await fixture('oauth.yaml');
    const [request] = getEndpointRequests(doc, 'ping', 'post', {
      server: 'https://api.example.com/v2',
      headers: { 'X-Key': 'k' },
    });
    expect(request.url).to.equal('https://your-app.example.com/webhooks/ping');
    expect(headersOf(request)).to.deep.equal({ 'content-type': 'application/json' });
    expect(request.postData.text).to.equal('{"id":1}');
    const annotated = annotateDocument(doc, 'shell', { webhooks: true, tokenSample: true });
    expect(annotated.webhooks.ping.post['x-codeSamples']).to.have.lengthOf(1);
    expect(annotated.components).to.deep.equal(doc.components);
  });

  it('fetch a token with the client credentials and the scopes', async () => {
    const page = getMarkdown(await fixture('oauth.yaml'), 'shell_curl', {
      tokenSample: true,
      credentials: 'env',
    });
    for (const text of [
      'curl https://auth.example.com/token',
      '"$CLIENT_ID:$CLIENT_SECRET"',
      'grant_type=client_credentials',
      'scope=read',
    ]) {
      expect(page).to.include(text);
    }
  });

  it("resolve a relative token URL, and read 2.0's flows", () => {
    const securityDefinitions = {
      o: { type: 'oauth2', flow: 'password', tokenUrl: '/oauth/token' },
    };
    const results = getSnippets(swagger({}, { securityDefinitions }), 'http', {
      tokenSample: true,
    });
    const { url, snippets } = results.find(({ resource }) => resource === 'token');
    expect(url).to.equal('https://shop.example.com/oauth/token');
    expect(snippets[0].content).to.include(
      'grant_type=password&username=YOUR_USERNAME&password=YOUR_PASSWORD',
    );
  });
});

describe('references', () => {
  it('follow $self, $id and $dynamicRef', async () => {
    const warnings = [];
    const doc = await loadDocument(join(__dirname, '../fixtures/references-32.yaml'), {
      onWarning: (each) => warnings.push(each),
    });
    const sent = (path) => getEndpointRequests(doc, path, 'post')[0].postData.text;
    expect(sent('/self')).to.equal('{"name":"Rex"}');
    expect(sent('/id')).to.equal('{"a":{"zip":"123"},"b":7,"c":"123"}');
    expect(sent('/dyn')).to.equal('[{"name":"Rex"}]');
    expect(headersOf(getEndpointRequests(doc, '/cookie', 'get')[0]).cookie).to.equal(
      'greeting=Hello%2C%20world%3B%20x%3D1',
    );
    expect(warnings).to.deep.equal([]);
  });

  it('tell a long chain from a cycle', () => {
    const to = (index) => ({ $ref: `#/components/schemas/S${index}` });
    const chain = (end) => {
      const links = Array.from({ length: 20_000 }, (_, index) => [`S${index}`, to(index + 1)]);
      const schemas = { ...Object.fromEntries(links), S20000: end };
      return withBody('application/json', { schema: to(0) }, { components: { schemas } });
    };
    expect(jsonOf(chain({ const: 7 }))).to.equal(7);
    expect(getSnippets(chain(to(5)), [])[0].warnings.map(({ code }) => code)).to.deep.equal([
      'broken-ref',
    ]);
  });
});

describe('a mistake in the options', () => {
  const said = (doc, options) => {
    const messages = [];
    getSnippets(doc, 'shell', { ...options, onWarning: ({ message }) => messages.push(message) });
    return messages;
  };

  it('is named, with the nearest name', () => {
    expect(said(order, { credentails: 'env', mine: 1 })).to.deep.equal([
      'There is no option "credentails". Did you mean credentials?',
    ]);
    expect(said(order, { values: { 'body.usre': 'x' } })).to.deep.equal([
      'The value "body.usre" is not used: no body declares it. Did you mean body.user?',
    ]);
    expect(said(search, { omit: ['limt'] })[0]).to.match(/"limt".*Did you mean limit\?/);
    expect(said(order, { example: 'cat' })[0]).to.match(/"cat" is not used/);
    expect(said(order, { values: { 'body.lines.0.sku': 'c', 'body.count': 1 } })).to.deep.equal([]);
  });

  it('is named for one operation too, where other keys may be for other calls', () => {
    const { warnings } = getEndpointSnippets(search, '/shops/{shop}', 'get', [], {
      credentails: 'env',
      petId: 1,
    });
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      'There is no option "credentails". Did you mean credentials?',
    ]);
  });

  it('can be ignored, for all operations or for one', () => {
    const hostless = openapi({ operationId: 'make' }, { servers: [] });
    expect(said(hostless, {})).to.have.lengthOf(1);
    expect(said(hostless, { ignoreWarnings: ['relative-server'] })).to.deep.equal([]);
    expect(
      said(hostless, { operations: { make: { ignoreWarnings: ['relative-server'] } } }),
    ).to.deep.equal([]);
    expect(said(order, { widht: 1, ignoreWarnings: ['ignored-option'] })).to.deep.equal([]);
  });

  it('is none when another operation has the media type', async () => {
    const doc = await fixture('media-type-fallback.json');
    const { snippets } = getEndpointSnippets(doc, '/lamps', 'post', 'shell', {
      mediaType: 'application/xml',
    });
    expect(snippets.map(({ mimeType }) => mimeType)).to.deep.equal(['application/json']);
  });
});

describe('a path template', () => {
  const target = (path, schema = { type: 'string' }) =>
    targetOf(openapi({ parameters: [{ name: 'id', in: 'path', schema }] }, { path }));

  it('gives its pattern to a value that has none', () => {
    expect(target('/a/{id:[0-9]{4}}/b')).to.match(/^\/a\/\d{4}\/b$/);
    expect(target('/v1/{id=rooms/*}:dim')).to.match(/^\/v1\/rooms\/[\w-]+:dim$/);
    expect(target('/a/{id:path}', { example: 'x/y' })).to.equal('/a/x/y');
    expect(target('/a/{id:int}', { example: 7 })).to.equal('/a/7');
  });
});

describe('a text body made from data', () => {
  const text = (type, example) =>
    requestOf(withBody(type, { schema: { type: 'array' }, example })).postData.text;

  it('is a table, with quotes where a cell needs them', () => {
    expect(text('text/csv', [{ a: 'x,"y"', b: 1 }, { b: 2 }])).to.equal('a,b\n"x,""y""",1\n,2\n');
  });

  it('is a stream of events', () => {
    expect(text('text/event-stream', [{ event: 'e', data: 'a\nb' }, { n: 1 }])).to.equal(
      'event: e\ndata: a\ndata: b\n\ndata: {"n":1}\n\n',
    );
  });

  it('is a form with the variable in its field', () => {
    const doc = withBody(FORM, { example: { a: '1' } });
    expect(pairsOf(requestOf(doc, { fromEnv: { 'body.a': 'A' } }))).to.deep.equal([['a', '$A']]);
    expect(curl(doc, { fromEnv: { 'body.a': 'A' } })).to.include('"a=$A"');
  });
});

import { expect } from 'chai';
import { listOperations } from '../../src/openapi';
import { BuildContext, buildRequests, type RequestOptions } from '../../src/builder';
import { headersOf, openapi, requestOf, swagger, targetOf, warningsOf, withBody } from './helpers';

const securitySchemes = {
  basic: { type: 'http', scheme: 'Basic' },
  digest: { type: 'http', scheme: 'digest' },
  bearer: { type: 'http', scheme: 'bearer' },
  negotiate: { type: 'http', scheme: 'negotiate' },
  oauth: { type: 'oauth2' },
  oidc: { type: 'openIdConnect' },
  tls: { type: 'mutualTLS' },
  key: { type: 'apiKey', in: 'header', name: 'X-Api-Key' },
  app: { type: 'apiKey', in: 'header', name: 'X-App-Id' },
  inQuery: { type: 'apiKey', in: 'query', name: 'key' },
  inCookie: { type: 'apiKey', in: 'cookie', name: 'sid' },
  worded: { type: 'apiKey', in: 'header', name: 'Authorization', description: 'Bearer {token}' },
};

/** Each alternative is scheme names with spaces between them. */
function secured(alternatives: string[] | undefined, operation = {}) {
  const security = alternatives?.map((names) =>
    Object.fromEntries(names.match(/\w+/g)?.map((name) => [name, []]) ?? []),
  );
  return openapi(operation, { security, components: { securitySchemes } });
}

const sent = (doc: Record<string, unknown>, options?: RequestOptions) =>
  headersOf(requestOf(doc, options));
const modelOf = (doc: Record<string, unknown>, options?: RequestOptions) =>
  buildRequests(new BuildContext(doc, options), listOperations(doc)[0]!).variants[0]!.request;

describe('security', () => {
  const HEADERS = {
    bearer: { authorization: 'Bearer YOUR_TOKEN' },
    oauth: { authorization: 'Bearer YOUR_TOKEN' },
    oidc: { authorization: 'Bearer YOUR_TOKEN' },
    negotiate: { authorization: 'Negotiate YOUR_TOKEN' },
    worded: { authorization: 'Bearer YOUR_API_KEY' },
    key: { 'x-api-key': 'YOUR_API_KEY' },
    inCookie: { cookie: 'sid=YOUR_API_KEY' },
    'key app': { 'x-api-key': 'YOUR_API_KEY', 'x-app-id': 'YOUR_APP_ID' },
  };
  for (const [names, headers] of Object.entries(HEADERS)) {
    it(`sends ${names}`, () => expect(sent(secured([names]))).to.deep.equal(headers));
  }

  it('leaves a login and a certificate to the client', () => {
    const login = { username: 'YOUR_USERNAME', password: 'YOUR_PASSWORD' };
    expect(modelOf(secured(['basic'])).auth).to.deep.equal({ scheme: 'basic', ...login });
    expect(modelOf(secured(['digest'])).auth).to.deep.equal({ scheme: 'digest', ...login });
    expect(modelOf(secured(['tls'])).clientCertificate).to.include({ keyPath: 'client.key' });
    const old = swagger(
      { security: [{ b: [] }] },
      { securityDefinitions: { b: { type: 'basic' } } },
    );
    expect(modelOf(old).auth?.scheme).to.equal('basic');
  });

  it('chooses an alternative by name or index', () => {
    const doc = secured(['', 'bearer', 'key']);
    expect(sent(doc)).to.have.keys('authorization');
    expect(sent(doc, { security: 'key' })).to.have.keys('x-api-key');
    expect(sent(doc, { security: 2 })).to.have.keys('x-api-key');
    expect(sent(doc, { security: 0 })).to.be.empty;
    expect(sent(doc, { security: 'app' })).to.have.keys('authorization');
  });

  it('applies a named scheme where the document is silent, but not where it says none', () => {
    expect(sent(secured(undefined), { security: 'key' })).to.have.keys('x-api-key');
    expect(sent(secured(['key'], { security: [] }), { security: 'key' })).to.be.empty;
  });

  it('reads credentials from the environment', () => {
    const request = modelOf(secured(['bearer inQuery']), { credentials: 'env' });
    expect(request.headers[0]!.value).to.deep.equal(['Bearer ', { env: 'API_TOKEN' }]);
    expect(request.query[0]!.value).to.deep.equal([{ env: 'API_KEY' }]);
    const { auth } = modelOf(secured(['basic']), { credentials: { basic: { env: 'ACME' } } });
    expect(auth?.password).to.deep.equal([{ env: 'ACME_PASSWORD' }]);
  });

  it("takes the caller's credentials", () => {
    const authorization = (name: string, given: string | object) =>
      sent(secured([name]), { credentials: { [name]: given } }).authorization;
    expect(authorization('bearer', 'abc')).to.equal('Bearer abc');
    expect(authorization('bearer', 'Bearer abc')).to.equal('Bearer abc');
    expect(authorization('bearer', { prefix: 'Token', env: 'ACME_KEY' })).to.equal(
      'Token $ACME_KEY',
    );
    expect(authorization('bearer', { placeholder: '<pat>' })).to.equal('Bearer <pat>');
    expect(authorization('basic', 'me:p:w')).to.equal(`Basic ${btoa('me:p:w')}`);
  });

  it('sends an API key once when a parameter repeats it', () => {
    const parameters = [{ name: 'key', in: 'query', required: true, example: 'abc' }];
    const doc = secured(['inQuery'], { parameters });
    expect(targetOf(doc)).to.equal('/lamps?key=YOUR_API_KEY');
    expect(targetOf(doc, { values: { key: 'mine' } })).to.equal('/lamps?key=mine');
  });

  it('sends one token for two OAuth flows that are listed together', () => {
    const securitySchemes = { implicit: { type: 'oauth2' }, code: { type: 'oauth2' } };
    const security = [{ implicit: [], code: [] }];
    const doc = openapi({ security }, { components: { securitySchemes } });
    expect(sent(doc)).to.deep.equal({ authorization: 'Bearer YOUR_TOKEN' });
    expect(warningsOf(doc)).to.deep.equal([]);
  });

  it('warns of a scheme that is not defined, or that has no room', () => {
    expect(warningsOf(secured(['nope key']))).to.deep.equal(['invalid-security /security']);
    expect(sent(secured(['nope key']))).to.have.keys('x-api-key');
    expect(warningsOf(secured(['basic bearer']))).to.deep.equal([
      'invalid-security /components/securitySchemes/bearer',
    ]);
  });
});

describe('headers', () => {
  const required = (name: string, fields = {}) => ({
    name,
    in: 'header',
    required: true,
    ...fields,
  });

  it('adds, replaces and removes headers', () => {
    const doc = secured(['basic key']);
    doc['x-readme'] = {
      headers: [
        { key: 'X-Shop', value: 'north' },
        { key: 'X-Day', value: 1 },
      ],
    };
    const headers = {
      authorization: { prefix: 'Bearer', env: 'GH_TOKEN' },
      'X-API-KEY': null,
      'x-day': '2',
      Cookie: 'a=1; b=2',
    };
    expect(sent(doc, { headers })).to.deep.equal({
      authorization: 'Bearer $GH_TOKEN',
      'x-shop': 'north',
      'x-day': '2',
      cookie: 'a=1; b=2',
    });
  });

  it("lays an operation's headers over the general ones", () => {
    const operations = { 'POST /lamps': { headers: { B: '3' } } };
    expect(sent(openapi({}), { headers: { A: '1', B: '2' }, operations })).to.eql({
      a: '1',
      b: '3',
    });
  });

  it("moves the caller's Content-Type to the body", () => {
    const doc = withBody('application/json', { example: {} });
    const headers = { 'content-type': 'application/vnd.shop+json' };
    expect(sent(doc, { headers })).to.deep.equal(headers);
  });

  it('leaves out the headers that a client writes itself', () => {
    expect(sent(openapi({ parameters: [required('Content-Length'), required('Host')] }))).to.be
      .empty;
  });

  it('lets no line break add a header', () => {
    const doc = openapi({ parameters: [required('A', { example: '1\r\nB: 2' })] });
    expect(sent(doc)).to.deep.equal({ a: '1 B: 2' });
    expect(warningsOf(doc)[0]).to.match(/^invalid-header/);
  });

  it('does not invent an Authorization', () => {
    const parameters = [required('Authorization', { description: 'A bearer token.' })];
    expect(sent(openapi({ parameters })).authorization).to.equal('Bearer YOUR_TOKEN');
  });
});

describe('responses', () => {
  const offering = (...types: string[]) => ({
    content: Object.fromEntries(types.map((type) => [type, {}])),
  });
  const acceptOf = (responses: object) => sent(openapi({ responses })).accept;

  it('accepts what the first success offers, JSON first', () => {
    expect(acceptOf({ 200: offering('text/csv', 'application/json') })).to.equal(
      'application/json',
    );
    expect(acceptOf({ 201: offering('text/csv', 'application/x+json') })).to.equal(
      'application/x+json',
    );
    expect(acceptOf({ 200: offering('*/*') })).to.be.undefined;
    expect(acceptOf({ 204: {}, default: offering('application/json') })).to.be.undefined;
  });

  it("accepts what 2.0's produces lists", () => {
    const root = { produces: ['application/xml', 'application/json'] };
    expect(sent(swagger({ responses: { 200: {} } }, root)).accept).to.equal('application/json');
    expect(sent(swagger({ produces: ['text/csv'] }, root)).accept).to.equal('text/csv');
  });

  it('saves a binary response', () => {
    const saveAs = (response: object) =>
      modelOf(openapi({ responses: { 200: response } })).response.saveAs;
    expect(saveAs(offering('application/pdf'))).to.equal('response.pdf');
    expect(saveAs({ content: { '*/*': { schema: { format: 'binary' } } } })).to.equal(
      'response.bin',
    );
    expect(saveAs(offering('text/csv'))).to.be.undefined;
    const old = swagger({ responses: { 200: { schema: { type: 'file' } } } });
    expect(modelOf(old).response.saveAs).to.equal('response.bin');
  });

  it('follows a redirect that is documented, also beside a success', () => {
    const follows = (responses: object) => modelOf(openapi({ responses })).followRedirects === true;
    expect([{ 302: {} }, { 200: {}, 302: {} }, { 304: {} }].map(follows)).to.eql([
      true,
      true,
      false,
    ]);
  });
});

import { expect } from 'chai';
import { getEndpointRequests, getSnippetFiles } from '../../src/index';
import { fromHar } from '../../src/inputs/har';
import { prepare } from '../../src/request/prepare';
import { pairs } from './support';

const URL = 'https://api.example.com/a';
const FORM = 'application/x-www-form-urlencoded';

function read(har, headers = {}) {
  const found = [];
  const request = prepare(
    fromHar({ method: 'POST', url: URL, headers: pairs(headers), ...har }, {}, (each) =>
      found.push(each),
    ),
  );
  return { ...request, codes: [...found, ...request.warnings].map(({ code }) => code) };
}
const withText = (mimeType, text, headers = {}) => read({ postData: { mimeType, text } }, headers);

describe('replaying a recorded request', () => {
  it('warns of a body that was not recorded', () => {
    for (const request of [
      read({ bodySize: 5000 }),
      read({}, { 'content-length': '5' }),
      withText('application/json', '', { 'Transfer-Encoding': 'chunked' }),
    ]) {
      expect(request.codes).to.deep.equal(['unrecorded-body']);
    }
    expect(read({ bodySize: -1 }, { 'Content-Length': '0' }).codes).to.deep.equal([]);
  });

  it('warns of bytes that were mangled or cut off', () => {
    for (const request of [
      withText('application/x-protobuf', '\b\ufffd\x01'),
      withText('application/x-protobuf', '\b\xff\x01', { 'Content-Length': '3' }),
      withText('application/json', '{"a":', { 'Content-Length': '900' }),
    ]) {
      expect(request.codes).to.deep.equal(['mangled-body']);
    }
    expect(withText('text/plain', '\ufffd', { 'Content-Length': '3' }).codes).to.deep.equal([]);
  });

  it('drops Content-Encoding from a decoded body, and only from that', () => {
    const gzip = { 'Content-Encoding': 'gzip', 'Content-Length': '27' };
    expect(withText('application/json', '{"a":1}', gzip)).to.deep.include({
      headers: [],
      codes: [],
    });
    const packed = read(
      { postData: { mimeType: 'text/plain', text: 'H4sIAAAA', encoding: 'base64' } },
      gzip,
    );
    expect(packed).to.deep.include({
      headers: pairs({ 'Content-Encoding': 'gzip' }),
      codes: ['binary-body'],
    });
  });

  it("sends a part's recorded content, or says why not", async () => {
    const list = { name: 'list', fileName: 'lamps.csv', contentType: 'text/csv', value: 'desk,40' };
    const upload = (...params) => read({ postData: { mimeType: 'multipart/form-data', params } });
    const { body, contentType } = upload({ name: 'a', value: 'b' }, list);
    const form = await new Response(body.text, {
      headers: { 'Content-Type': contentType },
    }).formData();
    const file = form.get('list');
    expect([form.get('a'), file.name, file.type, await file.text()]).to.deep.equal([
      'b',
      'lamps.csv',
      'text/csv',
      'desk,40',
    ]);
    expect(upload(list, { name: 'b', fileName: 'b.png' }).codes).to.deep.equal(['unrecorded-body']);
    expect(upload({ ...list, value: '(binary)' }).body.kind).to.equal('multipart');
  });

  for (const headers of [
    { 'X-Hub-Signature-256': 'a' },
    { 'Content-Digest': 'a' },
    { 'Content-MD5': 'a' },
    { Authorization: 'AWS4-HMAC-SHA256 a' },
  ]) {
    it(`keeps the exact bytes under ${Object.keys(headers)}`, () => {
      for (const [mediaType, text] of [
        ['application/json', '{ "a" :"\\u00e9"}\n'],
        [FORM, 'a=%7e+b'],
        [
          'multipart/form-data; boundary=b',
          '--b\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n--b--',
        ],
      ]) {
        expect(withText(mediaType, text, headers).body).to.deep.equal({
          kind: 'text',
          mediaType,
          text,
        });
      }
    });
  }

  it('reads a query without a name', () => {
    for (const [query, name] of [
      ['?v123', ''],
      ['?v123', null],
      ['?=v123', null],
    ]) {
      expect(read({ url: URL + query, queryString: [{ name, value: 'v123' }] }).url).to.equal(
        URL + query,
      );
    }
    expect(read({ queryString: [{ name: null, value: 'v123' }] }).url).to.equal(`${URL}?v123`);
  });

  it('decodes params only when they are all encoded', () => {
    const fields = (given) =>
      read({ postData: { mimeType: FORM, text: '', params: pairs(given) } }).body.fields;
    expect(fields({ 'a%5B%5D': 'ada%40example.com', b: 'x+y' })).to.deep.equal(
      pairs({ 'a[]': 'ada@example.com', b: 'x y' }),
    );
    for (const plain of [{ a: '100%' }, { a: '%41', b: 'x y' }, { a: '1+1' }]) {
      expect(fields(plain)).to.deep.equal(pairs(plain));
    }
  });

  it('reads a lone cookie, and a status that is no number', () => {
    expect(read({ cookies: { name: 'a', value: 'b' } }).cookieHeader).to.equal('a=b');
    expect(read({}, { Cookie: 'lone; a=' }).cookieHeader).to.equal('lone; a=');
    const entries = [
      { request: { method: 'GET', url: URL }, response: { status: { toString: 1 } } },
    ];
    const [{ path }] = getSnippetFiles({ log: { entries } }, 'shell');
    expect(path).to.equal('shell_curl/001_GET_0_api.example.com.sh');
  });

  it('does not encode the names of variables as a login', () => {
    const doc = {
      openapi: '3.1.0',
      servers: [{ url: URL }],
      security: [{ login: [] }],
      components: { securitySchemes: { login: { type: 'http', scheme: 'basic' } } },
      paths: { '/b': { get: {} } },
    };
    expect(
      JSON.stringify(getEndpointRequests(doc, '/b', 'get', { credentials: 'env' })),
    ).to.include('"Basic $API_USERNAME:$API_PASSWORD"');
  });
});

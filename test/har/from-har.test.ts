import { expect } from 'chai';
import { renderRequest } from '../../src/api/render-request';
import { listTargets } from '../../src/clients/registry';
import { fromHar, readEntry, toHarRequest } from '../../src/inputs/har';
import { prepare } from '../../src/request/prepare';
import { pairs } from '../wire/case';
import { HAR_CASES } from '../wire/cases';

const URL = 'https://api.example.com/pets';
const read = (rest, options = {}) =>
  prepare(fromHar({ method: 'POST', url: URL, ...rest }, options, () => {}));
const bodyOf = (postData) => read({ postData }).body;

describe('HAR as it is really exported', () => {
  it('drops the headers that belong to one connection', () => {
    const headers = pairs(
      [':authority', 'api.example.com'],
      ['Host', 'api.example.com'],
      ['content-length', '999'],
      ['accept-encoding', 'gzip, br'],
      ['Connection', 'keep-alive'],
      ['x-kept', '1'],
    );
    expect(read({ headers }).headers).to.deep.equal(pairs(['x-kept', '1']));
  });

  it('sends a cookie once when it is given twice', () => {
    const given = {
      headers: pairs(['cookie', 'a=1; b=x%20y']),
      cookies: pairs(['b', 'x y'], ['c', '3']),
    };
    expect(read(given).cookieHeader).to.equal('a=1; b=x%20y; c=3');
  });

  it("keeps the URL's own query, byte for byte, and appends the other names", () => {
    const queryString = pairs(['q', 'other'], ['ids%5B%5D', '1'], ['page', 'a b']);
    expect(read({ url: `${URL}?q=a+b%2c&ids%5B%5D=1&flag#top`, queryString }).url).to.equal(
      `${URL}?q=a+b%2c&ids%5B%5D=1&flag&page=a%20b`,
    );
  });

  it('keeps the query as typed with encodeUrl: false, in every client', () => {
    const har = { method: 'GET', url: URL, queryString: pairs(['q', 'a=b+c@d:e/f,g h']) };
    for (const { id } of listTargets()) {
      const { content } = renderRequest(har, id, { encodeUrl: false });
      // A batch file doubles the percent sign.
      expect(content.replace('%%', '%'), id).to.include('q=a=b+c@d:e/f,g%20h');
    }
  });

  it('takes a login out of the URL', () => {
    const { auth, url } = read({ url: 'https://me:p%40ss@api.example.com/pets' });
    expect([url, auth.username, auth.password]).to.deep.equal([URL, 'me', 'p@ss']);
  });

  it('sends no body for a text that is null', () => {
    expect(bodyOf({ mimeType: 'application/json', text: null }).kind).to.equal('none');
  });

  it('sends text that is not the JSON it claims to be as it is', () => {
    const postData = { mimeType: 'application/json', text: '{a: 1}' };
    expect(bodyOf(postData)).to.deep.equal({
      kind: 'text',
      mediaType: 'application/json',
      text: '{a: 1}',
    });
  });

  for (const mimeType of ['text/json', 'text/x-json', 'application/x-json', 'a/b+json; v=1']) {
    it(`reads ${mimeType} as JSON`, () => {
      expect(bodyOf({ mimeType, text: '[1]' })).to.deep.include({
        kind: 'json',
        mediaType: mimeType,
        value: [1],
      });
    });
  }

  it('reads multipart from text as from params', () => {
    const text = [
      '--b',
      'Content-Disposition: form-data; name="title"',
      '',
      'Sunset',
      '--b',
      'Content-Disposition: form-data; name="photo"; filename="photo.png"',
      'Content-Type: image/png',
      '',
      '',
      '--b--',
      '',
    ].join('\r\n');
    const params = [
      { name: 'title', value: 'Sunset' },
      { name: 'photo', fileName: 'photo.png', contentType: 'image/png' },
    ];
    expect(bodyOf({ mimeType: 'multipart/form-data; boundary=b', text })).to.deep.equal(
      bodyOf({ mimeType: 'multipart/form-data', params }),
    );
  });

  for (const url of ['data:text/plain,hi', 'ws://example.com/live']) {
    it(`skips ${url} with a warning`, () => {
      const { request, warnings } = readEntry({ request: { method: 'GET', url } }, 3);
      expect(request).to.equal(undefined);
      expect(warnings[0]).to.include({
        code: 'skipped-entry',
        pointer: '/log/entries/3/request/url',
      });
    });
  }

  it('masks credentials on request', () => {
    const har = {
      method: 'GET',
      url: `${URL}?api_key=secret1&page_token=2`,
      headers: pairs(['Authorization', 'Bearer secret2'], ['X-Auth-Token', 'secret3']),
      cookies: pairs(['sid', 'secret4']),
    };
    const { content } = renderRequest(har, 'shell', { maskCredentials: true });
    expect(content).to.include('Bearer YOUR_TOKEN').and.include('page_token=2');
    expect(content).not.to.include('secret');
  });

  it('reads its own HAR back as the same request', () => {
    for (const { name, request } of HAR_CASES) {
      const har = toHarRequest(request);
      expect(toHarRequest(fromHar(har, {}, () => {})), name).to.deep.equal(har);
    }
  });
});

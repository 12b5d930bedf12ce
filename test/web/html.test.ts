import { expect } from 'chai';
import fc from 'fast-check';
import { getHtmlPage } from '../../src/outputs/html';
import { type PageData, pack, unpack } from '../../src/outputs/html-data';
import { ExactNumber } from '../../src/base/json';

const START = '<script type="application/json" id="specsnip-data">';
const TEMPLATE = `${START}</script>`;
const DOC = { openapi: '3.1.0', paths: { '/cats': { get: {} }, '/dogs': { get: {} } } };

const dataOf = (page: string) => unpack<PageData>(page.slice(START.length, -'</script>'.length));

describe("the page's data", () => {
  it('carries any JSON value', () => {
    const property = fc.property(fc.jsonValue(), (value) => {
      expect(JSON.stringify(unpack(pack(value)))).to.equal(JSON.stringify(value));
    });
    fc.assert(property, { seed: 7 });
  });

  it('carries exact numbers and cycles, under any key', () => {
    const value = JSON.parse('{"__proto__": {}}');
    Object.assign(value['__proto__'], { price: new ExactNumber('1.0'), parent: value });
    const copy = unpack<object>(pack(value));
    const [[key, member]] = Object.entries(copy);
    expect(key).to.equal('__proto__');
    expect(member.price).to.be.instanceOf(ExactNumber).and.to.include({ text: '1.0' });
    expect(member.parent).to.equal(copy);
  });
});

describe('getHtmlPage', () => {
  it('publishes nothing of a filtered operation, and no unknown option', () => {
    const options = {
      filter: ({ path }) => path === '/cats',
      operations: { 'GET /dogs': { values: { name: 'Rex' } } },
      width: 60,
      deployKey: 'private',
    };
    const page = getHtmlPage(TEMPLATE, DOC, ['python_requests'], options);
    expect(page)
      .to.include('/cats')
      .and.not.to.match(/dogs|Rex|private/);
    expect(dataOf(page)).to.deep.include({
      targets: ['python_requests'],
      options: { width: 60, operations: {} },
    });
  });

  it('takes a lone request, and keeps its credentials only when told to', () => {
    const request = { method: 'GET', url: 'https://example.com/?api_key=abc123' };
    expect(getHtmlPage(TEMPLATE, request, []))
      .to.include('example.com')
      .and.not.to.include('abc123');
    expect(getHtmlPage(TEMPLATE, request, [], { maskCredentials: false })).to.include('abc123');
  });

  it('warns that it ignores a locale', () => {
    const codes = [];
    getHtmlPage(TEMPLATE, DOC, [], { locale: 'de', onWarning: ({ code }) => codes.push(code) });
    expect(codes).to.deep.equal(['ignored-option']);
  });

  it('refuses a wrong template, target, option or input', () => {
    expect(() => getHtmlPage('<html>', DOC, [])).to.throw('specsnip/page.html');
    expect(() => getHtmlPage(TEMPLATE, DOC, ['pyton'])).to.throw('pyton');
    expect(() => getHtmlPage(TEMPLATE, DOC, [], { security: 'gone' })).to.throw('gone');
    expect(() => getHtmlPage(TEMPLATE, { a: 1 }, [], { name: 'a.json' })).to.throw('a.json');
  });
});

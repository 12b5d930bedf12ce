import { expect } from 'chai';
import { prepare } from '../../src/request/prepare';
import { parseQuery } from '../../src/request/url';
import { pairs, request } from '../wire/case';

const prepared = (rest, path = '/pets') => prepare(request('GET', path, rest));

describe('preparing a request', () => {
  it('lets no line break add a header', () => {
    const { headers, cookieHeader, warnings } = prepared({
      headers: pairs(['X-A', 'one\r\nX-Admin: 1'], ['X-B: 1\nX-C', 'two']),
      cookies: pairs(['id', '1; admin=1\n']),
    });
    expect(headers).to.deep.equal(pairs(['X-A', 'one X-Admin: 1']));
    expect(cookieHeader).to.equal('id=1%3B admin=1');
    expect(warnings.map(({ code }) => code)).to.deep.equal(Array(4).fill('invalid-header'));
  });

  it('refuses a method that is not a token', () => {
    expect(() => prepare(request('GET /x', '/'))).to.throw('not a valid HTTP method');
  });

  it('joins repeated headers, whatever their letter case', () => {
    const { headers } = prepared({ headers: pairs(['X-A', '1'], ['x-a', '2']) });
    expect(headers.map(({ name, value }) => [name, value])).to.deep.equal([['X-A', '1, 2']]);
  });

  it('encodes what a URL cannot hold, but keeps a placeholder', () => {
    expect(prepared({}, '/a b/🙂/<pet_id>/<a b>/"').path).to.equal(
      '/a%20b/%F0%9F%99%82/<pet_id>/%3Ca%20b%3E/%22',
    );
  });

  it('offers a query helper only the pairs whose bytes it would keep', () => {
    expect(prepared({ query: pairs(['q', 'a b']) }).params).to.have.length(1);
    const exact = prepared({ query: parseQuery('ids=1,2&flag') });
    expect(exact.params).to.deep.equal([]);
    expect(exact.urlForParams).to.equal('http://api.example.com/pets?ids=1,2&flag');
  });
});

import { expect } from 'chai';
import type { RequestOptions } from '../../src/builder';
import { setOrigin } from '../../src/openapi/load/origin';
import { openapi, requestOf, swagger, targetOf, warningsOf } from './helpers';

const urlOf = (doc: Record<string, unknown>, options?: RequestOptions) =>
  requestOf(doc, options).url;
const served = (url: string) => openapi({}, { servers: [{ url }] });

describe('servers', () => {
  const servers = [
    { url: 'https://{zone}.example.com', variables: { zone: { enum: ['us', 'eu'] } } },
    { url: 'https://test.example.com', description: 'Sandbox' },
  ];
  const doc = openapi({}, { servers });

  it('chooses by index, description or URL', () => {
    expect(urlOf(doc)).to.equal('https://us.example.com/lamps');
    for (const server of [1, '1', 'Sandbox', 'https://test.example.com/']) {
      expect(urlOf(doc, { server })).to.equal('https://test.example.com/lamps');
    }
    expect(urlOf(doc, { server: 'localhost:3000' })).to.equal('http://localhost:3000/lamps');
  });

  it("takes a variable from the caller's values", () => {
    expect(urlOf(doc, { values: { 'server.zone': 'eu' } })).to.equal(
      'https://eu.example.com/lamps',
    );
  });

  it("keeps an operation's own server unless the option maps it or is for that operation", () => {
    const own = openapi({ operationId: 'up', servers: [{ url: 'https://up.example.com' }] });
    const server = 'https://mine.example.com';
    expect(urlOf(own, { server })).to.equal('https://up.example.com/lamps');
    expect(urlOf(own, { server: { 'https://up.example.com': server } })).to.equal(
      `${server}/lamps`,
    );
    expect(urlOf(own, { operations: { up: { server } } })).to.equal(`${server}/lamps`);
  });

  it("uses the path's servers when the operation's list is empty", () => {
    const paths = { '/a': { servers: [{ url: 'https://a.example.com' }], get: { servers: [] } } };
    expect(urlOf(openapi({}, { paths }))).to.equal('https://a.example.com/a');
  });

  it('gives a relative server a stand-in host, and warns', () => {
    expect(urlOf(served('/v2'))).to.equal('https://api.example.com/v2/lamps');
    expect(urlOf(served('./v1.0/'))).to.equal('https://api.example.com/v1.0/lamps');
    expect(warningsOf(served('/v2'))).to.deep.equal(['relative-server /servers/0']);
    expect(urlOf(openapi({}, { servers: [] }))).to.equal('https://api.example.com/lamps');
  });

  it("resolves a relative server against the document's URL", () => {
    const url = 'http://docs.example.com/specs/api.yaml';
    const docs = [served('../v2'), swagger({}, { host: undefined, basePath: '/v2' })];
    for (const each of docs) {
      setOrigin(each, { root: { name: url, url }, pieces: new Map() });
      expect(urlOf(each)).to.equal('http://docs.example.com/v2/lamps');
      expect(warningsOf(each)).to.be.empty;
    }
  });

  it('reads a host that lacks its scheme', () => {
    for (const url of ['api.example.org/v1', '//api.example.org/v1']) {
      expect(urlOf(served(url))).to.equal('https://api.example.org/v1/lamps');
    }
  });

  it('tidies the slashes of a server, and moves its login to the request', () => {
    const request = requestOf(served('https://me:p%40ss@example.org//v1//'));
    expect(request.url).to.equal('https://example.org/v1/lamps');
    expect(request.headers).to.deep.equal([
      { name: 'Authorization', value: `Basic ${btoa('me:p@ss')}` },
    ]);
    expect(urlOf(served('https:///v1'))).to.equal('https://api.example.com/v1/lamps');
  });

  it('lifts 2.0, and prefers https', () => {
    const root = { schemes: ['http', 'https'], basePath: '/' };
    expect(urlOf(swagger({}, root))).to.equal('https://shop.example.com/lamps');
    expect(urlOf(swagger({ schemes: ['http'] }, root))).to.equal('http://shop.example.com/lamps');
    expect(targetOf(swagger({}, { swagger: 2, basePath: 'v1' }))).to.equal('/v1/lamps');
  });
});

describe('path keys', () => {
  const q = { name: 'q', in: 'query', required: true, example: 'a b' };
  const at = (path: string, ...parameters: object[]) => openapi({ parameters }, { path });

  it('merges their query with the parameters', () => {
    expect(targetOf(at('/a?acl', q))).to.equal('/a?acl&q=a%20b');
    expect(targetOf(at('/a?q=fixed', q))).to.equal('/a?q=fixed');
    for (const path of ['/a?q={q}', '/a?q=', '/a{?q}']) {
      expect(targetOf(at(path, q))).to.equal('/a?q=a%20b');
    }
  });

  it('joins with one slash, keeps a trailing one, and encodes what a path cannot hold', () => {
    expect(targetOf(at('lamps/'))).to.equal('/lamps/');
    expect(targetOf(at('/über uns'))).to.equal('/%C3%BCber%20uns');
  });

  it('fills every use of a parameter, and text that looks like a template stays text', () => {
    const id = { name: 'id', in: 'path', example: '{id}$&' };
    expect(targetOf(at('/{id}/:id', id))).to.equal('/%7Bid%7D%24%26/%7Bid%7D%24%26');
  });

  it('invents a value for an undeclared parameter, and warns', () => {
    expect(targetOf(at('/{id}'))).to.match(/^\/[\w-]+$/);
    expect(targetOf(at('/{id}'), { values: { id: 7 } })).to.equal('/7');
    expect(warningsOf(at('/{id}'))).to.deep.equal(['undeclared-parameter /paths/~1{id}/post']);
  });

  it("knows 3.2's methods, and those in upper case", () => {
    const methodOf = (item: object) => requestOf(openapi({}, { paths: { '/a': item } })).method;
    const items = [{ query: {} }, { additionalOperations: { PURGE: {} } }, { GET: {} }];
    expect(items.map(methodOf)).to.deep.equal(['QUERY', 'PURGE', 'GET']);
  });
});

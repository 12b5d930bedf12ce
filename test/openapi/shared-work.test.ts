// Operations that are listed together share work, which must change nothing about any of them.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { getEndpointSnippets, getSnippets } from '../../src/api';
import { ORIGIN } from './helpers';

/** Gives the listing, once each of its operations has come out the same on its own. */
function listedAsAlone(doc, options = {}, every = 1) {
  const listed = getSnippets(doc, ['shell_curl'], options);
  for (const each of listed.filter((_, index) => index % every === 0)) {
    const alone = getEndpointSnippets(doc, each.path, each.method, ['shell_curl'], null, options);
    expect([each.snippets, each.warnings], each.path).to.deep.equal([
      alone.snippets,
      alone.warnings,
    ]);
  }
  return listed;
}

const urlsOf = (listed) =>
  Object.fromEntries(
    listed.map(({ method, path, snippets }) => [
      `${method} ${path}`,
      /https:[^\s']*/.exec(snippets[0].content)![0].replace(ORIGIN, ''),
    ]),
  );

const ID = { $ref: '#/components/parameters/Id' };
const answering = (example) => ({
  parameters: [ID],
  responses: { 200: { content: { 'application/json': { example } } } },
});
const shop = (paths, id = {}, root = {}) => ({
  openapi: '3.1.0',
  servers: [{ url: ORIGIN }],
  paths,
  components: {
    parameters: { Id: { name: 'id', in: 'path', schema: { type: 'string' }, ...id } },
    securitySchemes: {
      key: { type: 'apiKey', in: 'header', name: 'X-Key' },
      token: { type: 'http', scheme: 'bearer' },
    },
  },
  ...root,
});
const LAMPS_AND_DESKS = {
  '/lamps/{id}': { get: answering({ id: 'lamp-1' }), delete: { parameters: [ID] } },
  '/desks/{id}': { get: answering({ id: 'desk-2' }), delete: { parameters: [ID] } },
};

describe('a listing', () => {
  it('gives one shared parameter the key of each resource', () => {
    expect(urlsOf(listedAsAlone(shop(LAMPS_AND_DESKS)))).to.include({
      'DELETE /lamps/{id}': '/lamps/lamp-1',
      'DELETE /desks/{id}': '/desks/desk-2',
    });
  });

  it('keeps the keys beside a $ref to the operation that has them', () => {
    const get = { parameters: [ID] };
    const doc = shop(
      { '/lamps/{id}': { get, put: { parameters: [{ ...ID, example: 'new' }] } } },
      { example: 'old' },
    );
    expect(Object.values(urlsOf(listedAsAlone(doc)))).to.deep.equal(['/lamps/old', '/lamps/new']);
  });

  it("keeps an operation's own options and curl sample to itself", () => {
    const source = `curl -X PUT ${ORIGIN}/lamps/lamp-9`;
    const put = { parameters: [ID], 'x-codeSamples': [{ lang: 'curl', source }] };
    const { get, delete: remove } = LAMPS_AND_DESKS['/lamps/{id}'];
    const doc = shop({ '/lamps/{id}': { get, put, delete: remove } });
    const operations = { 'DELETE /lamps/{id}': { values: { id: 'old' } } };
    expect(urlsOf(listedAsAlone(doc, { operations }))).to.include({
      'DELETE /lamps/{id}': '/lamps/old',
    });
    const withExample = shop({
      '/lamps/{id}': {
        get: { ...put, 'x-codeSamples': [{ lang: 'curl', source: `curl ${ORIGIN}/lamps/lamp-3` }] },
        put,
      },
    });
    expect(Object.values(urlsOf(listedAsAlone(withExample)))).to.deep.equal([
      '/lamps/lamp-3',
      '/lamps/lamp-9',
    ]);
  });

  it("keeps an operation's own server and security to itself", () => {
    const own = { servers: [{ url: 'https://files.example.com' }], security: [{ token: [] }] };
    const doc = shop(
      { '/a': { get: {} }, '/b': { get: own }, '/c': { get: {} } },
      {},
      { security: [{ key: [] }] },
    );
    expect(listedAsAlone(doc).map(({ snippets }) => snippets[0].content)).to.deep.equal([
      `curl ${ORIGIN}/a --header 'X-Key: YOUR_API_KEY'`,
      "curl https://files.example.com/b --header 'Authorization: Bearer YOUR_TOKEN'",
      `curl ${ORIGIN}/c --header 'X-Key: YOUR_API_KEY'`,
    ]);
  });

  it('warns every operation that meets a shared fault', () => {
    const root = { servers: [{ url: '/v1' }], security: [{ missing: [] }] };
    const listed = listedAsAlone(
      shop(LAMPS_AND_DESKS, { 'x-snippet-value': { faker: 'no.such' } }, root),
    );
    for (const { warnings } of listed) {
      expect(warnings.map(({ code }) => code)).to.have.members([
        'relative-server',
        'invalid-snippet-value',
        'invalid-security',
      ]);
    }
  });

  it('sees an edit at the next call', () => {
    const doc = shop(LAMPS_AND_DESKS, { example: 'first' });
    const options = {};
    expect(urlsOf(getSnippets(doc, ['shell_curl'], options))).to.include({
      'GET /lamps/{id}': '/lamps/first',
    });
    doc.components.parameters.Id.example = 'second';
    expect(urlsOf(getSnippets(doc, ['shell_curl'], options))).to.include({
      'GET /lamps/{id}': '/lamps/second',
    });
  });

  describe('of more paths than a call for one operation compares', () => {
    function edited() {
      const filler = Array.from({ length: 2000 }, (_, index) => [`/f${index}`, {}]);
      const doc = shop({
        '/lamps/{id}': { delete: { parameters: [ID] } },
        ...Object.fromEntries(filler),
      });
      const alone = () => getEndpointSnippets(doc, '/lamps/{id}', 'delete', ['shell_curl']).url;
      expect(alone()).not.to.include('lamp-1');
      doc.paths['/lamps'] = { get: { ...answering([{ id: 'lamp-1' }]), parameters: [] } };
      return { doc, alone };
    }

    it('sees an added path at the next listing', () => {
      const urls = urlsOf(getSnippets(edited().doc, ['shell_curl']));
      expect(urls).to.include({ 'DELETE /lamps/{id}': '/lamps/lamp-1' });
    });

    it('sees it alone within one call for each 500 paths', () => {
      const { alone } = edited();
      expect(Array.from({ length: 5 }, alone).at(-1)).to.include('lamp-1');
    });

    it('sees it alone at once in a new `paths`', () => {
      const { doc, alone } = edited();
      doc.paths = { ...doc.paths };
      expect(alone()).to.include('lamp-1');
    });
  });

  it("gives GitHub's operations as they come out alone", () => {
    const file = require.resolve('@octokit/openapi/generated/api.github.com.json');
    expect(listedAsAlone(JSON.parse(readFileSync(file, 'utf8')), {}, 5)).to.have.length.above(1000);
  });
});

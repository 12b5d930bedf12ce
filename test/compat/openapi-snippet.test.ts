import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as ourIndex from '../../src/api';
import * as ourHar from '../../src/compat/openapi-to-har';

type Library = typeof ourIndex & typeof ourHar;
type Result = ourIndex.EndpointSnippets;

const ours: Library = { ...ourIndex, ...ourHar };
const theirs: Library = {
  ...require('openapi-snippet'),
  ...require('openapi-snippet/openapi-to-har'),
};

/** A fresh copy each time, because openapi-snippet changes the document it is given. */
const read = (name: string) => JSON.parse(readFileSync(require.resolve(name), 'utf8'));
const sample = (name: string) => read(`openapi-snippet/test/${name}.json`);

function expectSame(program: (library: Library) => unknown) {
  const wanted = program(theirs);
  expect(wanted).not.to.be.empty;
  expect(program(ours)).to.deep.equal(wanted);
}

const TARGETS = ['shell_curl', 'python', 'node_request', 'csharp_restsharp', 'c'];

function outline({ method, url, resource, snippets }: Result) {
  const names = snippets.map(({ id, title, content }) => [id, title, typeof content]);
  return { method, url, resource, names: names.slice(0, TARGETS.length) };
}

describe("openapi-snippet's callers, run against it and against us", () => {
  const DOCUMENTS = ['petstore_oas', 'blogger_swagger', 'github_swagger', 'instagram_swagger'];
  for (const name of DOCUMENTS) {
    it(`lists the endpoints of ${name}`, () => {
      expectSame(({ getSnippets }) =>
        getSnippets(sample(name), TARGETS)
          // It takes a path's `parameters` and `servers` for methods.
          .filter(({ method }) => method !== 'PARAMETERS' && method !== 'SERVERS')
          .map((result) => ({ ...outline(result), description: result.description })),
      );
    });
  }

  it('gets a snippet for each media type and target', () => {
    expectSame(({ getEndpointSnippets }) => {
      const doc = sample('multiple_request_content');
      const { snippets } = getEndpointSnippets(doc, '/pets', 'patch', TARGETS);
      return snippets.map(({ id, title, mimeType }) => `${mimeType} ${id} ${title}`).sort();
    });
  });

  it('passes values as the fifth argument', () => {
    expectSame(({ getEndpointSnippets }) => {
      const values = { distance: 5000, width: 'not a parameter' };
      const doc = sample('instagram_swagger');
      const result = getEndpointSnippets(doc, '/locations/search', 'get', TARGETS, values);
      const has = (text: string) => result.snippets.map(({ content }) => content.includes(text));
      return [outline(result), has('5000'), has('width'), 'mimeType' in result.snippets[0]!];
    });
  });

  it('asks for every target that it knows, also by its bare language', () => {
    const path = require.resolve('httpsnippet', { paths: [require.resolve('openapi-snippet')] });
    const languages: { key: string; clients: { key: string }[] }[] =
      require(path).availableTargets();
    const ids = languages.flatMap(({ key, clients }) => [
      key,
      // It cannot name a client that has an underscore of its own.
      ...clients.flatMap((client) => (client.key.includes('_') ? [] : `${key}_${client.key}`)),
    ]);
    expectSame(({ getEndpointSnippets }) =>
      getEndpointSnippets(sample('petstore_oas'), '/pets/{id}', 'get', ids).snippets.map(
        ({ id, title }) => `${id}: ${title}`,
      ),
    );
  });

  it('is told of an invalid target', () => {
    for (const { getSnippets } of [theirs, ours]) {
      const call = () => getSnippets(sample('petstore_oas'), ['node_nope']);
      expect(call).to.throw(Error, /^Invalid target: node_nope/);
    }
  });

  it('gets all HAR requests', () => {
    expectSame(({ getAll }) =>
      getAll(sample('multiple_request_content')).map(({ hars, ...endpoint }) => ({
        ...endpoint,
        hars: hars.map((har) => `${har.method} ${har.comment} ${Object.keys(har).sort()}`).sort(),
      })),
    );
  });

  it('gets the same URL, query, cookies and headers for every style', () => {
    const doc = sample('parameter_variations_swagger');
    expectSame(({ getEndpoint }) =>
      Object.entries<object>(doc.paths).flatMap(([path, item]) =>
        Object.keys(item)
          .filter((method) => method !== 'parameters')
          .map((method) => {
            const [har] = getEndpoint(doc, path, method, {}, { optional: 'all' });
            // This one has no example, and each library makes up its own.
            const headers = har!.headers!.filter(
              ({ name }) => !/^(?:accept|X-MYHEADER)$/.test(name),
            );
            return { url: har!.url, query: har!.queryString, cookies: har!.cookies, headers };
          }),
      ),
    );
  });

  it('makes the pairs of a parameter', () => {
    const STYLES = [
      ['path', undefined],
      ['path', 'label'],
      ['path', 'matrix'],
      ['header', undefined],
      ['query', undefined],
      ['cookie', 'form'],
    ] as const;
    const values = [5, 'a b', [3, 4], { role: 'admin', age: 34 }];
    expectSame(({ createHarParameterObjects: make }) => [
      ...STYLES.flatMap(([place, style]) =>
        [true, false, undefined].flatMap((explode) =>
          values.map((value) => make({ name: 'id', in: place, style, explode }, value)),
        ),
      ),
      make({ name: 'id', in: 'query', style: 'spaceDelimited' }, [3, 4]),
      make({ name: 'id', in: 'query', style: 'pipeDelimited' }, [3, 4]),
      make({ name: 'id', in: 'query', style: 'deepObject', explode: true }, { a: 1 }),
    ]);
  });
});

import { expect } from 'chai';
import { load } from 'js-yaml';
import {
  annotateText,
  getEndpointRequests,
  getEndpointSnippets,
  getMarkdown,
  getSnippets,
  loadDocument,
  loadInput,
} from '../../src';
import { expectFailure, project } from '../cli/support';

const API = `openapi: 3.0.3
info: { title: Pets, version: '1' }
servers: [{ url: 'https://api.example.com' }]
paths:
  # Kept by hand.
  /pets:
    post:
      tags: &tags [a, b, c]
      requestBody:
        content:
          application/json: { schema: { type: object } }
      responses: { 201: { description: Made } }
  /health:
    get:
      tags: *tags
      responses: { 200: { description: Up } }
`;
const overlay = (actions: object[], version = '1.1.0') => ({ overlay: version, info: {}, actions });
const apply = (...actions: object[]) => loadDocument(API, { overlays: [overlay(actions)] });
const failure = (promise) =>
  promise.then(
    () => 'no failure',
    ({ message }) => message,
  );
const TAGS = "$.paths['/pets'].post.tags";
const EXAMPLE = `overlay: 1.0.0
info: { title: T, version: '1' }
actions:
  - target: $.paths['/pets'].post.requestBody.content['application/json']
    update: { example: { id: 9007199254740993, price: 10.50 } }
  - target: $.paths['/health']
    remove: true
`;

describe('overlays as input', () => {
  it('merges objects, joins lists and replaces plain values, in order', async () => {
    const { info, servers } = await apply(
      {
        target: '$',
        update: {
          info: { title: 'One', contact: { name: 'Ada' } },
          servers: [{ url: '/b' }],
          paths: null,
        },
      },
      { target: '$.info.title', update: 'Two' },
      { target: '$.servers', update: { url: '/c' } },
    );
    expect(info).to.deep.equal({ title: 'Two', version: '1', contact: { name: 'Ada' } });
    expect(servers.map(({ url }) => url)).to.deep.equal(['https://api.example.com', '/b', '/c']);
  });

  it('removes several items of a list, and leaves its YAML alias alone', async () => {
    const { paths } = await apply({ target: `${TAGS}[0, 0, ?@ == 'b']`, remove: true });
    expect(paths['/pets'].post.tags).to.deep.equal(['c']);
    expect(paths['/health'].get.tags).to.deep.equal(['a', 'b', 'c']);
  });

  it('copies a node, which then changes on its own', async () => {
    const { paths } = await apply(
      { target: "$.paths['/health'].get", update: { summary: 'Old' } },
      { target: "$.paths['/health'].get.summary", update: 'Older' },
      { target: '$.paths', update: { '/ping': {} } },
      { target: "$.paths['/ping']", copy: "$.paths['/health']" },
      { target: "$.paths['/ping'].get.summary", update: 'New' },
    );
    expect([paths['/health'].get.summary, paths['/ping'].get.summary]).to.deep.equal([
      'Older',
      'New',
    ]);
  });

  it('keeps a copy apart from a node that earlier actions have changed inside', async () => {
    const SERVERS = "$.paths['/pets'].servers";
    const { paths } = await apply(
      { target: "$.paths['/pets']", update: { servers: [{ url: '/a' }, { url: '/b' }] } },
      { target: `${SERVERS}[1]`, update: { url: '/c' } },
      { target: `${SERVERS}[0]`, remove: true },
      { target: "$.paths['/health']", copy: "$.paths['/pets']" },
      { target: `${SERVERS}[0]`, update: { url: '/d' } },
      { target: SERVERS, update: { url: '/e' } },
    );
    expect(paths['/health'].servers).to.deep.equal([{ url: '/c' }]);
    expect(paths['/pets'].servers).to.deep.equal([{ url: '/d' }, { url: '/e' }]);
  });

  it("keeps every digit, and changes neither the caller's object nor a prototype", async () => {
    const given = load(API);
    const doc = await loadInput(given, {
      overlays: [
        EXAMPLE,
        JSON.parse(
          '{"overlay":"1.0.0","actions":[{"target":"$","update":{"__proto__":{"odd":1}}}]}',
        ),
      ],
    });
    const { snippets } = getEndpointSnippets(doc, '/pets', 'post', ['shell_curl']);
    expect(snippets[0].content).to.include('9007199254740993').and.include('10.50');
    expect(given).to.deep.equal(load(API));
    expect(doc['odd']).to.equal(undefined);
  });

  for (const [action, message] of [
    [{ target: '$.paths./pets', remove: true }, 'is no JSONPath of RFC 9535'],
    [{ update: {} }, '"target" must be a JSONPath'],
    [{ target: '$', updates: {} }, 'has no key "updates"'],
    [{ target: '$', remove: true }, 'cannot be removed'],
    [{ target: '$.info', update: 'text' }, 'its update must be one'],
    [{ target: '$', update: { servers: 'text' } }, '"servers" is a list'],
    [{ target: '$.info', copy: '$.paths.*' }, 'selects 2'],
  ] as const) {
    it(`refuses ${JSON.stringify(action)}`, async () => {
      expect(await failure(apply(action))).to.include(message);
    });
  }

  it('names the line of an action that matches nothing, and a file that is no overlay', async () => {
    const { specsnip } = project({
      'api.yaml': API,
      'o.yaml': EXAMPLE.replace('/health', '/gone'),
    });
    expectFailure(
      await specsnip('api.yaml --overlay o.yaml --strict'),
      1,
      "warning: o.yaml:6:5: The target $.paths['/gone'] matches nothing.",
    );
    expectFailure(await specsnip('api.yaml --overlay api.yaml'), 1, 'Not an overlay');
  });

  it('writes only samples into the source, and all into a copy', async () => {
    const { specsnip, output, read } = project({
      'api.yaml': API,
      'docs/o.yaml': EXAMPLE,
      'docs/c.yaml': 'overlays: [o.yaml]\ntargets: [shell_curl]\n',
    });
    const copy = await output('api.yaml --config docs/c.yaml --format openapi');
    expect(copy).to.include('id: 9007199254740993').and.not.include('/health');
    await output('api.yaml --config docs/c.yaml --write');
    expect(read('api.yaml')).to.include('"id": 9007199254740993').and.not.include('example:');
    expect((await specsnip('api.yaml --config docs/c.yaml --check')).exitCode).to.equal(0);
    await output('api.yaml --config docs/c.yaml --write --remove');
    expect(read('api.yaml')).to.equal(API);
  });
});

describe('overlays in a program', () => {
  const overlays = [overlay([{ target: "$.paths['/health']", remove: true }])];

  it('are refused for a document that was loaded without them', async () => {
    const doc = await loadDocument(API);
    const options = { overlays, onWarning() {} };
    for (const call of [
      () => getSnippets(doc, 'shell', options),
      () => getEndpointSnippets(doc, '/pets', 'post', 'shell', options),
      () => getEndpointRequests(doc, '/pets', 'post', options),
      () => getMarkdown(doc, 'shell', options),
      () => annotateText(API, 'shell', options),
    ]) {
      expect(call).to.throw('The option "overlays" is applied by loadDocument');
    }
  });

  it('are accepted where one object of options is shared', async () => {
    const doc = await loadDocument(API, { overlays });
    expect(getSnippets(doc, 'shell', { overlays }).map(({ path }) => path)).to.deep.equal([
      '/pets',
    ]);
  });

  it("follow the loader's ignoreWarnings, and get a warning when misspelt", async () => {
    const messages = [];
    await loadDocument(API, {
      overlay: 'a.yaml',
      overlays: [overlay([{ target: '$.nothing', remove: true }])],
      ignoreWarnings: ['unused-action'],
      onWarning: ({ message }) => messages.push(message),
    });
    expect(messages).to.deep.equal(['There is no option "overlay". Did you mean overlays?']);
    expect(await failure(loadDocument(API, { allowRemoteRefs: 'false' }))).to.include(
      'must be true or false',
    );
  });
});

describe('overlays on other inputs', () => {
  const remove = (path) => ({ target: `$.paths['${path}']`, remove: true });

  it('are not applied to requests, and a warning says so', async () => {
    const { specsnip } = project({
      'a.http': 'GET https://example.com/a',
      'o.json': overlay([remove('/a')]),
    });
    expectFailure(await specsnip('a.http --overlay o.json --strict'), 1, 'not applied to');
    const warnings = [];
    const overlays = [overlay([remove('/a')])];
    await loadInput('curl https://example.com/a', {
      overlays,
      onWarning: (each) => warnings.push(each.code),
    });
    expect(warnings).to.deep.equal(['ignored-option']);
  });

  it('reach the sources of an Arazzo document, and need match in only one', async () => {
    const operationPath = '{$sourceDescriptions.a.url}#/paths/~1health/get';
    const { specsnip } = project({
      'a.yaml': API,
      'b.yaml': API.replace('/health', '/other'),
      'flow.json': {
        arazzo: '1.0.1',
        sourceDescriptions: ['a', 'b'].map((name) => ({ name, url: `${name}.yaml` })),
        workflows: [{ workflowId: 'w', steps: [{ stepId: 's', operationPath }] }],
      },
      'o.json': overlay([
        { target: "$.paths['/health']", update: { servers: [{ url: 'https://up.example.com' }] } },
        remove('/gone'),
      ]),
    });
    const { stdout, stderr } = await specsnip('flow.json --overlay o.json');
    expect(stdout).to.include('up.example.com');
    expect(stderr).to.include('/gone').and.not.include('/health');
  });
});

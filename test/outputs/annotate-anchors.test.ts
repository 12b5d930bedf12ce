import { expect } from 'chai';
import YAML from 'yaml';
import { listOperations, operationName } from '../../src/openapi';
import { annotateDocument, annotateText, getOverlay } from '../../src/outputs';
import { scratchFolder } from '../support/scratch';
import { applyWithCli, parse, removed, yamlApi } from './support';

const SDK = '{lang: Go, label: SDK, source: mine}';

/** In each, `/b` has through an anchor what `/a` has. */
const SHARINGS = {
  'a merge key': '\n  /a:\n    delete: &base\n      summary: A\n  /b:\n    get:\n      <<: *base\n',
  'an alias': '\n  /a:\n    get: &get\n      summary: A\n  /b:\n    get: *get  # the same\n',
  'aliases in brackets': '\n  /a: {get: &get {summary: A}}\n  /b: {get: *get, put: {<<: *get}}\n',
  'an alias of the path': '\n  /a: &a\n    get:\n      summary: A\n    put: {}\n  /b: *a\n',
  'a merged path': '\n  /a: &a\n    get:\n      summary: A\n  /b:\n    <<: [*a]\n',
  'a merged path in brackets': '\n  /a: &a {get: {summary: A}}\n  /b: {<<: *a}\n',
  'a merged list': `\n  /a:\n    get: &g\n      x-codeSamples:\n        - ${SDK}\n  /b:\n    get: {<<: *g}\n`,
  'an alias of the list': `\n  /a:\n    get:\n      x-codeSamples: &l\n        - ${SDK}\n  /b:\n    get:\n      x-codeSamples: *l\n`,
  "an alias of ReadMe's settings":
    '\n  /a:\n    get:\n      x-readme: &r\n        proxy-enabled: false\n  /b:\n    get:\n      x-readme: *r\n',
  'a merged path that ends with an alias':
    '\n  /a: &a\n    get: &g\n      summary: A\n  /b:\n    <<: *a\n    put: *g\n',
  'merged paths':
    '\n  x-paths: &p\n    /a:\n      get: &g\n        summary: A\n  <<: *p\n  /b:\n    get: *g\n',
  'a template': '\n  x-base: &base\n    summary: A\n  /a:\n    get: *base\n  /b:\n    get: *base\n',
};

/** The generated code of each operation. */
function generated(doc) {
  return listOperations(doc).map((operation) => {
    const { 'x-codeSamples': own = [], 'x-readme': readMe = {} } = operation.definition;
    const samples = [...own, ...(readMe['code-samples'] ?? [])];
    const ours = samples.filter((sample) => 'x-generated-by' in sample);
    return [operationName(operation), ours.map(({ source, code }) => source ?? code)];
  });
}

function expectOwnSamples(doc, filter) {
  for (const [name, codes] of generated(doc)) {
    const [method, path] = name.split(' ');
    expect(codes, name).to.have.length(filter({ path }) ? 1 : 0);
    for (const code of codes) {
      expect(code).to.include(`example.com${path}`);
      expect(/--request (\w+)/.exec(code)?.[1] ?? 'GET').to.equal(method);
    }
  }
}

describe('operations that share through an anchor', () => {
  const filters = [() => true, ({ path }) => path === '/a', ({ path }) => path === '/b'];

  for (const [name, paths] of Object.entries(SHARINGS)) {
    it(`each get only their own samples with ${name}, and can lose them again`, () => {
      const text = yamlApi(paths);
      for (const options of filters.flatMap((filter) => [{ filter }, { filter, site: 'readme' }])) {
        const result = annotateText(text, 'shell', options);
        expectOwnSamples(parse(result), options.filter);
        expectOwnSamples(YAML.parse(result, { merge: true }), options.filter);
        expectOwnSamples(annotateDocument(parse(text), 'shell', options), options.filter);
        expect(JSON.stringify(parse(result)).split('mine')).to.have.length(
          JSON.stringify(parse(text)).split('mine').length,
        );
        expect(annotateText(result, 'shell', options)).to.equal(result);
        expect(removed(result)).to.equal(text);
        const whole = annotateText(result, 'shell', { site: options.site });
        expectOwnSamples(parse(whole), () => true);
        expect(removed(whole)).to.equal(text);
        const part = removed(whole, { filter: options.filter });
        expectOwnSamples(parse(part), (each) => !options.filter(each));
        expect(removed(part)).to.equal(text);
      }
    });
  }

  it('keeps a sample that the author has since put beside ours', () => {
    const result = annotateText(yamlApi(SHARINGS['an alias']), 'shell');
    const { paths } = parse(removed(`${result}        - ${SDK}\n`));
    expect(paths['/b'].get).to.deep.equal({
      summary: 'A',
      'x-codeSamples': [parse(`a: ${SDK}`).a],
    });
    expect(paths['/a'].get).to.deep.equal({ summary: 'A' });
  });

  it('gives a webhook or a callback none of them', () => {
    const text = `${yamlApi('\n  /a:\n    post: &p\n      summary: A\n')}webhooks:\n  made:\n    post: *p\n`;
    expect(JSON.stringify(parse(annotateText(text, 'shell')).webhooks)).not.to.include('curl');
  });

  it('get labelled samples from an overlay, whose tool may take them for one object', async () => {
    const text = yamlApi(SHARINGS['an alias']);
    const file = `${scratchFolder({ 'api.yaml': text })}/api.yaml`;
    const { paths } = await applyWithCli(file, getOverlay(parse(text), 'shell'));
    for (const path of ['/a', '/b']) {
      const sample = paths[path].get['x-codeSamples'].find(({ source }) => source.endsWith(path));
      expect(sample.label).to.equal(`cURL: GET ${path}`);
    }
  });
});

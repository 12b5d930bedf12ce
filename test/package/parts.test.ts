// What specsnip/core leaves out of a bundle for browsers, and the imports that bring it back.
import { expect } from 'chai';
import { build } from 'esbuild';
import { getEndpointSnippets } from '../../src';
import { ROOT } from '../support/toolchain';

const CORE = `import { addLanguage } from 'specsnip/core';
  import { shell } from 'specsnip/clients/shell';
  addLanguage(shell);
  export { getEndpointSnippets } from 'specsnip/core';`;

async function bundled(contents, platform = 'browser') {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform,
    globalName: 'app',
    format: 'iife',
    write: false,
  });
  return new Function('require', `${outputFiles[0].text}; return app;`)(require);
}

const documentOf = (paths) => ({
  openapi: '3.0.3',
  info: { title: 'Shop', version: '1' },
  servers: [{ url: 'https://api.example.com' }],
  paths,
});
const posting = (properties) => ({
  post: {
    requestBody: {
      content: {
        'application/json': {
          schema: { type: 'object', properties, required: Object.keys(properties) },
        },
      },
    },
  },
});

function sample(app, doc, path, options = {}) {
  const [method] = Object.keys(doc.paths[path]);
  const { snippets, warnings } = app.getEndpointSnippets(doc, path, method, ['shell'], {}, options);
  return { code: snippets[0].content, warnings };
}

describe('the parts of a bundle', () => {
  const node = { getEndpointSnippets };
  let core, withFaker, withCurl, withWorkflows, whole, forNode;
  before(async function () {
    this.timeout(120_000);
    [core, withFaker, withCurl, withWorkflows, whole, forNode] = await Promise.all([
      bundled(CORE),
      bundled(`import 'specsnip/parts/faker';${CORE}`),
      bundled(`import 'specsnip/parts/curl-samples';${CORE}`),
      bundled(`import 'specsnip/parts/workflows';${CORE}`),
      bundled("export * from 'specsnip';"),
      bundled(CORE, 'node'),
    ]);
  });

  it('invents the same values without the part for faker', () => {
    const names = 'full_name email company job_title city province zip street country product_name';
    const properties = Object.fromEntries(
      names.split(' ').map((name) => [name, { type: 'string' }]),
    );
    const word = { type: 'string', 'x-snippet-value': { type: 'str' } };
    const doc = documentOf({ '/products': posting({ ...properties, word }) });
    expect(sample(core, doc, '/products')).to.deep.equal(sample(node, doc, '/products'));
    // A browser has only English.
    const german = sample(core, doc, '/products', { locale: 'de' });
    expect(german).to.deep.equal(sample(withFaker, doc, '/products', { locale: 'de' }));
    expect(german.warnings.map(({ code }) => code)).to.include('locale-unavailable');
  });

  describe('a faker method that the document names', () => {
    const mac = { type: 'string', 'x-snippet-value': { faker: 'internet.mac' } };
    const doc = documentOf({ '/devices': posting({ label: mac }) });

    it('is called with the part, by specsnip, and in a bundle for Node', () => {
      const expected = sample(node, doc, '/devices');
      expect(expected.code).to.match(/(?:[\da-f]{2}:){5}/);
      for (const app of [withFaker, whole, forNode])
        expect(sample(app, doc, '/devices')).to.deep.equal(expected);
    });

    it('gives a warning that names the import otherwise', () => {
      const { warnings } = sample(core, doc, '/devices');
      expect(warnings.map(({ code }) => code)).to.deep.equal(['invalid-snippet-value']);
      expect(warnings[0].message).to.include("import 'specsnip/parts/faker'");
    });
  });

  describe("an author's curl sample", () => {
    const parameters = [{ name: 'sku', in: 'path', required: true, schema: { type: 'string' } }];
    const source = 'curl https://api.example.com/products/tea-42';
    const shop = (marks = {}) =>
      documentOf({
        '/products/{sku}': {
          get: { parameters, 'x-codeSamples': [{ lang: 'curl', source, ...marks }] },
        },
        '/products/{sku}/price': { get: { parameters } },
      });

    for (const path of Object.keys(shop().paths)) {
      it(`gives ${path} its value with the part, by specsnip, and in a bundle for Node`, () => {
        const expected = sample(node, shop(), path);
        expect(expected.code).to.include('tea-42');
        for (const app of [withCurl, whole, forNode])
          expect(sample(app, shop(), path)).to.deep.equal(expected);
      });
    }

    it('gives every call a warning that names the import otherwise', () => {
      const doc = shop();
      for (const path of [...Object.keys(doc.paths), ...Object.keys(doc.paths)]) {
        const { warnings } = sample(core, doc, path);
        expect(warnings.map(({ code, pointer }) => [code, pointer])).to.deep.equal([
          ['missing-part', '/paths/~1products~1{sku}/get/x-codeSamples/0'],
        ]);
        expect(warnings[0].message).to.include("import 'specsnip/parts/curl-samples'");
      }
    });

    it('is not missed when specsnip wrote it', () => {
      const doc = shop({ 'x-generated-by': 'specsnip' });
      expect(sample(core, doc, '/products/{sku}')).to.deep.equal(
        sample(node, doc, '/products/{sku}'),
      );
    });
  });

  describe('a sample with prerequisites', () => {
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }];
    const doc = documentOf({
      '/products': posting({ name: { type: 'string' } }),
      '/products/{id}': { get: { parameters } },
    });
    const program = (app) => sample(app, doc, '/products/{id}', { prerequisites: true });

    it('is printed with the part, by specsnip, and in a bundle for Node', () => {
      expect(program(node).code).to.include('jq');
      for (const app of [withWorkflows, whole, forNode])
        expect(program(app)).to.deep.equal(program(node));
    });

    it('is refused with the name of the import otherwise', () => {
      expect(() => program(core)).to.throw("import 'specsnip/parts/workflows'");
    });
  });

  it('specsnip and specsnip/core export the same, in a bundle and in Node', async () => {
    const others = [await bundled("export * from 'specsnip/core';"), require('specsnip/core')];
    const names = Object.keys(require('specsnip'));
    expect(names).to.include('verify');
    for (const app of [whole, ...others]) expect(app).to.have.all.keys(names);
  });

  it('verify says in a browser that it needs Node', async () => {
    const error = await whole.verify(documentOf({}), {}).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(whole.SpecsnipError);
    expect(error.message).to.equal('verify runs only in Node.');
  });
});

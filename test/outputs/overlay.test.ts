import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openapiOverlay } from 'openapi-format';
import { applyOverlay } from 'openapi-overlays-js/src/overlay.js';
import { annotateDocument, getOverlay } from '../../src/outputs';
import { ROOT } from '../support/toolchain';
import { api, applyWithCli, HAND_WRITTEN, labels, parse, TWO } from './support';

const APPLIERS = {
  'openapi-format': async (doc, overlaySet) => (await openapiOverlay(doc, { overlaySet })).data,
  'openapi-overlays-js': applyOverlay,
};

/** Strict appliers, such as Speakeasy's, refuse a target that matches nothing. */
async function applyWith(applier, doc: object, overlay: string) {
  const { actions, ...rest } = parse(overlay);
  let result = structuredClone(doc);
  for (const action of actions) {
    const before = JSON.stringify(result);
    result = JSON.parse(JSON.stringify(await applier(result, { ...rest, actions: [action] })));
    if (action.target !== '$') expect(JSON.stringify(result), action.target).not.to.equal(before);
  }
  return result;
}

for (const [name, applier] of Object.entries(APPLIERS))
  describe(`getOverlay, applied by ${name}`, () => {
    const apply = (doc: object, overlay: string) => applyWith(applier, doc, overlay);
    const AWKWARD_PATHS = ["/it's", '/{id}.json', '/a]b[*]', '/é 😀', '/$..*'];
    // openapi-overlays-js cannot reach a key with these.
    if (name === 'openapi-format') AWKWARD_PATHS.push('/a"b', '/a\\b');
    const doc = api(
      {
        ...Object.fromEntries(AWKWARD_PATHS.map((path) => [path, { get: { summary: 'A' } }])),
        '/bare': { get: null },
        '/written': { get: { 'x-codeSamples': [HAND_WRITTEN, { $ref: '#/x-sample' }] } },
        '/older': { get: { 'x-code-samples': [HAND_WRITTEN] } },
        '/readme': { get: { 'x-readme': { 'proxy-enabled': false } } },
        '/referred': { $ref: '#/components/pathItems/Item' },
        '/internal': { get: { 'x-internal': true } },
      },
      { 'x-sample': HAND_WRITTEN, components: { pathItems: { Item: { put: {} } } } },
    );

    for (const options of [{}, { syntax: 'json' }, { site: 'readme' }] as const) {
      it(`gives the annotated document with ${JSON.stringify(options)}`, async () => {
        const overlay = getOverlay(doc, TWO, options);
        const once = await apply(doc, overlay);
        expect(once).to.deep.equal(annotateDocument(doc, TWO, options));
        expect(overlay).not.to.include('remove');
      });
    }

    it('replaces the samples of a document that is annotated already', async () => {
      const old = annotateDocument(doc, ['shell_wget', 'shell_httpie', 'python']);
      const wanted = annotateDocument(doc, TWO);
      expect(await apply(old, getOverlay(old, TWO))).to.deep.equal(wanted);
      expect(parse(getOverlay(wanted, TWO)).actions).to.deep.equal([{ target: '$', update: {} }]);
    });

    it('keeps what other overlays add, before and after it', async () => {
      const pets = api({ '/a': { get: { 'x-codeSamples': [HAND_WRITTEN] }, put: {} } });
      const adding = (label: string) => {
        const update = { 'x-codeSamples': [{ lang: 'Go', label, source: 'sdk.A()' }] };
        return JSON.stringify({
          overlay: '1.0.0',
          actions: [{ target: "$.paths['/a'].*", update }],
        });
      };
      let result = annotateDocument(pets, 'go');
      const ours = getOverlay(result, TWO);
      for (const overlay of [adding('Before'), ours, adding('After')]) {
        result = await apply(result, overlay);
      }
      const wanted = ['Before', 'cURL', 'Python (Requests)', 'After'];
      expect(labels(result.paths['/a'].put['x-codeSamples'])).to.deep.equal(wanted);
      expect(labels(result.paths['/a'].get['x-codeSamples'])).to.deep.equal(['SDK', ...wanted]);
    });

    it("replaces each of Scalar's samples that share a label", async () => {
      const examples = Object.fromEntries([...'abcdef'].map((name) => [name, { value: { name } }]));
      const pets = api({
        '/a': { put: { requestBody: { content: { 'application/json': { examples } } } } },
      });
      const options = { site: 'scalar', allExamples: true } as const;
      const old = annotateDocument(pets, 'go', options);
      expect(await apply(old, getOverlay(old, TWO, options))).to.deep.equal(
        annotateDocument(pets, TWO, options),
      );
    });

    it('refers to the items of a list behind a $ref', async () => {
      const get = { 'x-codeSamples': { $ref: '#/x-list' } };
      const referring = api({ '/a': { get } }, { 'x-list': [HAND_WRITTEN] });
      const overlay = getOverlay(referring, 'shell');
      const { paths } = await apply(referring, overlay);
      expect(labels(paths['/a'].get['x-codeSamples'])).to.deep.equal(['#/x-list/0', 'cURL']);
    });

    it('is a valid overlay even without operations', async () => {
      const overlay = getOverlay(api({}), TWO);
      expect(parse(overlay)).to.deep.include({
        overlay: '1.0.0',
        info: { title: 'Code samples for Pets', version: '1' },
      });
      expect(parse(overlay).actions).to.have.length(1);
      expect(await apply(api({}), overlay)).to.deep.equal(api({}));
    });
  });

describe('getOverlay', () => {
  it("works with openapi-format's command", async () => {
    const file = join(ROOT, 'specs/petshop.yaml');
    const shop = parse(readFileSync(file, 'utf8'));
    const { paths } = await applyWithCli(file, getOverlay(shop, TWO));
    const wanted = annotateDocument(shop, TWO).paths['/pets'];
    expect(paths['/pets'].post['x-codeSamples']).to.deep.equal(wanted.post['x-codeSamples']);
  });
});

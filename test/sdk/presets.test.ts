import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadDocument } from '../../src';
import { scratchFolder } from '../support/scratch';
import { ROOT, skipForMissing } from '../support/toolchain';
import { inOneFile, OWN_SPECS, TRAPS } from './proof/documents';
import { GENERATORS, generateSdk } from './proof/generate';
import { FILE_BYTES, prove } from './proof/prove';

const DOCUMENTS = {
  ...OWN_SPECS,
  traps: TRAPS,
  petstore: join(ROOT, 'node_modules/@readme/oas-examples/3.0/json/petstore.json'),
};

/** What each SDK cannot send. Every other operation must have a sample that sends its request. */
const WARNED = {
  'hey-api': { traps: ['GET /files/{path}'] },
  'openapi-fetch': { traps: ['GET /lists'] },
  'openapi-generator-python': {
    petshop: ['PATCH /pets/{petId}'],
    library: ['GET /books'],
    traps: ['POST /forms', 'GET /pages'],
  },
  'oapi-codegen': { traps: ['GET /files/{path}', 'GET /pages'] },
};

const OTHER_OPTIONS = {
  credentials: 'placeholder',
  optional: 'all',
  checkStatus: true,
  width: 40,
  quote: 'double',
  headers: { 'X-Trace': 'a "b"' },
  fromEnv: { 'org-name': 'ORG', 'query.q': 'WORDS', 'body.name': 'WORDS', 'body.To': 'WORDS' },
  env: { ORG: 'a b/c', WORDS: 'it\'s "a&b" \\' },
};

for (const [preset, { tool }] of Object.entries(GENERATORS)) {
  describe(`the preset ${preset}`, function () {
    this.timeout(600_000);
    const sdks = new Map<string, { doc: object; folder: string }>();

    before(function () {
      if (!existsSync(tool)) skipForMissing(this, `the generator of ${preset}`);
    });

    async function proven(name: string, options = {}) {
      if (!sdks.has(name)) {
        sdks.set(name, { doc: await loadDocument(DOCUMENTS[name]), folder: scratchFolder() });
        await generateSdk(preset, await inOneFile(DOCUMENTS[name]), sdks.get(name).folder);
      }
      return prove(preset, sdks.get(name).doc, sdks.get(name).folder, options);
    }

    async function expectSameRequests(name: string, options = {}) {
      const verdicts = await proven(name, options);
      const having = (wanted) => verdicts.filter(({ outcome }) => outcome === wanted);
      expect(having('wrong')).to.deep.equal([]);
      expect(having('warned').map(({ operation }) => operation)).to.deep.equal(
        WARNED[preset][name] ?? [],
      );
      expect(having('same')).to.not.be.empty;
    }

    for (const name of Object.keys(DOCUMENTS)) {
      it(`sends the raw requests of ${name} through the real SDK`, () => expectSameRequests(name));
    }

    it('saves a file that is the answer', async () => {
      if (!sdks.has('weather')) await proven('weather');
      expect(readFileSync(join(sdks.get('weather').folder, 'response.zip'))).to.deep.equal(
        FILE_BYTES,
      );
    });

    it('sends them with variables, more headers and another layout', () =>
      expectSameRequests('traps', OTHER_OPTIONS));

    it('fails on a refusal, with checkStatus', async () => {
      const answer = () => ({ status: '401 Unauthorized', body: 'no' });
      const verdicts = await proven('weather', { checkStatus: true, answer });
      expect(verdicts.map(({ detail }) => detail?.slice(0, 4))).to.deep.equal(
        Array(4).fill('run:'),
      );
    });
  });
}

import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'chai';
import { expectFailure, project } from '../cli/support';
import { skipForMissing } from '../support/toolchain';
import { headerValues, startRecorder } from '../wire/recorder';
import { blocksOf } from './docs';
import { inOneFile, OWN_SPECS } from './proof/documents';
import { GENERATORS, generateSdk, PYTHON } from './proof/generate';

const PET = '{"id": 42, "name": "Rex", "species": "dog"}';
const ENV = { API_TOKEN: 'secret', PATH: dirname(PYTHON) + delimiter + process.env.PATH };

describe('verify, with an SDK', function () {
  this.timeout(300_000);
  let recorder;

  beforeEach(async () => {
    const headers = { 'Content-Type': 'application/json' };
    recorder = await startRecorder(({ target }) => ({
      status: '200 OK',
      headers,
      body: /\/\d+$/.test(target) ? PET : `[${PET}]`,
    }));
  });
  afterEach(() => recorder.close());

  async function results({ specsnip }, target: string, operations = 'listPets') {
    const server = `http://127.0.0.1:${recorder.port}`;
    const command = `verify api.yaml --server ${server} -t ${target} --operation-id ${operations} --format json`;
    const { stdout, stderr } = await specsnip(command, { env: ENV });
    expect(stdout, stderr).to.not.be.empty;
    return JSON.parse(stdout).results.filter((each) => each.target === target);
  }

  for (const [preset, { tool, settings }] of Object.entries(GENERATORS)) {
    it(`runs the samples of ${preset}`, async function () {
      if (!existsSync(tool)) skipForMissing(this, `the generator of ${preset}`);
      const folder = project();
      const { cwd } = folder;
      await generateSdk(preset, await inOneFile(OWN_SPECS.petshop), cwd);
      writeFileSync(
        join(cwd, 'specsnip.config.json'),
        JSON.stringify({ sdks: { it: { preset, ...settings(cwd) } } }),
      );
      const [result] = await results(folder, 'sdk_it');
      expect(result, result.message).to.include({ outcome: 'passed', status: 200 });
      expect(recorder.arrivals.at(-1).target).to.equal('/pets?species=dog');
      expect(headerValues(recorder.arrivals.at(-1), 'authorization')).to.deep.equal([
        'Bearer secret',
      ]);
    });
  }

  it('refuses a template until its SDK is there, and skips an operation with no sample', async () => {
    const folder = project({ 'specsnip.config.yaml': blocksOf('sdks.md', 'yaml')[1] });
    const absent = await folder.specsnip(
      `verify api.yaml --server http://127.0.0.1:${recorder.port} -t sdk_acme`,
    );
    expectFailure(absent, 2, 'not installed');
    cpSync(join(__dirname, 'fixtures/acme'), folder.cwd, { recursive: true });
    const found = await results(folder, 'sdk_acme', 'listPets,downloadPhoto');
    expect(found.map(({ operationId, outcome }) => `${operationId} ${outcome}`)).to.have.members([
      'listPets passed',
      'downloadPhoto skipped',
    ]);
  });
});

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { parse } from 'yaml';
import { PETSHOP, project } from '../cli/support';
import { skipForMissing } from '../support/toolchain';
import { row, saved, shows, snippet, useBrowser } from '../web/support/page';
import { blocksOf } from './docs';
import { inOneFile } from './proof/documents';
import { GENERATORS, generateSdk } from './proof/generate';

const CALL = 'client.pets.create(';
const CONFIG = `${blocksOf('sdks.md', 'yaml')[1]}  ts: { preset: hey-api, package: '@acme/sdk', label: Acme for Node }
targets: [python_requests, sdk_acme, sdk_ts]
`;

describe('SDK targets', () => {
  const configured = () => project({ 'specsnip.config.yaml': CONFIG });

  it('are listed', async () => {
    expect(await configured().output('targets')).to.match(
      /^sdk_acme +Python \(SDK\)\nsdk_ts +Acme for Node$/m,
    );
  });

  it('stand in text, JSON and overlays', async () => {
    for (const format of ['text', 'json', 'overlay']) {
      expect(await configured().output(`api.yaml -f ${format}`))
        .to.include(CALL)
        .and.include('await createPet(');
    }
  });

  it('stand beside the raw samples in a document, which then is up to date', async () => {
    const { specsnip, read } = configured();
    await specsnip('api.yaml --write --lang sdk_ts=ts');
    const samples = (path, method) =>
      parse(read('api.yaml')).paths[path][method]['x-codeSamples'].map(
        ({ lang, label }) => `${lang}: ${label}`,
      );
    expect(samples('/pets', 'post')).to.deep.equal([
      'Python: Python (Requests)',
      'Python: Python (SDK)',
      'ts: Acme for Node',
    ]);
    expect(samples('/sessions', 'post')).to.have.length(2);
    expect(await specsnip('api.yaml --check --lang sdk_ts=ts')).to.include({ exitCode: 0 });
  });

  it('have their fences in Markdown, and their files in a folder and a ZIP', async () => {
    const { specsnip, output, list, cwd } = configured();
    expect(await output('api.yaml -f markdown')).to.match(
      /```python\nfrom acme import[^]*```typescript\nimport \{ listPets }/,
    );
    await specsnip('api.yaml -o out');
    await specsnip('api.yaml -o out.zip');
    for (const files of [list('out'), Object.keys(unzipSync(readFileSync(join(cwd, 'out.zip'))))]) {
      expect(files.filter((file) => /^sdk_acme\/.*\.py$/.test(file))).to.have.length(6);
      expect(files.filter((file) => /^sdk_ts\/.*\.m?ts$/.test(file))).to.have.length(9);
    }
  });

  describe('on the page', function () {
    const { visit } = useBrowser(this);

    it('are rendered from a template and from a generated SDK, with nothing that is left out', async function () {
      const preset = 'openapi-generator-python';
      if (!existsSync(GENERATORS[preset].tool)) skipForMissing(this, `the generator of ${preset}`);
      const py = `  py: { preset: ${preset}, package: acme, source: ../generated, label: Generated }\n`;
      const { specsnip, cwd } = project({
        'api.yaml': PETSHOP.replace(
          'vaccinated: { type: boolean }',
          '$&\n        margin_cents: { type: integer, x-internal: true }',
        ),
        'conf/config.yaml': blocksOf('sdks.md', 'yaml')[1] + py,
      });
      await generateSdk(preset, await inOneFile(join(cwd, 'api.yaml')), join(cwd, 'generated'));
      const { stdout } = await specsnip(
        'api.yaml --config conf/config.yaml -f html -t sdk_acme,sdk_py --tag Pets',
      );
      const data = /id="specsnip-data">(.*?)<\/script>/.exec(stdout)[1];
      expect(data).to.not.match(
        /margin_cents|create_order|OrderAddress|createSession|\.\.\/generated/,
      );

      const page = await visit(pathToFileURL(saved('sdks.html', stdout)).href);
      await row(page, 'Add a pet').click();
      await shows(snippet(page), CALL);
      await page.getByLabel('Client').selectOption({ label: 'Generated' });
      await shows(snippet(page), 'api.create_pet(');
    });
  });
});

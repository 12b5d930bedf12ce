import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/toolchain';
import { expectFailure, headings, PETSHOP, project } from './support';

const NAME = 'specsnip.config.yaml';
const MANUAL = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');

describe('the config file', () => {
  it("runs the manual's example", async () => {
    const config = /```yaml\n(.*?)```/s.exec(MANUAL)[1];
    const spec = PETSHOP.replace('  /sessions:', '  /admin/sessions:');
    const { specsnip, output, read } = project({ [NAME]: config, 'openapi.yaml': spec });
    expectFailure(await specsnip('--check'), 1, 'GET /pets (listPets) has no samples yet');
    await output('');
    await output('--check');
    for (const text of ['lang: bash', 'X-Api-Version: 2025-01-01', '$ACME_TOKEN', 'per_page=']) {
      expect(read('openapi.yaml')).to.include(text);
    }
    expect(read('openapi.yaml')).not.to.include('v1/admin/sessions');
  });

  it('gives way to flags: maps merge, and lists are replaced', async () => {
    const config =
      'targets: [go]\noneline: true\nheaders: {A: "1", B: "2"}\ninclude: {tag: Orders}';
    const { output } = project({ [NAME]: config });
    const listing = await output('api.yaml -t shell -H B:3 --no-oneline --tag Sessions');
    expect(listing).to.match(/^curl \S+\/sessions \\\n/);
    expect(listing).to.include("'A: 1'").and.include("'B: 3'");
    expect(headings(await output('api.yaml --no-config'))).to.have.length(9);
  });

  it('may be JSON, with paths that start at its own folder', async () => {
    const config = { input: '../api.yaml', output: 'api.md' };
    const { output, read } = project({ 'docs/snippets.json': config });
    await output('--config docs/snippets.json');
    expect(read('docs/api.md')).to.match(/^# Pet shop/);
  });

  it('reads scalars as their keys need, in any encoding', async () => {
    const config =
      '\ufeffwidth: "200"\r\noneline: yes\r\noperations:\r\n  getPet:\r\nheaders:\r\n  V: 1.10\r\n';
    const { output } = project({ [NAME]: Buffer.from(config, 'utf16le') });
    expect(await output('api.yaml --operation-id getPet')).to.match(/^curl .*'V: 1\.10'.*\n$/);
  });

  const MISTAKES = {
    'width: 80\ntaregts: [go]': ':2:1: Unknown key "taregts". Did you mean targets?',
    'include:\n  tags: [Pets]': ':2:3: Unknown key "include.tags". Did you mean tag?',
    'tag: Pets': 'Did you mean include.tag?',
    'skip-covered: true': 'Did you mean skipCovered?',
    'site: redco':
      ':1:1: "site" must be redoc, scalar, mintlify or readme, not "redco". Did you mean redoc',
    'width: wide': '"width" must be a number',
    'operations: {getPett: {optional: all}}': 'Did you mean getPet?',
    'targets: [go': 'Invalid YAML',
    '- go': 'The configuration must be a map',
  };
  for (const [config, message] of Object.entries(MISTAKES)) {
    it(`refuses ${JSON.stringify(config)}`, async () => {
      expectFailure(await project({ [NAME]: config }).specsnip('api.yaml'), 2, message);
    });
  }

  it('must exist when it is named, and be the only one when it is not', async () => {
    const { specsnip } = project({ [NAME]: '', 'specsnip.config.json': {} });
    expectFailure(await specsnip('api.yaml --config no.yaml'), 2, 'no.yaml: There is no such file');
    expectFailure(await specsnip('api.yaml'), 2, 'Choose one with --config');
  });
});

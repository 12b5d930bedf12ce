import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { api, parse } from '../outputs/support';
import { closeServersAfterEach, serve } from '../verify/support';
import { CLI, expectFailure, PETSHOP, project } from './support';

const NAME = 'specsnip.config.yaml';
const GUIDE = '<!-- specsnip updatePet -->\n<!-- /specsnip -->\n';
const CHANGED = PETSHOP.replace('Rex II', 'Rex III');

describe('several outputs', () => {
  const CONFIG = `input: api.yaml
targets: [go]
clean: true
outputs:
  - { output: api.html }
  - { embed: docs, tabs: mkdocs }
  - { output: docs/api, split: tag, targets: shell_curl }
  - { write: true, site: mintlify }
`;
  const configured = (config = CONFIG) => project({ [NAME]: config, 'docs/guide.md': GUIDE });

  it('are not written at all under --strict when a late one warns', async () => {
    const warning = '  - { output: late.md, values: { nothing: 1 } }\n';
    const { specsnip, output, read, list } = project({
      [NAME]: CONFIG + warning,
      'docs/guide.md': GUIDE,
    });
    const before = list('.');
    const outcome = await specsnip('--strict');
    expectFailure(outcome, 1, '1 warning under --strict');
    expect(outcome.stderr.match(/^warning/gm)).to.have.length(1);
    expect([list('.'), read('api.yaml'), read('docs/guide.md')]).to.deep.equal([
      before,
      PETSHOP,
      GUIDE,
    ]);
    await output('--strict --ignore-warnings ignored-option');
    expect(list('.')).to.include('late.md');
  });

  it('are not written at all under --strict when a late one fails', async () => {
    const { specsnip, list } = configured(
      'input: api.yaml\noutputs: [{ output: a.md }, { output: b.md, input: lost.yaml }]',
    );
    expectFailure(await specsnip('--strict'), 1, 'lost.yaml: There is no such file');
    expect(list('.')).not.to.include('a.md');
    expectFailure(await specsnip(''), 1, 'lost.yaml');
    expect(list('.')).to.include('a.md');
  });

  it("hold a collection where the name says so, whatever the config's targets", async () => {
    const { output, read } = configured(
      'input: api.yaml\ntargets: go\noutputs: [{ output: a.postman_collection.json }]',
    );
    await output('-q');
    await output('-q -o b.har');
    expect(JSON.parse(read('a.postman_collection.json')).item).to.be.an('array');
    expect(JSON.parse(read('b.har')).log.version).to.equal('1.2');
  });

  it('each ignore their own warnings, and cannot be strict alone', async () => {
    const entry = (keys) => configured(`input: api.yaml\noutputs: [{ output: a.md, ${keys} }]`);
    await entry('values: { nothing: 1 }, ignoreWarnings: [ignored-option]').output('--strict');
    expectFailure(await entry('strict: true').specsnip(''), 2, 'must stand outside "outputs"');
  });

  it("do not replace each other's files in a folder", async () => {
    const entry = (target) => `{ output: ref, split: tag, targets: ${target} }`;
    const { specsnip, read } = configured(
      `input: api.yaml\noutputs: [${entry('shell')}, ${entry('go')}]`,
    );
    expectFailure(await specsnip(''), 2, 'Two outputs would write ref/');
    expect(read('ref/pets.md')).to.include('curl');
  });

  it('refuse --workflow where they can hold none', async () => {
    const { specsnip } = configured('input: api.yaml\nworkflows: { tour: [updatePet] }');
    expectFailure(await specsnip('--workflow tour -o a.har'), 2, '--format har holds none');
  });

  it('stay as they are when a flag picks operations, which are printed', async () => {
    const { output } = configured();
    await output('');
    for (const flags of ['--operation-id updatePet', '--exclude-tag Orders'])
      expect(await output(flags))
        .to.include('package main')
        .and.include('MethodPatch');
    await output('--check');
  });

  it('are all made by one run, and all checked by one', async () => {
    const { specsnip, output, read, cwd } = configured();
    await output('');
    await output('--check');
    expect(read('api.yaml')).to.include('lang: go');
    expect(read('docs/guide.md')).to.include('=== "Go');
    expect(read('docs/api/pets.md')).to.include('curl').and.not.include('package main');
    fs.writeFileSync(join(cwd, 'api.yaml'), read('api.yaml').replace('Rex II', 'Rex III'));
    const outcome = await specsnip('--check');
    for (const place of ['api.yaml: PATCH', 'api.html is', 'docs/guide.md:1', 'docs/api/pets.md']) {
      expectFailure(outcome, 1, `error: ${place}`);
    }
    await output('');
    await output('--check');
  });

  it("give way to a flag that names one place, which keeps that entry's keys", async () => {
    const { output, read, list } = configured();
    expect(await output('-f text --operation-id getPet')).to.match(/^package main/);
    await output('--embed docs/guide.md -t ruby');
    expect(read('docs/guide.md')).to.include('=== "Ruby');
    expect([read('api.yaml'), list('.')]).to.deep.equal([
      PETSHOP,
      ['api.yaml', 'docs/guide.md', NAME],
    ]);
    await output('--write -t shell');
    expect(read('api.yaml')).to.include('lang: bash');
    await output('--remove');
    expect(read('api.yaml')).to.equal(PETSHOP);
    await output('-o docs/api');
    expect(list('docs/api')).to.include('pets.md');
  });

  it('may each have an input, with paths that start at the config', async () => {
    const { output, read } = project({
      'b.json': api({ '/b': { get: {} } }),
      'sub/c.yaml':
        'outputs: [{input: ../api.yaml, output: a.md}, {input: ../b.json, output: b.md}]',
    });
    await output('--config sub/c.yaml');
    expect(read('sub/a.md')).to.include('/pets');
    expect(read('sub/b.md')).to.include('GET /b');
  });

  const MISTAKES = {
    '[{output: a.md}, {tabs: mkdocs}]': '"outputs.1" needs one of the keys',
    '[{output: a.md}, {ouptut: b.md}]': 'Did you mean output',
    '[{output: a.md}, {output: a.md}]': 'Two outputs would write',
    '[{output: a.md}, {output: b.zip, format: html}]': 'A ZIP holds',
    '[{output: a.md, outputs: []}]': '"outputs.0.outputs" cannot be given here',
  };
  for (const [outputs, message] of Object.entries(MISTAKES)) {
    it(`are not begun with ${outputs}`, async () => {
      const { specsnip, list } = configured(`outputs: ${outputs}`);
      expectFailure(await specsnip('api.yaml'), 2, message);
      expect(list('.')).not.to.include('a.md');
    });
  }
});

describe('--watch', function () {
  this.timeout(60_000);
  closeServersAfterEach();
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill()));

  /** `after` makes a change, and waits for the end of the run that follows. */
  async function watching(cwd: string, args: string) {
    const child = spawn(process.execPath, [CLI, '--watch', ...args.split(' ').filter(Boolean)], {
      cwd,
    });
    children.push(child);
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    const after = async (change: () => void) => {
      stderr = '';
      change();
      while (!stderr.includes('Watching')) await once(child.stderr, 'data');
      return stderr;
    };
    await after(() => {});
    return after;
  }

  it('runs again for the document, a part, the config and a new page, and outlives mistakes', async () => {
    const config =
      'input: api.yaml\noutputs: [{embed: docs}, {write: true}, {output: docs/all.md}]\n';
    const { read, cwd } = project({ [NAME]: config, 'docs/a.md': GUIDE });
    const save = (path: string, text: string) => () => fs.writeFileSync(join(cwd, path), text);
    const after = await watching(cwd, '');
    expect(await after(save('api.yaml', 'paths: ['))).to.include('Invalid YAML');
    await after(save('api.yaml', CHANGED));
    expect(read('docs/a.md')).to.include('Rex III');
    await after(save('docs/b.md', GUIDE));
    expect(read('docs/b.md')).to.include('Rex III');
    expect(await after(save('api.yaml', `${CHANGED}x-part: {$ref: part.yaml}\n`))).to.include(
      'part.yaml',
    );
    expect(await after(save('part.yaml', '{}'))).not.to.include('error');
    await after(save(NAME, `${config}targets: go`));
    expect(read('docs/a.md')).to.include('package main');
  });

  it('runs again when a URL gives another document', async () => {
    let text = PETSHOP;
    const { url } = await serve(() => [200, text]);
    const { read, cwd } = project();
    const after = await watching(cwd, `${url}/api.yaml -o a.md`);
    await after(() => (text = CHANGED));
    expect(read('a.md')).to.include('Rex III');
  });

  it('needs something to write', async () => {
    expectFailure(await project().specsnip('api.yaml --watch'), 2, '--watch needs');
  });
});

describe('init', () => {
  const SITES = {
    mkdocs: [{ 'mkdocs.yml': 'docs_dir: "my pages"\n' }, 'my pages'],
    docusaurus: [{ 'website/docusaurus.config.ts': '', 'redocly.yaml': '' }, 'website/docs'],
    starlight: [
      { 'astro.config.mjs': "import starlight from '@astrojs/starlight'" },
      'src/content/docs',
    ],
    vitepress: [{ 'docs/.vitepress/config.ts': '' }, 'docs'],
    mintlify: [{ 'docs.json': { navigation: {} } }, '.'],
  };
  for (const [tabs, [files, pages]] of Object.entries(SITES)) {
    it(`writes a config for ${tabs} that does the whole job`, async () => {
      const { specsnip, output, read } = project({
        ...files,
        [`${pages}/guide.mdx`]: GUIDE,
        [`${pages}/api/pets.md`]: '# Mine',
      });
      expectFailure(await specsnip('init'), 0, 'is set up for api.yaml');
      const { outputs } = parse(read(NAME));
      expect(outputs[1]).to.deep.equal({ embed: pages, tabs });
      await output('');
      await output('--check --strict');
      expect(read(`${pages}/guide.mdx`)).to.include('Rex II');
      expect(read(`${pages}/api/pets.md`)).to.equal('# Mine');
    });
  }

  it('takes the nearest document, asks when there are two, and replaces no config', async () => {
    const { specsnip, read, cwd } = project({ 'b.json': api({}), 'deep/openapi.yaml': PETSHOP });
    expectFailure(await specsnip('init'), 1, 'several documents: api.yaml, b.json');
    expectFailure(await specsnip('init absent.yaml'), 1, 'no such file');
    fs.rmSync(join(cwd, 'api.yaml'));
    await specsnip('init -t go');
    const config = read(NAME);
    expect(parse(config)).to.deep.include({ input: 'b.json', targets: ['go'] });
    expectFailure(await specsnip('init deep/openapi.yaml'), 1, 'is there already');
    expect(read(NAME)).to.equal(config);
  });
});

import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { annotateDocument } from '../../src/outputs';
import { api, applyWithCli, parse, TWO } from '../outputs/support';
import { ROOT } from '../support/toolchain';
import { serve } from '../verify/support';
import { expectFailure, project } from './support';

const T = `--no-config -t ${TWO}`;

function storedIn(format: number) {
  const it = project();
  fs.cpSync(join(ROOT, `test/fixtures/format-${format}`), it.cwd, { recursive: true });
  const edit = (path: string, from: string | RegExp, to: string) =>
    fs.writeFileSync(join(it.cwd, path), it.read(path).replace(from, to));
  return { ...it, edit };
}

const FOLDERS = [
  ['pages', '--split tag --tabs vitepress', ['orders.md']],
  ['files', '', ['python_requests/cancel-order.py', 'shell_curl/cancel-order.sh']],
];
const hideOrders = ({ edit }) => edit('source/api.yaml', 'tags: [Orders]', 'x-internal: true');

for (const format of [1, 2])
  describe(`a document of format ${format}`, () => {
    const stored = () => storedIn(format);

    for (const extension of ['yaml', 'json']) {
      const source = `source/api.${extension}`;
      const sites = ['redoc', 'scalar', 'mintlify', 'readme'];
      const files = sites.map((site) => `annotated/${site}.${extension}`);

      it(`loses its samples in ${extension}, to the byte`, async () => {
        const { output, read } = stored();
        await output(`${files.join(' ')} --no-config --remove`);
        for (const file of files) expect(read(file), file).to.equal(read(source));
      });

      for (const [index, site] of sites.entries()) {
        it(`is checked and updated for ${site} in ${extension}`, async () => {
          const { specsnip, output, read, edit } = stored();
          const [file, flags] = [files[index], `${T} --site ${site}`];
          for (const each of [file, source]) edit(each, 'Zoë', 'Max');
          expectFailure(
            await specsnip(`${file} ${flags} --check`),
            1,
            '(createPet) has stale samples',
          );
          await output(`${file} ${source} ${flags} --write`);
          expect(read(file)).to.equal(read(source)).and.not.include('Zoë');
        });
      }
    }

    it("has its overlay's samples replaced by an overlay that is made from the result", async () => {
      const { specsnip, output, read, cwd } = stored();
      const old = await applyWithCli(join(cwd, 'source/api.json'), read('samples.overlay.yaml'));
      fs.writeFileSync(join(cwd, 'old.json'), JSON.stringify(old));
      const command = 'old.json --no-config -t shell_wget -f overlay -o samples.overlay.yaml';
      expectFailure(await specsnip(`${command} --check`), 1, 'is missing or out of date');
      await output(command);
      const { paths } = await applyWithCli(join(cwd, 'old.json'), read('samples.overlay.yaml'));
      const wanted = annotateDocument(JSON.parse(read('source/api.json')), 'shell_wget').paths[
        '/pets'
      ];
      for (const method of ['get', 'post']) {
        expect(paths['/pets'][method]['x-codeSamples']).to.deep.equal(
          wanted[method]['x-codeSamples'],
        );
      }
    });
  });

describe('what the second release wrote', () => {
  for (const [folder, flags, ofOrders] of FOLDERS) {
    it(`is ours to replace and to clean in ${folder}/, by its record`, async () => {
      const it = storedIn(2);
      const before = it.list(folder);
      const command = `source/api.yaml ${T} ${flags} -o ${folder}`;
      hideOrders(it);
      it.edit('source/api.yaml', 'Zoë', 'Max');
      await it.output(`${command} --clean`);
      await it.output(`${command} --check`);
      expect([...it.list(folder), ...ofOrders]).to.have.members(before);
      expect(JSON.parse(it.read(`${folder}/.specsnip-files.json`)).sets).to.have.length(1);
    });
  }

  it('is not cleaned away by another document of the same name', async () => {
    const { output, list, cwd } = storedIn(2);
    const before = list('files');
    fs.writeFileSync(join(cwd, 'api.yaml'), JSON.stringify(api({ '/bills': { get: {} } })));
    await output(`api.yaml ${T} -o files --clean`);
    expect(list('files')).to.include.members(before);
  });

  it('is obeyed in a config file with every key', async () => {
    const { output, read, edit } = storedIn(2);
    edit('source/api.yaml', 'Zoë', 'Max');
    await output('');
    await output('--check');
    expect(read('configured/create-pet.md'))
      .to.include('"Shop gem: Few"')
      .and.include('Shop.create_pet');
    expect(read('configured/list-pets.md')).to.include('$SHOP_URL/pets?limit=1"');
  });

  it('is read as a baseline', async () => {
    const { url, close } = await serve(() => [500, {}]);
    const command = `verify source/api.yaml --no-config --server ${url} --baseline baseline.json -f json`;
    const { stdout } = await storedIn(2).specsnip(command, { env: { API_TOKEN: 'token' } });
    close();
    expect(JSON.parse(stdout).results[0]).to.include({ outcome: 'failed', known: true });
  });
});

describe('what the first release wrote', () => {
  const stored = () => storedIn(1);

  it('is mended where an operation inherited samples', async () => {
    const { specsnip, output, read } = stored();
    const command = 'annotated/merge-key.yaml --no-config --exclude-path /health';
    const health = () => parse(read('annotated/merge-key.yaml')).paths['/health'].get;
    expect(health()['x-codeSamples'][0].source).to.include('DELETE');
    expect((await specsnip(`${command} --check`)).exitCode).to.equal(1);
    await output(`${command} --write`);
    expect(health()['x-codeSamples']).to.deep.equal([]);
    await output('annotated/merge-key.yaml --no-config --remove');
    expect(read('annotated/merge-key.yaml')).to.equal(read('source/merge-key.yaml'));
  });

  for (const [folder, flags, ofOrders] of FOLDERS) {
    const command = `source/api.yaml ${T} ${flags} -o ${folder}`;

    it(`has no record in ${folder}/, and is ours after one run with --force`, async () => {
      const it = stored();
      const before = it.list(folder);
      it.edit('source/api.yaml', 'Zoë', 'Max');
      expectFailure(await it.specsnip(command), 1, '--force');
      await it.output(`${command} --force`);
      hideOrders(it);
      await it.output(`${command} --clean`);
      await it.output(`${command} --check`);
      const after = it.list(folder).filter((file) => file !== 'index.md');
      expect([...after, ...ofOrders]).to.have.members(before);
    });

    it(`keeps its leftovers in ${folder}/, as nothing proves them ours`, async () => {
      const it = stored();
      hideOrders(it);
      await it.output(`${command} --clean --force`);
      expect(it.list(folder)).to.include.members(ofOrders);
    });
  }

  it('is obeyed in a config file with every key', async () => {
    const { specsnip, read, list } = stored();
    const SAID = {
      'list-pets.md': ['=== "Terminal"', '```bash', 'https://eu.example.com/v1/pets?limit=25'],
      'create-pet.md': ['https://upload.example.com/pets', 'X-Trace: on', 'Tom', '10.50', ' -k '],
    };
    const GENERAL = [
      '2025-01-01',
      'Tenant MY_TENANT',
      '$SHOP_TOKEN',
      '# Set SHOP_TOKEN first.',
      '# Done.',
      'verify=False',
    ];
    const expectAllSaid = () => {
      for (const [file, texts] of Object.entries(SAID)) {
        for (const text of [...texts, ...GENERAL])
          expect(read(`configured/${file}`)).to.include(text);
        expect(read(`configured/${file}`)).not.to.include('print(');
      }
    };
    expectAllSaid();
    const { exitCode, stderr } = await specsnip('--force');
    expect({ exitCode, stderr }).to.deep.equal({
      exitCode: 0,
      stderr: 'warning: source/api.yaml: python_requests ignores the option "short".\n',
    });
    expect(list('configured')).to.have.members([...Object.keys(SAID), 'index.md']);
    expectAllSaid();
  });
});

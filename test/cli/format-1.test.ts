import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { annotateDocument } from '../../src/outputs';
import { applyWithCli, parse, TWO } from '../outputs/support';
import { ROOT } from '../support/toolchain';
import { expectFailure, project } from './support';

const T = `--no-config -t ${TWO}`;

function stored() {
  const it = project();
  fs.cpSync(join(ROOT, 'test/fixtures/format-1'), it.cwd, { recursive: true });
  const edit = (path: string, from: string | RegExp, to: string) =>
    fs.writeFileSync(join(it.cwd, path), it.read(path).replace(from, to));
  return { ...it, edit };
}

describe('what the first release wrote', () => {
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

  it("has its overlay's samples replaced by today's overlay", async () => {
    const { specsnip, output, read, cwd } = stored();
    const old = await applyWithCli(join(cwd, 'source/api.json'), read('samples.overlay.yaml'));
    fs.writeFileSync(join(cwd, 'old.json'), JSON.stringify(old));
    const command = 'source/api.json --no-config -t shell_wget -f overlay -o samples.overlay.yaml';
    expectFailure(await specsnip(`${command} --check`), 1, 'is missing or out of date');
    await output(command);
    const { paths } = await applyWithCli(join(cwd, 'old.json'), read('samples.overlay.yaml'));
    const wanted = annotateDocument(parse(read('source/api.json')), 'shell_wget').paths['/pets'];
    for (const method of ['get', 'post']) {
      expect(paths['/pets'][method]['x-codeSamples']).to.deep.equal(
        wanted[method]['x-codeSamples'],
      );
    }
  });

  const FOLDERS = [
    ['pages', '--split tag --tabs vitepress', ['orders.md'], ['index.md']],
    ['files', '', ['python_requests/cancel-order.py', 'shell_curl/cancel-order.sh'], []],
  ];
  for (const [folder, flags, ofOrders, added] of FOLDERS) {
    const command = `source/api.yaml ${T} ${flags} -o ${folder}`;
    const hideOrders = ({ edit }) => edit('source/api.yaml', 'tags: [Orders]', 'x-internal: true');

    it(`keeps its names in ${folder}/, and is ours to clean after one run`, async () => {
      const it = stored();
      const before = it.list(folder);
      await it.output(command);
      expect(it.list(folder)).to.have.members([...before, ...added]);
      hideOrders(it);
      await it.output(`${command} --clean`);
      await it.output(`${command} --check`);
      expect([...it.list(folder), ...ofOrders]).to.have.members([...before, ...added]);
    });

    it(`has its leftovers in ${folder}/ named, but not deleted, as nothing proves them ours`, async () => {
      const it = stored();
      hideOrders(it);
      const outcome = await it.specsnip(`${command} --clean`);
      for (const file of ofOrders) expectFailure(outcome, 0, `${folder}/${file} belongs to no`);
      expect(it.list(folder)).to.include.members(ofOrders);
      expectFailure(await it.specsnip(`${command} --check --strict`), 1, 'under --strict');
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
    const { exitCode, stderr } = await specsnip('');
    expect({ exitCode, stderr }).to.deep.equal({
      exitCode: 0,
      stderr: 'warning: source/api.yaml: python_requests ignores the option "short".\n',
    });
    expect(list('configured')).to.have.members([...Object.keys(SAID), 'index.md']);
    expectAllSaid();
  });
});

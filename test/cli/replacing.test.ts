import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { api } from '../outputs/support';
import { closeServersAfterEach, serve } from '../verify/support';
import { CLI, expectFailure, PETSHOP, project } from './support';

const PAGES = 'api.yaml --split tag -o docs';

describe('a file in an output folder', () => {
  it('that we did not write stops the whole run, until --force', async () => {
    const { specsnip, output, read, list, cwd } = project({ 'docs/pets.md': '# Mine' });
    expectFailure(await specsnip(PAGES), 1, 'docs/pets.md would be replaced');
    expect(fs.readdirSync(join(cwd, 'docs'))).to.deep.equal(['pets.md']);
    expect(read('docs/pets.md')).to.equal('# Mine');
    await output(`${PAGES} --force`);
    expect(list('docs')).to.have.length(4);
    expect(read('docs/pets.md')).to.include('curl');
  });

  it('stops the other inputs too, in a format of one file for each', async () => {
    const { specsnip, output, list, cwd } = project({ 'b.yaml': PETSHOP, 'docs/b.md': '# Mine' });
    const command = 'api.yaml b.yaml -f markdown -o docs';
    expectFailure(await specsnip(command), 1, 'docs/b.md would be replaced');
    expect(list('docs')).to.deep.equal(['b.md']);
    fs.rmSync(join(cwd, 'docs/b.md'));
    await output(command);
    await output(`${command} -t go`);
  });

  it('is ours with other line ends, but not after an edit', async () => {
    const { specsnip, output, read, cwd } = project();
    const page = join(cwd, 'docs/pets.md');
    await output(PAGES);
    fs.writeFileSync(page, read('docs/pets.md').replaceAll('\n', '\r\n'));
    await output(`${PAGES} -t go`);
    fs.appendFileSync(page, 'My notes.\n');
    expectFailure(await specsnip(PAGES), 1, 'it was edited after specsnip wrote it');
    expect(read('docs/pets.md')).to.include('My notes.');
  });

  it('becomes ours when it has the same content, and is not written again', async () => {
    const { output, cwd } = project();
    await output(PAGES);
    const { ino } = fs.statSync(join(cwd, 'docs/pets.md'));
    fs.rmSync(join(cwd, 'docs/.specsnip-files.json'));
    await output(PAGES);
    expect(fs.statSync(join(cwd, 'docs/pets.md')).ino).to.equal(ino);
    await output(`${PAGES} -t go`);
  });

  for (const [name, target] of [
    ['pets.md', '../mine.md'],
    ['pets.md', '../absent.md'],
    ['.specsnip-files.json', '../mine.md'],
  ]) {
    it(`is not ours as a link from ${name} to ${target}`, async () => {
      const { specsnip, read, cwd } = project({ 'mine.md': '# Mine', 'docs/a.txt': '' });
      fs.symlinkSync(target, join(cwd, 'docs', name));
      expectFailure(await specsnip(PAGES), 1, `docs/${name} would be replaced`);
      expect(read('mine.md')).to.equal('# Mine');
    });
  }

  it('needs --force from a flag', async () => {
    const { specsnip } = project({ 'specsnip.config.yaml': 'force: true' });
    expectFailure(await specsnip(PAGES), 2, 'Unknown key "force"');
  });
});

describe('an input of the run', () => {
  closeServersAfterEach();
  const get = { parameters: [{ $ref: 'part.json' }], responses: { 200: { description: 'OK' } } };
  function inputs() {
    const it = project({
      'a.json': api({ '/a': { get } }),
      'part.json': { name: 'q', in: 'query' },
      'specsnip.config.json': { environment: 'env.json' },
      'env.json': { host: 'a' },
      'known.json': '{"failures": []}\r\n',
      'overlay.json': {
        overlay: '1.0.0',
        info: { title: 'a', version: '1' },
        actions: [{ target: '$.info', update: { title: 'b' } }],
      },
      'plugin.cjs': 'module.exports = () => {};',
    });
    fs.symlinkSync('part.json', join(it.cwd, 'soft.json'));
    fs.linkSync(join(it.cwd, 'part.json'), join(it.cwd, 'hard.json'));
    return { ...it, all: () => it.list('.').map(it.read) };
  }
  const FILES = [
    'a.json',
    'part.json',
    'soft.json',
    'hard.json',
    'specsnip.config.json',
    'env.json',
  ];

  for (const flags of [
    ...FILES.map((file) => `-o ${file}`),
    '-f openapi -o a.json',
    '-f json -o . --force',
    '-f json -o .',
    '--overlay overlay.json -f overlay -o overlay.json',
    '--plugin plugin.cjs -o plugin.cjs',
    'api.yaml -f json -o api.yaml',
  ]) {
    it(`is not replaced by ${flags}`, async () => {
      const { specsnip, all } = inputs();
      const before = all();
      expectFailure(await specsnip(`a.json ${flags}`), 2, 'would replace the input');
      expect(all()).to.deep.equal(before);
    });
  }

  it('is not replaced when it comes through standard input', () => {
    const { read, cwd } = project();
    const stdio = [fs.openSync(join(cwd, 'api.yaml'), 'r'), 'pipe', 'pipe'];
    const command = [CLI, '-', '-f', 'markdown', '-o', 'api.yaml'];
    expect(spawnSync(process.execPath, command, { cwd, stdio }).status).to.equal(2);
    expect(read('api.yaml')).to.equal(PETSHOP);
  });

  for (const flags of [
    '--har a.json',
    '--har soft.json',
    '--baseline known.json --har known.json',
    '--baseline new.json --update-baseline --har new.json',
    '--baseline a.json --update-baseline',
  ]) {
    it(`is not replaced by verify ${flags}, which then sends nothing`, async () => {
      const { specsnip, all } = inputs();
      const { url, calls } = await serve(() => [200, {}]);
      const before = all();
      expect((await specsnip(`verify a.json --server ${url} ${flags}`)).exitCode).to.equal(2);
      expect([all(), calls]).to.deep.equal([before, []]);
    });
  }

  it('is edited in place as a baseline, with its line ends', async () => {
    const { specsnip, read } = inputs();
    const { url } = await serve(() => [500, {}]);
    await specsnip(`verify a.json --server ${url} --baseline known.json --update-baseline`);
    expect(read('known.json'))
      .to.include('"path":"/a"}\r\n')
      .and.not.match(/[^\r]\n/);
  });
});

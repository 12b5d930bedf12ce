import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { api } from '../outputs/support';
import { expectFailure, project } from './support';

const a = { get: { operationId: 'a', tags: ['A'] } };
const b = { get: { operationId: 'b', tags: ['B'] } };

function published() {
  const it = project({ 'two.json': api({ '/a': a, '/b': b }), 'out/guide.md': '# Mine' });
  const save = (path: string, text: string) => fs.writeFileSync(join(it.cwd, path), text);
  return { ...it, save, change: (paths) => save('two.json', JSON.stringify(api(paths))) };
}

describe('a leftover', () => {
  const FILES = {
    '--split tag': 'b.md',
    '--split operation --tabs docusaurus': 'get-b.mdx',
    '-t python_requests': 'python_requests/get-b.py',
  };
  const CHANGES = {
    removed: { '/a': a },
    internal: { '/a': a, '/b': { ...b, 'x-internal': true } },
  };
  for (const [index, [flags, file]] of Object.entries(FILES).entries()) {
    const [how, paths] = Object.entries(CHANGES)[index % 2];
    it(`of ${flags} fails --check once its operation is ${how}, until --clean`, async () => {
      const { specsnip, output, list, read, change } = published();
      const command = `two.json ${flags} -o out`;
      await output(command);
      const before = list('out');
      change(paths);
      expectFailure(await specsnip(command), 0, `out/${file} belongs to no published operation`);
      expectFailure(await specsnip(`${command} --check --clean`), 1, `error: out/${file} belongs`);
      expect(list('out')).to.deep.equal(before);
      await output(`${command} --clean`);
      expect(list('out')).to.deep.equal(before.filter((each) => each !== file));
      expect(read('out/.specsnip-files.json')).not.to.include(file);
      await output(`${command} --check`);
    });
  }

  it('is not deleted once someone has changed it, nor is a copy of it', async () => {
    const { specsnip, output, list, read, save, change } = published();
    await output('two.json --split tag -o out');
    save('out/copy.md', read('out/b.md'));
    save('out/b.md', `${read('out/b.md')}\nMy notes.\n`);
    change({ '/a': a });
    expectFailure(await specsnip('two.json --split tag -o out --clean'), 0, 'It was edited');
    expect(list('out')).to.include.members(['b.md', 'copy.md', 'guide.md']);
  });

  it('is not the index, which never replaces one of your own', async () => {
    const { specsnip, output, read, save, change } = published();
    await output('two.json --split tag -o out');
    expect(read('out/index.md')).to.include('[B](./b.md)');
    change({ '/a': a });
    await output('two.json --split tag -o out --clean');
    expect(read('out/index.md')).not.to.include('b.md');
    save('out/index.md', '# Welcome');
    await output('two.json --split tag -o out --check');
    await output('two.json --split tag -o out --clean');
    expectFailure(await specsnip('two.json --split tag -o out --token-sample'), 0, 'of your own');
    expect(read('out/index.md')).to.equal('# Welcome');
  });

  it('is not what another command wrote to the folder', async () => {
    const { output, list } = published();
    const commands = [
      'two.json -t go',
      'two.json -t ruby',
      'two.json -t go --tag A',
      'api.yaml -t go',
      'two.json --split tag',
      'two.json -f markdown',
    ];
    for (const command of commands) await output(`${command} -o out`);
    const before = list('out');
    for (const command of commands) await output(`${command} -o out --clean`);
    expect(list('out')).to.deep.equal(before);
  });

  for (const [how, input] of Object.entries({ files: 'other/two.json', 'standard input': '-' })) {
    it(`is not what another input of the same name wrote, for ${how}`, async () => {
      const texts = [{ '/a': a }, { '/b': b }].map((paths) => JSON.stringify(api(paths)));
      const { output, list } = project({ 'two.json': texts[0], 'other/two.json': texts[1] });
      for (let round = 0; round < 2; round++) {
        await output(`${input.replace('other/', '')} -o out --clean`, { input: texts[0] });
        await output(`${input} -o out --clean`, { input: texts[1] });
      }
      expect(list('out')).to.deep.equal(['shell_curl/get-a.sh', 'shell_curl/get-b.sh']);
    });
  }

  it('is found after its input has moved', async () => {
    const { output, list, change, cwd } = published();
    await output('two.json -o out/files');
    change({ '/a': a });
    fs.renameSync(join(cwd, 'two.json'), join(cwd, 'out/two.json'));
    await output('out/two.json -o out/files --clean');
    expect(list('out/files')).to.deep.equal(['shell_curl/get-a.sh']);
  });

  it('is the folder of a client that is no longer asked for', async () => {
    const { output, cwd } = published();
    await output('two.json -t shell,python_requests -o out/files');
    await output('two.json -t shell -o out/files --clean');
    expect(fs.existsSync(join(cwd, 'out/files/python_requests'))).to.equal(false);
  });

  it('is never outside the folder, whatever the record says', async () => {
    const { specsnip, output, read, save, change, cwd } = published();
    await output('two.json --split tag -o out');
    const page = read('out/b.md');
    save('b.md', page);
    fs.symlinkSync('..', join(cwd, 'out/up'));
    const record = read('out/.specsnip-files.json');
    change({ '/a': a });
    for (const path of ['../b.md', 'up/b.md', join(cwd, 'b.md')]) {
      save('out/.specsnip-files.json', record.replace('"b.md"', JSON.stringify(path)));
      await specsnip('two.json --split tag -o out --clean');
      expect(read('b.md')).to.equal(page);
    }
  });
});

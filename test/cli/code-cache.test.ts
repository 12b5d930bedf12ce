import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { ROOT, run } from '../support/toolchain';
import { filesIn, succeeded } from './support';

/** A copy of the built package. */
function install() {
  const { name, version, files } = require('../../package.json');
  const root = scratchFolder({ 'package.json': { name, version, files } });
  fs.cpSync(join(ROOT, 'dist'), join(root, 'dist'), { recursive: true });
  fs.symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
  const command = [process.execPath, join(root, 'dist/cli.js'), 'specs/petshop.yaml'];
  const cache = join(root, '.cache/code');
  return {
    root,
    cache,
    cached: () => filesIn(cache).map((file) => join(cache, file)),
    print: async (env = {}) =>
      succeeded(await run(command, { env: { NODE_DISABLE_COMPILE_CACHE: '', ...env } })),
  };
}

describe('the cache of compiled code', () => {
  it('is written once, also by runs at the same time, and changes no output', async () => {
    const { print, cached, cache } = install();
    const expected = await print({ NODE_DISABLE_COMPILE_CACHE: '1' });
    expect(fs.existsSync(cache)).to.equal(false);
    expect(await Promise.all([print(), print(), print()])).to.deep.equal(Array(3).fill(expected));
    const identities = () => cached().map((file) => fs.statSync(file).ino);
    const before = identities();
    expect(cached().join()).to.include('core.js').and.not.include('.tmp');
    expect(await print()).to.equal(expected);
    expect(identities()).to.deep.equal(before);
  });

  it('is not used for other code of the same length and date', async () => {
    const { print, root } = install();
    const expected = (await print()).replaceAll('--header', '--HEADER');
    const core = join(root, 'dist/core.js');
    const { atime, mtime } = fs.statSync(core);
    fs.writeFileSync(core, fs.readFileSync(core, 'utf8').replaceAll('--header', '--HEADER'));
    fs.utimesSync(core, atime, mtime);
    expect(await print())
      .to.equal(expected)
      .and.include('--HEADER');
  });

  it('is replaced when it was cut short', async () => {
    const { print, cached } = install();
    const expected = await print();
    for (const file of cached()) fs.truncateSync(file, 1000);
    expect(await print()).to.equal(expected);
    for (const file of cached()) expect(fs.statSync(file).size).to.be.above(1000);
  });

  it('is done without where it cannot be written', async () => {
    const { print, root } = install();
    // Unlike a folder's mode, a file in the way also stops root.
    fs.writeFileSync(join(root, '.cache'), '');
    expect(await print()).to.match(/^# GET \/pets\n/);
  });

  it('is not packed', async () => {
    const { print, root } = install();
    await print();
    const { stdout } = await run(['npm', 'pack', '--dry-run', '--json'], { cwd: root });
    const paths = JSON.parse(stdout)[0].files.map(({ path }) => path);
    expect(paths).to.include('dist/cli.js');
    expect(paths.join()).not.to.include('.cache');
  });
});

import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { api, HAND_WRITTEN, parse } from '../outputs/support';
import { ROOT } from '../support/toolchain';
import { expectFailure, PETSHOP, project } from './support';

const CHANGED = PETSHOP.replace('Rex II', 'Rex III');
const STALE = 'PATCH /pets/{petId} (updatePet) has stale samples.';
const samplesOf = (text: string) => parse(text).paths['/pets'].get['x-codeSamples'];

describe('--write', () => {
  it('gives what --format openapi prints, and then leaves the file alone', async () => {
    const { output, read, cwd, list } = project();
    const printed = await output('api.yaml -f openapi -t shell,go');
    expect(samplesOf(printed)).to.have.length(2);
    await output('api.yaml --write -t shell,go');
    expect(read('api.yaml')).to.equal(printed);
    const { ino } = fs.statSync(join(cwd, 'api.yaml'));
    await output('api.yaml --write -t shell,go');
    expect(fs.statSync(join(cwd, 'api.yaml')).ino).to.equal(ino);
    expect(list('.')).to.deep.equal(['api.yaml']);
  });

  it("keeps a file's encoding, line ends, mode and symbolic link", async () => {
    const saved = (text: string) =>
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { output, cwd } = project({ 'real.yaml': saved(PETSHOP) });
    const real = join(cwd, 'real.yaml');
    fs.chmodSync(real, 0o640);
    fs.symlinkSync('real.yaml', join(cwd, 'link.yaml'));
    await output('link.yaml --write');
    expect(fs.readFileSync(real).equals(saved(await output('api.yaml -f openapi')))).to.equal(true);
    expect(fs.statSync(real).mode & 0o777).to.equal(0o640);
  });

  it('annotates a split document where its operations live, and takes that back', async () => {
    const { list, output, read, cwd } = project();
    fs.cpSync(join(ROOT, 'specs/library'), cwd, { recursive: true });
    const before = list('.').map(read);
    await output('openapi.yaml --write');
    expect(read('paths/books.yaml')).to.include('x-codeSamples:');
    await output('openapi.yaml --check');
    await output('openapi.yaml --remove');
    expect(list('.').map(read)).to.deep.equal(before);
  });

  it('needs a file', async () => {
    expectFailure(await project().specsnip('- --write', { input: PETSHOP }), 1, 'needs a file');
  });
});

describe('--check', () => {
  const DESTINATIONS = {
    '--write': STALE,
    '-o out/copy.yaml': STALE,
    '-o out/overlay.yaml -f overlay': STALE,
    '-o out/overlay.json -f overlay': STALE,
    '-o out/api.md --tabs mkdocs': STALE,
    '-o out --split tag': STALE,
    '-o out/api.json': STALE,
    '-o out': STALE,
    '-o out/api.zip': 'out/api.zip is missing or out of date.',
    '-o out/api.html': 'out/api.html is missing or out of date.',
  };
  for (const [destination, message] of Object.entries(DESTINATIONS)) {
    it(`finds what is stale after ${destination}, and writes nothing`, async () => {
      const { specsnip, output, read, list, cwd } = project();
      const command = `api.yaml -t shell,python ${destination}`;
      const check = `${command.replace('--write', '')} --check`;
      await output(command);
      await output(check);
      fs.writeFileSync(join(cwd, 'api.yaml'), read('api.yaml').replace('Rex II', 'Rex III'));
      const before = list('.').map(read);
      const outcome = await specsnip(check);
      expectFailure(outcome, 1, message);
      expect(outcome.stderr.match(/stale samples/g) ?? []).to.have.length(
        message === STALE ? 1 : 0,
      );
      expect(list('.').map(read)).to.deep.equal(before);
    });
  }

  it('fails when the output does not exist, and makes no folder', async () => {
    const { specsnip, cwd } = project();
    expectFailure(await specsnip('api.yaml -o out/api.md --check'), 1, 'out/api.md is missing');
    expect(fs.readdirSync(cwd)).to.deep.equal(['api.yaml']);
  });
});

describe('--output', () => {
  const STARTS = {
    'a.md': /^# Pet shop\n/,
    'a.json': /^\[\n/,
    'a.yaml': /^openapi: 3/,
    'a.txt': /^# GET \/pets\ncurl/,
    'a.html': /^<!doctype html>/i,
    'a.zip': /^PK/,
  };
  for (const [name, start] of Object.entries(STARTS)) {
    it(`takes the format from ${name}`, async () => {
      const { output, read } = project();
      expect(await output(`api.yaml -o new/${name}`)).to.equal('');
      expect(read(`new/${name}`)).to.match(start);
    });
  }

  it('gives each of several inputs its own place in a folder', async () => {
    const { output, list } = project({ 'v2/api.yaml': CHANGED });
    await output('api.yaml v2/api.yaml --operation-id getPet -o files');
    expect(list('files')).to.deep.equal([
      'api-2/shell_curl/get-pet.sh',
      'api/shell_curl/get-pet.sh',
    ]);
    await output('api.yaml v2/api.yaml -f overlay -o overlays');
    expect(list('overlays')).to.deep.equal(['api-2.overlay.yaml', 'api.overlay.yaml']);
  });

  it('writes a page per tag or operation', async () => {
    const { output, list, read } = project();
    await output('api.yaml --tabs docusaurus --split tag -o tags');
    expect(list('tags')).to.deep.equal(['index.mdx', 'orders.mdx', 'pets.mdx', 'sessions.mdx']);
    expect(read('tags/pets.mdx')).to.include('<Tabs');
    await output('api.yaml --split operation -o operations');
    expect(list('operations')).to.have.length(10).and.include('get-pet.md');
  });

  for (const destination of ['--write', '-o old.md', '-o new/files', '-o new/a.zip']) {
    it(`leaves all as it was when ${destination} fails under --strict`, async () => {
      const text = JSON.stringify(api({ '/a': { get: {} }, '/{undeclared}': { get: {} } }));
      const { specsnip, read, cwd } = project({ 'a.json': text, 'old.md': 'old' });
      expectFailure(await specsnip(`a.json --strict ${destination}`), 1, 'under --strict');
      expect(fs.readdirSync(cwd)).to.deep.equal(['a.json', 'api.yaml', 'old.md']);
      expect([read('a.json'), read('old.md')]).to.deep.equal([text, 'old']);
    });
  }

  it('keeps the old file when the input is bad, and says why it cannot write', async () => {
    const { specsnip, read } = project({ 'old.md': 'old' });
    expectFailure(await specsnip('absent.yaml -o old.md'), 1, 'absent.yaml');
    expectFailure(await specsnip('api.yaml -o old.md/a.md'), 1, 'is a file, not a folder');
    expect(read('old.md')).to.equal('old');
  });
});

describe('published samples', () => {
  const { output } = project({
    'a.json': api({
      '/pets': { get: { 'x-codeSamples': [HAND_WRITTEN] } },
      '/hidden-path': { get: { 'x-internal': true } },
    }),
  });
  const names = async (flags: string) =>
    samplesOf(await output(`a.json -f openapi -t shell,python ${flags}`))
      .slice(1)
      .map(({ lang, label }) => `${lang}: ${label}`);

  it('follow --site, --lang, --label, --samples and --skip-covered', async () => {
    expect(await names('--site mintlify --label python=Py')).to.deep.equal([
      'bash: cURL',
      'python: Py',
    ]);
    expect(await names('--lang shell_curl=sh --skip-covered')).to.deep.equal(['sh: cURL']);
    expect(await names('--samples {"shell":{"label":"CLI"}}')).to.include('curl: CLI');
    expect(await output('a.json --site readme')).to.include('"code-samples"');
  });

  for (const format of ['markdown', 'overlay', 'html']) {
    it(`leave internal operations out of ${format} unless asked`, async () => {
      const has = async (flags: string) =>
        (await output(`a.json -f ${format} ${flags}`)).includes('hidden-path');
      expect([await has(''), await has('--include-internal')]).to.deep.equal([false, true]);
    });
  }
});

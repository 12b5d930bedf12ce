// Applications that bundle specsnip, built by the real bundlers and then run.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { load } from 'js-yaml';
import { gzippedSize, SMALL_APP, viteScripts } from '../../scripts/bench/size';
import { getMarkdown, getOverlay, getSnippets } from '../../src';
import { findChromium, launchChromium } from '../support/chromium';
import { scratchFolder } from '../support/scratch';
import { ROOT, run, skipForMissing } from '../support/toolchain';

const SPEC = join(ROOT, 'specs/petshop.yaml');
const doc = load(readFileSync(SPEC, 'utf8'));
const plain = (value) => JSON.parse(JSON.stringify(value));

function application(files) {
  const root = scratchFolder(files);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/specsnip'));
  return root;
}

async function node(cwd, ...args) {
  const { exitCode, stdout, stderr } = await run([process.execPath, ...args], { cwd });
  expect(exitCode, stderr).to.equal(0);
  return stdout;
}

describe('an app with the shell and Python, built by Vite', () => {
  let scripts;
  before(() => {
    scripts = viteScripts(SMALL_APP);
  });

  it('weighs at most 140 KB gzipped', () => {
    expect(gzippedSize(scripts)).to.be.within(1, 140_000);
  });

  it('prints in Chromium what Node prints', async function () {
    if (!findChromium()) skipForMissing(this, 'Chromium');
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: scripts[0], type: 'module' });
      await page.waitForFunction('globalThis.snippetsOf');
      for (const { path, method, snippets } of getSnippets(doc, ['shell', 'python'])) {
        const call = JSON.stringify([doc, path, method, ['shell', 'python']]);
        expect(await page.evaluate(`snippetsOf(...${call}).snippets`)).to.deep.equal(
          plain(snippets),
        );
      }
    } finally {
      await browser.close();
    }
  });
});

describe('an app for Node, built by esbuild', () => {
  for (const [format, file] of [
    ['esm', 'app.mjs'],
    ['cjs', 'app.cjs'],
  ]) {
    it(`runs as ${format} with no node_modules, with YAML, a locale and one registry`, async () => {
      const root = application({
        'plugin.cjs': `require('specsnip/clients').addClient('shell', { id: 'hi', label: 'Hi', render: () => 'hi' });
          new (require('specsnip/httpsnippet'))({ method: 'GET', url: 'http://a/' }).convert('go');`,
        'main.mjs': `import './plugin.cjs';
          import { getMarkdown, getOverlay, getZip, loadDocument } from 'specsnip';
          loadDocument(${JSON.stringify(SPEC)}).then((doc) => console.log(JSON.stringify([
            getMarkdown(doc, 'python', { locale: 'de' }), getOverlay(doc, 'shell'), getZip(doc, 'shell_hi')[0],
          ])));`,
      });
      const elsewhere = scratchFolder({});
      const outfile = join(elsewhere, file);
      await build({
        entryPoints: [join(root, 'main.mjs')],
        bundle: true,
        platform: 'node',
        format,
        outfile,
      });
      const german = getMarkdown(doc, 'python', { locale: 'de' });
      expect(german).not.to.equal(getMarkdown(doc, 'python'));
      expect(JSON.parse(await node(elsewhere, file))).to.deep.equal([
        german,
        getOverlay(doc, 'shell'),
        0x50,
      ]);
    });
  }
});

describe('specsnip/core in Node', () => {
  it('has no client until one is added, by import or by require', async () => {
    const root = application({
      'main.mjs': `import { createRequire } from 'node:module';
        import { addLanguage, listTargets } from 'specsnip/core';
        import 'specsnip/clients';
        import 'specsnip/parts/faker';
        import 'specsnip/parts/curl-samples';
        const require = createRequire(import.meta.url);
        const languages = () => [...new Set(listTargets().map(({ language }) => language))];
        const before = languages();
        addLanguage(require('specsnip/clients/python').python);
        const after = languages();
        require('specsnip');
        console.log(JSON.stringify([before, after, languages().length > 20]));`,
    });
    expect(JSON.parse(await node(root, 'main.mjs'))).to.deep.equal([[], ['python'], true]);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import { load } from 'js-yaml';
import { getSnippets } from '../../src';
import { findChromium, launchChromium } from '../support/chromium';
import { ROOT, skipForMissing } from '../support/toolchain';

const BUNDLE = join(ROOT, 'dist/specsnip.min.js');
const doc = JSON.stringify(load(readFileSync(join(ROOT, 'specs/petshop.yaml'), 'utf8')));

describe('in a browser', () => {
  it('the bundle is under 190 KB gzipped', () => {
    expect(gzipSync(readFileSync(BUNDLE)).length).to.be.below(190_000);
  });

  describe('Chromium', () => {
    let browser;
    before(async function () {
      if (!findChromium()) skipForMissing(this, 'Chromium');
      browser = await launchChromium();
    });
    after(() => browser?.close());

    async function snippetsWith(script: object, name: string) {
      const page = await browser.newPage();
      await page.addScriptTag(script);
      return JSON.parse(await page.evaluate(`JSON.stringify(${name}.getSnippets(${doc}, 'all'))`));
    }
    const inNode = () => JSON.parse(JSON.stringify(getSnippets(JSON.parse(doc), 'all')));

    for (const name of ['OpenAPISnippet', 'OpenAPISnippets']) {
      it(`gets from the global ${name} what Node gets, invented values too`, async () => {
        expect(await snippetsWith({ path: BUNDLE }, name)).to.deep.equal(inNode());
      });
    }

    it('gets the same from an application that a bundler built', async () => {
      const { outputFiles } = await build({
        stdin: { contents: "export { getSnippets } from 'specsnip';", resolveDir: ROOT },
        bundle: true,
        platform: 'browser',
        globalName: 'app',
        write: false,
      });
      expect(await snippetsWith({ content: outputFiles[0].text }, 'app')).to.deep.equal(inNode());
    });
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import { load } from 'js-yaml';
import { getEndpointSnippets, getSnippets, renderRequest } from '../../src';
import { findChromium, launchChromium } from '../support/chromium';
import { ROOT, skipForMissing } from '../support/toolchain';

const BUNDLE = join(ROOT, 'dist/specsnip.min.js');
const doc = JSON.stringify(load(readFileSync(join(ROOT, 'specs/petshop.yaml'), 'utf8')));

describe('in a browser', () => {
  it('the bundle is under 300 KB gzipped', () => {
    expect(gzipSync(readFileSync(BUNDLE)).length).to.be.below(300_000);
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

    async function inScript(expression: string) {
      const page = await browser.newPage();
      await page.addScriptTag({ path: BUNDLE });
      return page.evaluate(expression);
    }

    it("calls a named faker method, and reads the author's curl sample", async () => {
      const parameter = (name, more) => ({ name, in: 'path', schema: { type: 'string' }, ...more });
      const get = {
        parameters: [
          parameter('site'),
          parameter('device', { 'x-snippet-value': { faker: 'string.nanoid' } }),
        ],
        'x-codeSamples': [{ lang: 'curl', source: 'curl https://a.example/sites/oslo-2/<id>' }],
      };
      const path = '/sites/{site}/{device}';
      const call = [{ openapi: '3.0.3', paths: { [path]: { get } } }, path, 'get', ['shell']];
      const { url } = getEndpointSnippets(...call);
      expect(url).to.match(/oslo-2\/[\w-]{21}$/);
      expect(
        await inScript(`OpenAPISnippets.getEndpointSnippets(...${JSON.stringify(call)}).url`),
      ).to.equal(url);
    });

    it('masks a secret that only a gzipped body gives away', async () => {
      const secret = 'plum-tree-77';
      const text = gzipSync(JSON.stringify({ password: secret })).toString('base64');
      const request = {
        method: 'POST',
        url: 'https://a.example/login',
        headers: [{ name: 'X-Note', value: secret }],
        postData: { mimeType: 'application/octet-stream', encoding: 'base64', text },
      };
      const call = [request, 'python', { maskCredentials: true }];
      const { content } = renderRequest(...call);
      expect(
        renderRequest({ ...request, postData: undefined }, ...call.slice(1)).content,
      ).to.include(secret);
      expect(content).not.to.include(secret);
      expect(
        await inScript(`OpenAPISnippets.renderRequest(...${JSON.stringify(call)}).content`),
      ).to.equal(content);
    });

    it('takes a plug-in', async () => {
      const printed = await inScript(`
        OpenAPISnippets.addTargetClient('shell', {
          info: { key: 'echo', title: 'Echo' },
          convert: ({ fullUrl }) => 'echo ' + fullUrl,
        });
        OpenAPISnippets.renderRequest({ method: 'GET', url: 'http://a/b' }, 'shell_echo').content`);
      expect(printed).to.equal('echo http://a/b');
    });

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

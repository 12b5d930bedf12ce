import { expect } from 'chai';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { type AnnotateOptions, annotateText } from '../../src/outputs';
import { findChromium, launchChromium } from '../support/chromium';
import { skipForMissing, TOOLS } from '../support/toolchain';
import { startRecorder } from '../wire/recorder';
import { parse } from './support';

const TARGETS = ['shell_curl', 'python_requests', 'go_native'];
const SPEC = `openapi: 3.0.3
info: {title: Pets, version: '1'}
servers: [{url: 'https://api.example.com'}]
paths:
  /pets:
    get:
      operationId: listPets
      summary: List pets
      parameters: [{name: q, in: query, required: true, example: "<it's>", schema: {type: string}}]
      responses: {200: {description: OK}}
      x-codeSamples:
        - {lang: Ruby, source: Acme.pets.list}
`;

const bundleOf = (major: number) => join(TOOLS, `redoc/${major}/redoc.standalone.js`);
const squeeze = (text: string) => text.replace(/\s+/g, '');

describe('the real Redoc', function () {
  this.timeout(120_000);
  let browser: Browser;
  let server: Awaited<ReturnType<typeof startRecorder>>;
  let files: Record<string, [type: string, body: string | Buffer]>;

  before(async function () {
    if (!findChromium()) skipForMissing(this, 'Chromium');
    if (![2, 3].map(bundleOf).every(existsSync)) skipForMissing(this, 'Redoc');
    browser = await launchChromium();
    server = await startRecorder(({ target }) => {
      const [type, body] = files[target] ?? ['text/plain'];
      const headers = { 'Content-Type': `${type}; charset=utf-8` };
      return { status: body ? '200 OK' : '404 Not Found', headers, body };
    });
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  /** Opens the annotated document, and gives its samples. */
  async function open(major: number, options: AnnotateOptions) {
    const text = annotateText(SPEC, TARGETS, options);
    const script = `<script ${major > 2 ? 'type="module"' : ''} src="/redoc.js"></script>`;
    files = {
      '/': [
        'text/html',
        `<redoc spec-url="/openapi.yaml" disable-telemetry="true"></redoc>${script}`,
      ],
      '/redoc.js': ['text/javascript', readFileSync(bundleOf(major))],
      '/openapi.yaml': ['text/yaml', text],
    };
    const page = await browser.newPage({ viewport: { width: 1600, height: 1200 } });
    const origin = `http://127.0.0.1:${server.port}`;
    await page.route(
      (url) => url.origin !== origin && url.protocol !== 'blob:',
      (route) => route.abort(),
    );
    await page.goto(origin);
    return { page, samples: parse(text).paths['/pets'].get['x-codeSamples'] };
  }

  function shows(page: Page, code: string) {
    return page.waitForFunction(
      (wanted) => document.body.innerText.replace(/\s+/g, '').includes(wanted),
      squeeze(code),
    );
  }

  it('version 2 shows each sample in its tab, the hand-written one first', async () => {
    const { page, samples } = await open(2, {});
    await page.getByRole('tab').first().waitFor();
    const tabs = ['Ruby', ...samples.slice(1).map(({ label }) => label)];
    expect(await page.getByRole('tab').allTextContents()).to.deep.equal(tabs);
    for (const [index, { source }] of samples.entries()) {
      await page.getByRole('tab').nth(index).click();
      await shows(page, source);
    }
  });

  it('version 3 offers each sample of site: redoc', async () => {
    const { page, samples } = await open(3, { site: 'redoc' });
    // It shows its own spelling of a language that it lists.
    const named = (label: string) => ({ name: new RegExp(`^${label}$`, 'i') });
    let shown = 'curl';
    for (const { lang, label = lang, source } of samples) {
      await page.getByRole('button', named(shown)).click();
      await page.getByRole('menuitem', named(label)).click();
      await shows(page, source);
      shown = label;
    }
  });
});

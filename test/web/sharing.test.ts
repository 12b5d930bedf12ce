import { join } from 'node:path';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import validate from 'har-validator';
import type { Page } from 'playwright-core';
import { scratchFolder } from '../support/scratch';
import { bigHar } from './support/big-har';
import {
  body,
  button,
  drop,
  exported,
  itemRows,
  listStatus,
  pick,
  row,
  shows,
  snippet,
  tab,
  tick,
  useBrowser,
} from './support/page';

const json = (data) => ({ mimeType: 'application/json', text: JSON.stringify(data) });
const get = (path, rest = {}) => ({
  request: { method: 'GET', url: `https://example.com${path}` },
  response: { status: 200, content: json({ email: 'ada@example.com', city: 'Ulm' }) },
  ...rest,
});
const LOGIN = {
  request: {
    method: 'POST',
    url: 'https://example.com/login',
    postData: json({ password: 'leak-pass-1' }),
  },
  response: { status: 200, content: json({ access_token: 'leak-token-2' }) },
};
const SESSION = {
  log: { entries: [LOGIN, get('/pets/leak-token-2?api_key=leak-key-3&a=1.5'), get('/orders')] },
};

/** Node 20 cannot write Zstandard, so this is a frame of one stored block. */
const zstdFrame = (text: string) =>
  Buffer.from([
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0x20,
    text.length,
    (text.length << 3) | 1,
    text.length >> 5,
    0,
    ...Buffer.from(text),
  ]);

const dialog = (page: Page) => page.getByRole('dialog');
const masking = (page: Page) => page.getByRole('region', { name: 'Masking' });
const filter = (page: Page, query: string) => page.getByLabel('Filter requests').fill(query);

async function exportAs(page: Page, format: string) {
  if (!(await dialog(page).count())) await button(page, 'Export…').click();
  await page.getByRole('radio', { name: format }).check();
  return (await exported(page)).bytes;
}
const exportedLog = async (page: Page) => JSON.parse(String(await exportAs(page, 'HAR'))).log;

describe('the page: sharing traffic', function () {
  const { open, visit } = useBrowser(this);

  it('keeps viewing and selecting apart', async () => {
    const page = await open(SESSION);
    await row(page, '/login').click();
    await filter(page, 'orders');
    expect((await exportedLog(page)).entries.map(({ request }) => request.url)).to.deep.equal([
      'https://example.com/orders',
    ]);
    await button(page, 'Close').click();
    await tick(page, '/orders');
    await filter(page, '');
    await row(page, '/login').click();
    await page.keyboard.press('ArrowDown');
    await shows(listStatus(page), '1 of 3 selected');
    await filter(page, 'pets');
    await shows(listStatus(page), '1 hidden by the filter');
    await button(page, 'Export…').click();
    await shows(page.getByRole('list', { name: '1 request' }), '/orders ticked, but hidden');
    await shows(page.getByRole('list', { name: 'Files' }), 'requests.har');
  });

  it('masks the list, the bodies and each export with what the whole log tells', async () => {
    const page = await open(SESSION);
    await tab(page, 'Response body').click();
    await shows(body(page), 'YOUR_ACCESS_TOKEN');
    await tick(page, '/pets/YOUR_ACCESS_TOKEN');
    expect(await page.locator('main').innerHTML()).not.to.include('leak');
    await page.getByLabel('Show credentials').check();
    await shows(snippet(page), 'leak-token-2');
    await button(page, 'Export…').click();
    expect(await page.getByLabel('Keep the recorded credentials').isChecked()).to.equal(false);
    await shows(masking(page), '2 values will be masked. Masking is a best effort');
    await shows(page.getByRole('list', { name: 'Masked values' }), 'YOUR_API_KEY api_key');
    const zip = Object.values(unzipSync(await exportAs(page, 'Snippets'))).map((bytes) =>
      strFromU8(bytes),
    );
    const others = [await exportAs(page, 'HAR'), await exportAs(page, 'Fiddler rules')];
    expect([...zip, ...others].join())
      .to.include('YOUR_ACCESS_TOKEN')
      .and.not.include('leak');
  });

  it('masks more, exempts a name, and leaves bodies out', async () => {
    const page = await open(SESSION);
    await button(page, 'Export…').click();
    await page.getByLabel('Also mask these names').fill('email');
    await page.getByLabel('Also mask these texts').fill('Ulm');
    await page.getByLabel('Do not mask these names').fill('api_key');
    await shows(masking(page), 'YOUR_EMAIL');
    const [, { request, response }] = (await exportedLog(page)).entries;
    expect(response.content.text).to.equal('{"email":"YOUR_EMAIL","city":"YOUR_SECRET"}');
    expect(request.url).to.include('leak-key-3');
    await page.getByLabel('Leave bodies out').check();
    const log = await exportedLog(page);
    expect(JSON.stringify(log.entries)).not.to.match(/city|password/);
    await validate.har({ log });
  });

  it('takes a double click on Export for one', async () => {
    const page = await open(bigHar(200));
    await button(page, 'Export…').click();
    await Promise.all([page.waitForEvent('download'), button(dialog(page), 'Export').dblclick()]);
    await shows(page.locator('.export-status'), 'Saved');
  });

  it('writes a masked rule that still matches its request', async () => {
    const page = await open(SESSION);
    await tick(page, '/pets');
    const [, pattern] = /Match="METHOD:GET regex:(.*?)"/.exec(
      String(await exportAs(page, 'Fiddler rules')),
    );
    const rule = new RegExp(pattern.replaceAll('&#38;', '&'));
    expect(SESSION.log.entries[1].request.url).to.match(rule);
    expect('https://example.com/pets/a?api_key=b&a=125').not.to.match(rule);
  });

  it('says why a request failed, and draws each time as what it was', async () => {
    const startedDateTime = '2026-01-01T00:00:00Z';
    const entries = [
      get('/refused', { response: { status: 0, _error: 'net::ERR_CONNECTION_REFUSED' } }),
      get('/aborted', { response: { status: -1, _failureText: 'net::ERR_ABORTED' } }),
      get('/queued', {
        startedDateTime,
        time: 400,
        timings: { blocked: 300, connect: -1, wait: 100 },
      }),
      get('/total', { startedDateTime, time: 200, timings: { send: 0, wait: -1, receive: 1 } }),
      get('/undated', { time: 100 }),
    ];
    const page = await open({ log: { entries } });
    await shows(
      page.getByRole('group', { name: 'Headers' }),
      'failed: net::ERR_CONNECTION_REFUSED',
    );
    await shows(row(page, '/aborted'), 'net::ERR_ABORTED');
    const bars = (path) =>
      row(page, path)
        .locator('[data-phase]')
        .evaluateAll((all) => all.map((it) => [it.dataset.phase, parseFloat(it.style.width)]));
    const [queued, total, undated] = await Promise.all(['/queued', '/total', '/undated'].map(bars));
    const length = (all) => all.reduce((sum, [, width]) => sum + width, 0);
    expect(queued.map(([phase]) => phase)).to.deep.equal(['Queued', 'Waiting']);
    expect(length(total) / length(queued)).to.be.closeTo(0.5, 0.001);
    expect(length(undated) / length(queued)).to.be.closeTo(0.25, 0.001);
  });

  it('shows the top of the list after sorting', async () => {
    const page = await open(bigHar(300));
    await page.getByRole('treegrid').press('End');
    await shows(snippet(page), '299');
    await button(page, 'Time').click();
    await page.locator('#row-0').waitFor();
    expect(await page.getByRole('treegrid').evaluate((list) => list.scrollTop)).to.equal(0);
  });

  describe('from a trace', () => {
    const record = (path, rest = {}) => ({
      uri: `https://example.com/${path}`,
      statusCode: 200,
      ...rest,
    });
    const filed = (path, encoding = '') =>
      record(path, {
        responseBodyPath: path,
        responseHeaders: `Content-Type: application/json${encoding && `\nContent-Encoding: ${encoding}`}`,
      });

    it('matches a thread whole', async () => {
      const page = await open([7, 17, 70].map((threadId) => record(`t${threadId}`, { threadId })));
      await filter(page, 'thread:7');
      expect(await itemRows(page).locator('.cell-url').allTextContents()).to.deep.equal([
        '/t7 example.com',
      ]);
    });

    it('says which bodies are missing, and writes valid HAR', async () => {
      const page = await open([filed('1'), record('2', { method: 'POST', requestBodyPath: '2' })]);
      await button(page, 'Export…').click();
      await shows(dialog(page).getByRole('list', { name: 'Warnings' }), '2 bodies are missing');
      const zipped = unzipSync(await exportAs(page, 'Snippets'))['requests.har'];
      await shows(page.locator('.export-status'), '2 bodies are missing');
      await validate.har(JSON.parse(strFromU8(zipped)));
      await validate.har({ log: await exportedLog(page) });
    });

    it('shows and exports compressed bodies decoded, and leaves out one that is broken', async () => {
      const text = (name) => `{"packed":"${name}","token":"leak-token-4"}`;
      const folder = scratchFolder({
        'trace.json': [
          filed('gz', 'gzip'),
          filed('bare'),
          filed('zlib', 'deflate'),
          filed('brotli', 'br'),
          filed('zstd', 'zstd'),
          filed('cut', 'gzip'),
        ],
        gz: gzipSync(text('gz')),
        bare: gzipSync(text('bare')),
        zlib: deflateSync(text('zlib')),
        brotli: brotliCompressSync(text('brotli')),
        zstd: zstdFrame(text('zstd')),
        cut: gzipSync(text('cut')).subarray(0, 20),
      });
      const page = await visit();
      await drop(page, folder);
      await tab(page, 'Response body').click();
      const names = ['gz', 'bare', 'zlib', 'brotli', 'zstd'];
      for (const name of names) {
        await row(page, `/${name}`).click();
        await shows(body(page), `"packed": "${name}"`);
      }
      const rules = [
        ...String(await exportAs(page, 'Fiddler rules')).matchAll(/Headers="(.*?)" Body="(.*?)"/g),
      ];
      expect(rules.filter(([, head]) => atob(head).includes('Content-Encoding'))).to.deep.equal([]);
      expect(rules.at(-1)[2]).to.equal('');
      expect(rules.slice(0, -1).map(([, , sent]) => atob(sent))).to.deep.equal(
        names.map((name) => text(name).replace('leak-token-4', 'YOUR_TOKEN')),
      );
      await shows(
        page.locator('.export-status'),
        '1 body cannot be decompressed (gzip). 1 binary body is left out',
      );
    });

    it('takes the right folder of bodies after a wrong one', async () => {
      const folder = scratchFolder({
        'a/trace.json': [{ ...filed('first'), responseBodyPath: '1' }],
        'a/bodies/1': '{"of":"right"}',
        'wrong/1': '{"of":"wrong"}',
      });
      const page = await open(join(folder, 'a/trace.json'));
      await row(page, '/first').click();
      await tab(page, 'Response body').click();
      await drop(page, join(folder, 'wrong'));
      await shows(body(page), '"of": "wrong"');
      await drop(page, join(folder, 'a/bodies'));
      await shows(body(page), '"of": "right"');
    });

    it("takes no bodies from another trace's folder", async () => {
      const trace = (name) => [{ ...filed(name), responseBodyPath: 'bodies/1' }];
      const folder = scratchFolder({
        'a/trace.json': trace('first'),
        'a/bodies/1': '{"of":"first"}',
        'b/trace.json': trace('second'),
        'b/bodies/1': '{"of":"second"}',
      });
      const page = await visit();
      const expectOpen = async (name) => {
        await row(page, `/${name}`).click();
        await tab(page, 'Response body').click();
        await shows(body(page), `"of": "${name}"`);
      };
      await pick(page, join(folder, 'a/trace.json'));
      await shows(page.locator('.hint-bar'), '1 body is in a file');
      await drop(page, join(folder, 'b'));
      await expectOpen('second');
      await pick(page, join(folder, 'a/trace.json'));
      await shows(page.locator('.hint-bar'), '1 body is in a file');
      await drop(page, folder);
      await expectOpen('first');
    });
  });
});

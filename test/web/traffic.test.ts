import { join } from 'node:path';
import { expect } from 'chai';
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
  PHONE,
  row,
  shows,
  snippet,
  tab,
  tick,
  useBrowser,
} from './support/page';
import { ORDER, PNG, SESSION, startShop, TOKEN, useRecordedShop } from './support/shop';

const bar = (page: Page, path: string, phase: string) =>
  row(page, path).locator(`[data-phase=${phase}]`).boundingBox();

async function showResponse(page: Page, path: string) {
  await row(page, path).click();
  await tab(page, 'Response body').click();
}

describe('the page, with recorded traffic', function () {
  const { open, visit, browser } = useBrowser(this);
  const shop = useRecordedShop(browser);

  it('lists what Chromium recorded, and filters it', async () => {
    const page = await open(shop.har);
    const cells = await row(page, '/api/orders').getByRole('gridcell').allTextContents();
    const host = new URL(shop.url).host;
    expect(cells.slice(1, 6)).to.deep.equal([
      'POST',
      '200',
      `/api/orders ${host}`,
      'json',
      `${ORDER.length} B`,
    ]);
    expect(cells[6]).to.match(/^[\d.]+ m?s$/);
    await page.getByLabel('Filter requests').fill('status:4xx -favicon');
    expect(await itemRows(page).locator('.cell-url').allTextContents()).to.deep.equal([
      `/missing ${host}`,
    ]);
  });

  it('draws waiting and receiving apart, and zooms by key, drag and wheel', async () => {
    const page = await open(bigHar(8));
    const waiting = await bar(page, '/photos/1', 'Waiting');
    const receiving = await bar(page, '/photos/1', 'Receiving');
    expect(receiving.x).to.be.closeTo(waiting.x + waiting.width, 0.1);
    expect(waiting.width / receiving.width).to.be.closeTo(73 / 33, 0.01);
    const scale = async () => (await bar(page, '/photos/1', 'Waiting')).width / waiting.width;
    await page.keyboard.press('+');
    expect(await scale()).to.be.closeTo(2, 0.01);
    await button(page, 'Show the whole time').click();
    const axis = await page.getByRole('columnheader', { name: 'Waterfall' }).boundingBox();
    await page.mouse.move(axis.x + 1, axis.y + 10);
    await page.mouse.down();
    await page.mouse.move(axis.x + 1 + axis.width / 4, axis.y + 10);
    await page.mouse.up();
    expect(await scale()).to.be.closeTo(4, 0.1);
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, 2000);
    await page.getByLabel('Move along the time axis').waitFor({ state: 'detached' });
    expect(await scale()).to.be.closeTo(1, 0.01);
  });

  it('groups by connection, and sorts by a column', async () => {
    const page = await open(bigHar(7));
    await button(page, 'Time').click();
    await button(page, 'Time').click();
    await shows(itemRows(page).first(), '292 ms');
    await page.getByLabel('Group by').selectOption('Connection');
    await shows(page.locator('.row-group').first(), 'Connection 103 to cdn.example.com');
  });

  it('masks credentials until they are asked for', async () => {
    const page = await open(shop.har);
    await row(page, '/api/pets').click();
    await shows(snippet(page), 'Bearer YOUR_TOKEN');
    expect(await page.locator('main').innerText())
      .not.to.include(TOKEN)
      .and.not.to.include(SESSION);
    await page.getByLabel('Show credentials').check();
    await shows(snippet(page), `Bearer ${TOKEN}`);
    await shows(snippet(page), SESSION);
    await shows(page.getByRole('group', { name: 'Headers' }), `Bearer ${TOKEN}`);
  });

  it('shows bodies as JSON, raw text, XML, an image and hex', async () => {
    const page = await open(shop.har);
    await row(page, '/api/orders').click();
    await tab(page, 'Request body').click();
    expect(await body(page).textContent()).to.include('"id": 9007199254740993,\n  "price": 1.0,');
    await tab(page, 'Raw').click();
    expect(await body(page).textContent()).to.equal(ORDER);
    await showResponse(page, '/feed.xml');
    expect(await body(page).textContent()).to.include('\n    <title>Rex</title>\n');
    await showResponse(page, '/logo.png');
    const image = page.getByRole('img');
    expect(
      await image.evaluate((it: HTMLImageElement) => it.decode().then(() => it.naturalWidth)),
    ).to.equal(1);
    await tab(page, 'Hex').click();
    await shows(body(page), '00000000 89 50 4e 47');
  });

  it('previews HTML without running a script or opening a connection', async () => {
    const site = await startShop();
    const { url } = site;
    const text = `<!doctype html><meta http-equiv="refresh" content="0;url=${url}/refresh">
      <link rel="preconnect" href="${url}"><link rel="stylesheet" href="${url}/a.css">
      <style>@import "${url}/b.css"; body { background: url(${url}/c.png) } h1 { color: rgb(1, 2, 3) }</style>
      <h1>Hello</h1><script>document.querySelector('h1').textContent = 'ran'; alert(1)</script>
      <img src="${url}/d.png" onerror="alert(2)"><iframe src="${url}/frame"></iframe>
      <svg><image href="${url}/e.png"/></svg><video poster="${url}/f.png" src="${url}/g.mp4"></video>
      <a href="${url}/link">link</a><form action="${url}/form"><button>send</button></form>`;
    const response = { status: 200, content: { mimeType: 'text/html', text } };
    try {
      const page = await open({
        log: { entries: [{ request: { method: 'GET', url }, response }] },
      });
      await tab(page, 'Response body').click();
      const frame = page.frameLocator('iframe');
      await frame.getByText('link').click();
      await frame.getByText('send').click();
      expect(await page.locator('iframe').getAttribute('sandbox')).to.equal('');
      const heading = await frame
        .locator('h1')
        .evaluate((it) => [it.textContent, getComputedStyle(it).color]);
      expect(heading).to.deep.equal(['Hello', 'rgb(1, 2, 3)']);
      await tab(page, 'Raw').click();
      expect(await body(page).textContent()).to.equal(text);
      expect(site.seen.connections).to.equal(0);
    } finally {
      site.close();
    }
  });

  it('is forbidden any request by its own policy', async () => {
    const page = await visit();
    const before = shop.seen.requests.length;
    const outcome = await page.evaluate(
      (url) =>
        fetch(url, { mode: 'no-cors' }).then(
          () => 'sent',
          () => 'refused',
        ),
      shop.url,
    );
    expect(outcome).to.equal('refused');
    expect(shop.seen.requests).to.have.length(before);
  });

  it('lists broken entries beside good ones, and keeps their markup as text', async () => {
    const markup = '<b id=injected>';
    const response = {
      status: 200,
      statusText: markup,
      headers: [{ name: markup, value: markup }, 7],
    };
    const entries = [
      null,
      { request: { method: 'GET', url: 'data:,x' } },
      { request: { method: 'GET', url: `http://example.com/${markup}` }, response },
    ];
    const page = await open({ log: { entries } });
    await shows(page.getByRole('list', { name: 'Warnings' }), 'expected a request object');
    await row(page, 'data:').click();
    await shows(page.locator('.snippet'), 'There is no snippet');
    await row(page, markup).click();
    await shows(snippet(page), 'example.com');
    await shows(page.locator('dt'), markup);
    expect(await page.locator('#injected').count()).to.equal(0);
  });

  it('draws only the visible rows of 20,000', async () => {
    const page = await open(bigHar(20_000));
    await shows(listStatus(page), '20,000 requests');
    await page.getByRole('treegrid').press('End');
    await shows(snippet(page), 'page=19999');
    await page.getByRole('treegrid').evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
    await row(page, '/10000').or(row(page, '=10000')).waitFor();
    expect(await itemRows(page).count()).to.be.below(40);
  });

  it('keeps every column on a phone', async () => {
    const page = await open(shop.har, PHONE);
    for (const cell of await row(page, '/api/orders').getByRole('gridcell').all()) {
      const { x, width } = await cell.boundingBox();
      expect(width).to.be.above(20);
      expect(x + width).to.be.at.most(390);
    }
    await row(page, '/api/orders').tap();
    await shows(snippet(page), '/api/orders');
  });

  describe('in the trace format', () => {
    const record = {
      method: 'POST',
      statusCode: 201,
      startRequestTimestamp: 1_700_000_000_000,
      beginResponseTimestamp: 1_700_000_000_100,
      endResponseTimestamp: 1_700_000_000_150,
      requestHeaders: 'Content-Type: application/json\nAuthorization: Bearer abc',
    };
    const requests = [
      {
        ...record,
        uri: 'https://example.com/inline',
        threadId: 1,
        requestBodyChunks: ['{"a":', '1}'],
      },
      {
        ...record,
        uri: 'https://example.com/filed',
        threadId: 2,
        requestBodyPath: '2/in.json',
        responseBodyPath: '2/out',
      },
    ];
    let folder: string;
    before(() => {
      folder = scratchFolder({
        'run/trace.json': { requests_data_path: 'C:\\logs\\bodies', requests },
        'run/bodies/2/in.json': '{"from":"a file"}',
        'run/bodies/2/out': PNG,
      });
    });

    async function expectBodies(page: Page) {
      await showResponse(page, '/filed');
      await page.getByRole('img').waitFor();
      await shows(snippet(page), '"from": "a file"');
      expect(await page.locator('.hint-bar').count()).to.equal(0);
    }

    it('reads a bare list of records, and groups it by thread', async () => {
      const page = await open(requests);
      await shows(snippet(page), '{"a": 1}');
      await shows(row(page, '/inline'), '150 ms');
      await page.getByLabel('Group by').selectOption('Thread');
      expect(await page.locator('.row-group .clip').allTextContents()).to.deep.equal([
        'Thread 1',
        'Thread 2',
      ]);
    });

    it('asks for the folder of the bodies, and reads them once it is picked', async () => {
      const page = await open(join(folder, 'run/trace.json'));
      await shows(page.locator('.hint-bar'), '2 bodies are in files');
      const picker = page.getByRole('region', { name: 'Traffic' }).locator('[webkitdirectory]');
      await picker.setInputFiles(join(folder, 'run/bodies'));
      await expectBodies(page);
    });

    it('opens a dropped folder that holds both, and exports the bodies too', async () => {
      const page = await visit();
      await drop(page, join(folder, 'run'));
      await expectBodies(page);
      await tick(page, '/filed');
      await button(page, 'Export…').click();
      await page.getByRole('radio', { name: 'HAR' }).check();
      const [{ request, response }] = JSON.parse(String((await exported(page)).bytes)).log.entries;
      expect(request.postData.text).to.equal('{"from":"a file"}');
      expect(response.content).to.include({ text: PNG.toString('base64'), encoding: 'base64' });
    });
  });
});

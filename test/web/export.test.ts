import { join } from 'node:path';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { expandTargets } from '../../src/clients/registry';
import { scratchFolder } from '../support/scratch';
import { run, skipForMissing, versionOf } from '../support/toolchain';
import { bigHar } from './support/big-har';
import {
  button,
  exported,
  itemRows,
  listStatus,
  PETSHOP,
  pick,
  row,
  shows,
  snippet,
  tick,
  useBrowser,
} from './support/page';
import { ORDER, PNG, SESSION, TOKEN, useRecordedShop } from './support/shop';

const textOf = (files: Record<string, Uint8Array>) =>
  Buffer.concat(Object.values(files)).toString();
const foldersOf = (files: object) => [
  ...new Set(Object.keys(files).flatMap((path) => /^[^/]+(?=\/)/.exec(path) ?? [])),
];

async function exportZip(page: Page, ...clients: string[]) {
  await button(page, 'Export…').click();
  await button(page, 'None').click();
  for (const client of clients)
    await page.getByRole('checkbox', { name: client, exact: true }).check();
  return unzipSync((await exported(page)).bytes);
}

describe('the page: selecting and exporting', function () {
  const { open, browser } = useBrowser(this);
  const shop = useRecordedShop(browser);

  it('selects by click, shift, ctrl, group and all', async () => {
    const page = await open(PETSHOP);
    const selected = () =>
      itemRows(page).evaluateAll((all) =>
        all.flatMap((it, at) => (it.ariaSelected === 'true' ? at : [])),
      );
    await itemRows(page).nth(1).click();
    await itemRows(page)
      .nth(3)
      .click({ modifiers: ['Shift'] });
    expect(await selected()).to.deep.equal([1, 2, 3]);
    await itemRows(page)
      .nth(2)
      .click({ modifiers: ['ControlOrMeta'] });
    await itemRows(page).nth(5).locator('.tick').click();
    await page.locator('.row-group .tick').last().click();
    expect(await selected()).to.deep.equal([1, 3, 5, 8]);
    await page.getByLabel('Select all').click();
    await shows(listStatus(page), '9 of 9 selected');
    await page.getByLabel('Select all').click();
    expect(await selected()).to.deep.equal([]);
  });

  it('goes from search to a saved ZIP by keyboard alone', async () => {
    const page = await open(PETSHOP);
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('/', 'p', 'e', 't', 's', 'Enter', 'ControlOrMeta+a');
    await shows(listStatus(page), '7 of 9 selected');
    await press(
      'Escape',
      'ArrowDown',
      'Shift+ArrowDown',
      'ControlOrMeta+ArrowDown',
      'ControlOrMeta+ArrowDown',
      'Space',
    );
    await shows(listStatus(page), '3 of 9 selected');
    await press('Enter', 'Tab');
    await page.getByLabel('Client').and(page.locator(':focus')).waitFor();
    await press('Escape', 'ArrowLeft');
    expect(await itemRows(page).count()).to.equal(0);
    await press('e');
    await page.getByRole('dialog', { name: 'Export 3 operations' }).waitFor();
    const [download] = await Promise.all([page.waitForEvent('download'), press('Enter')]);
    expect(download.suggestedFilename()).to.equal('petshop-snippets.zip');
    await press('Escape');
    await page.locator('[role=treegrid]:focus').waitFor();
  });

  it('opens the settings that the page of formats 1 and 2 stored', async () => {
    const page = await open(PETSHOP);
    await page.evaluate(() => {
      localStorage.setItem('specsnip.client', 'python_requests');
      localStorage.setItem('specsnip.export-clients', 'go_native,shell_wget');
      localStorage.setItem('specsnip.theme', 'dark');
    });
    await page.reload();
    await pick(page, PETSHOP);
    await shows(snippet(page), 'import requests');
    await button(page, 'Switch to the light theme').waitFor();
    await button(page, 'Export…').click();
    await shows(page.getByRole('list', { name: 'Files' }), 'go_native/ shell_wget/');
  });

  it('has presets, and remembers the chosen clients', async () => {
    const page = await open(PETSHOP);
    await tick(page, 'List pets');
    await button(page, 'Export…').click();
    await button(page, 'Popular').click();
    expect(foldersOf(unzipSync((await exported(page)).bytes))).to.deep.equal(
      expandTargets('popular'),
    );
    await button(page, 'All').click();
    await page.reload();
    await pick(page, PETSHOP);
    await button(page, 'Export…').click();
    expect(foldersOf(unzipSync((await exported(page)).bytes))).to.deep.equal(expandTargets('all'));
  });

  it('exports what was typed, and the unzipped snippet runs', async function () {
    if (!versionOf(['curl', '--version'])) skipForMissing(this, 'curl');
    const parameters = [{ name: 'species', in: 'query', required: true, example: 'dog' }];
    const paths = { '/api/pets': { get: { parameters } }, '/other': { get: {} } };
    const page = await open({ openapi: '3.1.0', servers: [{ url: shop.url }], paths });
    await row(page, '/api/pets').click();
    await page.getByLabel('species').fill("cat & 'kitten'");
    await tick(page, '/api/pets');
    const files = await exportZip(page, 'cURL');
    const scripts = Object.keys(files).filter((path) => path.endsWith('.sh'));
    expect(scripts).to.have.length(1);
    const outcome = await run(['sh', join(scratchFolder(files), scripts[0])]);
    expect(outcome).to.include({ exitCode: 0, stdout: '[{"name":"Rex"}]' });
    const sent = new URL(shop.seen.requests.at(-1).url, shop.url);
    expect(sent.searchParams.get('species')).to.equal("cat & 'kitten'");
  });

  it('exports a recorded request that replays, with credentials only on request', async () => {
    const page = await open(shop.har);
    await tick(page, '/api/pets', '/api/orders');
    expect(textOf(await exportZip(page, 'cURL')))
      .not.to.include(TOKEN)
      .and.not.to.include(SESSION);
    await page.getByLabel('Keep the recorded credentials').check();
    await button(page, 'Popular').click();
    const files = unzipSync((await exported(page)).bytes);
    const script = Object.keys(files).find((path) => /^node_fetch\/\d+_POST_200_127/.test(path));
    expect((await run([process.execPath, join(scratchFolder(files), script)])).exitCode).to.equal(
      0,
    );
    const { headers, body } = shop.seen.requests.at(-1);
    expect(headers.cookie).to.equal(`session=${SESSION}`);
    expect(body.replace(/\s/g, '')).to.equal(ORDER);
  });

  it('leaves internal operations out unless they are asked for', async () => {
    const paths = { '/open': { get: {} }, '/hidden': { get: { 'x-internal': true } } };
    const page = await open({ openapi: '3.1.0', paths });
    expect(textOf(await exportZip(page, 'cURL')))
      .to.include('/open')
      .and.not.to.include('/hidden');
    await page.getByLabel('Include 1 operation marked as internal').check();
    expect(textOf(unzipSync((await exported(page)).bytes))).to.include('/hidden');
  });

  it('exports the selected entries as HAR and as AutoResponder rules', async () => {
    const page = await open(shop.har);
    await tick(page, '/api/pets', '/logo.png');
    await button(page, 'Export…').click();
    await page.getByRole('radio', { name: 'HAR' }).check();
    const log = await exported(page);
    const urls = JSON.parse(String(log.bytes)).log.entries.map(({ request }) => request.url);
    expect(urls).to.deep.equal([`${shop.url}/logo.png`, `${shop.url}/api/pets?species=dog`]);
    expect(String(log.bytes)).not.to.include(TOKEN);
    await page.getByRole('radio', { name: 'Fiddler rules' }).check();
    const farx = await exported(page);
    expect([log.name, farx.name]).to.deep.equal(['shop-selection.har', 'shop.farx']);
    const rules = await page.evaluate((xml) => {
      const found = new DOMParser()
        .parseFromString(xml, 'text/xml')
        .querySelectorAll('AutoResponder > State > ResponseRule');
      return [...found].map((rule) => [rule.getAttribute('Match'), rule.getAttribute('Body')]);
    }, String(farx.bytes));
    expect(rules).to.deep.equal([
      [`METHOD:GET EXACT:${urls[0]}`, PNG.toString('base64')],
      [`METHOD:GET EXACT:${urls[1]}`, btoa('[{"name":"Rex"}]')],
    ]);
  });

  it('builds in a worker, shows its progress, and can be cancelled', async () => {
    const page = await open(bigHar(5000));
    let downloads = 0;
    page.on('download', () => downloads++);
    await button(page, 'Export…').click();
    await shows(page.getByRole('region', { name: 'Masking' }), 'will be masked');
    await button(page, 'All').click();
    const [worker] = page.workers();
    await button(page, 'Export').click();
    await page.locator('progress:not([value="0"])[value]').waitFor();
    await shows(page.locator('.export-status'), 'of 5,000');
    await Promise.all([worker.waitForEvent('close'), button(page, 'Cancel').click()]);
    await button(page, 'Export').waitFor();
    expect(await page.locator('progress').count()).to.equal(0);
    expect(downloads).to.equal(0);
    await shows(page.locator('.export-status'), 'Cancelled');
  });
});

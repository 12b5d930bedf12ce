import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/toolchain';
import {
  button,
  drop,
  itemRows,
  PETSHOP,
  PHONE,
  row,
  shows,
  snippet,
  useBrowser,
} from './support/page';

const titled = (title: string) => ({
  openapi: '3.1.0',
  info: { title, version: '1' },
  paths: {
    '/a': { get: { description: 'Counts the lanterns.', tags: ['One'] } },
    '/b': { get: {} },
  },
});
const heading = (page) => page.locator('.operation h2');

describe('the page, moving about', function () {
  const { open } = useBrowser(this);

  it('goes back to the last operation, with its edits', async () => {
    const page = await open(PETSHOP);
    await page.getByLabel('per_page').fill('5');
    await row(page, 'Add a pet').click();
    await row(page, 'Order a pet').click();
    await shows(heading(page), 'Order a pet');
    await page.goBack();
    await shows(heading(page), 'Add a pet');
    await page.goBack();
    await shows(snippet(page), 'per_page=5');
    await page.goForward();
    await shows(heading(page), 'Add a pet');
  });

  it('goes back to the list on a phone, by the browser and by its own button', async () => {
    const page = await open(PETSHOP, PHONE);
    for (const back of [
      () => page.goBack(),
      () => button(page, 'Back to the list').tap(),
      () => page.goBack(),
    ]) {
      await row(page, 'Order a pet').tap();
      await snippet(page).waitFor();
      await back();
      await page.getByRole('treegrid').waitFor();
      await page.waitForFunction('history.state.covers === false');
    }
  });

  it('follows a link to what a search or a closed group hides, and names an unknown one', async () => {
    const page = await open(PETSHOP);
    await row(page, 'Orders').getByText('Orders').click();
    await page.getByLabel('Search operations').fill('photo');
    await page.evaluate('location.hash = "createOrder"');
    await shows(heading(page), 'Order a pet');
    await row(page, 'Order a pet').waitFor();
    await page.evaluate('location.hash = "nope"');
    await shows(page.getByRole('list', { name: 'Warnings' }), 'no operation "nope"');
  });

  it('searches descriptions, also in a closed group', async () => {
    const page = await open(titled('T'));
    await row(page, 'One').getByText('One').click();
    await page.waitForFunction('document.querySelectorAll(".row-item").length === 1');
    await page.getByLabel('Search operations').fill('lanterns');
    await shows(itemRows(page), '/a');
    expect(await itemRows(page).count()).to.equal(1);
  });
});

describe('the page, opening', function () {
  const { open, visit } = useBrowser(this);
  const LIBRARY = join(ROOT, 'specs/library');

  it('takes a folder while a document is open', async () => {
    const page = await open(PETSHOP);
    const choosing = page.waitForEvent('filechooser');
    await button(page, 'Folder').click();
    await (await choosing).setFiles(LIBRARY);
    await shows(itemRows(page), '/books');
  });

  it('joins the files of a split document that were picked without their folders', async () => {
    const page = await visit();
    const files = readdirSync(LIBRARY, { recursive: true }).filter((name) =>
      name.endsWith('.yaml'),
    );
    await page
      .locator('input[type=file][multiple]')
      .setInputFiles(files.map((name) => join(LIBRARY, name)));
    await shows(itemRows(page), '/loans');
    expect(await page.getByText('was not given').count()).to.equal(0);
  });

  it('asks which of several documents to open', async () => {
    const page = await visit();
    await drop(
      page,
      join(scratchFolder({ 'd/one.json': titled('One'), 'd/v2/two.json': titled('Two') }), 'd'),
    );
    await button(page.getByRole('dialog'), 'd/v2/two.json').click();
    await shows(page.locator('h1'), 'Two');
  });

  it('says that the root is broken, and opens no other in its place', async () => {
    const page = await visit();
    const files = { 'd/openapi.yaml': 'openapi: 3.1.0\npaths: [', 'd/old/api.json': titled('Old') };
    await drop(page, join(scratchFolder(files), 'd'));
    await shows(page.getByRole('dialog'), 'openapi.yaml:');
    expect(await page.getByRole('treegrid').count()).to.equal(0);
    await button(page.getByRole('dialog'), 'd/old/api.json').click();
    await shows(page.locator('h1'), 'Old');
  });

  it('keeps text that it cannot read in the paste dialog', async () => {
    const page = await visit();
    await button(page, 'Paste').click();
    await page.getByLabel('Text to open').fill('{"openapi": ');
    await button(page.getByRole('dialog'), 'Open').click();
    await shows(page.getByRole('dialog').getByRole('alert'), 'pasted:1:');
    expect(await page.getByLabel('Text to open').inputValue()).to.equal('{"openapi": ');
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { getHtmlPage } from '../../src';
import { parseText } from '../../src/source/parse-text';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/toolchain';
import {
  button,
  drop,
  itemRows,
  PAGE,
  PETSHOP,
  PHONE,
  row,
  saved,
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
/** Past the history's own events, which come after the first frames. */
const settled = (page) => page.waitForTimeout(300);
const heading = (page) => page.locator('.operation h2');

describe('the page, moving about', function () {
  const { open, visit } = useBrowser(this);
  const published = () => {
    const doc = parseText(readFileSync(PETSHOP, 'utf8'), 'petshop.yaml');
    return pathToFileURL(saved('pet.html', getHtmlPage(readFileSync(PAGE, 'utf8'), doc, []))).href;
  };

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
      await page.waitForFunction('location.hash === ""');
    }
  });

  it('opens a link on a phone, also after a reload, and goes back to the list', async () => {
    const url = published();
    const page = await visit(`${url}#createOrder`, PHONE);
    for (const load of [async () => {}, () => page.reload()]) {
      await load();
      await settled(page);
      expect(await heading(page).innerText()).to.equal('Order a pet');
      expect(await page.getByRole('treegrid').isVisible()).to.equal(false);
    }
    await page.goBack();
    await page.getByRole('treegrid').waitFor();
    expect(page.url()).to.equal(url);
  });

  it('follows Back after a reload', async () => {
    const page = await visit(published());
    for (const title of ['Add a pet', 'Order a pet', 'List pets']) await row(page, title).click();
    await page.reload();
    await shows(heading(page), 'List pets');
    for (const title of ['Order a pet', 'Add a pet']) {
      await page.goBack();
      await shows(heading(page), title);
    }
  });

  it('links to each of two operations with one id', async () => {
    const get = (summary) => ({ get: { operationId: 'dup', summary } });
    const page = await open({ ...titled('T'), paths: { '/a': get('First'), '/b': get('Second') } });
    await row(page, 'Second').click();
    await shows(heading(page), 'Second');
    expect(page.url()).to.match(/#GET%20\/b$/);
  });

  it('closes a dialog by Back, and leaves no step behind when it is closed otherwise', async () => {
    const page = await open(PETSHOP, PHONE);
    for (const close of [() => page.goBack(), () => button(page, 'Close').tap()]) {
      await button(page, 'Export…').tap();
      await page.getByRole('dialog').waitFor();
      await close();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await page.waitForFunction('!history.state?.isDialog');
      await row(page, 'Order a pet').waitFor();
    }
  });

  it('asks before a paste replaces what is open', async () => {
    const page = await open(PETSHOP, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByLabel('per_page').fill('5');
    for (const [answer, shown] of [
      ['Cancel', 'per_page=5'],
      ['Replace', 'a.test/pasted'],
    ]) {
      await page.evaluate('navigator.clipboard.writeText("curl https://a.test/pasted")');
      await page.getByRole('treegrid').focus();
      await page.keyboard.press('Control+V');
      await button(page.getByRole('dialog'), answer).click();
      await settled(page);
      await shows(snippet(page), shown);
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

  it('takes no picked file for another of the same name', async () => {
    const paths = { '/pets': { $ref: 'pets/index.json' }, '/users': { $ref: 'users/index.json' } };
    const folder = scratchFolder({
      'openapi.json': { ...titled('T'), paths },
      'pets/index.json': { get: { summary: 'List pets' } },
      'users/index.json': { delete: { summary: 'Drop users' } },
    });
    for (const parts of [['pets/index.json', 'users/index.json'], ['pets/index.json']]) {
      const page = await visit();
      const files = ['openapi.json', ...parts].map((name) => join(folder, name));
      await page.locator('input[type=file][multiple]').setInputFiles(files);
      await shows(
        page.getByRole('list', { name: 'Warnings' }),
        'Several files are called index.json',
      );
      expect(await itemRows(page).count()).to.equal(0);
    }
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

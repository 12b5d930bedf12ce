import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { findFirefox, launchFirefox } from '../support/firefox';
import { skipForMissing } from '../support/toolchain';
import { button, PAGE, PETSHOP, pick, row, saved, shows, snippet } from './support/page';

describe('the page, in Firefox', function () {
  this.timeout(300_000);
  let browser, page;
  before(async function () {
    if (!findFirefox()) skipForMissing(this, 'Firefox');
    browser = await launchFirefox();
  });
  beforeEach(async () => {
    // Debian's Firefox cannot emulate media features.
    const asItIs = { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null };
    page = await browser.newPage({ ...asItIs, viewport: { width: 1360, height: 860 } });
    page.setDefaultTimeout(60_000);
    await page.goto(pathToFileURL(PAGE).href);
  });
  after(() => browser?.close());

  it('opens a document, shapes a request, goes back and exports', async () => {
    await pick(page, PETSHOP);
    await page.getByLabel('per_page').fill('5');
    await row(page, 'Order a pet').click();
    await page.getByLabel(/^email/).fill('me@example.org');
    await shows(snippet(page), '"email": "me@example.org"');
    await page.evaluate('history.back()');
    await shows(snippet(page), 'per_page=5');
    await page.getByRole('button', { name: /^Export/ }).click();
    await button(page.getByRole('dialog'), 'Export').click();
    await shows(page.getByRole('dialog').getByRole('status'), 'petshop-snippets.zip');
  });

  it('shows traffic, masked', async () => {
    const headers = [{ name: 'Authorization', value: 'Bearer s3cr3t-t0ken-value' }];
    const request = { method: 'GET', url: 'https://api.example.com/me', headers };
    await pick(
      page,
      saved('a.har', { log: { entries: [{ request, response: { status: 200 } }] } }),
    );
    await row(page, '/me').click();
    await shows(page.locator('.details'), 'YOUR_TOKEN');
    expect(await page.locator('main').innerText()).not.to.include('s3cr3t');
  });
});

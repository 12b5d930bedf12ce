import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { findFirefox, launchFirefox } from '../support/firefox';
import { skipForMissing } from '../support/toolchain';
import { PAGE, PETSHOP, saved } from './support/page';

describe('the page, in Firefox', function () {
  this.timeout(300_000);
  let browser, page;
  before(async function () {
    if (!findFirefox()) skipForMissing(this, 'Firefox');
    browser = await launchFirefox();
  });
  after(() => browser?.close());

  const holding = (selector: string, text: string) =>
    page.waitForFunction(
      `[...document.querySelectorAll(${JSON.stringify(selector)})].find((each) => each.textContent.includes(${JSON.stringify(text)}))`,
    );
  const click = async (selector: string, text: string) => (await holding(selector, text)).click();
  async function type(label: string, text: string) {
    await click('label', label);
    await page.evaluate('document.activeElement.select()');
    await page.keyboard.type(text);
  }
  async function open(path: string) {
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto(pathToFileURL(PAGE).href);
    await (await page.waitForSelector('input[type=file][multiple]')).uploadFile(path);
  }

  it('opens a document, shapes a request, goes back and exports', async () => {
    await open(PETSHOP);
    await type('per_page', '5');
    await click('.row', 'Order a pet');
    await type('email', 'me@example.org');
    await holding('pre', '"email": "me@example.org"');
    await page.evaluate('history.back()');
    await holding('pre', 'per_page=5');
    await click('button', 'Export');
    await click('dialog button', 'Export');
    await holding('dialog [role=status]', 'petshop-snippets.zip');
  });

  it('shows traffic, masked', async () => {
    const headers = [{ name: 'Authorization', value: 'Bearer s3cr3t-t0ken-value' }];
    const request = { method: 'GET', url: 'https://api.example.com/me', headers };
    await open(saved('a.har', { log: { entries: [{ request, response: { status: 200 } }] } }));
    await click('.row', '/me');
    await holding('.details', 'YOUR_TOKEN');
    expect(await page.evaluate('document.querySelector("main").innerText')).not.to.include(
      's3cr3t',
    );
  });
});

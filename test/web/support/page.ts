import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { findChromium, launchChromium } from '../../support/chromium';
import { scratchFolder } from '../../support/scratch';
import { ROOT, skipForMissing } from '../../support/toolchain';

export const PAGE = join(ROOT, 'dist/page.html');
export const PETSHOP = join(ROOT, 'specs/petshop.yaml');
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** How long any one step may take: generous, for a busy machine. */
const PATIENCE = 60_000;

/** Gives each test of a suite pages from disk, and fails it when one makes a request or throws. */
export function useBrowser(suite: Mocha.Suite) {
  suite.timeout(5 * PATIENCE);
  let browser: Browser;
  let faults: string[] = [];

  before(async function () {
    if (!findChromium()) skipForMissing(this, 'Chromium');
    browser = await launchChromium();
  });
  after(() => browser?.close());
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const found = faults;
    faults = [];
    expect(found).to.deep.equal([]);
  });

  async function visit(url = pathToFileURL(PAGE).href, options: BrowserContextOptions = {}) {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 860 },
      ...options,
    });
    context.setDefaultTimeout(PATIENCE);
    context.on('request', (request) => {
      const isOwn = request.url() === url.split('#')[0] || /^(?:blob|data):/.test(request.url());
      if (!isOwn) faults.push(`requested ${request.url()}`);
    });
    context.on('weberror', (error) =>
      faults.push(`threw ${error.error().stack || error.error().message}`),
    );
    context.on('dialog', (dialog) => faults.push(`showed a dialog: ${dialog.message()}`));
    const page = await context.newPage();
    await page.goto(url);
    return page;
  }

  /** The empty page, with a file (its path, or its content) picked in it. */
  async function open(file: string | object, options?: BrowserContextOptions) {
    const page = await visit(undefined, options);
    await pick(page, typeof file === 'string' ? file : saved('input.json', file));
    await page.getByRole('treegrid').waitFor();
    return page;
  }

  return { visit, open, browser: () => browser };
}

export function saved(name: string, content: string | Uint8Array | object) {
  return join(scratchFolder({ [name]: content }), name);
}

export function pick(page: Page, path: string) {
  return page.locator('input[type=file][multiple]').setInputFiles(path);
}

/** Drops files or folders as the operating system does, which no synthetic event can. */
export async function drop(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
  }
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true });
export const row = (page: Page, text: string) =>
  page.locator('.row').filter({ hasText: text }).first();
export const itemRows = (page: Page) => page.locator('.row-item');
export const snippet = (page: Page) => page.getByRole('group', { name: 'Snippet' });
export const body = (page: Page) => page.getByRole('group', { name: 'Body', exact: true });
export const listStatus = (page: Page) => page.locator('.list-bar').getByRole('status');

export async function tick(page: Page, ...texts: string[]) {
  for (const text of texts) await row(page, text).locator('.tick').click();
}

/** Waits until the element's text holds this text, and fails with what it holds instead. */
export async function shows(locator: Locator, text: string) {
  try {
    await locator.filter({ hasText: text }).first().waitFor();
  } catch {
    expect.fail(
      `expected ${JSON.stringify(text)} in ${JSON.stringify(await locator.allInnerTexts())}`,
    );
  }
}

/** Presses Export in the open dialog, and gives the file that the browser saved. */
export async function exported(page: Page) {
  const downloading = page.waitForEvent('download');
  await button(page.getByRole('dialog'), 'Export').click();
  const download = await downloading;
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

// npm run bench:page: prints the page's table of docs/performance.md. Build first.
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { findChromium, launchChromium } from '../../test/support/chromium';
import { bigHar } from '../../test/web/support/big-har';
import { GITHUB, written } from './inputs';
import { median, ROOT, ROUNDS } from './measure';

interface Subject {
  file: string;
  /** Typed into the search box, a key at a time. */
  query: string;
}

const SCROLLED_FRAMES = 100;
const MOVES = 20;
const EXPORT_PATIENCE_MS = 600_000;

/** From the event that `act` causes until a frame is drawn in which `ready` matches. */
async function timeToFrame(
  page: Page,
  type: 'change' | 'keydown',
  act: () => Promise<void>,
  ready = 'main',
): Promise<number> {
  const pending = await page.evaluateHandle(
    ([type, ready]) => ({
      ms: new Promise<Event>((heard) => addEventListener(type, heard, { once: true })).then(
        async ({ timeStamp }) => {
          do await new Promise(requestAnimationFrame);
          while (!document.querySelector(ready));
          await new Promise((drawn) => setTimeout(drawn));
          return performance.now() - timeStamp;
        },
      ),
    }),
    [type, ready] as const,
  );
  await act();
  return pending.evaluate(({ ms }) => ms);
}

async function slowestKey(page: Page, keys: Iterable<string>): Promise<number> {
  const times: number[] = [];
  for (const key of keys) {
    times.push(await timeToFrame(page, 'keydown', () => page.keyboard.press(key)));
  }
  return Math.max(...times);
}

/** The longest time between two frames while `act` runs. */
async function slowestFrame(page: Page, act: () => Promise<unknown>): Promise<number> {
  const watch = await page.evaluateHandle(() => {
    const state = { longest: 0, isOver: false };
    void (async (): Promise<void> => {
      while (!state.isOver) {
        const start = performance.now();
        await new Promise(requestAnimationFrame);
        state.longest = Math.max(state.longest, performance.now() - start);
      }
    })();
    return state;
  });
  await act();
  return watch.evaluate((state) => Object.assign(state, { isOver: true }).longest);
}

/** So far in each frame that every row is a new one. */
function scrollThrough(page: Page): Promise<void> {
  return page.getByRole('treegrid').evaluate(async (list, frames) => {
    for (let frame = 1; frame <= frames; frame++) {
      list.scrollTop = (list.scrollHeight * frame) / frames;
      await new Promise(requestAnimationFrame);
    }
  }, SCROLLED_FRAMES);
}

async function exportAll(page: Page): Promise<Record<string, number>> {
  await page.getByLabel('Select all').check();
  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByRole('button', { name: 'None' }).click();
  await page.getByRole('checkbox', { name: 'cURL', exact: true }).check();
  const saving = page.waitForEvent('download', { timeout: EXPORT_PATIENCE_MS });
  const start = performance.now();
  const frame = await slowestFrame(page, () =>
    Promise.all([saving, page.getByRole('button', { name: 'Export', exact: true }).click()]),
  );
  return {
    'export everything as cURL, ms': performance.now() - start,
    'slowest frame of that export, ms': frame,
  };
}

async function runOnce(browser: Browser, subject: Subject): Promise<Record<string, number>> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  await page.goto(pathToFileURL(join(ROOT, 'dist/page.html')).href);
  const pick = (): Promise<void> => page.setInputFiles('input[multiple]', subject.file);
  const open = await timeToFrame(page, 'change', pick, '.snippet pre');
  await page.getByRole('treegrid').focus();
  const move = await slowestKey(page, Array<string>(MOVES).fill('ArrowDown'));
  const rows = await page.locator('.row').count();
  const scroll = await slowestFrame(page, () => scrollThrough(page));
  await page.getByRole('searchbox').focus();
  const search = await slowestKey(page, subject.query);
  await page.getByRole('searchbox').clear();
  const exporting = await exportAll(page);
  await page.close();
  return {
    'file, MB': statSync(subject.file).size / 1e6,
    'open, to the first snippet, ms': open,
    'rows drawn': rows,
    [`slowest of ${MOVES} moves to the next snippet, ms`]: move,
    [`slowest of ${SCROLLED_FRAMES} frames of scrolling, ms`]: scroll,
    'slowest key of a search, ms': search,
    ...exporting,
  };
}

async function main(): Promise<void> {
  if (!findChromium()) throw new Error('Install Chromium, or name it in CHROMIUM_PATH.');
  const har = written('page-20000.har', JSON.stringify(bigHar(20_000)));
  const subjects: Record<string, Subject> = {
    "GitHub's description": { file: GITHUB, query: 'pull review' },
    'HAR, 20,000 entries': { file: har, query: 'orders 404' },
  };
  const browser = await launchChromium();
  const columns: Record<string, number>[][] = [];
  for (const subject of Object.values(subjects)) {
    const runs = [];
    for (let round = 0; round < ROUNDS; round++) runs.push(await runOnce(browser, subject));
    columns.push(runs);
  }
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${ROUNDS} runs.`,
  );
  await browser.close();
  console.log(`\n| The page | ${Object.keys(subjects).join(' | ')} |\n|---|--:|--:|`);
  for (const name of Object.keys(columns[0]![0]!)) {
    const figures = columns.map((runs) => Math.round(median(runs.map((run) => run[name]!))));
    console.log(`| ${name} | ${figures.map((each) => each.toLocaleString('en')).join(' | ')} |`);
  }
}

void main();

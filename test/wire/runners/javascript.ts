import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { findChromium, launchChromium } from '../../support/chromium';
import { installedVersion } from '../../support/npm-package';
import { noteOutput, type Outcome, TOOLS, versionOf } from '../../support/toolchain';
import { inParallel, type Job, type Runner, versions } from '../runner';

const MODULES = join(TOOLS, 'javascript/node_modules');
const LIBRARIES = {
  axios: 'axios/dist/esm/axios.js',
  jquery: 'jquery/dist-module/jquery.module.js',
};
const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script type="importmap">{"imports":{"axios":"/axios","jquery":"/jquery"}}</script>
<script type="module" src="main.js"></script>`;

/** Serves each job's folder as `/INDEX/`, on another port than the API's, as a docs site would. */
async function startSite(jobs: Job[]) {
  const server = createServer(({ url }, response) => {
    const [, first, name] = url.split('/').map(decodeURIComponent);
    if (name === '') return response.setHeader('Content-Type', 'text/html').end(PAGE);
    const library = LIBRARIES[first] && join(MODULES, LIBRARIES[first]);
    const file = library ?? join(jobs[first].folder, basename(name));
    if (!existsSync(file)) return response.writeHead(404).end();
    if (file.endsWith('.js')) response.setHeader('Content-Type', 'text/javascript');
    response.end(readFileSync(file));
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return server;
}

/** A snippet has ended when it has printed, saved a file or thrown; else when its request has. */
async function visit(page, url: string, job: Job): Promise<Outcome> {
  const outcome = { exitCode: 0, stdout: '', stderr: '' };
  const ended = new Promise<void>((end) => {
    // One that may fail can print first and throw then.
    const done = (linger = job.alone) => (linger ? setTimeout(end, 400) : end());
    const failed = (message) => {
      outcome.exitCode = 1;
      outcome.stderr += `${message}\n`;
      done();
    };
    setTimeout(failed, 30_000, 'it never ended').unref();
    page.on('dialog', (dialog) => dialog.accept(job.env[dialog.message()]));
    page.on('pageerror', (error) => failed(error.message));
    // The console shows this by itself.
    page.on('requestfailed', (request) => {
      const { errorText } = request.failure();
      if (!errorText.includes('ABORTED')) failed(errorText);
    });
    page.on('console', (message) => {
      if (message.type() !== 'log') return;
      noteOutput((outcome.stdout += message.text()));
      if (outcome.stdout.includes(job.lastWords ?? '')) done();
    });
    page.on('download', async (download) => {
      await download.saveAs(join(job.folder, download.suggestedFilename()));
      done();
    });
    if (!/console\.log|link\.click|throw /.test(job.code)) {
      page.on('response', (response) => {
        if (!response.url().startsWith(`${new URL(url).origin}/`)) done(response.status() >= 300);
      });
    }
  });
  await page.goto(url);
  await ended;
  const result = { ...outcome };
  await page.goto('about:blank');
  await page.removeAllListeners(undefined, { behavior: 'ignoreErrors' });
  await page.context().clearCookies();
  return result;
}

async function runInPages(jobs: Job[]) {
  const [site, browser] = await Promise.all([startSite(jobs), launchChromium()]);
  const origin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  const idlePages = [];
  try {
    return await inParallel(jobs, async (job, index) => {
      const page = idlePages.pop() ?? (await browser.newPage());
      const outcome = await visit(page, `${origin}/${index}/`, job);
      idlePages.push(page);
      return outcome;
    });
  } finally {
    await browser.close();
    site.close();
  }
}

function runner(client: string): Runner {
  return {
    target: `javascript_${client}`,
    tool: client in LIBRARIES ? `Chromium with ${client}` : 'Chromium',
    version: () =>
      versions({
        ...(client in LIBRARIES && { [client]: installedVersion(MODULES, client) }),
        Chromium: findChromium() && versionOf([findChromium(), '--version']),
      }),
    run: runInPages,
    ownHeaders: [
      /^(?:origin|referer|accept-language|cache-control|pragma|sec-[\w-]+):/,
      /^content-type: text\/plain;charset=UTF-8$/,
    ],
    note: 'Each snippet is a module in a page of the same host on another port, so CORS applies.',
  };
}

export const runners = ['xhr', 'fetch', 'axios', 'jquery'].map(runner);

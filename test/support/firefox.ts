import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { scratchFolder } from './scratch';

export function findFirefox(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['firefox-esr', 'firefox'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.FIREFOX_PATH ?? candidates.find((path) => existsSync(path));
}

/** A headless Firefox that resolves no name. Playwright drives only a build of its own. */
export function launchFirefox() {
  const { launch } = require('puppeteer-core') as typeof import('puppeteer-core');
  return launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    defaultViewport: { width: 1360, height: 860 },
    timeout: 120_000,
    extraPrefsFirefox: {
      'network.dns.disabled': true,
      'network.proxy.type': 0,
      'network.trr.mode': 5,
      'browser.download.folderList': 2,
      'browser.download.dir': scratchFolder({}),
    },
  });
}

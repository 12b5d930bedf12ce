import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findFirefox(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['firefox-esr', 'firefox'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.FIREFOX_PATH ?? candidates.find((path) => existsSync(path));
}

/** An unpatched Firefox, driven by WebDriver BiDi, that resolves no name. Check `findFirefox` first. */
export function launchFirefox() {
  const { firefox } = require('playwright-core') as typeof import('playwright-core');
  return firefox.launch({
    channel: 'moz-firefox',
    executablePath: findFirefox(),
    firefoxUserPrefs: {
      'network.dns.disabled': true,
      'network.proxy.type': 0,
      'network.trr.mode': 5,
    },
  });
}

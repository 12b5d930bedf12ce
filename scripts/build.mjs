// Builds dist/. With no argument it runs every step; else the steps named.
import { rmSync } from 'node:fs';
import { browserOptions, buildBrowser } from './build/browser.mjs';
import { buildLibrary } from './build/library.mjs';
import { buildModules } from './build/modules.mjs';
import { DIST } from './build/settings.mjs';
import { buildTypes } from './build/types.mjs';

const STEPS = {
  library: buildLibrary,
  modules: buildModules,
  browser: buildBrowser,
  page: async () => (await import('./build-page.mjs')).buildPage(browserOptions),
  types: buildTypes,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(STEPS, name));
if (unknown) {
  console.error(`Unknown step "${unknown}". The steps are: ${Object.keys(STEPS).join(', ')}.`);
  process.exit(2);
}
if (named.length === 0) rmSync(DIST, { recursive: true, force: true });
const steps = named.length > 0 ? named.map((name) => STEPS[name]) : Object.values(STEPS);
await Promise.all(steps.map((step) => step()));

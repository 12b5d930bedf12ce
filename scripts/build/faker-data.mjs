// Faker ships each locale as one object, which a bundler cannot trim. This puts the result of
// each *-data.ts in that module's place, and lets the data that is then unused be dropped.
import { join } from 'node:path';
import { require as requireTypeScript } from 'tsx/cjs/api';
import { cutCode, FAKER_CODE, wholeCode } from './faker-code.mjs';
import { ROOT } from './settings.mjs';

const run = (path) => requireTypeScript(path, import.meta.url);

export const fakerSubset = {
  name: 'faker-subset',
  setup({ onLoad }) {
    onLoad({ filter: /values[\\/]faker[\\/]\w+-data\.ts$/ }, ({ path }) => {
      // JSON text loads faster than literals would.
      const text = JSON.stringify(JSON.stringify(run(path).englishData));
      return { contents: `export const englishData = /* @__PURE__ */ JSON.parse(${text});` };
    });
    onLoad({ filter: /values[\\/]faker[\\/]cut-code\.ts$/ }, () => ({
      contents: cutCode(run(join(ROOT, 'src/values/faker/cut.ts')).KEPT_MEMBERS),
    }));
    onLoad({ filter: FAKER_CODE }, ({ path }) => ({ contents: wholeCode(path) }));
  },
};

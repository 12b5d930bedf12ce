// Faker ships each locale as one object, which a bundler cannot trim. This puts the result of
// english-data.ts in that module's place, and lets the data that is then unused be dropped.
import { readFileSync } from 'node:fs';
import { require as requireTypeScript } from 'tsx/cjs/api';

const SPLIT_LIST = /(?<=[:=])`[^`]*`\.split\(`.`\)/g;

export const fakerSubset = {
  name: 'faker-subset',
  setup({ onLoad }) {
    onLoad({ filter: /values[\\/]faker[\\/]english-data\.ts$/ }, ({ path }) => {
      const { englishData } = requireTypeScript(path, import.meta.url);
      // JSON text loads faster than literals would.
      const text = JSON.stringify(JSON.stringify(englishData));
      return { contents: `export const englishData = JSON.parse(${text});` };
    });
    onLoad({ filter: /@faker-js[\\/]faker[\\/]dist[\\/]base-[\w-]+\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(SPLIT_LIST, '/* @__PURE__ */ $&'),
    }));
  },
};

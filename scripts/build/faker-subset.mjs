// Faker ships English as one object, which a bundler cannot trim. This swaps that module for the
// entries that an API needs, as JSON text, which also loads faster than the literals would.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './settings.mjs';

const ENTRIES = join(ROOT, 'src/values/faker/english-entries.json');

function subset(english) {
  const wanted = Object.entries(JSON.parse(readFileSync(ENTRIES, 'utf8')));
  return Object.fromEntries(
    wanted.map(([category, keys]) => {
      const all = english[category];
      return [
        category,
        keys === '*' ? all : Object.fromEntries(keys.map((key) => [key, all[key]])),
      ];
    }),
  );
}

export const fakerSubset = {
  name: 'faker-subset',
  setup({ onLoad }) {
    onLoad({ filter: /@faker-js[\\/]faker[\\/]dist[\\/]en-[\w-]+\.js$/ }, async ({ path }) => {
      const [[name, english]] = Object.entries(await import(pathToFileURL(path)));
      const text = JSON.stringify(JSON.stringify(subset(english)));
      return { contents: `export const ${name} = JSON.parse(${text});` };
    });
  },
};

import type { Faker } from '@faker-js/faker';

const LOCALES = '@faker-js/faker/locale';

/** `undefined` where they cannot be listed, as in a browser. */
function installedLocales(): string[] | undefined {
  const { readdirSync } = require('node:fs') as typeof import('node:fs');
  const { dirname } = require('node:path') as typeof import('node:path');
  return readdirSync(dirname(require.resolve(`${LOCALES}/en`)))
    .filter((file) => file.endsWith('.js') && !/^(?:base|index)\./.test(file))
    .map((file) => file.slice(0, -3))
    .sort();
}

/** The whole of faker in an installed locale, or the reason why it cannot be had. */
function load(locale: string): Faker | string {
  try {
    return (require(`${LOCALES}/${locale}`) as { faker: Faker }).faker;
  } catch {
    // Jest, for one, cannot `require` an ES module.
    return 'this host cannot load the full @faker-js/faker package';
  }
}

export const fullFaker = { locales: installedLocales, load };

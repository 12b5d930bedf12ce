// The build for bundlers replaces this by a table of literal requires, which a bundler can follow.
import type { Faker } from '@faker-js/faker';

const LOCALES = '@faker-js/faker/locale';

export function localeNames(): string[] {
  const { readdirSync } = require('node:fs') as typeof import('node:fs');
  const { dirname } = require('node:path') as typeof import('node:path');
  return readdirSync(dirname(require.resolve(`${LOCALES}/en`)))
    .filter((file) => file.endsWith('.js') && !/^(?:base|index)\./.test(file))
    .map((file) => file.slice(0, -3))
    .sort();
}

export function requireLocale(name: string): { faker: Faker } {
  return require(`${LOCALES}/${name}`) as { faker: Faker };
}

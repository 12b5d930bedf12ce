import type { Faker } from '@faker-js/faker';
import { localeNames, requireLocale } from './installed.node';

/** The whole of faker in an installed locale, or the reason why it cannot be had. */
function load(locale: string): Faker | string {
  try {
    return requireLocale(locale).faker;
  } catch {
    // Jest, for one, cannot `require` an ES module.
    return 'this host cannot load the full @faker-js/faker package';
  }
}

export const fullFaker = {
  /** `undefined` where they cannot be listed, as in a browser. */
  locales: (): string[] | undefined => localeNames(),
  load,
};

import type * as Lazy from './english.lazy';

/** Faker's class, and its commonest English data. */
export function loadEnglish(): typeof Lazy {
  return require('./english.lazy') as typeof Lazy;
}

import type * as Lazy from './english.lazy';

export type English = typeof Lazy;

let loaded: English | undefined;

/** Faker's class, and its commonest English data. `isNamed` when a user chose the method. */
export const loadEnglish: (isNamed: boolean) => English = () =>
  (loaded ??= require('./english.lazy') as English);

// As with english-data.ts, the build ships only this module's result.
import type { LocaleDefinition } from '@faker-js/faker';
import { KEPT_DATA } from './cut';
import { englishData as whole } from './english-data';

export const englishData: LocaleDefinition = Object.fromEntries(
  Object.entries(KEPT_DATA).map(([category, kept]) => [
    category,
    Object.fromEntries(Object.entries(whole[category] ?? {}).filter(([key]) => kept.test(key))),
  ]),
);

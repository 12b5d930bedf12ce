// The part of faker's English data that an API needs. The build runs this module and ships only
// its result (scripts/build/faker-data.mjs), which is a tenth of the whole.
import type { LocaleDefinition } from '@faker-js/faker';
import { faker } from '@faker-js/faker/locale/en';

const CATEGORIES = [
  'app',
  'color',
  'commerce',
  'company',
  'database',
  'date',
  'finance',
  'internet',
  'location',
  'lorem',
  'metadata',
  'person',
  'phone_number',
  'system',
  'word',
];
const LEFT_OUT =
  /^(?:color\.space|commerce\.product_description|company\.(?:buzz_.*|adjective|descriptor|noun)|finance\.(?:transaction_description_pattern|federal_reserve_routing_symbol)|internet\.(?:emoji|user_agent_pattern)|location\.(?:county|language)|person\.(?:bio_.*|middle_name|gender)|word\.(?!noun))/;
/** A repeat would show most in these. */
const MOST_USED = /^(?:person\.(?:first|last)_name|word)\b/;
const LONGEST_LIST = { mostUsed: 80, other: 25 };

/** Keeps evenly spaced members of each long list. */
function thinned(data: unknown, path: string): unknown {
  if (Array.isArray(data)) {
    const length = Math.min(data.length, LONGEST_LIST[MOST_USED.test(path) ? 'mostUsed' : 'other']);
    return Array.from({ length }, (_, index) => data[Math.floor((index * data.length) / length)]);
  }
  if (typeof data !== 'object' || data === null) return data;
  const kept = Object.entries(data).filter(([key]) => !LEFT_OUT.test(`${path}.${key}`));
  return Object.fromEntries(kept.map(([key, item]) => [key, thinned(item, `${path}.${key}`)]));
}

export const englishData: LocaleDefinition = Object.fromEntries(
  CATEGORIES.map((name) => [
    name,
    thinned(faker.rawDefinitions[name], name) as Record<string, unknown>,
  ]),
);

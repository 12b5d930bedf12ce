import type { Faker, LocaleDefinition } from '@faker-js/faker' with { 'resolution-mode': 'import' };
import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import { own } from '../../base/read';
import { Random } from '../random';
import { type English, loadEnglish } from './english';
import { ENGLISH } from './locale';
import { fullFaker } from './locales.node';

export type FakerCall<T = unknown> = (faker: Faker) => T;

export interface FakerScope {
  readonly random: Random;
  /** As `checkLocale` gives it. */
  readonly locale: string;
  readonly warn: (code: string, message: string) => void;
}

interface SeededFaker {
  readonly faker: Faker;
  readonly seed: (seed: number) => void;
}

/** What faker takes for "now". */
const REFERENCE_DATE = '2025-03-01T00:00:00Z';
const EXAMPLE_MAIL = { internet: { free_email: ['example.com', 'example.net', 'example.org'] } };
const MISSING_DATA = /locale data for .* are missing|Cannot resolve expression/;

const commonEnglish = new Map<English, SeededFaker>();
const fullLocales = new Map<string, SeededFaker | string>();

/** Our own instance: the package's one may be in use by the host. */
function seeded(Class: typeof Faker, data: LocaleDefinition): SeededFaker {
  let random = new Random(0);
  const seed = (value: number | number[]): void => {
    random = new Random(Number(value));
  };
  const faker = new Class({
    locale: [EXAMPLE_MAIL, data],
    randomizer: { next: () => random.next(), seed },
  });
  faker.setDefaultRefDate(REFERENCE_DATE);
  return { faker, seed };
}

function english(isNamed: boolean): SeededFaker {
  const loaded = (isNamed ? undefined : fullFaker.cut()) ?? loadEnglish(isNamed);
  if (!commonEnglish.has(loaded))
    commonEnglish.set(loaded, seeded(loaded.Faker, loaded.englishData));
  return commonEnglish.get(loaded)!;
}

function full(locale: string): SeededFaker | string {
  if (!fullLocales.has(locale)) {
    const loaded = fullFaker.load(locale);
    fullLocales.set(
      locale,
      typeof loaded === 'string'
        ? loaded
        : seeded(loaded.constructor as typeof Faker, loaded.rawDefinitions),
    );
  }
  return fullLocales.get(locale)!;
}

/** Runs the call on the smallest faker that has the data, or on the whole where that is wanted. */
export function withFaker<T>(scope: FakerScope, call: FakerCall<T>, wantsWhole = false): T {
  const start = scope.random.integer(0, 2 ** 31);
  const draw = ({ faker, seed }: SeededFaker): T => {
    seed(start);
    return call(faker);
  };
  if (scope.locale !== ENGLISH) {
    const localised = full(scope.locale);
    if (typeof localised !== 'string') return draw(localised);
    scope.warn('locale-unavailable', `Values are English, not "${scope.locale}": ${localised}.`);
  }
  const wanted = wantsWhole ? full(ENGLISH) : undefined;
  if (typeof wanted === 'object') return draw(wanted);
  try {
    return draw(english(wantsWhole));
  } catch (error) {
    if (!MISSING_DATA.test(errorMessage(error))) throw error;
    const whole = full(ENGLISH);
    if (typeof whole !== 'string') return draw(whole);
    throw new SpecsnipError('unresolved-module', `This faker method is out of reach: ${whole}.`);
  }
}

function member(parent: unknown, key: string): unknown {
  return typeof parent === 'object' && parent ? own(parent as Record<string, unknown>, key) : null;
}

/** Calls `module.method`. Faker binds its methods as own members, so no prototype is read. */
export function fakerMethod(path: string): FakerCall {
  const [, module = '', name = ''] = /^(?:faker\.)?([a-z]+)\.([a-z][a-zA-Z\d]*)$/.exec(path) ?? [];
  const quoted = JSON.stringify(path);
  return (faker) => {
    const method = member(member(faker, module), name);
    if (typeof method !== 'function') {
      const message = `${quoted} is not a faker method, such as "internet.email".`;
      throw new SpecsnipError('unresolved-module', message);
    }
    try {
      return method() as unknown;
    } catch (error) {
      const cause = errorMessage(error).split('\n', 1)[0];
      throw new SpecsnipError('invalid-value', `The faker method ${quoted} failed: ${cause}`);
    }
  };
}

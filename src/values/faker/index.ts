import type { Faker, LocaleDefinition } from '@faker-js/faker' with { 'resolution-mode': 'import' };
import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import { own } from '../../base/read';
import { Random } from '../../base/random';
import { loadEnglish } from './english';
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

let bundledEnglish: SeededFaker | undefined;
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

function draw<T>({ faker, seed }: SeededFaker, { random }: FakerScope, call: FakerCall<T>): T {
  seed(random.integer(0, 2 ** 31));
  return call(faker);
}

/** The faker of a locale other than English. Warns when this host cannot load it. */
function foreign(scope: FakerScope): SeededFaker | undefined {
  if (scope.locale === ENGLISH) return undefined;
  const loaded = full(scope.locale);
  if (typeof loaded !== 'string') return loaded;
  scope.warn('locale-unavailable', `Values are English, not "${scope.locale}": ${loaded}.`);
  return undefined;
}

/** Runs a user's call on the whole of faker or, where that cannot be loaded, on our short lists. */
export function withFaker<T>(scope: FakerScope, call: FakerCall<T>): T {
  const whole = foreign(scope) ?? full(ENGLISH);
  if (typeof whole !== 'string') return draw(whole, scope, call);
  const { Faker, englishData } = loadEnglish();
  try {
    return draw((bundledEnglish ??= seeded(Faker, englishData)), scope, call);
  } catch (error) {
    if (!MISSING_DATA.test(errorMessage(error))) throw error;
    throw new SpecsnipError('unresolved-module', `This faker method is out of reach: ${whole}.`);
  }
}

/** A value in the scope's locale. English gets none: our own lists serve it without loading faker. */
export function localValue<T>(scope: FakerScope, call: FakerCall<T>): T | undefined {
  const faker = foreign(scope);
  try {
    return faker && draw(faker, scope, call);
  } catch {
    // Some locales have no states or postcodes.
    return undefined;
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

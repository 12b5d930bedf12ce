import { errorMessage, SpecsnipError, type Warn } from '../base/diagnostics';
import type { Json } from '../base/json';
import { checkLocale } from '../values';
import { childSeed, Random } from '../base/random';
import { checkSpec, type ParameterSpec, specName, type SpecScope, specValue } from '../values/spec';
import { requireModule } from './modules.node';
import type { FakingOptions } from './types';

function loadExport(module: string, name: string): unknown {
  const unresolved = (cause: string): SpecsnipError =>
    new SpecsnipError('unresolved-module', `Cannot load "${module}::${name}": ${cause}`);
  let found: unknown;
  try {
    found = requireModule(module);
  } catch (error) {
    throw unresolved(errorMessage(error).split('\n', 1)[0]!);
  }
  for (const key of name.split('.')) {
    if (!Object.hasOwn(Object(found), key)) throw unresolved('the module has no such export.');
    found = (found as Record<string, unknown>)[key];
  }
  return found;
}

/** Makes the names and values of one request. A value hangs on the seed and its own name only. */
export class ParameterMaker {
  private readonly seed: number;
  private readonly locale: string;
  private readonly warn: Warn;
  private readonly uses = new Map<string, number>();

  constructor({ seed, locale }: FakingOptions, warn: Warn) {
    this.seed = childSeed(0, String(seed ?? Math.random()));
    this.locale = checkLocale(locale ?? undefined);
    this.warn = warn;
  }

  /** Each use of a key draws anew, so that a repeated parameter gets another value. */
  scope(key: string): SpecScope {
    const use = this.uses.get(key) ?? 0;
    this.uses.set(key, use + 1);
    return {
      random: new Random(childSeed(this.seed, `${use} ${key}`)),
      locale: this.locale,
      warn: (code, message) => this.warn({ code, message }),
      load: loadExport,
    };
  }

  name(spec: ParameterSpec): string {
    checkSpec(spec);
    return typeof spec.name === 'string' ? spec.name : specName(spec, this.scope('name'));
  }

  value(spec: ParameterSpec): Json {
    checkSpec(spec);
    return specValue(spec, this.scope(`value ${typeof spec.name === 'string' ? spec.name : ''}`));
  }
}

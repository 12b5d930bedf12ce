import { type FakerCall, localValue } from '../faker';
import type { Random } from '../../base/random';
import type { ParameterSpec, SpecScope } from '../spec';

/** What is known about the value to invent. */
export interface Field {
  /** The name in snake case: `billing_country_code`. */
  readonly words: string;
  /** What the value belongs to, in the singular: `pet` for `pet_name`, and for `name` in `pets`. */
  readonly subject: string;
  /** The same as a sentence would say it: `payment intent`. */
  readonly phrase: string;
  readonly siblings: readonly string[];
  readonly description: string;
  /** It stands in a URL or a header. */
  readonly compact: boolean;
  readonly isSegment: boolean;
  /** Samples find a record by it. */
  readonly isKey: boolean;
  readonly minLength: number;
  readonly variant: number;
  readonly locale: string;
  readonly apiVersion: string | undefined;
  readonly random: Random;
  /** Gives the same draws to the fields of one person or one address. */
  readonly family: () => SpecScope;
}

/** Derives parameter specs for a field, best first. The first whose value is valid is used. */
export type Hint = (field: Field) => ParameterSpec | readonly ParameterSpec[];

/** Keys are the last words of names, in the singular, with spaces between them. */
export type HintTable = Readonly<Record<string, Hint>>;

export function oneOf(...values: (string | number)[]): Hint {
  return () => ({ values });
}

/** Spellings of one value, for schemas that refuse the first. */
export function firstOf(...values: (string | number)[]): Hint {
  return () => values.map((value) => ({ value }));
}

export function between(min: number, max: number): Hint {
  return () => ({ type: 'int', min, max });
}

export function decimal(min: number, max: number, round: number): Hint {
  return () => ({ type: 'float', min, max, round });
}

/** In another locale, faker's value comes before the English one. */
export function localised(call: FakerCall<string>, english: Hint): Hint {
  return (field) => {
    const value = localValue(field.family(), call);
    return [value === undefined ? [] : { value }, english(field)].flat();
  };
}

export function made(make: (field: Field) => string | number | string[]): Hint {
  return (field) => [make(field)].flat().map((value) => ({ value }));
}

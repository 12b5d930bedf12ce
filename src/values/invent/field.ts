import { type FakerCall, localValue } from '../faker';
import type { Random } from '../../base/random';
import type { SpecScope } from '../spec';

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
  /** It is the key by which other samples refer to the record. */
  readonly isKey: boolean;
  readonly minLength: number;
  readonly variant: number;
  readonly locale: string;
  readonly apiVersion: string | undefined;
  readonly random: Random;
  /** Gives the same draws to the fields of one person or one address. */
  readonly family: () => SpecScope;
}

type Suggestion = string | number;

/** Suggests values for a field, best first. The first that the schema accepts is used. */
export type Hint = (field: Field) => Suggestion | readonly Suggestion[];

/** Keys are the last words of names, in the singular, with spaces between them. */
export type HintTable = Readonly<Record<string, Hint>>;

export function oneOf(...values: Suggestion[]): Hint {
  return ({ random }) => random.pick(values);
}

/** Spellings of one value, for schemas that refuse the first. */
export function firstOf(...values: Suggestion[]): Hint {
  return () => values;
}

export function between(min: number, max: number): Hint {
  return ({ random }) => random.integer(min, max);
}

/** In another locale, faker's value comes before the English one. */
export function localised(call: FakerCall<string>, english: Hint): Hint {
  return (field) => [localValue(field.family(), call) ?? [], english(field)].flat();
}

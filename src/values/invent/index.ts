// Invents a plain value: its format, description and name suggest some, which are fitted to the schema.
import type { Json } from '../../base/json';
import { asText } from '../../base/read';
import { MAX_STRING_LENGTH } from '../../schema/limits';
import { childSeed, Random } from '../../base/random';
import { confirmedNames, FLAG_FIELD, USUALLY_OFF_FLAG } from '../../vocabulary/fields';
import { EMPTY_NOUN, LAST_RESORT_NOUN } from '../../vocabulary/nouns';
import type { Sampling } from '../sample/sampling';
import type { Site } from '../sample/site';
import type { View } from '../../schema/view';
import { unixTime } from './dates';
import { asStated, hintForProse, saysId } from './described';
import { hintForEncoding } from './encodings';
import type { Field, Hint } from './field';
import { commonShapes, hintForFormat, hintForName } from './hints';
import { NumberRange } from './number';
import { anyNumber } from './quantities';
import { type Invention, inventString } from './string';
import { anyText } from './texts';
import { singular, snakeCase } from '../../vocabulary/words';

const NUMERIC_FORMAT =
  /^(?:u?int\d*|integer|decimal\d*|double(?:-int)?|float|number|sf-(?:integer|decimal))$/;

/** A bare `number` or `code` means little without its owner: that of a card, of a country. */
function wordsOf({ name, owner, siblings }: Site): string {
  const words = (confirmedNames(name)[1] ?? snakeCase(name)).replace(/(?<=password)_?1$/, '');
  // Only mail has a subject.
  if (/^(?:from|to)$/.test(words) && siblings.some((each) => /^subject$/i.test(each)))
    return `${words}_email`;
  return /^(?:number|code)$/.test(words) && owner
    ? `${singular(snakeCase(owner))}_${words}`
    : words;
}

function subjectOf(qualifier: string, owner: string): string {
  const words = `${snakeCase(owner)}_${qualifier}`.split('_').map(singular);
  const found = words.findLast((word) => /^[a-z]{2,20}$/.test(word) && !EMPTY_NOUN.test(word));
  return found ?? words.find((word) => LAST_RESORT_NOUN.test(word)) ?? '';
}

function phraseOf(subject: string, qualifier: string, owner: string): string {
  const words = singular(snakeCase(owner)).split('_').slice(-3);
  const isWhole =
    qualifier === '' && words.at(-1) === subject && !words.some((word) => EMPTY_NOUN.test(word));
  return isWhole ? words.join(' ') : subject;
}

function* valuesOf(hints: readonly (Hint | undefined)[], field: Field): Generator<string | number> {
  for (const hint of hints) {
    const values = hint?.(field) ?? [];
    yield* typeof values === 'object' ? values : [values];
  }
}

function* asTexts(values: Iterable<Json>): Generator<string> {
  for (const value of values) yield String(value);
}

/** `customer_id`, `TableName` and `password` have one value throughout a document. */
function seedFor(words: string, description: string, site: Site, sampling: Sampling): number {
  const isKey =
    /._(?:id|sid|uuid|arn|name)s?$|password$/.test(words) ||
    (!/^(?:ids?|name)$/.test(words) && saysId(description, words, false));
  const isLaterItem = site.key !== site.name && Number(site.key) > 0;
  if (!isKey || site.variant > 0 || isLaterItem || sampling.place.isKey) return site.seed;
  return childSeed(childSeed(0, String(sampling.context.seed ?? '')), singular(words));
}

function inventNumber(view: View, site: Site, sampling: Sampling, suggested: Iterable<Json>): Json {
  const range = new NumberRange(view);
  // Only a fraction tells a number from a rival branch's integer.
  const fraction = site.variant + 0.5;
  if (site.variant > 0 && view.choices.length > 0 && range.has(fraction)) return fraction;
  let wanted: number | undefined;
  for (const value of suggested) {
    if (typeof value !== 'number') continue;
    if (site.variant === 0 && range.has(value)) return value;
    wanted = value;
  }
  // Variants count up from one fixed start, so that they differ.
  const found = range.near(site.variant > 0 ? 1 : (wanted ?? 1), Math.max(site.variant - 1, 0));
  if (found !== undefined) return found;
  sampling.warn('unsatisfiable-schema', 'No number meets the bounds and multipleOf.', view.pointer);
  return Math.round(wanted ?? 1);
}

export function inventScalar(view: View, site: Site, sampling: Sampling): Invention {
  const { type, keywords, pointer } = view;
  const words = wordsOf(site);
  const isFlag = type === 'boolean' || (type === undefined && FLAG_FIELD.test(words));
  if (isFlag) return { value: USUALLY_OFF_FLAG.test(words) === (site.variant % 2 === 1) };

  const isNumber = type === 'integer' || type === 'number';
  const isNumeric = isNumber || NUMERIC_FORMAT.test(asText(keywords.format) ?? '');
  const match = hintForName(words, isNumeric ? 'number' : type && 'text');
  const qualifier = match?.qualifier ?? '';
  const subject = subjectOf(qualifier, site.owner);
  const description = sampling.proseOf(view, site);
  const field: Field = {
    words,
    subject,
    phrase: phraseOf(subject, qualifier, site.owner),
    siblings: site.siblings,
    description,
    compact: sampling.place.compact === true,
    isSegment: sampling.place.isSegment === true,
    isKey: sampling.place.isKey === true,
    minLength: Math.min(view.atLeast('minLength'), MAX_STRING_LENGTH),
    variant: site.variant,
    locale: sampling.locale,
    apiVersion: sampling.context.apiVersion,
    random: new Random(seedFor(words, description, site, sampling)),
    family: () => sampling.scope(childSeed(site.familySeed, qualifier), pointer),
  };
  const byFormat = hintForEncoding(keywords) ?? hintForFormat(keywords.format);
  const byProse = hintForProse(field, isNumeric, match);
  const hints = byFormat
    ? [isNumber ? unixTime : byFormat]
    : [byProse, match?.hint ?? (isNumeric ? anyNumber : anyText)];
  const suggested = (): Iterable<Json> => valuesOf(hints, field);
  if (isNumber || (type === undefined && match?.isNumeric)) {
    return { value: inventNumber(view, site, sampling, suggested()) };
  }
  const isWhole = /^u?int/.test(asText(keywords.format) ?? '');
  const { value, isGuess = hints.includes(anyText) && !byProse } = inventString(
    view,
    field,
    sampling,
    {
      suggested: () =>
        asStated(
          asTexts(isWhole ? [inventNumber(view, site, sampling, suggested())] : suggested()),
          field,
        ),
      shapes: () => asTexts(valuesOf(commonShapes(), field)),
    },
  );
  return { value, isGuess };
}

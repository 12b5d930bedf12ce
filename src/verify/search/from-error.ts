// The repairs that the text of an error asks for.
import { isContainer, type Json, toJson, valueText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { asList, type Fields } from '../../base/read';
import { CLASSIFIER_NAME } from '../../vocabulary/records';
import { snakeCase } from '../../vocabulary/words';
import type { Candidate } from '../runner/types';
import { listedIn, quotedIn, type Rules } from './complaints';
import { seenValues } from './seen-values';
import { type Change, changed, sampleFor } from './inputs';
import type { Refusal } from './sources';
import type { Target } from './targets';

const MOST_VALUES = 10;
const DAY_MS = 86_400_000;

/** The rules as the keywords of a schema, for a value of that type. */
function keywordsOf({ min, max, ...rules }: Rules, type: string): Fields {
  const unit = { string: 'Length', array: 'Items' }[type];
  return {
    ...rules,
    ...(min !== undefined && { [unit ? `min${unit}` : 'minimum']: min }),
    ...(max !== undefined && { [unit ? `max${unit}` : 'maximum']: max }),
  };
}

/** The value that is nearest to the old one and keeps the rules. */
function obeying(
  old: Json | undefined,
  { type, min, max, pattern, format }: Rules,
): Json | undefined {
  if (old === undefined || pattern || (format && !type)) return undefined;
  if (type === 'array') return Array.isArray(old) ? undefined : [old];
  if (type === 'string' && typeof old !== 'string') return valueText(old);
  if (type && type !== 'string' && typeof old === 'string') return parseJson(old);
  if (typeof old === 'number')
    return Math.min(
      Math.max(type === 'integer' ? Math.round(old) : old, min ?? -Infinity),
      max ?? Infinity,
    );
  return typeof old === 'string'
    ? old.padEnd(Math.min(min ?? 0, 10_000), old.replace(/\W/g, '') || 'x').slice(0, max)
    : undefined;
}

/** Other spellings of a text, where the error or the description says how it is written. */
function* respelled(old: string, said: string, now: number): Generator<string> {
  const affix = (words: string): string | undefined =>
    new RegExp(`(?:${words})s? with(?: an?)? ["'\`]([^"'\`]+)`, 'i').exec(said)?.[1];
  const [prefix, suffix] = [affix('start|begin'), affix('end')];
  if (prefix || suffix) yield `${prefix ?? ''}${old}${suffix ?? ''}`;
  if (/canonical|fully.qualified|fqdn|trailing (?:dot|period)|with a dot/i.test(said))
    yield old.replace(/\.?$/, '.');
  if (/^\d{4}-\d\d-\d\d/.test(old) && /future|past|after|before/i.test(said)) {
    const isLater = /(?:not|n't).* past|(?<!(?:not|n't).*)future|after/i.test(said);
    // The first of a month, so that what is saved does not change from day to day.
    const day = new Date(now + (isLater ? 400 : -40) * DAY_MS).toISOString().slice(0, 8);
    yield `${day}01${old.slice(10)}`;
  }
  if (/lower.?case/i.test(said)) yield old.toLowerCase();
  if (/upper.?case/i.test(said)) yield old.toUpperCase();
  if (/already|duplicate|unique|taken|in use/i.test(said))
    yield old.replace(/(?=@|\.[a-z]+\.?$)|$/, '2');
  if (/^[\w-]+\/[\w+-]+$/.test(old)) yield old.replace(/.*\//, '');
  if (
    /[^a-z\d]/.test(old) &&
    /character|alphanumeric|letters|space|invalid/i.test(said) &&
    /^[\w .,!-]+$/.test(old)
  )
    yield old.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** The examples in a description or an error: `e.g. “example.com.”`, `such as 30s`. */
function examplesIn(text: string): string[] {
  const [, bare] =
    /(?:e\.g\.|for example|such as|like),? ([\w./:+-]*[\w/])(?=[,).]|$| or )/i.exec(text) ?? [];
  return [...quotedIn(text), ...(bare ? [bare] : [])].filter((each) => !/[<{]/.test(each));
}

/** What to try for one field, the likeliest first. */
function* changesFor({ input, complaint }: Target, refusal: Refusal): Generator<Change> {
  const { observation } = refusal;
  const { sample, step } = observation;
  const { key, schema, description, isSent, isRequired } = input;
  const { rules, kind, text } = complaint;
  const old = sample.fields.find((field) => field.key === key)?.value;
  const type = rules.type ?? schema.type ?? (typeof old === 'number' ? 'number' : 'string');
  const keywords = keywordsOf(rules, type);
  const said = (value: Json): Change => ({ key, value, reason: 'error', rules: keywords });
  const omission: Change[] =
    isSent &&
    !isRequired &&
    !refusal.demanded.has(key) &&
    !sample.names.some((name) => name.key === key)
      ? [{ key, reason: 'error' }]
      : [];
  if (kind === 'unexpected' && isSent) yield { key, reason: 'error' };
  // Under `--changes own` the published value may be allowed, and only the unique one refused.
  const published = step.fields.find((field) => field.key === key)?.value;
  const isPublished = (member: unknown): number =>
    Number(valueText(toJson(member)) === valueText(published ?? ''));
  for (const member of rules.enum?.toSorted((a, b) => isPublished(b) - isPublished(a)) ?? []) {
    const value =
      typeof member === 'string' && /number|integer/.test(type)
        ? (parseJson(member) ?? member)
        : toJson(member);
    yield said(type === 'array' ? [value] : value);
  }
  if (!rules.enum && Object.keys(keywords).length > 0) {
    const near = obeying(old, rules);
    if (near !== undefined) yield said(near);
    const isDeclared = !isSent && schema.type === type && !rules.pattern && !rules.format;
    const ruled = isDeclared ? { allOf: [input.at.schema], ...keywords } : { ...keywords, type };
    yield { ...said(sampleFor(sample, input, ruled)), reason: isDeclared ? 'schema' : 'error' };
  }
  const seen = seenValues(input, refusal);
  if (!isSent && CLASSIFIER_NAME.test(snakeCase(input.name))) yield* seen.splice(0, 1);
  if (!isSent) yield { key, value: sampleFor(sample, input), reason: 'schema' };
  const now = Date.now();
  if (typeof old === 'string')
    for (const value of respelled(old, `${text} ${description}`, now)) yield said(value);
  // An error may spell out a layout such as `DD/MM/YYYY`, as a description does.
  if (typeof old === 'string' && /yyyy|hh:mm/i.test(text))
    yield said(
      sampleFor(sample, { ...input, name: 'date', description: text }, { type: 'string' }),
    );
  if (typeof old === 'boolean') yield said(!old);
  yield* omission;
  if (type === 'string')
    for (const value of [...(listedIn(description) ?? []).map(String), ...examplesIn(description)])
      yield { key, value, reason: 'schema' };
  if (type === 'string' && /e\.g\.|example(?![.-]\w)|such as|like/i.test(text))
    yield* examplesIn(text).map(said);
  yield* seen;
  for (const member of asList(schema.keywords.enum))
    yield { key, value: toJson(member), reason: 'schema' };
}

function optionsFor(target: Target, refusal: Refusal): Change[] {
  const textOf = (value: Json | undefined): string =>
    value === undefined ? '' : `${typeof value} ${valueText(value)}`;
  const sent = refusal.observation.sent.get(target.input.key);
  const known = new Set(sent === undefined || isContainer(sent) ? [] : [textOf(sent)]);
  const options: Change[] = [];
  for (const change of changesFor(target, refusal)) {
    const text = textOf(change.bound?.value ?? change.value);
    if (!known.has(text) && known.add(text) && options.push(change) === MOST_VALUES) break;
  }
  return options;
}

/**
 * Fields that the error gives a path for all change at once. Those that its text only mentions are
 * also tried one at a time.
 */
export function* repairsFromError(refusal: Refusal): Generator<Candidate> {
  const { observation, targets } = refusal;
  const lists = targets
    .map((target) => optionsFor(target, refusal))
    .filter((each) => each.length > 0);
  const isSure = targets.every(({ complaint }) => complaint.path);
  for (let round = 0; lists.some((each) => round < each.length); round++) {
    if (!isSure)
      for (const each of lists) if (each[round]) yield changed(observation, [each[round]!]);
    yield changed(
      observation,
      lists.map((each) => each[round] ?? each[0]!),
    );
  }
}

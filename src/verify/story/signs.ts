// How the thing that a create has made is told from others: by the names that it was given.
import { type Json, valueText } from '../../base/json';
import { ENVELOPE, toNoun } from '../plan/words';
import { type Attempt, sentValues } from './attempt';
import type { ThingFields } from './memory';
import { toFields } from './shapes';

/** A field, and the text that the create sent in it. */
export type Sign = readonly [field: string, text: string];

export function signsOf(attempt: Attempt): Sign[] {
  const { step, names } = attempt;
  const sent = sentValues(attempt);
  return step.fields
    .filter((field) => names.has(field.key) || step.names.includes(field))
    .filter(({ location }) => location !== 'path')
    .map(({ key, name }) => [name, valueText(sent.get(key) ?? '')]);
}

function holds(fields: ThingFields, [field, text]: Sign): boolean {
  return fields.has(field) && valueText(fields.get(field)!).toLowerCase() === text.toLowerCase();
}

export function bears(fields: ThingFields, signs: readonly Sign[]): boolean {
  return signs.some((sign) => holds(fields, sign));
}

/** It has those fields, and other names in them. */
export function belies(fields: ThingFields, signs: readonly Sign[]): boolean {
  return !bears(fields, signs) && signs.some(([field]) => fields.has(field));
}

/** An envelope may have an id of its own, as in JSON-RPC, and so pass for the thing. */
export function bearerIn(content: Json, signs: readonly Sign[], nouns: readonly string[]): Json {
  if (!(content instanceof Map) || bears(toFields(content), signs)) return content;
  const inner = [...content].find(
    ([key, member]) =>
      (ENVELOPE.test(key) || nouns.includes(toNoun(key))) &&
      member instanceof Map &&
      bears(toFields(member), signs) &&
      toFields(member).has('id'),
  );
  return inner?.[1] ?? content;
}

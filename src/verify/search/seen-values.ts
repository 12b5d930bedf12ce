// Single values from the records which the server has shown.
import { isContainer, type Json, valueText } from '../../base/json';
import { nounKey } from '../../resources';
import { CLASSIFIER_NAME, SECRET_NAME } from '../../vocabulary/records';
import { ID_FIELDS, NAME_FIELDS, PERSON_ROLE, TITLE_FIELDS } from '../../vocabulary/resources';
import { snakeCase } from '../../vocabulary/words';
import { sharedSegments } from '../binding/choices';
import { isVolatile } from '../records/items';
import { currentValue, exists, keyValue, type ServerRecord } from '../records/record';
import type { Candidate } from '../runner/types';
import { type Change, changed, type Input, mayTake, sampleFor } from './inputs';
import { messageOf } from './message';
import type { Refusal } from './sources';

export const MOST_RECORDS = 4;

/** Those under the same parents first, then the run's own, then those from a nearer path. */
export function nearestFirst(records: readonly ServerRecord[], refusal: Refusal): ServerRecord[] {
  const { step, sent } = refusal.observation;
  const inPath = new Set(
    [...sent].flatMap(([key, value]) => (key.startsWith('path.') ? valueText(value) : [])),
  );
  const score = (record: ServerRecord): number =>
    record.bindings
      .filter(({ need }) => need.location === 'path')
      .reduce((sum, each) => sum + (inPath.has(valueText(currentValue(each))) ? 4 : -6), 0) +
    { created: 3, listed: 1, nested: 0 }[record.origin] +
    sharedSegments(step.shape, record.step.shape) / 4;
  return [...new Set(records)]
    .filter((record) => exists(record) && refusal.mayUse(record))
    .map((record) => ({ record, score: score(record) }))
    .sort((a, b) => b.score - a.score)
    .map(({ record }) => record);
}

/** An id is linked to its record, as it differs on each server. Any other value is copied. */
export function copied(
  input: Input,
  record: ServerRecord,
  field: string,
  refusal: Refusal,
): Change {
  const value = record.fields.get(field)!;
  const isId = ID_FIELDS.includes(field) || isVolatile(value) || refusal.unique.has(value);
  const isNeed = refusal.observation.step.needs.some(({ key }) => key === input.key);
  return (isId || isNeed) && !isContainer(value)
    ? linked(input, record, field, refusal)
    : { key: input.key, value, reason: 'record' };
}

export function linked(
  input: Input,
  record: ServerRecord,
  field: string,
  { observation, changes, unique }: Refusal,
): Change {
  const { sample } = observation;
  const bound = keyValue(record, field);
  // What a throw-away server will have again is also the better value to publish.
  if (changes === 'all' && !isVolatile(bound.value) && !unique.has(bound.value))
    return { key: input.key, value: bound.value, reason: 'record', bound };
  const schema = input.schema.type
    ? undefined
    : { type: typeof bound.value === 'string' ? 'string' : 'integer' };
  const value =
    sample.fields.find(({ key }) => key === input.key)?.value ?? sampleFor(sample, input, schema);
  return { key: input.key, value, reason: 'record', bound };
}

/** The values of `protocol`, `kind` and `type`, two of each. */
function classifyingWords({ store, mayUse }: Refusal): string[] {
  return ['protocol', 'kind', 'type'].flatMap((field) => {
    const values = store
      .find(`.${field}`)
      .filter(mayUse)
      .map(({ fields }) => fields.get(field));
    return [...new Set(values.filter((each) => typeof each === 'string'))].slice(0, 2);
  });
}

/** The records of the kind that the error names before the id: "No pipeline run with ID 7". */
function ofKindInError({ key }: Input, { observation, store }: Refusal): readonly ServerRecord[] {
  const message = messageOf(observation.response);
  const at = message.indexOf(valueText(observation.sent.get(key) ?? ''));
  const words = snakeCase(message.slice(0, Math.max(at, 0)).slice(-60)).split('_');
  const nouns = words.flatMap((word, index) => [word, `${words[index - 1]}_${word}`]).reverse();
  return nouns.map((noun) => store.find(nounKey(noun))).find((each) => each.length > 0) ?? [];
}

/** Values of the same name in any response, then the names of what the description says it is. */
export function seenValues(input: Input, refusal: Refusal): Change[] {
  const { store } = refusal;
  const name = snakeCase(input.name);
  const isText = (value: Json | undefined): boolean =>
    value !== undefined && !isContainer(value) && typeof value !== 'boolean';
  const sameNamed = SECRET_NAME.test(name) ? [] : store.find(`.${name}`);
  const plain = name.replace(/^new_/, '');
  const words = [
    plain,
    ...input.description.toLowerCase().split(/\W+/).slice(0, 4),
    ...(PERSON_ROLE.test(plain) ? ['user'] : []),
  ];
  const isId = /(?:^|_)ids?$/.test(name) || input.schema.keywords.format === 'uuid';
  const keys = isId
    ? ID_FIELDS
    : input.schema.type === 'integer'
      ? ['number', 'id']
      : [...TITLE_FIELDS, 'id'];
  const keysOf = (records: readonly ServerRecord[]): (() => Change)[] =>
    nearestFirst(records, refusal).flatMap((record) => {
      const field = keys.find((each) => isText(record.fields.get(each)));
      return field ? () => linked(input, record, field, refusal) : [];
    });
  const changes = [
    ...keysOf(isId ? ofKindInError(input, refusal) : []),
    ...nearestFirst(sameNamed, refusal)
      .filter(({ fields }) => isText(fields.get(name)))
      .map((record) => () => copied(input, record, name, refusal)),
    ...keysOf(words.flatMap((word) => (word.length > 3 ? store.find(nounKey(word)) : []))),
  ];
  const byValue = new Map<string, Change>();
  for (const make of changes) {
    const change = make();
    const text = valueText(change.bound?.value ?? change.value!);
    if (!mayTake(input, change.bound?.value ?? change.value)) continue;
    if (!byValue.has(text) && byValue.set(text, change).size > MOST_RECORDS * 2) break;
  }
  const seen = [...byValue.values()];
  // One kind of record may be sorted by a word that another has under another name.
  const others = CLASSIFIER_NAME.test(name.replace(/_id$/, '')) ? classifyingWords(refusal) : [];
  seen.splice(
    2,
    0,
    ...others
      .filter((value) => mayTake(input, value))
      .map((value): Change => ({ key: input.key, value, reason: 'record' })),
  );
  return seen;
}

/** For a refusal that names nothing: each invented text gives way to one that the server knows. */
export function* withSeenValues(refusal: Refusal): Generator<Candidate> {
  const { observation, inputs } = refusal;
  const { sample } = observation;
  const lists = inputs.flatMap((input) => {
    const field = sample.fields.find(({ key }) => key === input.key);
    const isOpen =
      field &&
      typeof field.value === 'string' &&
      !/\s/.test(field.value) &&
      !input.schema.keywords.enum;
    const isTaken =
      field?.isGiven ||
      NAME_FIELDS.includes(field?.name ?? '') ||
      [...observation.bindings.keys()].some(({ key }) => key === input.key);
    const options = isOpen && !isTaken ? seenValues(input, refusal) : [];
    return options.length > 0 ? [options] : [];
  });
  for (let round = 0; lists.some((each) => round < each.length); round++) {
    // Two fields of one kind, such as a source and a target, get different values.
    yield changed(
      observation,
      lists.map((each, at) => each[(round + at) % each.length]!),
    );
    if (lists.length > 1)
      for (const each of lists) if (each[round]) yield changed(observation, [each[round]!]);
  }
}

// The repairs that take values from the records which the server has shown.
import { isContainer, type Json, type JsonObject, valueText } from '../../base/json';
import { nounKey } from '../../resources';
import { ID_FIELDS, NAME_FIELDS, PERSON_ROLE, TITLE_FIELDS } from '../../vocabulary/resources';
import { snakeCase } from '../../vocabulary/words';
import { sharedSegments } from '../binding/choices';
import { CLASSIFIER_NAME } from '../own/identifying';
import { subjectOf } from '../plan/needs';
import { isVolatile } from '../records/items';
import { currentValue, exists, keyOf, keyValue, type ServerRecord } from '../records/record';
import type { Candidate, Observation } from '../runner/types';
import { type Change, changed, type Input, sampleFor, undeclaredInput } from './inputs';
import type { Refusal } from './sources';

const MOST_RECORDS = 4;
const SECRET_NAME = /secret|password|token|private|credential/;

/** Those under the same parents first, then the run's own, then those from a nearer path. */
function nearestFirst(records: readonly ServerRecord[], refusal: Refusal): ServerRecord[] {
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
function copied(input: Input, record: ServerRecord, field: string, refusal: Refusal): Change {
  const value = record.fields.get(field)!;
  const isId = ID_FIELDS.includes(field) || isVolatile(value) || refusal.unique.has(value);
  const isNeed = refusal.observation.step.needs.some(({ key }) => key === input.key);
  return (isId || isNeed) && !isContainer(value)
    ? linked(input, record, field, refusal)
    : { key: input.key, value, reason: 'record' };
}

function linked(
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

/** Values of the same name in any answer, then the names of what the description says it is. */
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
  const changes = [
    ...nearestFirst(sameNamed, refusal)
      .filter(({ fields }) => isText(fields.get(name)))
      .map((record) => () => copied(input, record, name, refusal)),
    ...nearestFirst(
      words.flatMap((word) => (word.length > 3 ? store.find(nounKey(word)) : [])),
      refusal,
    ).flatMap((record) => {
      const field = (
        input.schema.type === 'integer' ? ['number', 'id'] : [...TITLE_FIELDS, 'id']
      ).find((each) => isText(record.fields.get(each)));
      return field ? () => linked(input, record, field, refusal) : [];
    }),
  ];
  const byValue = new Map<string, Change>();
  for (const make of changes) {
    const change = make();
    const text = valueText(change.bound?.value ?? change.value!);
    if (!byValue.has(text) && byValue.set(text, change).size > MOST_RECORDS * 2) break;
  }
  const seen = [...byValue.values()];
  // One kind of record may be sorted by a word that another has under another name.
  const others = CLASSIFIER_NAME.test(name.replace(/_id$/, '')) ? classifyingWords(refusal) : [];
  seen.splice(
    2,
    0,
    ...others.map((value): Change => ({ key: input.key, value, reason: 'record' })),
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

/** The members of the body, or of its first item, or of its envelope. */
function bodyMembers({ inputs, observation }: Refusal): { prefix: string; members: Input[] } {
  const keys = observation.sample.fields
    .map(({ key }) => key)
    .filter((key) => key.startsWith('body.'));
  const outer = /^body\.(?:0|data(?:\.attributes)?)(?=\.|$)/.exec(keys[0] ?? '')?.[0];
  const prefix = outer && keys.every((key) => key.startsWith(outer)) ? outer : 'body';
  return { prefix, members: inputs.filter(({ key, name }) => key === `${prefix}.${name}`) };
}

/** The records that have the body's shape: the schema declares nearly all of their fields. */
function recordsLike(members: readonly Input[], { store }: Refusal): ServerRecord[] {
  const names = new Set(members.map(({ name }) => snakeCase(name)));
  const records = new Set([...names].flatMap((name) => store.find(`.${name}`)));
  const overlap = ({ json }: ServerRecord): number => {
    const keys = [...(json?.keys() ?? [])];
    const declared = keys.filter((key) => names.has(snakeCase(key))).length;
    return declared < 3 ? 0 : declared / keys.length;
  };
  const most = Math.max(0, ...[...records].map(overlap));
  return most < 0.85 ? [] : [...records].filter((record) => overlap(record) >= most - 0.05);
}

/** Each member of the record as an input of the body. A schema that declares none takes any. */
function sharedMembers(json: JsonObject, refusal: Refusal): [Input, string, Json][] {
  const { prefix, members } = bodyMembers(refusal);
  const isOpen = members.every(({ schema }) => schema.type === undefined);
  return [...json].flatMap(([name, value]): [Input, string, Json][] => {
    const input =
      members.find((each) => each.name === name) ??
      (isOpen ? undeclaredInput(refusal.observation.sample, `${prefix}.${name}`) : undefined);
    const isUsable = value !== null && value !== '' && !SECRET_NAME.test(snakeCase(name));
    return input && isUsable ? [[input, snakeCase(name), value]] : [];
  });
}

function isKeyOf(field: string, { step }: Observation): boolean {
  return (
    NAME_FIELDS.includes(field) || step.nouns.includes(nounKey(field.replace(/_(?:id|name)$/, '')))
  );
}

/** A body that stands for a record elsewhere, as a role does when it is given to a user. */
export function* pointingAtRecord(refusal: Refusal): Generator<Candidate> {
  const { observation } = refusal;
  const { role } = observation.step;
  if (role?.action === 'create' && role.resource.itemPaths.length > 0) return;
  const { members } = bodyMembers(refusal);
  const others = recordsLike(members, refusal).filter(
    ({ step }) =>
      step.role?.resource !== observation.step.role?.resource ||
      !observation.step.role?.resource.itemPaths.length,
  );
  for (const record of nearestFirst(others, refusal).slice(0, MOST_RECORDS)) {
    const keys = sharedMembers(record.json!, refusal).filter(
      ([, field, value]) =>
        !isContainer(value) && (ID_FIELDS.includes(field) || TITLE_FIELDS.includes(field)),
    );
    if (keys.length > 0)
      yield changed(
        observation,
        keys.map(([input, field]) => linked(input, record, field, refusal)),
      );
  }
}

/** An update with the record as it was read: first its keys and words, then all of it. */
export async function* sendingBack(refusal: Refusal): AsyncGenerator<Candidate> {
  const { observation, store, lookups } = refusal;
  const { sample, bindings } = observation;
  const subject = subjectOf(sample);
  // A PUT that keeps its published name may name a listed record all the same.
  const named = store
    .find(sample.shape.replace(/\/\{}$/, ''))
    .find((each) => subject && keyOf(each) === valueText(observation.sent.get(subject.key) ?? ''));
  const picked =
    subject &&
    (sample.shape.endsWith('}') || sample.subject) &&
    (bindings.get(subject)?.record ?? named);
  const shown = picked && (await lookups.read(sample.shape, observation));
  if (picked && shown instanceof Map) picked.json = shown;
  for (const record of picked
    ? [picked]
    : nearestFirst(store.find(sample.shape), refusal).slice(0, 2)) {
    if (!record.json || !refusal.mayUse(record)) continue;
    const members = sharedMembers(record.json, refusal).filter(
      ([, , value]) => !isContainer(value) || !isVolatile(value),
    );
    for (const [, field, value] of members) record.fields.set(field, value);
    const toChanges = (some: typeof members): Candidate =>
      changed(
        observation,
        some.map(([input, field]) =>
          (isKeyOf(field, observation) && picked ? linked : copied)(input, record, field, refusal),
        ),
      );
    const isNew = ([input, field]: (typeof members)[0]): boolean =>
      !input.isSent || isKeyOf(field, observation);
    yield toChanges(
      members.filter(
        (each) =>
          isNew(each) &&
          (typeof each[2] === 'string' || ID_FIELDS.includes(each[1])) &&
          (ID_FIELDS.includes(each[1]) || !isVolatile(each[2])),
      ),
    );
    yield toChanges(members.filter(isNew));
    yield toChanges(members);
  }
}

/** A create like an existing record, under a name of its own: first its words, then all of it. */
export async function* copyingRecord(refusal: Refusal): AsyncGenerator<Candidate> {
  const { observation, store } = refusal;
  const { sample } = observation;
  await refusal.list();
  const listed = store.find(sample.shape).filter(({ json }) => json);
  const records = nearestFirst(
    [...listed, ...recordsLike(bodyMembers(refusal).members, refusal)],
    refusal,
  );
  const named = (input: Input): Change => ({
    key: input.key,
    value: sampleFor(sample, input),
    reason: 'schema',
  });
  const copies = records.slice(0, MOST_RECORDS).map((record) => {
    const members = sharedMembers(record.json!, refusal).filter(
      ([, field, value]) => !ID_FIELDS.includes(field) && !isVolatile(value),
    );
    const keys = members.filter(
      ([, field, value]) => isKeyOf(field, observation) && typeof value === 'string',
    );
    const rest = members.filter(
      (each) => !keys.includes(each) && !(each[0].isSent && /\s/.test(valueText(each[2]))),
    );
    const names = keys.filter(([input]) => !input.isSent).map(([input]) => named(input));
    const toChanges = (some: typeof members): Change[] => [
      ...names,
      ...some.map(([{ key }, , value]): Change => ({ key, value, reason: 'record' })),
    ];
    return [
      names,
      toChanges(rest.filter(([, , value]) => typeof value === 'string' && !/\s/.test(value))),
      toChanges(rest),
    ];
  });
  const order = [copies[0]?.[0], ...copies.flatMap((each) => each.slice(1))];
  for (const changes of order) if (changes?.length) yield changed(observation, changes);
}

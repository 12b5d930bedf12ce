// The repairs that give the body the shape of a record which the server has shown.
import { isContainer, type Json, type JsonObject, valueText } from '../../base/json';
import { nounKey } from '../../resources';
import { collectionOf } from '../../resources/names';
import { SECRET_NAME } from '../../vocabulary/records';
import { ID_FIELDS, NAME_FIELDS, TITLE_FIELDS } from '../../vocabulary/resources';
import { snakeCase } from '../../vocabulary/words';
import { subjectOf } from '../plan/needs';
import { isVolatile } from '../records/items';
import { keyOf, type ServerRecord } from '../records/record';
import type { Candidate, Observation } from '../runner/types';
import { type Change, changed, type Input, sampleFor, undeclaredInput } from './inputs';
import type { Refusal } from './sources';
import { copied, linked, MOST_RECORDS, nearestFirst } from './seen-values';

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

/** Fills the body with the keys of an existing record, as when a role is given to a user. */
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
    .find(collectionOf(sample.shape))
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

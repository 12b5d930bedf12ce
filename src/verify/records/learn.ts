// What an accepted request says about the records on the server.
import { addTo } from '../../base/groups';
import type { Json } from '../../base/json';
import { subjectOf } from '../plan/needs';
import type { Step } from '../plan/types';
import type { Observation } from '../runner/types';
import { headerOf } from '../send/response';
import { createdRecord, sentFields, sentNamesOf } from './created';
import { itemsToKeep } from './items';
import {
  type Binding,
  contradicts,
  currentValue,
  hasSentName,
  isOfResource,
  type RecordFields,
  type ServerRecord,
} from './record';
import { fieldsIn, nestedObjects, toFields, unwrap } from './shapes';
import { noteSighting, placeOf, type RecordStore } from './store';

/** Of how many items of a list the nested records are kept too. */
const ITEMS_LOOKED_INTO = 6;

/** A parameter that kept its published value is a parent too. */
export function parentBindings({ sample, bindings, sent }: Observation): Binding[] {
  return sample.needs.flatMap((need) => {
    const value = sent.get(need.key);
    return value === undefined || need.kind === 'echo'
      ? []
      : (bindings.get(need) ?? (need.location === 'path' ? { need, value } : []));
  });
}

function picksOne(step: Step): boolean {
  return step.shape.endsWith('}') || step.subject !== undefined;
}

/** The response's body without its envelope. */
export function contentOf({ step, json }: Observation): Json | undefined {
  const wantsList = step.phase === 'read' && !picksOne(step);
  return json === undefined ? undefined : unwrap(json, step.nouns, wantsList);
}

/**
 * Whether the response shows the bound record. After a wrong guess at the key, it shows another one.
 */
function isAbout(step: Step, { need, record }: Binding, returned: RecordFields): boolean {
  if (!record) return false;
  if (picksOne(step))
    return isOfResource(need, record) && !contradicts(record, returned, step.phase === 'read');
  const id = record.fields.get('id');
  const isOfKind = step.nouns.some((noun) => record.nouns.includes(noun));
  return id !== undefined && returned.get('id') === id && step.phase !== 'create' && isOfKind;
}

/** All the fields that held an old name hold the new one. */
function rename({ fields }: ServerRecord, observation: Observation, key: string): void {
  const { sample, unique } = observation;
  const naming = sample.fields.filter(
    (each) => sample.names.includes(each) || unique.has(each.key),
  );
  for (const [name, value] of sentFields(observation)) {
    const plain = name.replace(/^new_/, '');
    if (plain === name && !naming.some((each) => each.name === name)) continue;
    const old =
      fields.get(plain) ?? (plain !== name && /name$/.test(plain) ? fields.get(key) : undefined);
    for (const [field, held] of fields)
      if (old !== undefined && held === old) fields.set(field, value);
  }
}

/** `shown` is the record as the response has it, if the response is about it. */
function update(store: RecordStore, observation: Observation, picked: Binding, shown?: Json): void {
  const { step, response } = observation;
  const record = picked.record!;
  const news = fieldsIn(shown instanceof Map ? shown : null, step);
  const etag = shown === undefined ? undefined : headerOf(response, 'etag');
  if (etag) news.set('etag', etag);
  if (step.phase !== 'read' || hasSentName(news, record.sentNames))
    record.isUnconfirmed = record.isKeyInDoubt = record.dueAt = undefined;
  if (step.phase === 'read' && shown instanceof Map) record.json = shown;
  if (step.phase === 'read') noteSighting(record, observation);
  for (const copy of store.copiesOf(picked)) {
    rename(copy, observation, picked.field ?? '');
    for (const [name, value] of news) copy.fields.set(name, value);
  }
}

function isRemoval(step: Step, record: ServerRecord): boolean {
  const { shape } = record.step;
  return (
    picksOne(step) &&
    (step.role?.action === 'delete' || shape === step.shape || `${shape}/{}` === step.shape)
  );
}

/** A list in the response of a create may hold what was there before, too. What is new comes last. */
function createdParts(observation: Observation, items: readonly Json[]): Json[] {
  const isBulk = observation.sample.names.some(({ key }) => /\.1\./.test(key));
  const names = sentNamesOf(observation);
  const named = items.filter((item) => hasSentName(toFields(item), names));
  if (named.length === 0) return [items.at(-1) ?? null];
  return isBulk ? named : named.slice(-1);
}

/** Adds to the store, and gives the records that the exchange was about. */
export function learn(store: RecordStore, observation: Observation): ServerRecord[] {
  const { step, sample, response, json } = observation;
  const bindings = parentBindings(observation);
  const subject = subjectOf(sample);
  const picked = subject && observation.bindings.get(subject);
  const content = contentOf(observation);
  const items = Array.isArray(content) ? content : content === undefined ? [] : [content];
  const shown = content instanceof Map ? content : null;
  const isAboutPicked = picked !== undefined && isAbout(step, picked, fieldsIn(shown, step));
  const toRecord = (origin: 'listed' | 'nested', item: Json, noun?: string): ServerRecord[] => {
    const fields = noun === undefined ? fieldsIn(item, step) : toFields(item);
    if (fields.size === 0) return [];
    return [
      store.add({
        step,
        origin,
        nouns: noun === undefined ? step.nouns : [noun],
        fields,
        first: new Map(fields),
        bindings: bindings.map((each) => ({ ...each, value: currentValue(each) })),
        aliases: new Map(),
        seenIn: [observation],
        sentNames: [],
        json: item instanceof Map ? item : undefined,
      }),
    ];
  };

  addTo(store.accepted, step, observation);
  for (const { need, record, field } of bindings) {
    if (need.prefix && field && record && isOfResource(need, record))
      store.workingKeys.set(placeOf(need), field);
  }
  if (step.phase === 'delete') {
    if (picked?.record && isRemoval(step, picked.record))
      for (const copy of store.copiesOf(picked)) copy.isGone = true;
    return [];
  }
  const isChange = step.phase === 'update' || step.phase === 'disable';
  if (isChange && picked?.record) picked.record.isChanged = true;
  const kept = itemsToKeep(items);
  let records = picked?.record ? [picked.record] : [];
  if (step.phase === 'create' || (response.status === 201 && isChange && !isAboutPicked)) {
    const parts = createdParts(observation, items);
    records = parts.map((part) => store.add(createdRecord(observation, part, bindings)));
  } else if (picked?.record && (isAboutPicked || step.phase === 'disable')) {
    update(store, observation, picked, isAboutPicked ? shown : undefined);
  } else if (kept.length > 0) {
    records = kept.flatMap((item) => toRecord(step.phase === 'read' ? 'listed' : 'nested', item));
  }
  const holders = [...kept.slice(0, ITEMS_LOOKED_INTO), ...(json === content ? [] : [json!])];
  for (const [noun, object] of holders.flatMap((holder) => [...nestedObjects(holder)]))
    if (!step.nouns.includes(noun)) toRecord('nested', object, noun);
  return records;
}

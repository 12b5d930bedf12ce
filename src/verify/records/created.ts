// The record that an accepted create has made.
import { isContainer, type Json, valueText } from '../../base/json';
import { withoutPositions } from '../../builder/value-keys';
import { nounKey } from '../../resources';
import { ENVELOPE } from '../../vocabulary/resources';
import { snakeCase } from '../../vocabulary/words';
import type { Step } from '../plan/types';
import type { Observation } from '../runner/types';
import { headerOf } from '../send/response';
import { LOCATION_FIELD } from './key-fields';
import { keyInLocation } from './location';
import { dueTime } from './lookups';
import { hasId, hasSentName, type RecordFields, type SentName, type ServerRecord } from './record';
import { fieldsIn, toFields } from './shapes';

function wrapsRecord(name: string, { nouns }: Step): boolean {
  return ENVELOPE.test(name) || nouns.includes(nounKey(name));
}

/** What the request said of the record: the body's own members, and the name in a PUT's path. */
export function sentFields({ sample, sent }: Observation): RecordFields {
  const fields: RecordFields = new Map();
  for (const [key, value] of sent) {
    const [location, ...names] = withoutPositions(key.split('.')).map(snakeCase);

    const isOwn = names.length === 1 || (names.length === 2 && wrapsRecord(names[0]!, sample));
    if (isOwn && (location === 'body' || sample.names.some((name) => name.key === key)))
      fields.set(names.at(-1)!, value);
  }
  const naming = sample.needs.find(({ kind }) => kind === 'naming');
  return naming ? fields.set(naming.name, sent.get(naming.key)!) : fields;
}

/** The names and unique values that the create sent, by which its record can be recognised. */
export function sentNamesOf({ sample, unique, sent }: Observation): SentName[] {
  return sample.fields
    .filter((field) => unique.has(field.key) || sample.names.includes(field))
    .filter(({ location }) => location === 'body' || location === 'query')
    .sort((a, b) => Number(sample.names.includes(b)) - Number(sample.names.includes(a)))
    .map(({ key, name }) => [name, valueText(sent.get(key) ?? '')]);
}

/** The id, when the response holds nothing else but a status: `7`, `{ code: 200, data: 7 }`. */
function bareKey(content: Json): Json | undefined {
  const fields = toFields(content);
  const inEnvelope = hasId(fields) ? undefined : (fields.get('data') ?? fields.get('result'));
  const key = content instanceof Map ? inEnvelope : content;
  const isKey = key != null && !isContainer(key) && typeof key !== 'boolean';
  return isKey && !/^(?:ok|success|created|done|)$|\s/i.test(valueText(key)) ? key : undefined;
}

/** An envelope may have an id of its own, as in JSON-RPC. The names tell the record from it. */
function namedPart(content: Json, names: readonly SentName[], step: Step): Json {
  if (!(content instanceof Map) || hasSentName(toFields(content), names)) return content;
  const inner = [...content].find(
    ([key, member]) =>
      wrapsRecord(key, step) &&
      member instanceof Map &&
      hasSentName(toFields(member), names) &&
      toFields(member).has('id'),
  );
  return inner?.[1] ?? content;
}

/** What a create's response says of the record, apart from what it says of the call. */
function returnedFields(step: Step, content: Json): RecordFields {
  const key = bareKey(content);
  const fields = content instanceof Map ? fieldsIn(content, step) : new Map<string, Json>();
  if (!hasId(fields) && ['msg', 'message', 'success', 'data'].some((name) => fields.has(name)))
    fields.delete('code');
  if (key !== undefined) fields.set('id', key);
  return typeof content === 'string' && key !== undefined && step.names.length === 0
    ? fields.set('name', key)
    : fields;
}

/** By each published name, the field that holds what was sent in its place. */
function aliasesOf(
  { sample, sent, unique }: Observation,
  fields: RecordFields,
): Map<string, string> {
  const aliases = new Map<string, string>();
  const naming = [...sample.names, ...sample.needs.filter(({ kind }) => kind === 'naming')];
  const others = sample.fields.filter(
    ({ key, name, value }) => unique.has(key) && fields.has(name) && !/\s/.test(valueText(value)),
  );
  for (const { key, name, value } of [...naming, ...others]) {
    const isName = valueText(fields.get('name') ?? null) === valueText(sent.get(key) ?? '');
    if (sent.has(key) && !aliases.has(valueText(value)))
      aliases.set(valueText(value), isName && !fields.has(name) ? 'name' : name);
  }
  return aliases;
}

/** `content` is the part of the response that is about it, or null. */
export function createdRecord(
  observation: Observation,
  content: Json,
  bindings: ServerRecord['bindings'],
): ServerRecord {
  const { step, sample, response } = observation;
  const sentNames = sentNamesOf(observation);
  const part = namedPart(content, sentNames, sample);
  const returned = returnedFields(sample, part);
  const fields = new Map([...sentFields(observation), ...returned]);
  const location = headerOf(response, 'location');
  const locatedKey = location === undefined ? undefined : keyInLocation(step, location);
  if (locatedKey !== undefined) fields.set(LOCATION_FIELD, locatedKey);
  const etag = headerOf(response, 'etag');
  if (etag) fields.set('etag', etag);
  const isPending = response.status === 202;
  const isCount = /^\d+$/.test(valueText(bareKey(content) ?? ''));
  const isKeyInDoubt =
    (isPending || isCount) && locatedKey === undefined && !step.shape.endsWith('}');
  return {
    step,
    origin: 'created',
    nouns: step.nouns,
    fields,
    first: new Map(fields),
    bindings,
    aliases: aliasesOf(observation, fields),
    seenIn: [observation],
    sentNames,
    json: part instanceof Map ? part : undefined,
    location: locatedKey === undefined ? undefined : location,
    isKeyInDoubt,
    isUnconfirmed: isKeyInDoubt || !hasId(returned) || !hasSentName(returned, sentNames),
    dueAt: dueTime(response),
  };
}

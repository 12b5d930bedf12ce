// What an accepted request says about the things on the server.
import { percentDecode } from '../../base/bytes';
import { isContainer, type Json, valueText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { snakeCase } from '../../vocabulary/words';
import { subjectOf } from '../plan/needs';
import type { Step } from '../plan/types';
import { ENVELOPE, toNoun } from '../plan/words';
import { bodyText, headerOf } from '../send/answer';
import type { Answer } from '../send/types';
import { type Attempt, sentValues } from './attempt';
import { isOfResource } from './candidates';
import type { Success } from './expressions';
import { LOCATION_FIELD } from './key-fields';
import {
  type Binding,
  contradicts,
  currentValue,
  hasId,
  type Memory,
  type Thing,
  type ThingFields,
} from './memory';
import { fieldsIn, mentions, toFields, unwrap } from './shapes';
import { bearerIn, bears, signsOf } from './signs';

const LISTED_KEPT = 4;
/** How long the thing of a 202 may take to appear. */
const PATIENCE_MS = 3000;

function toThing(
  step: Step,
  origin: Thing['origin'],
  fields: ThingFields,
  bindings: readonly Binding[],
  nouns = step.nouns,
): Thing {
  return { step, origin, nouns, fields, first: new Map(fields), bindings, aliases: new Map() };
}

export function answerJson(answer: Answer): Json | undefined {
  return answer.isCut ? undefined : parseJson(bodyText(answer).replace(/^\ufeff/, ''));
}

/** A parameter that kept its published value is a parent too. */
function bindingsOf(step: Step, { cast }: Attempt, sent: ReadonlyMap<string, Json>): Binding[] {
  return step.needs.flatMap((need) => {
    const value = sent.get(need.key);
    return value === undefined || need.kind === 'echo'
      ? []
      : (cast.get(need) ?? (need.location === 'path' ? { need, value } : []));
  });
}

/** What the request said of the thing: the body's own members, and the name in a PUT's path. */
function sentFields(step: Step, sent: ReadonlyMap<string, Json>): ThingFields {
  const fields: ThingFields = new Map();
  for (const [key, value] of sent) {
    const [location, ...names] = key
      .split('.')
      .filter((each) => !/^\d+$/.test(each))
      .map(snakeCase);
    const isOwn =
      names.length === 1 ||
      (names.length === 2 && (ENVELOPE.test(names[0]!) || step.nouns.includes(toNoun(names[0]!))));
    if (isOwn && (location === 'body' || step.names.some((name) => name.key === key)))
      fields.set(names.at(-1)!, value);
  }
  const naming = step.needs.find(({ kind }) => kind === 'naming');
  return naming ? fields.set(naming.name, sent.get(naming.key)!) : fields;
}

/** A key with nothing around it, or nothing but a status: `7`, `{ code: 200, data: 7 }`. */
function bareKey(content: Json): Json | undefined {
  const fields = toFields(content);
  const inEnvelope = hasId(fields) ? undefined : (fields.get('data') ?? fields.get('result'));
  const key = content instanceof Map ? inEnvelope : content;
  const isKey = key != null && !isContainer(key) && typeof key !== 'boolean';
  return isKey && !/^(?:ok|success|created|done|)$|\s/i.test(valueText(key)) ? key : undefined;
}

/** What a create's answer says of the thing, apart from what it says of the call. */
function answeredFields(step: Step, content: Json): ThingFields {
  const key = bareKey(content);
  const fields = content instanceof Map ? fieldsIn(content, step) : new Map<string, Json>();
  if (!hasId(fields) && ['msg', 'message', 'success', 'data'].some((name) => fields.has(name)))
    fields.delete('code');
  if (key !== undefined) fields.set('id', key);
  return typeof content === 'string' && key !== undefined && step.names.length === 0
    ? fields.set('name', key)
    : fields;
}

function toCreated(
  step: Step,
  attempt: Attempt,
  sent: ReadonlyMap<string, Json>,
  content: Json,
  bindings: Binding[],
): Thing {
  const { answer } = attempt;
  const signs = signsOf(attempt);
  const answered = answeredFields(step, bearerIn(content, signs, step.nouns));
  const fields = new Map([...sentFields(step, sent), ...answered]);
  const address = headerOf(answer, 'location')?.replace(/\/*(?:[?#].*)?$/s, '');
  const isPending = answer.status === 202;
  // The `Location` of a 202 is mostly that of a job.
  const isAtHome =
    address?.split('/').at(-2) ===
    step.shape
      .replace(/\/\{}$/, '')
      .split('/')
      .at(-1);
  const location = isPending && !isAtHome ? undefined : address;
  const segment = location?.split('/').at(-1);
  if (segment) fields.set(LOCATION_FIELD, percentDecode(segment) ?? segment);
  const etag = headerOf(answer, 'etag');
  if (etag) fields.set('etag', etag);
  const thing = toThing(step, 'created', fields, bindings);
  thing.location = location;
  const isCount = /^\d+$/.test(valueText(bareKey(content) ?? ''));
  thing.isKeyInDoubt = (isPending || isCount) && !isAtHome && !step.shape.endsWith('}');
  if (thing.isKeyInDoubt || !hasId(answered) || !bears(answered, signs)) thing.signs = signs;
  if (isPending) thing.dueAt = Date.now() + PATIENCE_MS;
  for (const { key, name, value } of [
    ...step.names,
    ...step.needs.filter(({ kind }) => kind === 'naming'),
  ]) {
    const holds = (field: string): boolean =>
      valueText(fields.get(field) ?? null) === valueText(sent.get(key) ?? '');
    const field = [name, ...fields.keys()].findLast(
      (each) => each === name || (holds(each) && each === 'name'),
    );
    if (sent.has(key) && !thing.aliases.has(valueText(value)))
      thing.aliases.set(valueText(value), field!);
  }
  return thing;
}

/** All the fields that held an old name hold the new one. */
function update(
  things: readonly Thing[],
  step: Step,
  sent: ThingFields,
  answered: ThingFields,
  key: string,
): void {
  for (const { fields } of things) {
    for (const [name, value] of sent) {
      const plain = name.replace(/^new_/, '');
      if (plain === name && !step.names.some((each) => each.name === name)) continue;
      const old =
        fields.get(plain) ?? (plain !== name && /name$/.test(plain) ? fields.get(key) : undefined);
      for (const [field, held] of fields)
        if (old !== undefined && held === old) fields.set(field, value);
    }
    for (const [name, value] of answered) fields.set(name, value);
  }
}

function picksOne(step: Step): boolean {
  return step.shape.endsWith('}') || step.subject !== undefined;
}

/** With a key that was wrongly chosen, the answer is about another thing, which must not pass for ours. */
function isAbout(step: Step, { need, thing }: Binding, answered: ThingFields): boolean {
  if (!thing) return false;
  if (picksOne(step)) {
    return isOfResource(need, thing) && !contradicts(thing, answered, step.phase === 'read');
  }
  const id = thing.fields.get('id');
  const isOfKind = step.nouns.some((noun) => thing.nouns.includes(noun));
  return id !== undefined && answered.get('id') === id && step.phase !== 'create' && isOfKind;
}

export function learn(memory: Memory, attempt: Attempt): Success {
  const { step, answer, cast } = attempt;
  const sent = sentValues(attempt);
  const bindings = bindingsOf(step, attempt, sent);
  const last = subjectOf(step);
  const picked = last && cast.get(last);
  const isItem = picksOne(step);
  const body = answerJson(answer);
  const content =
    body === undefined ? undefined : unwrap(body, step.nouns, step.phase === 'read' && !isItem);
  const items = Array.isArray(content) ? content : content === undefined ? [] : [content];
  const answered = fieldsIn(content instanceof Map ? content : null, step);
  const isAboutPicked = picked !== undefined && isAbout(step, picked, answered);
  const things: Thing[] = [];

  if (step.phase === 'delete') {
    const isRemoval =
      isItem &&
      (step.role?.action === 'delete' ||
        picked?.thing?.step.shape === step.shape ||
        `${picked?.thing?.step.shape}/{}` === step.shape);
    for (const thing of isRemoval && picked ? memory.sightings(picked) : []) thing.isGone = true;
    return { sent, answer, body, content, things };
  }
  if (
    step.phase === 'create' ||
    (answer.status === 201 && step.phase === 'update' && !isAboutPicked)
  ) {
    // A list in the answer may hold what was there before, too. What is new comes last.
    const signs = signsOf(attempt);
    const isBulk = step.names.some(({ key }) => /\.1\./.test(key));
    const named = isBulk ? items.filter((item) => bears(toFields(item), signs)) : [];
    for (const item of named.length > 0 ? named : [items.at(-1) ?? null])
      things.push(toCreated(step, attempt, sent, item, bindings));
  } else if (picked?.thing && (isAboutPicked || step.phase === 'disable')) {
    const etag = isAboutPicked ? headerOf(answer, 'etag') : undefined;
    const news = new Map(isAboutPicked ? answered : []);
    if (etag) news.set('etag', etag);
    if (step.phase !== 'read' || bears(news, picked.thing.signs ?? []))
      picked.thing.signs = picked.thing.isKeyInDoubt = picked.thing.dueAt = undefined;
    update(memory.sightings(picked), step, sentFields(step, sent), news, picked.field ?? '');
  } else {
    const origin = step.phase === 'read' ? 'found' : 'mentioned';
    things.push(
      ...items
        .slice(0, LISTED_KEPT)
        .map((item) => toThing(step, origin, fieldsIn(item, step), bindings)),
    );
  }
  for (const thing of things)
    if (thing.fields.size > 0 || thing.origin === 'created') memory.add(thing);
  const parents = bindings.map((each) => ({ ...each, value: currentValue(each) }));
  for (const [noun, value] of [
    ...mentions(items[0] ?? null),
    ...(body === content ? [] : mentions(body ?? null)),
  ]) {
    if (!step.nouns.includes(noun))
      memory.add(toThing(step, 'mentioned', toFields(value), parents, [noun]));
  }
  return {
    sent,
    answer,
    body,
    content,
    things: things.length > 0 || !picked?.thing ? things : [picked.thing],
  };
}

// What an accepted request says about the things on the server.
import { percentDecode } from '../../base/bytes';
import { type Json, valueText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { snakeCase } from '../../values';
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
  type Memory,
  type Thing,
  type ThingFields,
} from './memory';
import { mentions, toFields, unwrap } from './shapes';

const LISTED_KEPT = 4;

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

function toCreated(
  step: Step,
  { answer }: Attempt,
  sent: ReadonlyMap<string, Json>,
  content: Json | undefined,
  bindings: Binding[],
): Thing {
  const fields = new Map([...sentFields(step, sent), ...toFields(content ?? null)]);
  const location = headerOf(answer, 'location')?.replace(/\/*(?:[?#].*)?$/s, '');
  const segment = location?.split('/').at(-1);
  if (segment) fields.set(LOCATION_FIELD, percentDecode(segment) ?? segment);
  const etag = headerOf(answer, 'etag');
  if (etag) fields.set('etag', etag);
  const thing = toThing(step, 'created', fields, bindings);
  thing.location = location;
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

/** With a key that was wrongly chosen, the answer is about another thing, which must not pass for ours. */
function isAbout(step: Step, { need, thing }: Binding, answered: ThingFields): boolean {
  if (!thing) return false;
  if (step.shape.endsWith('}')) {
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
  const last = step.needs.findLast(({ location }) => location === 'path');
  const picked = last && cast.get(last);
  const isItem = step.shape.endsWith('}');
  const body = answerJson(answer);
  const content =
    body === undefined ? undefined : unwrap(body, step.nouns, step.phase === 'read' && !isItem);
  const items = Array.isArray(content) ? content : content === undefined ? [] : [content];
  const answered = toFields(content instanceof Map ? content : null);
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
    things.push(toCreated(step, attempt, sent, items.at(-1), bindings));
  } else if (picked?.thing && (isAboutPicked || step.phase === 'setback')) {
    const etag = isAboutPicked ? headerOf(answer, 'etag') : undefined;
    const news = new Map(isAboutPicked ? answered : []);
    if (etag) news.set('etag', etag);
    update(memory.sightings(picked), step, sentFields(step, sent), news, picked.field ?? '');
  } else {
    const origin = step.phase === 'read' ? 'found' : 'mentioned';
    things.push(
      ...items.slice(0, LISTED_KEPT).map((item) => toThing(step, origin, toFields(item), bindings)),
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

// Finds the things in an answer's body, whatever is wrapped around them.
import { percentDecode } from '../../base/bytes';
import { isContainer, type Json, type JsonObject } from '../../base/json';
import { snakeCase } from '../../vocabulary/words';
import type { Step } from '../plan/types';
import { ENVELOPE, ID_FIELDS, remembered, toNoun } from '../plan/words';
import type { ThingFields } from './memory';

/** JSON:API and Kubernetes keep a thing's own fields one level down. */
const INNER_FIELDS = /^(?:attributes|metadata)$/;
const NEW_ID = /^(?:insert(?:ed)?|new|created)_id$/;
const MOST_FIELDS = 200;
const fieldName = remembered(snakeCase);

export function toFields(value: Json): ThingFields {
  if (!(value instanceof Map))
    return new Map(
      isContainer(value) || value === null
        ? []
        : [
            ['name', value],
            ['id', value],
          ],
    );
  const fields: ThingFields = new Map();
  for (const [key, member] of value) {
    if (fields.size === MOST_FIELDS) break;
    const name = fieldName(key);
    if (INNER_FIELDS.test(name) && member instanceof Map) {
      for (const [inner, each] of toFields(member)) if (!fields.has(inner)) fields.set(inner, each);
    } else if (member !== null && member !== '') fields.set(name, member);
  }
  return fields;
}

/** Where Django REST, HAL, JSON:API and JSON-LD keep a thing's own address. */
function addressesOf(fields: ThingFields): (Json | undefined)[] {
  const links = fields.get('links');
  const self = (links instanceof Map ? links.get('self') : undefined) ?? fields.get('self');
  const link = self instanceof Map ? self.get('href') : self;
  return [link, ...['url', 'href', 'uri', 'resource_uri'].map((name) => fields.get(name))];
}

/** As `toFields`. A thing with no `id` takes it from what stands for one, or from its address. */
export function fieldsIn(value: Json, { nouns, shape }: Step): ThingFields {
  const fields = toFields(value);
  if (ID_FIELDS.some((field) => fields.has(field))) return fields;
  const collection = shape
    .replace(/\/\{}$/, '')
    .split('/')
    .at(-1);
  const inAddress = (address: Json | undefined): string | undefined => {
    if (typeof address !== 'string') return undefined;
    const [key, parent] = address
      .replace(/\/?(?:[?#].*)?$/s, '')
      .split('/')
      .reverse();
    return key && parent === collection ? percentDecode(key) : undefined;
  };
  const isOwnId = (name: string): boolean =>
    NEW_ID.test(name) || (name.endsWith('_id') && toNoun(name.slice(0, -3)) === nouns[0]);
  const id =
    [...fields].find(([name]) => isOwnId(name))?.[1] ??
    addressesOf(fields).map(inAddress).find(Boolean);
  return id === undefined ? fields : fields.set('id', id);
}

function hasId(value: JsonObject): boolean {
  return [...value].some(([key, member]) => member !== null && ID_FIELDS.includes(fieldName(key)));
}

/** The member of an envelope: the one called as the thing is, else one with a usual name. */
function contentOf(
  value: JsonObject,
  nouns: readonly string[],
  wantsList: boolean,
): Json | undefined {
  const members = [...value].filter(
    ([key, member]) => isContainer(member) && !INNER_FIELDS.test(key),
  );
  const lists = members.filter(([, member]) => Array.isArray(member));
  const found =
    members.find(([key]) => nouns.includes(toNoun(key))) ??
    members.find(([key]) => ENVELOPE.test(fieldName(key))) ??
    (wantsList
      ? (lists.find(([, list]) => (list as Json[])[0] instanceof Map) ?? lists[0])
      : undefined) ??
    (value.size === 1 ? members[0] : undefined);
  return found?.[1];
}

/** One thing, or a list of them. */
export function unwrap(body: Json, nouns: readonly string[], wantsList: boolean): Json {
  let value = body;
  for (let depth = 0; depth < 3 && value instanceof Map; depth++) {
    const content = contentOf(value, nouns, wantsList);
    const isThing = wantsList
      ? hasId(value) && !Array.isArray(content)
      : hasId(value) || value.has('name');
    if (content === undefined || isThing) break;
    value = content;
  }
  return value;
}

/** The objects within, two levels deep, each with the noun that its key gives it. */
export function* mentions(value: Json, depth = 2): Generator<[noun: string, value: JsonObject]> {
  if (!(value instanceof Map) || depth === 0) return;
  for (const [key, member] of [...value].slice(0, MOST_FIELDS)) {
    const inner = Array.isArray(member) ? member[0] : member;
    if (!(inner instanceof Map) || inner.size === 0) continue;
    yield [toNoun(key), inner];
    yield* mentions(inner, depth - 1);
  }
}

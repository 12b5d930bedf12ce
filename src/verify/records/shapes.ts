// Finds the records in a response's body, whatever is wrapped around them.
import { percentDecode } from '../../base/bytes';
import { isContainer, type Json, type JsonObject } from '../../base/json';
import { collectionOf } from '../../resources/names';
import { INNER_FIELDS, NEW_ID } from '../../vocabulary/records';
import { snakeCase } from '../../vocabulary/words';
import type { Step } from '../plan/types';
import { nounKey } from '../../resources';
import { ENVELOPE, ID_FIELDS } from '../../vocabulary/resources';
import { itemsToKeep } from './items';
import { hasId, type RecordFields } from './record';

const MOST_FIELDS = 200;
const NESTED_ITEMS = 3;

export function toFields(value: Json): RecordFields {
  if (!(value instanceof Map))
    return new Map(
      isContainer(value) || value === null
        ? []
        : [
            ['name', value],
            ['id', value],
          ],
    );
  const fields: RecordFields = new Map();
  for (const [key, member] of value) {
    if (fields.size === MOST_FIELDS) break;
    const name = snakeCase(key);
    if (INNER_FIELDS.test(name) && member instanceof Map) {
      for (const [inner, each] of toFields(member)) if (!fields.has(inner)) fields.set(inner, each);
    } else if (member !== null && member !== '') fields.set(name, member);
  }
  return fields;
}

/** Where Django REST, HAL, JSON:API and JSON-LD keep a record's own address. */
function addressesOf(fields: RecordFields): (Json | undefined)[] {
  const links = fields.get('links');
  const self = (links instanceof Map ? links.get('self') : undefined) ?? fields.get('self');
  const link = self instanceof Map ? self.get('href') : self;
  return [link, ...['url', 'href', 'uri', 'resource_uri'].map((name) => fields.get(name))];
}

/** As `toFields`. A record with no `id` takes it from what stands for one, or from its address. */
export function fieldsIn(value: Json, { nouns, shape }: Step): RecordFields {
  const fields = toFields(value);
  if (hasId(fields)) return fields;
  const collection = collectionOf(shape).split('/').at(-1);
  const inAddress = (address: Json | undefined): string | undefined => {
    if (typeof address !== 'string') return undefined;
    const [key, parent] = address
      .replace(/\/?(?:[?#].*)?$/s, '')
      .split('/')
      .reverse();
    return key && parent === collection ? percentDecode(key) : undefined;
  };
  const isOwnId = (name: string): boolean =>
    NEW_ID.test(name) || (name.endsWith('_id') && nounKey(name.slice(0, -3)) === nouns[0]);
  const id =
    [...fields].find(([name]) => isOwnId(name))?.[1] ??
    addressesOf(fields).map(inAddress).find(Boolean);
  return id === undefined ? fields : fields.set('id', id);
}

/** The member of an envelope: the one called as the record is, else one with a usual name. */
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
    members.find(([key]) => nouns.includes(nounKey(key))) ??
    members.find(([key]) => ENVELOPE.test(snakeCase(key))) ??
    (wantsList
      ? (lists.find(([, list]) => (list as Json[])[0] instanceof Map) ?? lists[0])
      : undefined) ??
    (value.size === 1 ? members[0] : undefined);
  return found?.[1];
}

/** One record, or a list of them. */
export function unwrap(body: Json, nouns: readonly string[], wantsList: boolean): Json {
  let value = body;
  for (let depth = 0; depth < 3 && value instanceof Map; depth++) {
    const content = contentOf(value, nouns, wantsList);
    const isServerRecord = wantsList
      ? hasOwnId(value) && !Array.isArray(content)
      : hasOwnId(value) || value.has('name');
    if (content === undefined || isServerRecord) break;
    value = content;
  }
  return value;
}

/** The objects within, two levels deep, each with the noun that its key gives it. */
export function* nestedObjects(value: Json, depth = 2): Generator<[noun: string, JsonObject]> {
  if (!(value instanceof Map) || depth === 0) return;
  for (const [key, member] of [...value].slice(0, MOST_FIELDS)) {
    const items = Array.isArray(member) ? itemsToKeep(member).slice(0, NESTED_ITEMS) : [member];
    for (const inner of items) {
      if (!(inner instanceof Map) || inner.size === 0) continue;
      yield [nounKey(key), inner];
      yield* nestedObjects(inner, depth - 1);
    }
  }
}

/** An `id` inside `metadata` does not count, as it does in `toFields`. */
function hasOwnId(value: JsonObject): boolean {
  return [...value].some(([key, member]) => member !== null && ID_FIELDS.includes(snakeCase(key)));
}

// Which field of a thing gives the value that a need asks for.
import { ExactNumber, isContainer, type Json, valueText } from '../../base/json';
import { nounKey, keyName } from '../../resources';
import type { Need } from '../plan/types';
import { ID_FIELDS, isUuid, NAME_FIELDS, remembered } from '../plan/words';
import type { Thing } from './memory';

/** Where a thing keeps the last segment of its `Location`. No field of an answer is called so. */
export const LOCATION_FIELD = '$location';

const SYNONYMS = new Map([
  ['index', ['number', 'iid', ...ID_FIELDS]],
  ['number', ['index', 'iid', ...ID_FIELDS]],
  ['sha', ['hash', 'id']],
  ['if_match', ['etag']],
  ['rev', ['revision']],
]);

const keyNameOf = remembered(keyName);

export function isInteger(value: Json): boolean {
  return value instanceof ExactNumber ? value.isInteger : Number.isInteger(value);
}

export function fits({ schema, location }: Need, value: Json | undefined): value is Json {
  if (value === undefined || value === null || typeof value === 'boolean' || isContainer(value))
    return false;
  const text = valueText(value);
  // As a segment, these would lead to another path.
  if (location === 'path' && /^$|(?:^|\/)\.\.?(?:\/|$)/.test(text)) return false;
  if (schema.type === 'integer' || schema.type === 'number') return /^-?\d+$/.test(text);
  return !/^uuid/.test(String(schema.keywords.format)) || isUuid(text);
}

function likelyFields(need: Need, thing: Thing): string[] {
  const { keyField, name } = need;
  // A hyperlinked API refers to a thing by its address.
  if (/^ur[il]/.test(String(need.schema.keywords.format)) && need.location === 'body')
    return ['url', 'href', 'self', 'uri'];
  const { stem } = keyNameOf(name);
  const isOwnName = need.location === 'path' || thing.nouns.includes(nounKey(stem));
  // `tag_name`, in a tag.
  const ownKeys = [...thing.fields.keys()].flatMap((field) => {
    const parts = keyNameOf(field);
    const isOwn =
      parts.stem !== '' && (parts.stem === stem || thing.nouns.includes(nounKey(parts.stem)));
    return isOwn ? { field, key: parts.field } : [];
  });
  const prefixed = (keys: readonly string[]): string[] =>
    ownKeys.filter(({ key }) => keys.includes(key)).map(({ field }) => field);
  const ids = [...ID_FIELDS, ...prefixed(ID_FIELDS), LOCATION_FIELD];
  const names = [...prefixed(['name']), ...NAME_FIELDS, ...thing.aliases.values()];
  const said = [
    ...(isOwnName ? [name] : []),
    keyField,
    ...prefixed(keyField ? [keyField] : []),
    ...(SYNONYMS.get(keyField) ?? []),
  ];
  if (ID_FIELDS.includes(keyField))
    return [...said, ...ids, ...(need.location === 'path' ? names : [])];
  if (NAME_FIELDS.includes(keyField))
    return [...said, ...names, ...ids.filter((id) => typeof thing.fields.get(id) === 'string')];
  const hasTextId = ids.some((id) => typeof thing.fields.get(id) === 'string');
  // `filepath` is a file's `path`.
  const endings = NAME_FIELDS.filter((field) => name.endsWith(field));
  return [...said, ...endings, ...(hasTextId ? [...ids, ...names] : [...names, ...ids])];
}

function isAtLocation({ prefix }: Need, { location }: Thing): boolean {
  const collection = prefix?.split('/').at(-2);
  return (
    collection !== undefined && collection !== '{}' && location?.split('/').at(-2) === collection
  );
}

/** The likeliest first. */
export function keyFields(need: Need, thing: Thing): string[] {
  const alias = thing.aliases.get(valueText(need.value));
  const located = thing.fields.get(LOCATION_FIELD);
  const isByKeyWord =
    need.keyField !== '' && !ID_FIELDS.includes(need.keyField) && thing.fields.has(need.keyField);
  // The field that holds the same follows a rename.
  const atLocation =
    located !== undefined && !isByKeyWord && isAtLocation(need, thing)
      ? [...thing.fields]
          .filter(([, value]) => !isContainer(value) && valueText(value) === located)
          .map(([field]) => field)
      : [];
  const likely = likelyFields(need, thing);
  const fields = [
    ...likely.filter((field) => atLocation.includes(field) && field !== LOCATION_FIELD),
    ...atLocation,
    ...(alias ? [alias] : []),
    ...likely,
  ];
  return [...new Set(fields)].filter((field) => fits(need, thing.fields.get(field)));
}

/** The field of the same name, in a thing that is not itself what the need picks. */
export function sameNamedField(need: Need, thing: Thing): string | undefined {
  return [need.name, ...(SYNONYMS.get(need.name) ?? []).slice(0, 1)].find((field) =>
    fits(need, thing.fields.get(field)),
  );
}

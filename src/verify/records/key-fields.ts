// Which field of a record gives the value that a need asks for.
import { ExactNumber, isContainer, type Json, valueText } from '../../base/json';
import { keyName, nounKey } from '../../resources';
import { KEY_SYNONYMS } from '../../vocabulary/records';
import type { Need } from '../plan/types';
import { ID_FIELDS, NAME_FIELDS } from '../../vocabulary/resources';
import { isUuid } from './items';
import { isOfResource, type ServerRecord } from './record';

/** Where a record keeps the key from its `Location`. No field of a response is called so. */
export const LOCATION_FIELD = '$location';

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

function likelyFields(need: Need, record: ServerRecord): string[] {
  const { keyField, name } = need;
  // A hyperlinked API refers to a record by its address.
  if (/^ur[il]/.test(String(need.schema.keywords.format)) && need.location === 'body')
    return ['url', 'href', 'self', 'uri'];
  const { stem } = keyName(name);
  const isOwnName = need.location === 'path' || record.nouns.includes(nounKey(stem));
  // `tag_name`, in a tag.
  const ownKeys = [...record.fields.keys()].flatMap((field) => {
    const parts = keyName(field);
    const isOwn =
      parts.stem !== '' && (parts.stem === stem || record.nouns.includes(nounKey(parts.stem)));
    return isOwn ? { field, key: parts.field } : [];
  });
  const prefixed = (keys: readonly string[]): string[] =>
    ownKeys.filter(({ key }) => keys.includes(key)).map(({ field }) => field);
  const ids = [...ID_FIELDS, ...prefixed(ID_FIELDS), LOCATION_FIELD];
  const names = [...prefixed(['name']), ...NAME_FIELDS, ...record.aliases.values()];
  const said = [
    ...(isOwnName ? [name] : []),
    keyField,
    ...prefixed(keyField ? [keyField] : []),
    ...(KEY_SYNONYMS.get(keyField) ?? []),
  ];
  if (ID_FIELDS.includes(keyField))
    return [...said, ...ids, ...(need.location === 'path' ? names : [])];
  if (NAME_FIELDS.includes(keyField))
    return [
      ...said,
      ...names,
      ...ids.filter((id) => typeof record.fields.get(id) === 'string'),
      // A rule's `{name}` may be its `branch_name`.
      ...[...record.fields.keys()].filter(
        (field) => need.location === 'path' && field.endsWith(`_${keyField}`),
      ),
    ];
  const hasTextId = ids.some((id) => typeof record.fields.get(id) === 'string');
  // `filepath` is a file's `path`.
  const endings = NAME_FIELDS.filter((field) => name.endsWith(field));
  return [...said, ...endings, ...(hasTextId ? [...ids, ...names] : [...names, ...ids])];
}

/** The likeliest first. */
export function keyFields(need: Need, record: ServerRecord): string[] {
  const alias = record.aliases.get(valueText(need.value));
  const located = record.fields.get(LOCATION_FIELD);
  const isByKeyWord =
    need.keyField !== '' && !ID_FIELDS.includes(need.keyField) && record.fields.has(need.keyField);
  // The field that holds the same follows a rename.
  const atLocation =
    located !== undefined && !isByKeyWord && need.prefix && isOfResource(need, record)
      ? [...record.fields]
          .filter(([, value]) => !isContainer(value) && valueText(value) === located)
          .map(([field]) => field)
      : [];
  const likely = likelyFields(need, record);
  const fields = [
    ...likely.filter((field) => atLocation.includes(field) && field !== LOCATION_FIELD),
    ...atLocation,
    ...(alias ? [alias] : []),
    ...likely,
  ];
  return [...new Set(fields)].filter((field) => fits(need, record.fields.get(field)));
}

/** The field of the same name, in a record that is not itself what the need picks. */
export function sameNamedField(need: Need, record: ServerRecord): string | undefined {
  return [need.name, ...(KEY_SYNONYMS.get(need.name) ?? []).slice(0, 1)].find((field) =>
    fits(need, record.fields.get(field)),
  );
}

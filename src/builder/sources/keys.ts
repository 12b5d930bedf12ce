// Which field of which resource a parameter or a property of one operation holds.
import type { Key, Role } from '../../resources';
import { isEnvelope, isIdField, keyName, nounOf, ownField } from '../../resources/names';
import { picksRecord } from '../../resources/procedures';
import type { FlatSchema } from '../../schema';
import { IDENTITY_FIELD, PERSONAL_IDENTITY_FIELD } from '../../vocabulary/fields';
import { PERSON_NOUN } from '../../vocabulary/nouns';
import { SAYS_USERNAME } from '../../vocabulary/prose/kinds';
import { SECOND_RECORD } from '../../vocabulary/resources';
import type { KeyValues } from './key-values';

/** What a path parameter picks. */
export function pickedKey(
  store: KeyValues,
  path: string,
  name: string,
  description = '',
): Key | undefined {
  const { resources } = store;
  const slot = resources.slotNamed(path, name);
  if (!slot) return undefined;
  // `/collaborators/{collaborator}`, "the username of …", picks a user and creates none.
  const { collectionPaths, itemPaths, creators } = slot.resource;
  const isLink =
    SAYS_USERNAME.test(description) &&
    itemPaths.length > 0 &&
    !creators.some((name) => collectionPaths.includes(resources.operation(name)!.path));
  const user = isLink ? resources.named(['user'], path) : undefined;
  const { resource, field } = user ? { resource: user, field: 'username' } : slot;
  return { resource, field: store.about(resource).fields.settle(field) };
}

/** `names` lead to a member. */
function isOfRecord({ resource }: Role, names: readonly string[]): boolean {
  return names.slice(0, -1).every((each) => isEnvelope(each, resource.noun));
}

/** A key of the very record that the operation creates or changes. */
export function ownKey(store: KeyValues, role: Role, names: readonly string[]): Key | undefined {
  const { resource, action } = role;
  const name = names.at(-1)!;
  if (picksRecord(role, name)) return undefined;
  if (!isOfRecord(role, names)) return undefined;
  if (action === 'update' && /^new[_A-Z]/.test(name)) return undefined;
  const { fields } = store.about(resource);
  const written = ownField(name, resource.noun);
  const field = isIdField(written) ? fields.settle(written) : written;
  const isIdentity =
    IDENTITY_FIELD.test(written) ||
    (PERSONAL_IDENTITY_FIELD.test(written) && PERSON_NOUN.test(resource.noun));
  return isIdentity || fields.keys().has(field) ? { resource, field } : undefined;
}

/** Where a reference stands. */
export interface Mention {
  readonly schema: FlatSchema;
  readonly siblings: readonly string[];
  readonly names: readonly string[];
  readonly description: unknown;
}

/** The key of a record that must exist. A transfer's second account does not share the first's. */
export function referredKey(
  store: KeyValues,
  path: string,
  role: Role | undefined,
  mention: Mention,
): Key | undefined {
  const { resources } = store;
  const { names, schema, siblings } = mention;
  const written = names.at(-1)!;
  if (role && picksRecord(role, written) && isOfRecord(role, names)) {
    const { fields } = store.about(role.resource);
    return { resource: role.resource, field: fields.settle(keyName(written).field) };
  }
  // `customer: { id }` is a `customer_id`.
  const isInner =
    names.length > 1 && isIdField(written.toLowerCase()) && !keyName(names.at(-2)!).field;
  const name = isInner ? `${nounOf(names.at(-2)!)}_${written}` : written;
  const key = schema.type === 'boolean' ? undefined : resources.referenceIn(name, path);
  if (!key) return undefined;
  const { resource, field } = key;
  const isOwnKind = resource.id === role?.resource.id;
  if (field === '' && (isOwnKind || schema.type === 'number' || schema.keywords.enum !== undefined))
    return undefined;
  const isSecond =
    SECOND_RECORD.test(nounOf(name)) &&
    (isOwnKind ||
      resources.slotsOf(path).some((slot) => slot.resource.id === resource.id) ||
      siblings.some(
        (each) =>
          !SECOND_RECORD.test(nounOf(each)) &&
          resources.referenceIn(each, path)?.resource.id === resource.id,
      ));
  return isSecond
    ? undefined
    : { resource, field: store.about(resource).fields.settle(field, mention) };
}

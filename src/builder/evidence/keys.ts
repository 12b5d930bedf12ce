// Which field of which resource a parameter or a property of one operation holds.
import { isPerson, type Question } from '../../values';
import { isIdField, type Key, keyName, nounOf, type Role } from '../../openapi/resources';
import { ownField } from './fields';
import { isEnvelope } from './shown';
import type { Story } from './story';

/** Beside the keys in its paths, these say which thing it is. */
const IDENTITY = /^(?:id|name|slug)$/;
const PERSONAL_IDENTITY = /^(?:username|login|email)$/;
/** These speak of a second thing of the kind. */
const OTHER =
  /^(?:to|target|dest(?:ination)?|new|other|second|parent|child|replacement|duplicate)_/;
const SAYS_USERNAME = /^(?:the )?(?:username|login|handle) (?:of|for)\b/i;

export function saysUsername(description: unknown): boolean {
  return typeof description === 'string' && SAYS_USERNAME.test(description);
}

/** What a path parameter picks. */
export function pickedKey(
  story: Story,
  path: string,
  name: string,
  description = '',
): Key | undefined {
  const { model } = story;
  const slot = model.slotNamed(path, name);
  if (!slot) return undefined;
  // `/collaborators/{collaborator}`, "the username of …", picks a user and makes none.
  const { collectionPaths, itemPaths, creators } = slot.resource;
  const isLink =
    saysUsername(description) &&
    itemPaths.length > 0 &&
    !creators.some((each) => collectionPaths.includes(each.path));
  const user = isLink ? model.named(['user'], path) : undefined;
  const { resource, field } = user ? { resource: user, field: 'username' } : slot;
  return { resource, field: story.about(resource).fields.settle(field) };
}

/** A key of the very thing that the operation makes or changes. `names` lead to the member. */
export function ownKey(
  story: Story,
  { resource, action }: Role,
  names: readonly string[],
): Key | undefined {
  const name = names.at(-1)!;
  if (!names.slice(0, -1).every((each) => isEnvelope(each, resource.noun))) return undefined;
  if (action === 'update' && /^new[_A-Z]/.test(name)) return undefined;
  const { fields } = story.about(resource);
  const written = ownField(name, resource.noun);
  const field = isIdField(written) ? fields.settle(written) : written;
  const isIdentity =
    IDENTITY.test(written) || (PERSONAL_IDENTITY.test(written) && isPerson(resource.noun));
  return isIdentity || fields.keys().has(field) ? { resource, field } : undefined;
}

/** Where a reference stands. */
export interface Mention extends Pick<Question, 'schema' | 'siblings'> {
  readonly names: readonly string[];
  readonly description: unknown;
}

/** The key of another thing. The second of two accounts in a transfer is not the story's one. */
export function referredKey(
  story: Story,
  path: string,
  role: Role | undefined,
  mention: Mention,
): Key | undefined {
  const { model } = story;
  const { names, schema, siblings } = mention;
  const written = names.at(-1)!;
  // `customer: { id }` is a `customer_id`.
  const isInner =
    names.length > 1 && /^(?:id|uuid|sid|gid)$/i.test(written) && !keyName(names.at(-2)!).field;
  const name = isInner ? `${nounOf(names.at(-2)!)}_${written}` : written;
  const key = schema.type === 'boolean' ? undefined : model.referenceIn(name, path);
  if (!key) return undefined;
  const { resource, field } = key;
  const isOwnKind = resource === role?.resource;
  if (field === '' && (isOwnKind || schema.type === 'number' || schema.keywords.enum !== undefined))
    return undefined;
  const isSecond =
    OTHER.test(nounOf(name)) &&
    (isOwnKind ||
      model.slotsOf(path).some((slot) => slot.resource === resource) ||
      siblings.some(
        (each) => !OTHER.test(nounOf(each)) && model.referenceIn(each, path)?.resource === resource,
      ));
  return isSecond
    ? undefined
    : { resource, field: story.about(resource).fields.settle(field, mention) };
}

// Which of a sample's values pick something that must exist, and which name something new.
import { isContainer, valueText } from '../../base/json';
import { asFields } from '../../base/read';
import {
  keyName,
  nounKey,
  nounOf,
  type Resource,
  type Resources,
  type Role,
} from '../../openapi/resources';
import type { Operation } from '../../openapi/types';
import type { Call } from './calls';
import type { Field, Need, Step } from './types';
import { describedKey, ID_FIELDS, NAME_FIELDS, shapeOf, toNoun, VERSION_FIELD } from './words';

export interface Setting {
  readonly resources: Resources;
  readonly operation: Operation;
  readonly role: Role | undefined;
  readonly call: Call | undefined;
}

const POINTS_BACK = /^(?:parent|old|source|from|base|target|template|origin)/;
/** An id that is called so is a user's, unless the API has a resource of that name. */
const PERSON =
  /^(?:owner|author|assignee|creator|reporter|reviewer|manager|(?:created|assigned)_(?:by|to))$/;

/** A choice among fixed words is no id and no name. */
function isOpen({ schema: { keywords }, value }: Field): boolean {
  const isScalar = value !== null && typeof value !== 'boolean' && !isContainer(value);
  return isScalar && keywords.enum === undefined && keywords.const === undefined;
}

/** The model's, settled for a POST to a member, which may create it or be an action. */
export function roleOf(
  resources: Resources,
  operation: Operation,
  fields: readonly Field[],
): Role | undefined {
  const role = resources.roleOf(operation);
  const last = fields.find(({ key }) => key === `path.${role?.slot?.parameter}`);
  if (!role || !last) return role;
  // In `POST /services/{action}`, one of a few words names nothing new.
  if (!isOpen(last)) return role.action === 'create' ? undefined : role;
  const statuses = Object.keys(asFields(operation.definition.responses));
  const creates =
    operation.method === 'POST' && statuses.includes('201') && !statuses.includes('200');
  return creates ? { ...role, action: 'create' } : role;
}

export function toNeed(field: Field, kind: Need['kind'], resource?: Resource, keyField = ''): Need {
  const nouns = [resource?.noun ?? '', keyName(field.name).stem].filter(Boolean).map(nounKey);
  return { ...field, kind, resource, nouns, keyField, sources: [] };
}

/** The need that picks the thing which a step works on. */
export function subjectOf({ subject, needs }: Step): Need | undefined {
  return subject ?? needs.findLast(({ location }) => location === 'path');
}

/** In `POST /pets.delete`, `id`, `pet_id` or `pet` says which pet. */
export function isSubject(
  { location, name, holder }: Field,
  { call, operation }: Setting,
): boolean {
  if (!call || call.action === 'create' || call.action === 'list') return false;
  if (operation.path.includes('{') || (location !== 'body' && location !== 'query')) return false;
  const noun = nounKey(call.resource.noun);
  const { stem, field } = keyName(name);
  if (holder !== undefined && toNoun(holder) !== noun) return false;
  return nounKey(stem) === noun
    ? field === '' || ID_FIELDS.includes(field)
    : stem === '' && ID_FIELDS.includes(field);
}

function pathNeed(field: Field, { resources, operation: { path }, role, call }: Setting): Need {
  if (call && call.action !== 'create') {
    const need = toNeed(field, 'reference', call.resource, keyName(field.name).field);
    return { ...need, prefix: shapeOf(path) };
  }
  const parameter = field.key.slice('path.'.length);
  const slot = resources.slotNamed(path, parameter);
  const described = describedKey(field.description);
  const other = described && resources.named(described.nouns, path);
  const isNaming = role?.action === 'create' && role.slot?.parameter === parameter;
  const need = toNeed(
    field,
    isNaming ? 'naming' : 'reference',
    slot?.resource,
    slot?.field || described?.field,
  );
  const start = ['{', '{+', ':']
    .map((sign) => path.indexOf(sign + parameter + (sign === ':' ? '' : '}')))
    .find((at) => at >= 0);
  return {
    ...need,
    // `PUT /collaborators/{name}` ties a user that exists, though it makes the collaborator.
    nouns: [
      ...(isNaming ? [] : need.nouns),
      ...(other && other.noun !== slot?.resource.noun && other.creators.length > 0
        ? [nounKey(other.noun)]
        : []),
    ],
    prefix:
      start === undefined ? shapeOf(path) : `${shapeOf(`${path.slice(0, start)}x`).slice(0, -1)}{}`,
  };
}

/** What the names of a resource's path parameters say its keys are: `tag` in `/limits/tag/{tag}`. */
function keyFieldsOf(resource: Resource, resources: Resources): string[] {
  return resource.itemPaths.flatMap((path) => {
    const slot = resources.slotsOf(path).at(-1);
    return slot?.resource === resource ? [slot.field, keyName(slot.parameter).stem] : [];
  });
}

/** Whether it says what the thing at hand is, or is to be, called. */
export function isName(field: Field, { resources, role }: Setting): boolean {
  const { location, name, holder, value } = field;
  const noun = role && nounKey(role.resource.noun);
  if (!isOpen(field) || /^(?:path|header|cookie)$/.test(location)) return false;
  if (holder !== undefined && toNoun(holder) !== noun) return false;
  const { stem, field: key } = keyName(name.replace(/^new_/, ''));
  const isOfThing = stem === '' || nounKey(stem) === noun;
  if (ID_FIELDS.includes(key)) return isOfThing && role?.action === 'create';
  if (typeof value !== 'string') return false;
  if (name.startsWith('new_')) return key !== '' || isOfThing;
  if (name === 'username' && noun !== undefined && noun !== 'user') {
    // It is that of a user who is to be a member, unless its description says otherwise.
    const isDescribed = describedKey(field.description)?.nouns.some(
      (each) => nounKey(each) === noun,
    );
    return isDescribed || !resources.referenceIn(name, '');
  }
  if (NAME_FIELDS.includes(name)) return true;
  if (role?.action !== 'create') return false;
  if (isOfThing || keyFieldsOf(role.resource, resources).includes(name)) return true;
  // `tag_name` names a release, unless there must be such a tag.
  return key === 'name' && !resources.referenceIn(name, '');
}

function otherNeed(field: Field, setting: Setting): Need | undefined {
  const { resources, operation, role } = setting;
  const { name, holder, location } = field;
  const { stem, field: key } = keyName(name);
  const isCreate = role?.action === 'create';
  const isOfThing =
    holder === undefined || (role && toNoun(holder) === nounKey(role.resource.noun));
  const isId = ID_FIELDS.includes(key);
  if (isSubject(field, setting))
    return toNeed(field, 'reference', setting.call!.resource, key || 'id');
  if (
    isOfThing &&
    !isCreate &&
    VERSION_FIELD.test(name) &&
    (location !== 'query' || field.isRequired)
  )
    return toNeed(field, 'echo');
  if (location === 'header' && !isId) return undefined;
  if (isOfThing && stem === '' && role?.slot && isId) return toNeed(field, 'echo');
  if (isName(field, setting) && (isCreate || role?.action === 'update' || name.startsWith('new_')))
    return undefined;
  // `{ category: { id } }` says what `category_id` does.
  const whole = stem === '' && holder !== undefined ? `${holder}_${name}` : name;
  // `tags` holds words, unless it holds numbers.
  const holdsIds = /^(?:tags|labels)$/.test(name) && typeof field.value === 'number';
  const found = resources.referenceIn(holdsIds ? `${name}_id` : whole, operation.path);
  if (found) {
    const isItself =
      isCreate && found.resource === role.resource && !isId && !POINTS_BACK.test(name);
    return isItself
      ? undefined
      : toNeed({ ...field, name: whole }, 'reference', found.resource, found.field);
  }
  if (stem === '' && holder === undefined && key !== '' && !isCreate) {
    // In `POST /pets/archive`, `ids` are those of pets.
    const words = operation.path.split('/').filter((each) => /^[a-z][\w-]*$/i.test(each));
    const resource = resources.named(words.reverse().map(toNoun), operation.path);
    if (resource) return toNeed(field, 'reference', resource, key);
    // `DELETE /pets?id=` has no path for one pet.
    const nouns = words.slice(0, 1).map(toNoun);
    return isId ? { ...toNeed(field, 'reference', undefined, key), nouns } : undefined;
  }
  if (!isId || stem === '') return undefined;
  const need = toNeed(field, 'reference', undefined, key);
  return PERSON.test(stem) ? { ...need, nouns: [...need.nouns, 'user'] } : need;
}

/** JSON:API gives the `type` beside the `id` of what it refers to. */
function asRelationship(field: Field, fields: readonly Field[]): Field {
  if (!/\.relationships\.[^.]+\.data(?:\.\d+)?\.id$/.test(field.key)) return field;
  const type = fields.find(({ key }) => key === field.key.replace(/id$/, 'type'));
  const isSaid = type && (type.isAuthored || !isOpen(type));
  const noun = isSaid
    ? valueText(type.value)
    : field.key.split('.relationships.')[1]!.split('.')[0]!;
  return { ...field, name: `${nounOf(noun)}_id`, holder: undefined };
}

export function needsOf(fields: readonly Field[], setting: Setting): Need[] {
  const open = fields.filter(isOpen);
  const inPath = open
    .filter(({ location }) => location === 'path')
    .map((field) => pathNeed(field, setting));
  const isUndoing = setting.operation.method === 'DELETE';
  const others = open.flatMap((field) => {
    if (field.location === 'path' || field.location === 'cookie') return [];
    // A DELETE with a body says what the POST to the same path has said.
    return (
      otherNeed(asRelationship(field, fields), setting) ??
      (isUndoing && field.location === 'body' && !setting.role ? toNeed(field, 'echo') : [])
    );
  });
  return [...inPath, ...others];
}

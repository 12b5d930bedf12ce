// Which inputs of an operation pick a record that must exist, and which name a new one.
import type { Operation } from '../openapi/types';
import { EARLIER_RECORD, NAME_FIELDS, PERSON_ROLE, VERSION_FIELD } from '../vocabulary/resources';
import { describedKey, isIdField, keyName, nounKey, nounOf, shapeOf } from './names';
import { picksRecord } from './procedures';
import type { Resources } from './resources';
import type { Input, Need, Resource, Role } from './types';

/** The operation whose inputs are looked at. */
export interface Call {
  readonly resources: Resources;
  readonly operation: Operation;
  readonly role: Role | undefined;
}

/** A need before the graph has found its providers. */
export type OpenNeed = Omit<Need, 'resource' | 'field' | 'providers'> & {
  readonly resource?: Resource;
};

function toNeed(
  { key, name }: Input,
  kind: Need['kind'],
  resource?: Resource,
  keyField = '',
): OpenNeed {
  const nouns = [resource?.noun ?? '', keyName(name).stem].filter(Boolean).map(nounKey);
  return { key, name, kind, resource, nouns, keyField };
}

/** Whether it belongs to the record at hand, and not to an object inside it. */
function isOfRecord({ holder }: Input, role: Role | undefined): boolean {
  return holder === undefined || (!!role && nounKey(holder) === nounKey(role.resource.noun));
}

/** Whether it picks the record that a procedure works on. */
export function isSubject(input: Input, role: Role | undefined): boolean {
  const { location, name } = input;
  const isPlace = location === 'body' || location === 'query';
  return isPlace && !!role && isOfRecord(input, role) && picksRecord(role, name);
}

function pathNeed(input: Input, { resources, operation: { path }, role }: Call): OpenNeed {
  const parameter = input.key.slice('path.'.length);
  const slot = resources.slotNamed(path, parameter);
  const described = describedKey(input.description);
  const other = described && resources.named(described.nouns, path);
  const isNaming = role?.action === 'create' && role.slot?.parameter === parameter;
  const need = toNeed(
    input,
    isNaming ? 'naming' : 'reference',
    slot?.resource,
    slot?.field || described?.field,
  );
  const start = ['{', '{+', ':']
    .map((sign) => path.indexOf(sign + parameter + (sign === ':' ? '' : '}')))
    .find((at) => at >= 0);
  return {
    ...need,
    // `PUT /collaborators/{name}` ties a user that exists, though it creates the collaborator.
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
    return slot?.resource.id === resource.id ? [slot.field, keyName(slot.parameter).stem] : [];
  });
}

/** Whether it says what the record at hand is, or is to be, called. */
export function isName(input: Input, { resources, role }: Call): boolean {
  const { location, name, type } = input;
  const noun = role && nounKey(role.resource.noun);
  if (type === 'other' || /^(?:path|header|cookie)$/.test(location)) return false;
  if (!isOfRecord(input, role)) return false;
  const { stem, field: key } = keyName(name.replace(/^new_/, ''));
  const isOwn = stem === '' || nounKey(stem) === noun;
  if (isIdField(key)) return isOwn && role?.action === 'create';
  if (type !== 'string') return false;
  if (name.startsWith('new_')) return key !== '' || isOwn;
  if (name === 'username' && noun !== undefined && noun !== 'user') {
    // It is that of a user who is to be a member, unless its description says otherwise.
    const isDescribed = describedKey(input.description)?.nouns.some(
      (each) => nounKey(each) === noun,
    );
    return isDescribed || !resources.referenceIn(name, '');
  }
  if (NAME_FIELDS.includes(name)) return true;
  if (role?.action !== 'create') return false;
  if (isOwn || keyFieldsOf(role.resource, resources).includes(name)) return true;
  // `tag_name` names a release, unless there must be such a tag.
  return key === 'name' && !resources.referenceIn(name, '');
}

function otherNeed(input: Input, call: Call): OpenNeed | undefined {
  const { resources, operation, role } = call;
  const { name, holder, location } = input;
  const { stem, field: key } = keyName(name);
  const isCreate = role?.action === 'create';
  const isOwn = isOfRecord(input, role);
  const isId = isIdField(key);
  if (isSubject(input, role)) return toNeed(input, 'reference', role!.resource, key || 'id');
  if (isOwn && !isCreate && VERSION_FIELD.test(name) && (location !== 'query' || input.isRequired))
    return toNeed(input, 'echo');
  if (location === 'header' && !isId) return undefined;
  if (isOwn && stem === '' && role?.slot && isId) return toNeed(input, 'echo');
  if (isName(input, call) && (isCreate || role?.action === 'update' || name.startsWith('new_')))
    return undefined;
  // `{ category: { id } }` says what `category_id` does.
  const whole = stem === '' && holder !== undefined ? `${holder}_${name}` : name;
  // `tags` holds words, unless it holds numbers.
  const holdsIds = /^(?:tags|labels)$/.test(name) && input.type === 'number';
  const found = resources.referenceIn(holdsIds ? `${name}_id` : whole, operation.path);
  if (found) {
    const isItself =
      isCreate && found.resource.id === role.resource.id && !isId && !EARLIER_RECORD.test(name);
    return isItself
      ? undefined
      : toNeed({ ...input, name: whole }, 'reference', found.resource, found.field);
  }
  if (stem === '' && holder === undefined && key !== '' && !isCreate) {
    // In `POST /pets/archive`, `ids` are those of pets.
    const words = operation.path.split('/').filter((each) => /^[a-z][\w-]*$/i.test(each));
    const resource = resources.named(words.reverse(), operation.path);
    if (resource) return toNeed(input, 'reference', resource, key);
    // `DELETE /pets?id=` has no path for one pet.
    const nouns = words.slice(0, 1).map(nounKey);
    return isId ? { ...toNeed(input, 'reference', undefined, key), nouns } : undefined;
  }
  if (!isId || stem === '') return undefined;
  const need = toNeed(input, 'reference', undefined, key);
  return PERSON_ROLE.test(stem) ? { ...need, nouns: [...need.nouns, 'user'] } : need;
}

/** JSON:API gives the `type` beside the `id` of what it refers to. */
function asRelationship(input: Input, inputs: readonly Input[]): Input {
  if (!/\.relationships\.[^.]+\.data(?:\.\d+)?\.id$/.test(input.key)) return input;
  const type = inputs.find(({ key }) => key === input.key.replace(/id$/, 'type'));
  const noun = type?.stated ?? input.key.split('.relationships.')[1]!.split('.')[0]!;
  return { ...input, name: `${nounOf(noun)}_id`, holder: undefined };
}

export function needsOf(inputs: readonly Input[], call: Call): OpenNeed[] {
  const open = inputs.filter(({ type }) => type !== 'other');
  const inPath = open
    .filter(({ location }) => location === 'path')
    .map((input) => pathNeed(input, call));
  const isUndoing = call.operation.method === 'DELETE';
  const others = open.flatMap((input) => {
    if (input.location === 'path' || input.location === 'cookie') return [];
    // A DELETE with a body says what the POST to the same path has said.
    return (
      otherNeed(asRelationship(input, inputs), call) ??
      (isUndoing && input.location === 'body' && !call.role ? toNeed(input, 'echo') : [])
    );
  });
  return [...inPath, ...others];
}

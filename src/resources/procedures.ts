// Paths that name a procedure: `/pets.create`, `/pet/update/{id}`, `/PetService/GetPet`.
import { operationName } from '../openapi/operations';
import type { Operation } from '../openapi/types';
import { PROCEDURE_VERBS } from '../vocabulary/actions';
import { snakeCase } from '../vocabulary/words';
import { collectionOf, isIdField, keyName, nounKey, nounOf, shapeOf } from './names';
import type { Action, Resource, Role, Slot } from './types';

export interface Procedure {
  readonly path: string;
  readonly action: Action;
  readonly noun: string;
}

const ACTIONS = Object.keys(PROCEDURE_VERBS) as Action[];
/** Rules out most paths at little cost. */
const MAY_HOLD_VERB = new RegExp(
  ACTIONS.flatMap((each) => [...PROCEDURE_VERBS[each]]).join('|'),
  'i',
);

function actionOf(word = ''): Action | undefined {
  return ACTIONS.find((action) => PROCEDURE_VERBS[action].has(word));
}

export function procedureAt(path: string): Procedure | undefined {
  if (!MAY_HOLD_VERB.test(path)) return undefined;
  const shape = shapeOf(path);
  const stem = collectionOf(shape);
  // Under a parent, as in `/carts/{id}/add`, a verb is an action on that parent.
  if (stem.includes('{')) return undefined;
  const [last = '', before = ''] = stem.split(/[/.:]/).map(snakeCase).reverse();
  const words = last
    .replace(/_by_id$/, '')
    .replace(/^get_all/, 'list')
    .split('_');
  const verb = actionOf(actionOf(words[0]) ? words.shift() : words.pop());
  const named = words.join('_') || before;
  const noun = nounOf(named);
  const isList = verb === 'read' && words.length > 0 && noun !== named && stem === shape;
  return verb && noun ? { path, action: isList ? 'list' : verb, noun } : undefined;
}

/** `DELETE /pets/all` lists nothing, and `GET /pets/new` shows a form. */
function suits({ action, path }: Procedure, method: string): boolean {
  if (action === 'list' || action === 'read') return method === 'GET' || method === 'POST';
  if (method === 'GET') return !/\b(?:new|edit)\b/.test(path);
  return action === 'delete' ? /^(?:POST|PUT|DELETE)$/.test(method) : /^P/.test(method);
}

/**
 * The procedures form a resource only if one creates or lists records, and another reads, changes
 * or deletes one.
 */
export function procedureResource(
  procedures: readonly Procedure[],
  operationsAt: (path: string) => readonly Operation[],
): Resource | undefined {
  const doing = (...actions: Action[]): Operation[] =>
    procedures
      .filter(({ action }) => actions.includes(action))
      .flatMap((each) => operationsAt(each.path).filter(({ method }) => suits(each, method)));
  const pathsOf = (...actions: Action[]): string[] => [
    ...new Set(doing(...actions).map(({ path }) => path)),
  ];
  const collectionPaths = pathsOf('create', 'list');
  const itemPaths = pathsOf('read', 'update', 'delete');
  if (collectionPaths.length === 0 || itemPaths.length === 0) return undefined;
  const { noun } = procedures[0]!;
  const creators = doing('create').map(operationName);
  const id = `${noun}()`;
  return { id, noun, depth: 0, collectionPaths, itemPaths, otherPaths: [], creators, isRpc: true };
}

export function procedureRole(
  procedure: Procedure,
  method: string,
  resource: Resource,
  slot: Slot | undefined,
): Role | undefined {
  const { action } = procedure;
  if (!suits(procedure, method)) return undefined;
  return { resource, action, slot: slot?.resource === resource ? slot : undefined };
}

/** In `POST /pets.delete`, a parameter or property called `id`, `pet_id` or `pet` says which pet. */
export function picksRecord({ resource, action, slot }: Role, name: string): boolean {
  if (!resource.isRpc || slot || action === 'create' || action === 'list') return false;
  const { stem, field } = keyName(name);
  return nounKey(stem) === nounKey(resource.noun)
    ? snakeCase(name) === stem || isIdField(field)
    : stem === '' && isIdField(field);
}

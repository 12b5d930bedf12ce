// APIs whose paths name a procedure: `/pets.create`, `/pet/update/{id}`, `/PetService/GetPet`.
import type { Action, Resource, Role } from '../../openapi/resources';
import { nounOf } from '../../openapi/resources';
import type { Operation } from '../../openapi/types';
import { snakeCase } from '../../vocabulary/words';
import { shapeOf } from './words';

/** What a procedure does, to which resource. */
export interface Call extends Role {
  /** The shapes of the paths that list the resource. */
  readonly lists: readonly string[];
}

const VERBS: readonly (readonly [Action, RegExp])[] = [
  ['create', /^(?:create|add|new|insert)$/],
  ['list', /^(?:list|all)$/],
  ['read', /^(?:get|info|show|describe|retrieve|fetch|read|details?)$/],
  ['update', /^(?:update|edit|modify|patch)$/],
  ['delete', /^(?:delete|remove|destroy)$/],
];

interface Procedure {
  readonly operation: Operation;
  readonly action: Action;
  readonly noun: string;
}

function actionOf(word = ''): Action | undefined {
  return VERBS.find(([, verbs]) => verbs.test(word))?.[0];
}

function toProcedure(operation: Operation): Procedure[] {
  const shape = shapeOf(operation.path);
  const stem = shape.replace(/\/\{}$/, '');
  // Under a parent, as in `/carts/{id}/add`, a verb is an action on that parent.
  if (stem.includes('{')) return [];
  const [last = '', before = ''] = stem.split(/[/.:]/).map(snakeCase).reverse();
  const words = last
    .replace(/_by_id$/, '')
    .replace(/^get_all/, 'list')
    .split('_');
  const leads = actionOf(words[0]) !== undefined;
  const verb = actionOf(leads ? words.shift() : words.pop());
  const named = words.join('_') || before;
  const noun = nounOf(named);
  const isList = verb === 'read' && words.length > 0 && noun !== named && stem === shape;
  const changes = verb === 'create' || verb === 'update' || verb === 'delete';
  if (!verb || !noun || (changes && operation.method === 'GET')) return [];
  return [{ operation, action: isList ? 'list' : verb, noun }];
}

/** One verb in a path proves little. It takes one that gives a thing, and one that picks it. */
export function callsOf(operations: readonly Operation[]): Map<Operation, Call> {
  const byNoun = new Map<string, Procedure[]>();
  for (const each of operations.flatMap(toProcedure))
    byNoun.set(each.noun, [...(byNoun.get(each.noun) ?? []), each]);
  const calls = new Map<Operation, Call>();
  for (const [noun, procedures] of byNoun) {
    const doing = (...actions: Action[]): Operation[] =>
      procedures.filter(({ action }) => actions.includes(action)).map((each) => each.operation);
    const resource: Resource = {
      id: `${noun}()`,
      noun,
      depth: 0,
      collectionPaths: doing('create', 'list').map(({ path }) => path),
      itemPaths: doing('read', 'update', 'delete').map(({ path }) => path),
      otherPaths: [],
      creators: doing('create'),
    };
    if (resource.collectionPaths.length === 0 || resource.itemPaths.length === 0) continue;
    const lists = doing('list').map(({ path }) => shapeOf(path));
    for (const { operation, action } of procedures)
      calls.set(operation, { resource, action, lists });
  }
  return calls;
}

// What one parameter or body, and each field in it, is to the resources of the document.
import { remembered } from '../../base/remembered';
import type { Key, Role } from '../../resources';
import { responseContent } from '../../resources/contents';
import { isEnvelope, isIdField, nounOf, ownField } from '../../resources/names';
import { picksRecord } from '../../resources/procedures';
import { type Layer, layersIn } from '../../resources/shapes';
import { firstVerb } from '../../resources/verbs';
import type { FlatSchema } from '../../schema';
import type { Found, Usage } from '../../values';
import type { Site } from '../../values/sample/site';
import { UPDATE_VERBS } from '../../vocabulary/actions';
import { NEW_NAME_FIELD } from '../../vocabulary/fields';
import { CREATING_PATH } from '../../vocabulary/nouns';
import { snakeCase } from '../../vocabulary/words';
import type { Choice } from '../place';
import type { Scope } from '../scope';
import { ownKey, pickedKey, referredKey } from './keys';
import { shownIn } from './shown';

type Position = Pick<Site, 'path' | 'siblings'>;

/** What the operation is about: `pets` in `/pets/{id}`. */
export function lastWordOf(path: string): string | undefined {
  return path.match(/(?<=\/)[A-Za-z][\w-]*(?=[/.?#]|$)/g)?.at(-1);
}

const topicsOf = /* @__PURE__ */ remembered((path) =>
  (path.split('/').findLast((each) => /^[a-z]/i.test(each)) ?? '')
    .replace(/\.(?:json|xml)$/, '')
    .split(/[.:#]/)
    .map((part) => nounOf(part).replace(/^(?:set|add|update|change|remove|delete|get|send)_/, '')),
);

/** For an operation that is none of the usual five. `POST /orgs/{org}/rename` is about an org. */
function nounInPath({ operation: { path }, context }: Scope): string {
  const word = lastWordOf(path.replace(/\/(?:new|create|add)\/?$/, '')) ?? '';
  const noun = nounOf(word);
  const isVerb = noun === snakeCase(word) && path.replace(/\/$/, '').endsWith(`}/${word}`);
  return (isVerb && context.resources.slotsOf(path).at(-1)?.resource.noun) || noun;
}

export class OperationUsage implements Usage {
  /** What the body describes. */
  readonly noun: string;
  private readonly scope: Scope;
  private readonly choice: Choice;
  private readonly role: Role | undefined;
  private response: Layer[] | undefined;

  constructor(scope: Scope, choice: Choice) {
    this.scope = scope;
    this.choice = choice;
    // A path parameter picks its record whatever the operation does.
    const isInPath = choice.location === 'path';
    this.role = isInPath ? undefined : scope.context.resources.roleOf(scope.operation);
    this.noun = this.role?.resource.noun ?? (isInPath ? '' : nounInPath(scope));
  }

  get action(): Usage['action'] {
    const action = this.role?.action;
    if (action === 'create' || action === 'update') return action;
    const { method, path, summary = '' } = this.scope.operation;
    const isSetting = method === 'POST' && UPDATE_VERBS.has(firstVerb(summary) ?? '');
    if (method === 'PATCH' || isSetting) return 'update';
    return CREATING_PATH.test(path) ? 'create' : path.includes('{') ? 'act' : 'call';
  }

  get description(): string | undefined {
    return this.scope.operation.description;
  }

  get topics(): readonly string[] {
    return topicsOf(this.scope.operation.path);
  }

  isMain(path: readonly string[]): boolean {
    return this.choice.location === 'body' && path.every((name) => isEnvelope(name, this.noun));
  }

  isKey(site: Site, { type }: FlatSchema): boolean {
    const { role } = this;
    if (role && picksRecord(role, site.name)) return true;
    // The server gives out ids, and a path that names the new record needs no second word.
    const own = role?.action === 'create' && !role.slot && type === 'string' && this.ownKey(site);
    return own ? !isIdField(own.field) && this.scope.context.keyValues.isKey(own) : false;
  }

  isKept(site: Site): boolean {
    if (this.role?.action !== 'update') return false;
    const own = this.ownKey(site);
    return own
      ? own.field === 'name' || this.scope.context.keyValues.isKey(own)
      : NEW_NAME_FIELD.test(site.name);
  }

  isReference(site: Site, schema: FlatSchema): boolean {
    return !this.ownKey(site) && this.otherKey(site, schema) !== undefined;
  }

  /** The key of a resource that the field holds. */
  keyAt(position: Position, schema: FlatSchema): Key | undefined {
    return this.ownKey(position) ?? this.otherKey(position, schema);
  }

  /** What the resource's create and responses, or else the operation's own response, show for the field. */
  *examplesAt(position: Position): Generator<Found> {
    const { role, scope } = this;
    const noun = this.noun || nounInPath(scope);
    const names = this.namesOf(position);
    const start = names.findIndex((name, at) => at === names.length - 1 || !isEnvelope(name, noun));
    if (start < 0) return;
    const inner = [ownField(names[start]!, noun), ...names.slice(start + 1)];
    if (!role) {
      this.response ??= layersIn(responseContent(scope, scope.options.example), noun);
      return yield* shownIn(this.response, noun, inner);
    }
    const { facts, created } = scope.context.keyValues.about(role.resource);
    yield* shownIn(created(), noun, inner);
    yield* shownIn(facts.responses(), noun, inner);
  }

  private namesOf({ path }: Position): readonly string[] {
    return this.choice.name === '' ? path : [this.choice.name, ...path];
  }

  private ownKey(position: Position): Key | undefined {
    const { role, choice, scope } = this;
    const isFilter = choice.location === 'query' && role?.action === 'list';
    if (!role || isFilter || (choice.location !== 'body' && choice.location !== 'query'))
      return undefined;
    const names = this.namesOf(position);
    return names.length > 0 ? ownKey(scope.context.keyValues, role, names) : undefined;
  }

  private otherKey(position: Position, schema: FlatSchema): Key | undefined {
    const { choice, scope } = this;
    const [store, { path }] = [scope.context.keyValues, scope.operation];
    const isWhole = position.path.length === 0;
    if (choice.location === 'path')
      return isWhole ? pickedKey(store, path, choice.name, choice.description) : undefined;
    const description = isWhole ? choice.description : schema.keywords.description;
    const names = this.namesOf(position);
    const mention = { names, schema, siblings: position.siblings, description };
    return names.length > 0 ? referredKey(store, path, this.role, mention) : undefined;
  }
}

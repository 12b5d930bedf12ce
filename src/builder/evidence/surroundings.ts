// Tells the sampler what each place of a parameter or a body is to the resources of the document.
import { remembered } from '../../base/remembered';
import { isCredentialName } from '../../request/credential-names';
import type { Bearing, Evidence, Question, Surroundings } from '../../values';
import { firstVerb } from '../../resources/verbs';
import { UPDATE_VERBS } from '../../vocabulary/actions';
import { snakeCase } from '../../vocabulary/words';
import type { Scope } from '../scope';
import type { Key, Role } from '../../resources';
import { answerOf } from '../../resources/contents';
import { isEnvelope, isIdField, nounOf, ownField } from '../../resources/names';
import { type Layer, layersIn } from '../../resources/shapes';
import type { ValueLocation } from '../../openapi/types';
import { ownKey, pickedKey, referredKey } from './keys';
import { type KeyValues, keyValuesFor, shownIn } from './key-values';

/** A parameter's name and prose. A body has neither. */
interface Named {
  readonly name: string;
  readonly description?: string;
}

const MAKES = /\b(?:new|create|add)\/?$|\/(?:create|add)[A-Z_-]\w*$|[#=]Create\w+$/i;
const NEW_NAME = /^new_?(?:user_?)?(?:name|slug|key)$/i;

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

export class OperationSurroundings implements Surroundings {
  private readonly scope: Scope;
  private readonly store: KeyValues;
  private readonly location: ValueLocation;
  private readonly parameter: Named;
  private known: { role: Role | undefined; noun: string } | undefined;
  private answer: Layer[] | undefined;

  constructor(scope: Scope, location: ValueLocation, parameter: Named) {
    this.scope = scope;
    this.store = keyValuesFor(scope);
    this.location = location;
    this.parameter = parameter;
  }

  private get role(): Role | undefined {
    return (this.known ??= this.find()).role;
  }

  /** What the body describes. `POST /orgs/{org}/rename` is about an org. */
  get noun(): string {
    return (this.known ??= this.find()).noun;
  }

  get action(): Surroundings['action'] {
    const action = this.role?.action;
    if (action === 'create' || action === 'update') return action;
    const { method, path, summary = '' } = this.scope.operation;
    const isSetting = method === 'POST' && UPDATE_VERBS.has(firstVerb(summary) ?? '');
    if (method === 'PATCH' || isSetting) return 'update';
    return MAKES.test(path) ? 'create' : path.includes('{') ? 'act' : 'call';
  }

  get description(): string | undefined {
    return this.scope.operation.description;
  }

  get topics(): readonly string[] {
    return topicsOf(this.scope.operation.path);
  }

  isMain(path: readonly string[]): boolean {
    return this.location === 'body' && path.every((name) => isEnvelope(name, this.noun));
  }

  bearingOf(question: Question): Bearing | undefined {
    const { role } = this;
    const own = this.ownKey(question);
    if (!own) {
      if (role?.action === 'update' && NEW_NAME.test(question.name)) return 'kept';
      return this.otherKey(question) && 'reference';
    }
    const isKey = this.store.about(own.resource).fields.keys().has(own.field);
    if (role!.action === 'update') return isKey || own.field === 'name' ? 'kept' : undefined;
    // The server gives out ids, and a path that names the new record needs no second word.
    const isChosen = isKey && !isIdField(own.field) && !role!.slot;
    return isChosen && question.schema.type === 'string' ? 'key' : undefined;
  }

  *valuesFor(question: Question): Generator<Evidence> {
    const key = this.ownKey(question) ?? this.otherKey(question);
    const shared = key && this.store.valueOf(key.resource, key.field);
    if (shared)
      yield {
        ...shared,
        isAnyMember: this.location !== 'path' && key.resource.creators.length === 0,
      };
    if (key || isCredentialName(question.name) || this.location === 'header') return;
    const { noun, role } = this;
    const names = this.namesOf(question);
    const start = names.findIndex((name, at) => at === names.length - 1 || !isEnvelope(name, noun));
    if (start < 0) return;
    const inner = [ownField(names[start]!, noun), ...names.slice(start + 1)];
    if (!role) {
      this.answer ??= layersIn(answerOf(this.scope, this.scope.options.example), noun);
      return yield* shownIn(this.answer, noun, inner);
    }
    const { facts, created } = this.store.about(role.resource);
    yield* shownIn(created(), noun, inner);
    yield* shownIn(facts.answers(), noun, inner);
  }

  /** Names the resource and the field, if the place holds a key of one. */
  subjectOf(question: Question): string | undefined {
    const key = this.ownKey(question) ?? this.otherKey(question);
    if (!key) return undefined;
    const { resource, field } = key;
    const isKey = isIdField(field) || this.store.about(resource).fields.keys().has(field);
    return isKey ? `${resource.id} ${field}`.trim() : undefined;
  }

  private find(): { role: Role | undefined; noun: string } {
    const { resources } = this.store;
    const { operation } = this.scope;
    const role = resources.roleOf(operation);
    if (role) return { role, noun: role.resource.noun };
    const word = lastWordOf(operation.path.replace(/\/(?:new|create|add)\/?$/, '')) ?? '';
    const noun = nounOf(word);
    const isVerb =
      noun === snakeCase(word) && operation.path.replace(/\/$/, '').endsWith(`}/${word}`);
    const picked = isVerb ? resources.slotsOf(operation.path).at(-1) : undefined;
    return { role, noun: picked?.resource.noun ?? noun };
  }

  private namesOf({ path }: Question): readonly string[] {
    return this.parameter.name === '' ? path : [this.parameter.name, ...path];
  }

  private ownKey(question: Question): Key | undefined {
    const { location } = this;
    if (location !== 'body' && location !== 'query') return undefined;
    const { role } = this;
    const names = this.namesOf(question);
    const isFilter = location === 'query' && role?.action === 'list';
    return role && names.length > 0 && !isFilter ? ownKey(this.store, role, names) : undefined;
  }

  private otherKey(question: Question): Key | undefined {
    const { store, parameter } = this;
    const { path } = this.scope.operation;
    if (this.location === 'path') {
      return question.path.length > 0
        ? undefined
        : pickedKey(store, path, parameter.name, parameter.description);
    }
    const { schema, siblings } = question;
    const description =
      question.path.length === 0 ? parameter.description : schema.keywords.description;
    const names = this.namesOf(question);
    return names.length === 0
      ? undefined
      : referredKey(store, path, this.role, { names, schema, siblings, description });
  }
}

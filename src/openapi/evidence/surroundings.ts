// Tells the sampler what each place of a parameter or a body is to the resources of the document.
import { isCredentialName } from '../../request/credential-names';
import { type Bearing, type Evidence, isPerson, type Question, snakeCase, type Surroundings } from '../../values';
import type { Scope } from '../requests/scope';
import { isIdField, keyName, nounOf, type Resource, type Role } from '../resources';
import type { ValueLocation } from '../types';
import { answerLayers, once } from './facts';
import { ownField } from './fields';
import { isEnvelope } from './shown';
import { shownIn, type Story, storyFor } from './story';

/** A field of a resource, and whether that is the one that the call makes or changes. */
interface Meant {
  readonly resource: Resource;
  readonly field: string;
  readonly isOwn: boolean;
}

/** Beside the keys in its paths, these say which thing it is. */
const IDENTITY = /^(?:id|name|slug)$/;
const PERSONAL_IDENTITY = /^(?:username|login|email)$/;
/** These speak of a second thing of the kind. */
const OTHER =
  /^(?:to|target|dest(?:ination)?|new|other|second|parent|child|replacement|duplicate)_/;
const SAYS_USERNAME = /^(?:the )?(?:username|login|handle) (?:of|for)\b/i;

/** What the operation is about: `pets` in `/pets/{id}`. */
export function lastWordOf(path: string): string | undefined {
  return path.match(/(?<=\/)[A-Za-z][\w-]*(?=[/.?#]|$)/g)?.at(-1);
}

export class OperationSurroundings implements Surroundings {
  private readonly scope: Scope;
  private readonly story: Story;
  private readonly location: ValueLocation;
  /** A parameter's name and prose. A body has neither. */
  private readonly parameter: { name: string; description?: string };

  constructor(
    scope: Scope,
    location: ValueLocation,
    parameter: { name: string; description?: string },
  ) {
    this.scope = scope;
    this.story = storyFor(scope);
    this.location = location;
    this.parameter = parameter;
  }

  private readonly role = once((): Role | undefined =>
    this.story.model.roleOf(this.scope.operation),
  );

  private readonly answer = once(() => answerLayers(this.scope, this.noun()));

  get action(): Surroundings['action'] {
    const action = this.role()?.action;
    if (action === 'create' || action === 'update') return action;
    const { method, path } = this.scope.operation;
    if (method === 'PATCH') return 'update';
    if (/\b(?:new|create|add)\/?$|\/(?:create|add)[A-Z_-]\w*$|[#=]Create\w+$/i.test(path)) return 'create';
    return path.includes('{') ? 'act' : 'call';
  }

  get description(): string | undefined {
    return this.scope.operation.description;
  }

  get topics(): string[] {
    const segment =
      this.scope.operation.path.split('/').findLast((each) => /^[a-z]/i.test(each)) ?? '';
    return segment.split(/[.:#]/).flatMap((part) => {
      const noun = nounOf(part);
      return [noun, noun.replace(/^(?:set|add|update|change|remove|delete|get|send)_/, '')];
    });
  }

  /** What the body describes. `POST /orgs/{org}/rename` is about an org. */
  get noun(): string {
    const topic = nounOf(lastWordOf(this.scope.operation.path) ?? '');
    const isVerb = /^(?:rename|update|edit|copy|clone|duplicate|fork|move|new|create|add)$/.test(
      topic,
    );
    const picked = isVerb ? this.story.model.slotsOf(this.scope.operation.path).at(-1) : undefined;
    return (this.role() ?? picked)?.resource.noun ?? topic;
  }

  isMain(path: readonly string[]): boolean {
    return this.location === 'body' && path.every((name) => isEnvelope(name, this.noun()));
  }

  bearingOf(question: Question): Bearing | undefined {
    const meant = this.meant(question);
    const role = this.role();
    if (!meant?.isOwn) {
      const isNewName =
        role?.action === 'update' && /^new_?(?:user_?)?(?:name|slug|key)$/i.test(question.name);
      return isNewName ? 'kept' : meant && 'reference';
    }
    const isKey = this.story.about(meant.resource).fields.keys().has(meant.field);
    if (role!.action === 'update') return isKey || meant.field === 'name' ? 'kept' : undefined;
    // The server gives out ids, and a path that names the new thing needs no second word.
    return isKey && !isIdField(meant.field) && !role!.slot && question.schema.type === 'string'
      ? 'key'
      : undefined;
  }

  *valuesFor(question: Question): Generator<Evidence> {
    const meant = this.meant(question);
    const shared = meant && this.story.valueOf(meant.resource, meant.field);
    if (shared) yield shared;
    if (meant || isCredentialName(question.name) || this.location === 'header') return;
    const noun = this.noun();
    const whole = this.pathOf(question);
    const start = whole.findIndex((name, at) => at === whole.length - 1 || !isEnvelope(name, noun));
    if (start < 0) return;
    const path = [ownField(whole[start]!, noun), ...whole.slice(start + 1)];
    const role = this.role();
    if (!role) return yield* shownIn(this.answer(), noun, path);
    const { facts } = this.story.about(role.resource);
    yield* shownIn(facts.creation()?.layers ?? [], noun, path);
    yield* shownIn(facts.answers(), noun, path);
  }

  /** Names the resource and the field, if the place holds a key of one. */
  subjectOf(question: Question): string | undefined {
    const meant = this.meant(question);
    if (!meant) return undefined;
    const { resource, field } = meant;
    const isKey = isIdField(field) || this.story.about(resource).fields.keys().has(field);
    return isKey ? `${resource.id} ${field}`.trim() : undefined;
  }

  private pathOf({ path }: Question): readonly string[] {
    return this.parameter.name === '' ? path : [this.parameter.name, ...path];
  }

  private meant(question: Question): Meant | undefined {
    const path = this.pathOf(question);
    const name = path.at(-1);
    if (name === undefined) return undefined;
    const description =
      question.path.length === 0
        ? this.parameter.description
        : question.schema.keywords.description;
    const hint = { schema: question.schema, description };
    const key =
      this.location === 'path'
        ? this.picked(name)
        : (this.own(path) ?? this.referred(path, question));
    if (!key) return undefined;
    const { resource, field, isOwn = false } = key;
    const { fields } = this.story.about(resource);
    // A path's own words count only where the resource's paths do not use that name.
    const isKnown =
      this.location === 'path' &&
      [...fields.declared().keys()].some(({ slot }) => slot.parameter === name);
    return {
      resource,
      isOwn,
      field: isOwn ? field : fields.settle(field, isKnown ? undefined : hint),
    };
  }

  private picked(name: string): (Omit<Meant, 'isOwn'> & { isOwn?: boolean }) | undefined {
    const { model } = this.story;
    const { path } = this.scope.operation;
    const slot = model.slotsOf(path).find(({ parameter }) => parameter === name);
    // `{collaborator}`, "the username of …", is a user.
    const isUser =
      slot &&
      !this.story
        .about(slot.resource)
        .facts.creation()
        ?.layers.some(({ shown }) => shown.names().some((each) => /name|login/i.test(each))) &&
      SAYS_USERNAME.test(this.parameter.description ?? '') &&
      slot.resource.id[0] !== '{';
    const user = isUser ? model.named(['user'], path) : undefined;
    return user ? { resource: user, field: 'username' } : slot;
  }

  /** A key of the very thing that the call makes or changes. */
  private own(path: readonly string[]): Meant | undefined {
    const role = this.role();
    if (!role || !path.slice(0, -1).every((name) => isEnvelope(name, role.resource.noun)))
      return undefined;
    if (this.location === 'header' || (this.location !== 'body' && role.action === 'list'))
      return undefined;
    const { resource } = role;
    const name = path.at(-1)!;
    if (role.action === 'update' && /^new[_A-Z]/.test(name)) return undefined;
    const { fields } = this.story.about(resource);
    const written = ownField(name, resource.noun);
    const field = isIdField(written) ? fields.settle(written) : written;
    const isOwn = fields.keys().has(field) || IDENTITY.test(written) || (PERSONAL_IDENTITY.test(written) && isPerson(resource.noun));
    return isOwn ? { resource, field, isOwn } : undefined;
  }

  private referred(
    path: readonly string[],
    { siblings, schema }: Question,
  ): (Omit<Meant, 'isOwn'> & { isOwn?: boolean }) | undefined {
    const { model } = this.story;
    const at = this.scope.operation.path;
    const written = path.at(-1)!;
    // `customer: { id }` is a `customer_id`.
    const isBare =
      path.length > 1 && keyName(written).stem === '' && isIdField(keyName(written).field);
    const name = isBare ? `${path.at(-2)}_${written}` : written;
    const key = model.referenceIn(name, at);
    if (!key || schema.type === 'boolean' || (schema.type === 'number' && key.field === ''))
      return undefined;
    const isOwnKind = key.resource === this.role()?.resource;
    if (key.field === '' && (isOwnKind || schema.keywords.enum !== undefined)) return undefined;
    if (!OTHER.test(`${nounOf(name)}`)) return key;
    const isTaken =
      isOwnKind ||
      model.slotsOf(at).some(({ resource }) => resource === key.resource) ||
      siblings.some(
        (each) =>
          !OTHER.test(nounOf(each)) && model.referenceIn(each, at)?.resource === key.resource,
      );
    return isTaken ? undefined : key;
  }
}

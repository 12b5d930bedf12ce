// Which property of a resource a key means: `{repo}` is its name, and `{customer}` its id.
import { remembered } from '../../base/remembered';
import { asText, isTrue } from '../../base/read';
import { snakeCase } from '../../vocabulary/words';
import type { FlatSchema } from '../../schema';
import { flatten } from '../choose';
import { isIdField, nounKey } from '../../openapi/resources';
import { type Declaration, type Facts, once } from './facts';
import type { Layer, Shown } from './shown';

/** What a thing is called by, where it has no `name`. */
const NAME_LIKE = ['name', 'username', 'login', 'slug', 'key', 'handle', 'title'];
const SAYS_ID = /\b(?:ids?|[ug]uid|sid|identifier)\b/i;
const SAYS_NAME = /\b(name|username|login|slug|handle)s?\b/i;
const LINKED_MEMBER = /^\$(?:response|request)\.body#(?:\/[^/]+)*\/([^/]+)$/;

const splitName = /* @__PURE__ */ remembered((name) => {
  const words = snakeCase(name);
  const [, stem = '', rest = words] = /^(?:new_)?(.+)_([a-z]+)$/.exec(words) ?? [];
  return { words, stem, rest, stemKey: nounKey(stem) };
});

/** A member's name without the thing's own noun: `name`, for a branch's `new_branch_name`. */
export function ownField(name: string, noun: string): string {
  const { words, stem, rest, stemKey } = splitName(name);
  if (words === 'user_name') return 'username';
  return stem !== '' && (stemKey === nounKey(noun) || noun.endsWith(`_${stem}`)) ? rest : words;
}

const LOWER_CASE = 0x20;

function lastLetter(name: string): number {
  return name.charCodeAt(name.length - 1) | LOWER_CASE;
}

function nameOfField(names: readonly string[], field: string, noun: string): string | undefined {
  if (names.includes(field)) return field;
  // Most names cannot be it, which their last letter tells.
  const last = lastLetter(field);
  for (let index = 0; index < names.length; index++) {
    const name = names[index]!;
    if (lastLetter(name) === last && ownField(name, noun) === field) return name;
  }
  return undefined;
}

/** The member of a layer that is the field. */
export function memberFor(
  { shown }: Layer,
  field: string,
  noun: string,
): [string, Shown] | undefined {
  const name = nameOfField(shown.names(), field, noun);
  return name === undefined ? undefined : [name, shown.member(name)!];
}

/** `id` or `name`, where a value's type or its prose tells. */
function toldBy({ type, keywords }: FlatSchema, description: unknown): string | undefined {
  if (type === 'integer' || type === 'number' || keywords.format === 'uuid') return 'id';
  const text = (asText(description) ?? '').split(/\.\s/, 1)[0]!;
  const name = SAYS_NAME.exec(text)?.[1]!.toLowerCase();
  const isId = SAYS_ID.test(text);
  if (name === undefined || (isId && !/\bor\b|\bif\b/.test(text))) return isId ? 'id' : undefined;
  return name;
}

export class Fields {
  private readonly facts: Facts;
  private readonly settled = new Map<string, string>();

  constructor(facts: Facts) {
    this.facts = facts;
  }

  /** The field that each declaration picks by. */
  readonly declared = once((): ReadonlyMap<Declaration, string> => {
    const { facts } = this;
    const all = facts.declarations();
    let told: string | undefined;
    for (const { scope, slot, parameter } of all) {
      if (slot.field === '')
        told ??= toldBy(flatten(scope, parameter.source), parameter.node.description);
    }
    const linked = new Map<string, string>();
    for (const each of all) {
      const member = LINKED_MEMBER.exec(asText(facts.linked(each)?.value) ?? '')?.[1];
      if (member !== undefined) linked.set(each.slot.field, ownField(member, facts.resource.noun));
    }
    const firstId = all.find(({ slot }) => isIdField(slot.field))?.slot.field ?? 'id';
    for (const { slot } of all) {
      if (this.settled.has(slot.field)) continue;
      const field = slot.field || (told === 'id' ? firstId : told) || this.likeliest(firstId);
      this.settled.set(slot.field, linked.get(slot.field) ?? this.inCreation(field));
    }
    return new Map(all.map((each) => [each, this.settled.get(each.slot.field)!]));
  });

  /** The fields that stand in paths. */
  readonly keys = once((): ReadonlySet<string> => new Set(this.declared().values()));

  /** The field that a name means. `hint` is the value that bears the name, for one that is bare. */
  settle(field: string, hint?: { schema: FlatSchema; description: unknown }): string {
    const all = this.keys();
    if (!hint && this.settled.has(field)) return this.settled.get(field)!;
    const keys = [...all];
    const told = field || (hint && toldBy(hint.schema, hint.description));
    if (!told) return this.settled.get('') ?? keys[0] ?? '';
    if (!this.settled.has(told)) {
      const byName = field === '' ? keys.find((each) => !isIdField(each)) : undefined;
      const known = isIdField(told) ? keys.find(isIdField) : byName;
      return known ?? this.inCreation(told);
    }
    return this.settled.get(told)!;
  }

  private isCreatedWith(field: string, mustBeRequired: boolean): boolean {
    const { noun } = this.facts.resource;
    const { layers = [], fields = [] } = this.facts.creation() ?? {};
    return (
      fields.some(
        (each) => ownField(each.name, noun) === field && (each.required || !mustBeRequired),
      ) ||
      layers.some((layer) => {
        const [name, member] = memberFor(layer, field, noun) ?? [];
        if (name === undefined || isTrue(member!.schema?.flat.keywords.readOnly)) return false;
        return !mustBeRequired || layer.shown.schema?.flat.required.has(name) === true;
      })
    );
  }

  /** A path's `name` may be what the create calls `username` or `slug`. */
  private inCreation(field: string): string {
    if (!NAME_LIKE.includes(field) || this.isCreatedWith(field, false)) return field;
    const others = field === 'name' ? NAME_LIKE : field === 'username' ? ['login', 'handle'] : [];
    return (
      others.find((each) => this.isCreatedWith(each, true)) ??
      others.find((each) => this.isCreatedWith(each, false)) ??
      field
    );
  }

  /** For a bare `{customer}` that nothing describes. Empty when it can only be taken at its word. */
  private likeliest(idField: string): string {
    const { noun } = this.facts.resource;
    if (this.isCreatedWith(noun, true)) return noun;
    const isShown = (field: string): boolean => {
      for (const { shown } of this.facts.answers())
        if (nameOfField(shown.names(), field, noun) !== undefined) return true;
      return false;
    };
    if (isShown(idField)) return idField;
    return (
      NAME_LIKE.find((each) => this.isCreatedWith(each, true)) ?? (isShown('name') ? 'name' : '')
    );
  }
}

// Which property of a resource a key means: `{repo}` is its name, and `{customer}` its id.
import { once } from '../base/once';
import { asText, isTrue } from '../base/read';
import { type FlatSchema, flattenSchema } from '../schema';
import { MENTIONS_ID, MENTIONS_NAME, TITLE_FIELDS } from '../vocabulary/resources';
import type { Declaration, Facts } from './facts';
import { parseExpression } from './links';
import { isIdField, ownField } from './names';
import { memberFor } from './shapes';

/** A value whose name does not say which key it is, as `customer`. */
export interface KeyHint {
  readonly schema: Pick<FlatSchema, 'keywords'> & { readonly type?: string };
  readonly description: unknown;
}

/** `id` or `name`, where a value's type or its prose tells. */
function toldBy({ schema: { type, keywords }, description }: KeyHint): string | undefined {
  if (type === 'integer' || type === 'number' || keywords.format === 'uuid') return 'id';
  const text = (asText(description) ?? '').split(/\.\s/, 1)[0]!;
  const name = MENTIONS_NAME.exec(text)?.[1]!.toLowerCase();
  const isId = MENTIONS_ID.test(text);
  if (name === undefined || (isId && !/\bor\b|\bif\b/.test(text))) return isId ? 'id' : undefined;
  return name;
}

export class KeyFields {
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
    for (const { reader, slot, parameter } of all) {
      if (slot.field !== '') continue;
      const { schema = {}, pointer } = parameter.source;
      const { description } = parameter.node;
      told ??= toldBy({ schema: flattenSchema(schema, pointer, reader.resolver), description });
    }
    const linked = new Map<string, string>();
    for (const each of all) {
      const source = parseExpression(facts.linked(each)?.expression);
      const isSent = source?.of === 'request' && source.key.startsWith('body.');
      const member = (source?.of === 'body' ? source.path : isSent ? source.key.split('.') : []).at(
        -1,
      );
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

  /** The field that a name means. */
  settle(field: string, hint?: KeyHint): string {
    const all = this.keys();
    if (!hint && this.settled.has(field)) return this.settled.get(field)!;
    const keys = [...all];
    const told = field || (hint && toldBy(hint));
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
    if (!TITLE_FIELDS.includes(field) || this.isCreatedWith(field, false)) return field;
    const others =
      field === 'name' ? TITLE_FIELDS : field === 'username' ? ['login', 'handle'] : [];
    return (
      others.find((each) => this.isCreatedWith(each, true)) ??
      others.find((each) => this.isCreatedWith(each, false)) ??
      field
    );
  }

  /** For a bare `{customer}` that nothing describes. Empty when no field is known. */
  private likeliest(idField: string): string {
    const { noun } = this.facts.resource;
    if (this.isCreatedWith(noun, true)) return noun;
    const isShown = (field: string): boolean => {
      for (const layer of this.facts.responses()) if (memberFor(layer, field, noun)) return true;
      return false;
    };
    if (isShown(idField)) return idField;
    return (
      TITLE_FIELDS.find((each) => this.isCreatedWith(each, true)) ?? (isShown('name') ? 'name' : '')
    );
  }
}

// A response body from its schema. Unlike a request it shows optional and read-only properties.
import { isContainer, type Json, type JsonObject, toJson } from '../../base/json';
import { isTrue } from '../../base/read';
import { isEnvelope, isIdField, ownField } from '../../resources/names';
import {
  type FlatSchema,
  flattenSchema,
  itemSchema,
  problemsOf,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { discriminatorOf } from '../../schema/discriminator';
import { examplesIn } from '../../schema/examples';
import type { View } from '../../schema/view';
import { conformValue, sampleSchema } from '../../values';
import { snakeCase } from '../../vocabulary/words';
import { placeOf } from '../place';
import { oncePerCall, type Scope } from '../scope';
import type { KnownRecord } from './known-values';

/** Past these, a property appears only when it is required or the request has sent it. */
const MOST_LEVELS = 3;
const MOST_VALUES = 60;
/** Past this, nothing more is added at all. */
const LIMIT = 400;

/** A success has none. */
const ERRORS = /^errors?$/i;

/** What the envelope of a list with one item says. */
const ONE_PAGE: readonly [RegExp, Json][] = [
  [/^(?:total|count|total_(?:count|items|elements|results|pages)|pages?)$/, 1],
  [/^(?:offset|skip)$/, 0],
  [/^has_(?:more|next|previous)/, false],
  [/^(?:next|prev)/, null],
];

interface Position {
  readonly name: string;
  /** What the value belongs to. */
  readonly owner: string;
  /** The objects around it, by their pointers. */
  readonly outer: readonly string[];
  /** The record has not been reached yet: this is it, or a wrapper of it. */
  readonly leadsToRecord?: boolean;
  /** From the request. */
  readonly sent?: Json;
  /** From the example of a schema around it. */
  readonly shown?: Json;
}

function memberOf(value: Json | undefined, name: string): Json | undefined {
  return value instanceof Map ? value.get(name) : undefined;
}

export class ResponseSampler {
  private readonly scope: Scope;
  private readonly record: KnownRecord;
  private count = 0;

  constructor(scope: Scope, record: KnownRecord) {
    this.scope = scope;
    this.record = record;
  }

  /** `undefined` when the schema says nothing. */
  build(schema: SchemaAt): Json | undefined {
    const root = { name: '', owner: this.record.noun, outer: [], leadsToRecord: true };
    const value = this.flat(schema).type && this.value(schema, root);
    return value instanceof Map && value.size === 0 ? undefined : value;
  }

  private flat({ schema, pointer }: SchemaAt): FlatSchema {
    return flattenSchema(schema, pointer, this.scope.sampling);
  }

  /** `undefined` ends a recursion. */
  private value(at: SchemaAt, position: Position): Json | undefined {
    const flat = this.flat(at);
    if (++this.count > LIMIT || position.outer.includes(flat.pointer)) return undefined;
    const [example] = examplesIn(flat.keywords);
    const shown =
      position.shown === undefined && example !== undefined ? toJson(example) : position.shown;
    if (flat.type === 'array') return this.list(flat, { ...position, shown });
    if (propertyNames(flat).length > 0 && shown !== null)
      return this.object(flat, { ...position, shown });
    const { sent } = position;
    const { sampling } = this.scope;
    // A parent is known as `{ id }`, and a response may give that id alone.
    for (const candidate of sent instanceof Map ? [sent, ...sent.values()] : [sent]) {
      if (candidate === undefined) continue;
      const typed = conformValue(candidate, at, sampling);
      if (problemsOf(typed, at, sampling).length === 0) return typed;
    }
    return shown === undefined ? this.invented(at, flat, position) : shown;
  }

  /** Many responses share their schemas, and the value does not depend on the operation. */
  private invented(at: SchemaAt, flat: FlatSchema, { name, owner }: Position): Json {
    const { scope } = this;
    const pointers = (flat as View).parts.map(({ pointer }) => pointer);
    return oncePerCall(scope, JSON.stringify([owner, name, at.pointer, pointers]), () => {
      const choice = { name, location: 'body', inside: [name] } as const;
      const place = placeOf(scope, { ...at, holders: [] }, choice);
      const own = { owner, seedKeys: [owner, 'response', name], missing: 'fake' } as const;
      return sampleSchema(at, { ...place, ...own }, scope.sampling).value;
    });
  }

  private list(flat: FlatSchema, position: Position): Json[] {
    const { sent, shown, leadsToRecord } = position;
    if (Array.isArray(shown) && !Array.isArray(sent) && !leadsToRecord) return shown;
    const outer = flat.name === undefined ? position.outer : [...position.outer, flat.pointer];
    const items = Array.isArray(sent)
      ? sent
      : Array<undefined>(Math.min(Number(flat.keywords.minItems) || 1, 9)).fill(undefined);
    return items.flatMap((item, index) => {
      const example = Array.isArray(shown) ? shown[index] : undefined;
      const value = this.value(itemSchema(flat, index), {
        ...position,
        outer,
        sent: item,
        shown: example,
      });
      return value === undefined ? [] : [value];
    });
  }

  /** The property that holds the record or the list, if this object is only a wrapper. */
  private wrapped(flat: FlatSchema): string | undefined {
    const { noun, fields } = this.record;
    const names = propertyNames(flat);
    if (names.some((name) => isIdField(ownField(name, noun)))) return undefined;
    const typeOf = (name: string): string => this.flat(propertySchema(flat, name)).type ?? '';
    const containers = names.filter((name) => /array|object/.test(typeOf(name)));
    const isRecord = names.some((name) => fields.has(ownField(name, noun)));
    return (
      containers.find((name) => isEnvelope(name, noun)) ?? (isRecord ? undefined : containers[0])
    );
  }

  private object(flat: FlatSchema, position: Position): JsonObject {
    const { noun, fields } = this.record;
    const { leadsToRecord } = position;
    const inner = leadsToRecord ? this.wrapped(flat) : undefined;
    const isPage = inner !== undefined && this.flat(propertySchema(flat, inner)).type === 'array';
    const tag = discriminatorOf(flat as View, this.scope.sampling);
    const owner = leadsToRecord ? noun : position.name;
    const outer = [...position.outer, flat.pointer];

    const sentFor = (name: string): Json | undefined => {
      if (!leadsToRecord || name === inner) return memberOf(position.sent, name);
      const paging = isPage && ONE_PAGE.find(([pattern]) => pattern.test(snakeCase(name)));
      return paging ? paging[1] : fields.get(ownField(name, noun));
    };
    const shownFor = (name: string): Json | undefined =>
      name === tag?.property && tag.value !== undefined
        ? toJson(tag.value)
        : memberOf(position.shown, name);
    // An example of the whole object says which optional properties it has.
    const hasRoom = (): boolean =>
      outer.length <= MOST_LEVELS && this.count <= MOST_VALUES && !isContainer(position.shown);

    const members: JsonObject = new Map();
    for (const name of propertyNames(flat)) {
      const at = propertySchema(flat, name);
      const { writeOnly, deprecated } = this.flat(at).keywords;
      const [sent, shown, isRequired] = [sentFor(name), shownFor(name), flat.required.has(name)];
      const isNeeded = isRequired || name === inner || sent !== undefined || shown !== undefined;
      const isWanted = isNeeded || (hasRoom() && !isTrue(deprecated) && !ERRORS.test(name));
      if (!isWanted || isTrue(writeOnly)) continue;
      const value = this.value(at, {
        name,
        owner,
        outer,
        sent,
        shown,
        leadsToRecord: name === inner,
      });
      const saysNothing =
        value === undefined ||
        (value instanceof Map && value.size === 0) ||
        (sent === null && value !== null);
      if (isRequired || !saysNothing) members.set(name, value ?? null);
    }
    return members;
  }
}

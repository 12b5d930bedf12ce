// What the samples already say of the record that a response holds.
import { type Json, type JsonObject, stringifyJson, toJson } from '../../base/json';
import type { Operation } from '../../openapi/types';
import type { RequestVariant } from '../../request/item';
import { isMembers, type Members, Upload, Variable } from '../../request/operation';
import type { Resource, Resources, Slot } from '../../resources';
import { isEnvelope, isIdField, ownField, segmentWords } from '../../resources/names';
import type { Scope } from '../scope';

export interface KnownRecord {
  readonly noun: string;
  /** By `ownField`. */
  readonly fields: ReadonlyMap<string, Json>;
}

type Entry = [field: string, value: Json];

/** Without what the snippet reads when it runs, which no example can show. */
function plainMembers(members: Members): JsonObject {
  const isPlain = (value: unknown): boolean =>
    !(value instanceof Variable || value instanceof Upload) &&
    (!(Array.isArray(value) || isMembers(value as Members)) ||
      Object.values(value as object).every(isPlain));
  const entries = Object.entries(members).filter(([, value]) => isPlain(value));
  return new Map(entries.map(([name, value]) => [name, toJson(value)]));
}

function fieldsOf(members: JsonObject, noun: string): Entry[] {
  return [...members].flatMap(([name, value]): Entry[] => [
    [ownField(name, noun), value],
    ...(value instanceof Map && isEnvelope(name, noun) ? fieldsOf(value, noun) : []),
  ]);
}

/** The record's own key, or a parent's under each name that a response may give it. */
function keyFields({ resource, field, parameter }: Slot, value: Json, noun: string): Entry[] {
  const key = field === '' || isIdField(field) ? 'id' : field;
  if (resource.noun === noun)
    return [
      [key, value],
      [ownField(parameter, noun), value],
    ];
  return [
    [resource.noun, new Map([[key, value]])],
    [`${resource.noun}_${key}`, value],
  ];
}

function sentFields(
  resources: Resources,
  { path }: Operation,
  variant: RequestVariant | undefined,
  noun: string,
): Entry[] {
  const sent = variant?.request.operation?.arguments;
  if (!sent) return [];
  const inPath = plainMembers(sent.path);
  return [
    ...fieldsOf(plainMembers(sent.query), noun),
    ...(isMembers(sent.body) ? fieldsOf(plainMembers(sent.body), noun) : []),
    ...resources
      .slotsOf(path)
      .filter(({ parameter }) => inPath.has(parameter))
      .flatMap((slot) => keyFields(slot, inPath.get(slot.parameter)!, noun)),
  ];
}

function resourceOf({ context: { resources }, operation }: Scope): Resource | undefined {
  // `POST /orders/{id}/cancel` mostly answers with the order.
  const actedOn = operation.method === 'GET' ? undefined : resources.slotsOf(operation.path).at(-1);
  return (resources.roleOf(operation) ?? actedOn)?.resource;
}

/** What one request says of its record. */
export function sentRecord(scope: Scope, variant: RequestVariant): KnownRecord {
  const { context, operation } = scope;
  const noun = resourceOf(scope)?.noun ?? segmentWords(operation.path).at(-1) ?? '';
  return { noun, fields: new Map(sentFields(context.resources, operation, variant, noun)) };
}

/** Each member that has its value of `before` gets that of `after`. */
export function withChanges(value: Json, before: KnownRecord, after: KnownRecord): Json {
  if (Array.isArray(value)) return value.map((item) => withChanges(item, before, after));
  if (!(value instanceof Map)) return value;
  const members = [...value].map(([name, member]): Entry => {
    const field = ownField(name, before.noun);
    const [old, changed] = [before.fields.get(field), after.fields.get(field)];
    const isRepeat = old !== undefined && stringifyJson(old) === stringifyJson(member);
    return [name, isRepeat && changed !== undefined ? changed : withChanges(member, before, after)];
  });
  return new Map(members);
}

export class KnownValues {
  private readonly requestOf: (operation: Operation) => RequestVariant | undefined;
  private readonly byResource = new Map<string, Entry[]>();

  constructor(requestOf: (operation: Operation) => RequestVariant | undefined) {
    this.requestOf = requestOf;
  }

  /** The request's own values, over those that the resource's other samples give it. */
  recordOf(scope: Scope, variant: RequestVariant): KnownRecord {
    const resource = resourceOf(scope);
    const shared = resource ? this.sharedFields(scope.context.resources, resource) : [];
    const { noun, fields } = sentRecord(scope, variant);
    return { noun, fields: new Map([...shared, ...fields]) };
  }

  /** What its create sends, and the key by which later samples ask for it. */
  private sharedFields(resources: Resources, { id, noun, creators, itemPaths }: Resource): Entry[] {
    if (!this.byResource.has(id)) {
      const onItem = itemPaths.slice(0, 1).flatMap((path) => resources.operationsAt(path));
      const operations = [
        ...creators.slice(0, 1).flatMap((name) => resources.operation(name) ?? []),
        ...onItem.filter(({ method }) => method === 'GET' || method === 'DELETE').slice(0, 1),
      ].filter(({ internal }) => !internal);
      const sent = operations.map((each) =>
        sentFields(resources, each, this.requestOf(each), noun),
      );
      this.byResource.set(id, sent.flat());
    }
    return this.byResource.get(id)!;
  }
}

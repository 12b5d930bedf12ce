// What the samples already say of the record that a response holds.
import { type Json, type JsonObject, toJson } from '../../base/json';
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

export class KnownValues {
  private readonly requestOf: (operation: Operation) => RequestVariant | undefined;
  private readonly byResource = new Map<string, Entry[]>();

  constructor(requestOf: (operation: Operation) => RequestVariant | undefined) {
    this.requestOf = requestOf;
  }

  /** The request's own values, over those that the resource's other samples give it. */
  recordOf({ context: { resources }, operation }: Scope, variant: RequestVariant): KnownRecord {
    const resource = resources.roleOf(operation)?.resource ?? this.actedOn(resources, operation);
    const noun = resource?.noun ?? segmentWords(operation.path).at(-1) ?? '';
    const shared = resource ? this.sharedFields(resources, resource) : [];
    const own = this.sentFields(resources, operation, variant, noun);
    return { noun, fields: new Map([...shared, ...own]) };
  }

  /** `POST /orders/{id}/cancel` mostly answers with the order. */
  private actedOn(resources: Resources, { method, path }: Operation): Resource | undefined {
    return method === 'GET' ? undefined : resources.slotsOf(path).at(-1)?.resource;
  }

  private sentFields(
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

  /** What its create sends, and the key by which later samples ask for it. */
  private sharedFields(resources: Resources, { id, noun, creators, itemPaths }: Resource): Entry[] {
    if (!this.byResource.has(id)) {
      const onItem = itemPaths.slice(0, 1).flatMap((path) => resources.operationsAt(path));
      const operations = [
        ...creators.slice(0, 1).flatMap((name) => resources.operation(name) ?? []),
        ...onItem.filter(({ method }) => method === 'GET' || method === 'DELETE').slice(0, 1),
      ].filter(({ internal }) => !internal);
      const sent = operations.map((each) =>
        this.sentFields(resources, each, this.requestOf(each), noun),
      );
      this.byResource.set(id, sent.flat());
    }
    return this.byResource.get(id)!;
  }
}

// One record on the server, as far as the responses have shown it.
import { type Json, type JsonObject, valueText } from '../../base/json';
import { ID_FIELDS, NAME_FIELDS } from '../../vocabulary/resources';
import type { Need, Step } from '../plan/types';
import type { Observation } from '../runner/types';

/** By their names in snake case. */
export type RecordFields = Map<string, Json>;

/** A field, and the text that a create sent in it. */
export type SentName = readonly [field: string, text: string];

export interface ServerRecord {
  /** The step whose response first gave it. */
  readonly step: Step;
  /** A `nested` one stood inside another, as an issue's author does. */
  readonly origin: 'created' | 'listed' | 'nested';
  readonly nouns: readonly string[];
  readonly fields: RecordFields;
  /** The fields as they first were, before any update. */
  readonly first: ReadonlyMap<string, Json>;
  /** The ids in the request that gave it: its parents. */
  readonly bindings: readonly Binding[];
  /** For each name that the samples give it, the field that now holds it. */
  readonly aliases: Map<string, string>;
  /** The first few responses that showed it. */
  readonly seenIn: Observation[];
  /** The names and unique values that its create sent. */
  readonly sentNames: readonly SentName[];
  /** As the server last wrote it. */
  json?: JsonObject;
  /** The `Location` of its create, if that fits the path of one record. */
  location?: string;
  /** No response has yet shown its key together with the names that its create sent. */
  isUnconfirmed?: boolean;
  /** What its create gave may be the id of a job, or a count. */
  isKeyInDoubt?: boolean;
  /** After a 202, the time until which it is waited for. */
  dueAt?: number;
  /**
   * Under `--changes own`, why it is known to be this run's: the server has shown it with a unique
   * value of its create, or it lies under a parent that is the run's.
   */
  proof?: 'mark' | 'parent';
  /** An update or an action has worked on it. */
  isChanged?: boolean;
  /** It was created with a flag that a child asked for. One that did not help is never used. */
  flag?: 'helped' | 'useless';
  isGone?: boolean;
}

/** A value for a need. With a record it is read at each use, and so follows a rename. */
export interface BoundValue {
  readonly value: Json;
  readonly record?: ServerRecord;
  readonly field?: string;
  /** The exchange that gave a value which picks no record. */
  readonly source?: Observation;
}

export interface Binding extends BoundValue {
  readonly need: Need;
}

export function keyValue(record: ServerRecord, field: string): BoundValue {
  return { value: record.fields.get(field)!, record, field };
}

export function currentValue({ record, field, value }: BoundValue): Json {
  return (field === undefined ? undefined : record?.fields.get(field)) ?? value;
}

/** The records in the path of the request that gave it. */
export function parentsOf({ bindings }: ServerRecord): ServerRecord[] {
  return bindings.flatMap(({ need, record }) => (need.location === 'path' && record) || []);
}

/** Neither it nor a parent has been deleted. */
export function exists(record: ServerRecord): boolean {
  return !record.isGone && record.flag !== 'useless' && parentsOf(record).every(exists);
}

export function hasId(fields: RecordFields): boolean {
  return ID_FIELDS.some((field) => fields.has(field));
}

export function keyOf({ fields }: Pick<ServerRecord, 'fields'>): string | undefined {
  const field = [...ID_FIELDS, ...NAME_FIELDS].find((each) => fields.get(each) != null);
  return field && valueText(fields.get(field)!);
}

export function hasSentName(fields: RecordFields, names: readonly SentName[]): boolean {
  return names.some(
    ([field, text]) =>
      fields.has(field) && valueText(fields.get(field)!).toLowerCase() === text.toLowerCase(),
  );
}

/** The fields hold other names than its create sent, and nothing has yet confirmed its key. */
export function hasOtherNames(record: ServerRecord, seen: RecordFields): boolean {
  const names = record.isUnconfirmed ? record.sentNames : [];
  return !hasSentName(seen, names) && names.some(([field]) => seen.has(field));
}

/** Whether a response with these fields is about another record. An update may change the names. */
export function contradicts(record: ServerRecord, seen: RecordFields, byNames: boolean): boolean {
  const { fields, aliases } = record;
  const differs = (field: string): boolean =>
    seen.has(field) &&
    fields.has(field) &&
    valueText(seen.get(field)!) !== valueText(fields.get(field)!);
  return (
    ID_FIELDS.some(differs) ||
    (byNames && ([...aliases.values()].some(differs) || hasOtherNames(record, seen)))
  );
}

/** The server has shown it under the names of its create, and so says what its keys are. */
export function confirm(record: ServerRecord, seen: RecordFields): void {
  for (const field of record.isKeyInDoubt ? ID_FIELDS : []) record.fields.delete(field);
  for (const [name, value] of seen) record.fields.set(name, value);
  record.isUnconfirmed = record.isKeyInDoubt = undefined;
}

/** It came from the collection that the need picks from, or from another of that resource. */
export function isOfResource({ resource, prefix }: Need, { step, origin }: ServerRecord): boolean {
  if (origin === 'nested') return false;
  return (
    (resource !== undefined && step.role?.resource === resource) ||
    step.shape === prefix ||
    `${step.shape}/{}` === prefix
  );
}

// Chooses a value for each need of a step. The deepest record of the path says who its parents are.
import { isContainer, type Json, valueText } from '../../base/json';
import { ID_FIELDS, NAME_FIELDS } from '../../vocabulary/resources';
import { inPath, subjectOf } from '../plan/needs';
import type { Need, Step } from '../plan/types';
import { fits, keyFields, sameNamedField } from '../records/key-fields';
import {
  type BoundValue,
  currentValue,
  exists,
  isOfResource,
  keyValue,
  parentsOf,
  type ServerRecord,
} from '../records/record';
import { toFields } from '../records/shapes';
import type { RecordStore } from '../records/store';
import type { Bindings, Pins } from '../runner/types';
import { linkedValues, resourceValues, sameNamedValues } from './choices';

export interface BindingRules {
  readonly store: RecordStore;
  /** Whether the step may work on, or point at, that record. */
  readonly admits: (step: Step, need: Need, record: ServerRecord) => boolean;
}

/** The record's field that is called as the need, such as `owner`. Of an object there, its name. */
function heldBy(record: ServerRecord, need: Need): Json | undefined {
  // `template_owner` is its `owner`, but `user_id` is not its `id`.
  const ending = need.name.split('_').at(-1)!;
  const isKeyWord = ID_FIELDS.includes(ending) || NAME_FIELDS.includes(ending);
  const held = record.fields.get(need.name) ?? (isKeyWord ? undefined : record.fields.get(ending));
  if (!(held instanceof Map)) return fits(need, held) ? held : undefined;
  const fields = toFields(held);
  return [...NAME_FIELDS, 'id'].map((name) => fields.get(name)).find((value) => fits(need, value));
}

/** The parent under which the record was created or listed. */
function inherited(record: ServerRecord, need: Need): BoundValue | undefined {
  for (const { need: theirs, record: parent, value, field } of record.bindings) {
    const isSamePlace = need.prefix !== undefined && theirs.prefix === need.prefix;
    const isSameResource = need.resource !== undefined && theirs.resource === need.resource;
    if (theirs.kind !== 'reference' || !(isSamePlace || isSameResource)) continue;
    if (!parent) return theirs.location === 'path' ? { value } : undefined;
    const key = isSamePlace ? field : keyFields(need, parent)[0];
    if (key !== undefined) return keyValue(parent, key);
  }
  return parentsOf(record)
    .map((parent) => inherited(parent, need))
    .find(Boolean);
}

/** The value that a record implies for one of its parents: `{owner}`, for a repository. */
function parentIn(record: ServerRecord, need: Need): BoundValue | undefined {
  const isLoose = !need.resource?.itemPaths.length && !need.resource?.creators.length;
  const held = need.name === need.keyField ? undefined : heldBy(record, need);
  if (held === undefined) return inherited(record, need);
  const asHeld = { value: held, source: record.seenIn[0] };
  if (!isLoose) return inherited(record, need) ?? asHeld;
  // An owner is read from the record, since a transfer changes it. It may have been renamed since.
  return record.bindings.find((each) => each.record?.first.get(each.field!) === held) ?? asHeld;
}

/** Whether the record lies under the parents that are bound already. */
function agrees(record: ServerRecord, need: Need, step: Step, bindings: Bindings): boolean {
  const position = step.needs.indexOf(need);
  return step.needs.every((other, at) => {
    // Only the path parameters to the left of the need are its parents.
    if (other.location !== 'path' || (need.location === 'path' && at >= position)) return true;
    const bound = bindings.get(other);
    const fixed = bound ? currentValue(bound) : other.isGiven ? other.value : undefined;
    const theirs = fixed === undefined ? undefined : parentIn(record, other);
    if (!theirs || (theirs.record && theirs.record === bound?.record)) return true;
    return valueText(currentValue(theirs)) === valueText(fixed!);
  });
}

/**
 * A record listed at `/teams/{id}/members` cannot be that `{id}`, unless the resource nests in
 * itself.
 */
function liesUnder(record: ServerRecord, need: Need): boolean {
  const isBelow = record.step.shape.startsWith(`${need.prefix}/`);
  return isBelow && record.origin === 'listed' && !isOfResource(need, record);
}

function isConfigured({ sources }: Need): boolean {
  return sources.some((source) => source.isConfigured);
}

/** In the order in which they are tried. `undefined` stands for the published value. */
export function* choicesFor(
  step: Step,
  need: Need,
  bindings: Bindings,
  { store, admits }: BindingRules,
): Generator<BoundValue | undefined> {
  const suits = (record: ServerRecord): boolean =>
    admits(step, need, record) && agrees(record, need, step, bindings) && !liesUnder(record, need);
  const context = { step, need, store, suits };
  if (isConfigured(need)) return yield* linkedValues(context);
  if (need.isGiven) {
    // The user's value stays. If the run created that record under a unique name, that name is
    // sent.
    const published = valueText(need.value);
    return yield [...linkedValues(context), ...resourceValues(context)].find(
      ({ record, field }) => record && record.aliases.get(published) === field,
    );
  }
  yield* linkedValues(context);
  const prefersPublished = need.isAuthored || need.isFromEnv || need.kind === 'naming';
  // An example such as `provider_id: basic-flow` is a word of the API, which no server gives out.
  const isWord = need.isAuthored && need.location !== 'path' && /^\D+$/.test(valueText(need.value));
  let isBeforeListed = isWord || need.isFromEnv;
  for (const bound of resourceValues(context)) {
    if (isBeforeListed && bound.record!.origin !== 'created') {
      isBeforeListed = false;
      yield undefined;
    }
    yield bound;
  }
  if (prefersPublished) yield undefined;
  yield* sameNamedValues(context);
  if (!prefersPublished) yield undefined;
}

/** The record that the path names, or the one that a POST to the same path has made. */
function recordAtHand(
  step: Step,
  bindings: Bindings,
  store: RecordStore,
): ServerRecord | undefined {
  const subject = subjectOf(step);
  const posted = step.shape.endsWith('}') ? [] : store.find(step.shape);
  return (
    posted.findLast((each) => each.origin === 'created' && exists(each)) ??
    (subject && bindings.get(subject)?.record)
  );
}

/** What the server has said of the record at hand: its id, its version. */
function echoed(need: Need, record?: ServerRecord, linked?: BoundValue): BoundValue | undefined {
  // A link says which field is meant, but its response may have been about another record.
  if (linked)
    return linked.field && record?.fields.has(linked.field)
      ? keyValue(record, linked.field)
      : linked;
  if (!record || need.isGiven) return undefined;
  // Left as published, a body's `id` would make some servers change the record which has that one.
  const asKey = ID_FIELDS.includes(need.name) ? { ...need, keyField: need.name } : undefined;
  const field = sameNamedField(need, record) ?? (asKey && keyFields(asKey, record)[0]);
  return field === undefined ? undefined : keyValue(record, field);
}

export function bind(step: Step, pins: Pins, rules: BindingRules): Bindings {
  const bindings = new Map<Need, BoundValue & { need: Need }>();
  const put = (need: Need, bound: BoundValue | undefined): void =>
    void (bound && bindings.set(need, { ...bound, need }));
  const isOpen = (need: Need): boolean => !bindings.has(need) && !pins.has(need.key);
  const inheritFrom = (need: Need): void => {
    const { record } = bindings.get(need) ?? {};
    for (const parent of record ? path.slice(0, path.indexOf(need)) : [])
      if (isOpen(parent) && !parent.isGiven && !isConfigured(parent))
        put(parent, parentIn(record!, parent));
  };
  const first = (need: Need): BoundValue | undefined =>
    choicesFor(step, need, bindings, rules).next().value as BoundValue | undefined;

  const path = inPath(step);
  for (const need of step.needs) put(need, pins.get(need.key));
  for (const need of path.toReversed()) inheritFrom(need);
  for (const need of path.toReversed()) {
    if (isOpen(need)) put(need, first(need));
    inheritFrom(need);
  }
  for (const need of step.needs.filter((each) => each.location !== 'path' && isOpen(each))) {
    const atHand = need.kind === 'echo' && !isConfigured(need);
    const linked = !atHand || need.sources.length > 0 ? first(need) : undefined;
    put(need, atHand ? echoed(need, recordAtHand(step, bindings, rules.store), linked) : linked);
  }
  return bindings;
}

/** The value as the need takes it: an id may be a number in a response and text in a request. */
export function valueToSend(need: Need, bound: BoundValue): Json {
  const value = currentValue(bound);
  const { type = typeof need.value } = need.schema;
  return type === 'string' && !isContainer(value) ? valueText(value) : value;
}

// The values that a need could take, the likeliest first.
import { type Json, valueText } from '../../base/json';
import { keyName, nounKey } from '../../resources';
import { collectionOf } from '../../resources/names';
import { documents } from '../../resources/verbs';
import type { Need, Step } from '../plan/types';
import { keyFields, sameNamedField } from '../records/key-fields';
import {
  type BoundValue,
  exists,
  isOfResource,
  keyValue,
  parentsOf,
  type ServerRecord,
} from '../records/record';
import { placeOf, type RecordStore } from '../records/store';
import type { Observation } from '../runner/types';
import { evaluate } from './expressions';

/** What a choice is made from. */
export interface ChoiceContext {
  readonly step: Step;
  readonly need: Need;
  readonly store: RecordStore;
  /** Whether the record may stand in the need's place, beside what is bound already. */
  readonly suits: (record: ServerRecord) => boolean;
}

export function sharedSegments(a: string, b: string): number {
  const others = b.split('/');
  const segments = a.split('/');
  const differing = segments.findIndex((segment, at) => segment !== others[at]);
  return differing < 0 ? segments.length : differing;
}

function isUnderCreated(record: ServerRecord): boolean {
  return parentsOf(record).some(({ origin }) => origin === 'created');
}

function score({ step, need }: ChoiceContext, record: ServerRecord): number {
  const { origin, nouns, aliases, bindings } = record;
  const hasNoun = nouns.some((noun) => need.nouns.includes(noun));
  const parents = bindings.filter((each) => each.need.location === 'path' && each.record);
  // In `/teams/{id}/repos/{org}/{repo}`, a repository of an organisation suits best.
  const parentScores = parents.map(({ need: { resource } }) =>
    step.needs.some((each) => each.resource === resource) ? 4 : -1,
  );
  return (
    (isOfResource(need, record) ? 40 : hasNoun ? 20 : 0) +
    { created: step.phase === 'read' ? 15 : 25, listed: 0, nested: -10 }[origin] +
    (aliases.has(valueText(need.value)) ? 3 : 0) +
    (isUnderCreated(record) ? 1 : 0) +
    parentScores.reduce((sum, each) => sum + each, 0) +
    Math.min(sharedSegments(step.shape, record.step.shape), 8)
  );
}

/**
 * The usable records, the best first. They are tested one by one, since the first is usually taken.
 */
function* ranked(
  context: ChoiceContext,
  records: readonly ServerRecord[],
): Generator<ServerRecord> {
  const scored = [...new Set(records)].map((record) => ({
    record,
    score: score(context, record),
  }));
  for (const { record } of scored.sort((a, b) => b.score - a.score))
    if (exists(record) && context.suits(record)) yield record;
}

/** A value that a record of the response holds is bound to that record, so that it follows a rename. */
function boundTo(need: Need, value: Json, source: Observation): BoundValue {
  for (const record of source.records) {
    const field = [...keyFields(need, record), ...record.fields.keys()].find(
      (each) => valueText(record.first.get(each) ?? null) === valueText(value),
    );
    if (field !== undefined) return { value, record, field };
  }
  return { value, source };
}

/** What the links, or the config's `from`, give. */
export function* linkedValues({ need, store, suits }: ChoiceContext): Generator<BoundValue> {
  for (const { step, expression } of need.sources) {
    const all = store.accepted.get(step) ?? [];
    // Of several creates, the first record has the most children. Of several updates, the last is
    // current.
    for (const source of step.phase === 'update' ? all.toReversed() : all) {
      const value = evaluate(expression, source);
      if (value == null) continue;
      const bound = boundTo(need, value, source);
      const about = bound.record ?? source.records[0];
      if (!about || (exists(about) && suits(about))) yield bound;
    }
  }
}

/** The keys of the records of the need's resource. */
export function* resourceValues(context: ChoiceContext): Generator<BoundValue> {
  const { need, store } = context;
  const { prefix, kind, nouns } = need;
  const places = prefix === undefined || kind === 'naming' ? [] : [prefix, collectionOf(prefix)];
  const working = store.workingKeys.get(placeOf(need));
  // Once a record of the right resource has worked here, drop those that only share its noun.
  const records = [...nouns, ...places]
    .flatMap((word) => store.find(word))
    .filter((record) => !working || isOfResource(need, record) || record.origin === 'created');
  let secondKeys: BoundValue[] | undefined;
  for (const record of ranked(context, records)) {
    const [first, second] = keyFields(need, record)
      .sort((a, b) => (need.keyField ? 0 : Number(b === working) - Number(a === working)))
      .map((field) => keyValue(record, field));
    if (!first) continue;
    // The order: the best record, the second best, the best by its other key, then the rest. The
    // second best may be only a list's copy of the best.
    const others = secondKeys?.splice(0) ?? [];
    const isCopy = others.some(({ value }) => valueText(value) === valueText(first.value));
    yield* isCopy ? others : [first, ...others];
    secondKeys ??= second ? [second] : [];
  }
  yield* secondKeys ?? [];
}

/** The weakest guesses: values that match the need by a name only. */
export function* sameNamedValues(context: ChoiceContext): Generator<BoundValue> {
  const { step, need, store } = context;
  // `PUT /default-groups/{groupId}` creates no group. It needs one that exists.
  const { stem, field: key } = keyName(need.name);
  const tied = need.kind === 'naming' && key !== '' ? store.find(nounKey(stem)) : [];
  // A PUT that does not say that it creates may only change what a list shows.
  const listed =
    need.kind === 'naming' && !documents(step.operation, 201)
      ? store.find(collectionOf(step.shape))
      : [];
  for (const record of [
    ...ranked({ ...context, need: { ...need, prefix: undefined, resource: undefined } }, tied),
    ...ranked(context, listed),
  ]) {
    const [field] = keyFields(need, record);
    if (field !== undefined) yield keyValue(record, field);
  }
  if (/^(?:id|name|key|type|value)s?$/.test(need.name) || store.workingKeys.has(placeOf(need)))
    return;
  for (const record of ranked(context, store.find(`.${need.name}`))) {
    const field = sameNamedField(need, record);
    if (field !== undefined) yield { value: record.fields.get(field)!, source: record.seenIn[0] };
  }
}

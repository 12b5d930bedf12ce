// What to try after a refusal, and in what order.
import { valueText } from '../../base/json';
import { type BindingRules, choicesFor } from '../binding/bind';
import type { UniqueValues } from '../own/unique';
import { inPath, subjectOf } from '../plan/needs';
import type { Need } from '../plan/types';
import { type Lookups, pauseBefore } from '../records/lookups';
import { type BoundValue, currentValue, type ServerRecord } from '../records/record';
import { placeOf } from '../records/store';
import { isNotFound } from '../runner/status';
import type { Candidate, Observation } from '../runner/types';
import type { Changes } from '../types';
import { withFlaggedParent } from './flags';
import { repairsFromError } from './from-error';
import { copyingRecord, pointingAtRecord, sendingBack } from './from-records';
import {
  withFewerOptional,
  withMoreOptional,
  withNextChoice,
  withOtherMediaType,
  withOtherSecurity,
} from './from-schema';
import { type Change, type Input, onRecord } from './inputs';
import { isConflict, messageOf } from './message';
import { withSeenValues } from './seen-values';
import type { Target } from './targets';

/** A refused request, with all that the search may use. */
export interface Refusal extends BindingRules {
  readonly observation: Observation;
  /** Those that the search may change. */
  readonly inputs: readonly Input[];
  readonly targets: readonly Target[];
  /** The keys that an error has called missing, which no repair leaves out. */
  readonly demanded: ReadonlySet<string>;
  readonly changes: Changes;
  readonly unique: UniqueValues;
  readonly lookups: Lookups;
  readonly signal?: AbortSignal;
  /** Whether the record's values may go into this request. */
  readonly mayUse: (record: ServerRecord) => boolean;
  /** Reads the list in which the step creates. */
  readonly list: () => Promise<void>;
  /** Another record like this one, or with those flags. Each is made only once. */
  readonly createAgain: (
    record: ServerRecord,
    flags?: readonly Change[],
  ) => Promise<ServerRecord | undefined>;
  readonly removeChildren: (record: ServerRecord) => Promise<boolean>;
}

/** Gives candidates, each a little less likely than the one before. */
export interface Source {
  readonly candidates: Iterator<Candidate> | AsyncIterator<Candidate>;
  /** The lowest is tried first. */
  readonly cost: number;
  /** What each candidate adds to the cost of the next. */
  readonly increase: number;
  /** With its candidates, the sample is still the published one. */
  readonly isAsPublished: boolean;
  /** Its candidates do what the error asks, and are no guesses. */
  readonly followsError: boolean;
}

/** Repeats the request while a record that was accepted with a 202 may still appear. */
async function* afterPause({ observation, signal }: Refusal): AsyncGenerator<Candidate> {
  const dueAt = (): number =>
    Math.max(...[...observation.bindings.values()].map(({ record }) => record?.dueAt ?? 0));
  while (await pauseBefore(dueAt(), signal)) yield { ...observation.candidate, isRepeat: true };
}

/** The sample is not at fault when this very run has taken its name. */
function* withFreshNames({ observation: { candidate } }: Refusal): Generator<Candidate> {
  if (!candidate.hasFreshNames) yield { ...candidate, hasFreshNames: true };
}

async function* withoutChildren(refusal: Refusal): AsyncGenerator<Candidate> {
  const { sample, bindings, candidate } = refusal.observation;
  const subject = subjectOf(sample);
  const record = subject && bindings.get(subject)?.record;
  if (record && (await refusal.removeChildren(record))) yield { ...candidate, isRepeat: true };
}

/** Candidates that each change one id: every need's second choice, then every need's third. */
function* withOtherIds(refusal: Refusal): Generator<Candidate> {
  const { sample, bindings, candidate } = refusal.observation;
  const authored = [...bindings.keys()].filter(
    (need) => need.isAuthored && need.location !== 'path' && need.kind === 'reference',
  );
  if (authored.length > 1)
    yield {
      ...candidate,
      pins: new Map([...candidate.pins, ...authored.map(({ key }) => [key, undefined] as const)]),
    };
  const isImplied = (need: Need): boolean =>
    need.location === 'path' &&
    need !== inPath(sample).at(-1) &&
    (refusal.store.workingKeys.has(placeOf(need)) || !bindings.get(need)?.record);
  const open = sample.needs
    .filter((need) => need.kind === 'naming' || (need.kind === 'reference' && bindings.has(need)))
    .filter(({ key }) => !candidate.pins.has(key))
    // A parent's value follows from its child, so others are tried only while its key field is
    // unknown.
    .filter((need) => !isImplied(need))
    .reverse();
  const queues = open.map(function* (need) {
    const textOf = (bound: BoundValue | undefined): string =>
      valueText(bound ? currentValue(bound) : need.value);
    const pinned = [...bindings].filter(
      ([other]) => need.location !== 'path' || candidate.pins.has(other.key),
    );
    const seen = new Set([textOf(bindings.get(need))]);
    for (const bound of choicesFor(sample, need, new Map(pinned), refusal)) {
      if (seen.has(textOf(bound)) || !seen.add(textOf(bound))) continue;
      // An invented id in the path is no better than a real one that has failed.
      if (bound || need.location !== 'path' || need.isAuthored || need.kind === 'naming')
        yield { ...candidate, pins: new Map([...candidate.pins, [need.key, bound]]) };
    }
  });
  while (queues.length > 0) {
    const queue = queues.shift()!;
    const next = queue.next();
    if (next.done) continue;
    queues.push(queue);
    yield next.value;
  }
}

/**
 * Retries on a newly created record, since an earlier change such as a lock may cause the refusal.
 */
async function* onFreshRecord(refusal: Refusal): AsyncGenerator<Candidate> {
  const { sample, bindings } = refusal.observation;
  for (const need of [sample.subject ?? [], inPath(sample).reverse()].flat()) {
    const old = bindings.get(need)?.record;
    const record = old?.origin === 'created' && old.isChanged && (await refusal.createAgain(old));
    if (record) yield onRecord(refusal.observation, need, record);
  }
}

export function sourcesFor(refusal: Refusal): Source[] {
  const { observation, targets } = refusal;
  const { response, step, sample } = observation;
  const { status = 0 } = response;
  const isAboutBody = [400, 404, 409, 412, 422, 500].includes(status);
  const isAboutIds = isAboutBody || [301, 307, 308, 403, 405, 410, 423, 425].includes(status);
  const hasBody = sample.fields.some(({ location }) => location === 'body');
  // An error about a field that is no id is not mended by another id.
  const isAboutField =
    !isNotFound(response) &&
    targets.length > 0 &&
    targets.every(({ input }) => !sample.needs.some(({ key }) => key === input.key));
  const isMissing = targets.some(({ complaint }) => complaint.kind === 'missing');
  const isMedia =
    status === 415 ||
    (isAboutBody && /(?:content|media).type/i.test(messageOf(response)) && targets.length === 0);
  const { phase } = step;
  const isUpdate =
    phase === 'update' || phase === 'disable' || (phase === 'create' && step.shape.endsWith('}'));
  type Row = [
    applies: boolean,
    (refusal: Refusal) => Source['candidates'],
    cost: number,
    increase: number,
  ];
  const asPublished: Row[] = [
    [[404, 409, 423, 425].includes(status), afterPause, 0, 0],
    [isConflict(response), withFreshNames, 0, 0],
    [phase === 'delete' && isAboutIds && !isNotFound(response), withoutChildren, 0.5, 0],
    [
      isAboutIds,
      withOtherIds,
      isMissing && isAboutField ? 8 : isAboutField ? 3 : 1,
      phase === 'read' ? 0.5 : 1,
    ],
    [isAboutIds && !isMissing && phase !== 'read', onFreshRecord, 4.6, 2],
  ];
  const repairs: Row[] = [
    [status === 401 || status === 403, withOtherSecurity, 1, 1],
    [isMedia, withOtherMediaType, 0.5, 1],
    [isAboutIds, repairsFromError, 1, 0.6],
    [isAboutIds || status === 501, withFlaggedParent, isAboutField ? 4 : 0.8, 3],
    [isAboutBody && hasBody && !isMissing, pointingAtRecord, isNotFound(response) ? 2 : 3.5, 1.2],
    [isAboutBody && hasBody && isUpdate, sendingBack, 2.5, 0.6],
    [isAboutBody && hasBody && phase === 'create', copyingRecord, 2.5, 0.6],
    [isAboutBody, withFewerOptional, isMissing ? 8 : 4, 2],
    [isAboutBody, withSeenValues, isAboutField ? 8 : isNotFound(response) ? 2.2 : 4.2, 1],
    [isAboutBody, withMoreOptional, isAboutField ? 8 : 4.4, 1],
    [isAboutBody, withNextChoice, isAboutField ? 8 : 5, 0.8],
  ];
  const isToBeRefused = step.expected?.every((each) => each >= 400);
  return [...asPublished, ...(isToBeRefused ? [] : repairs)]
    .filter(([applies]) => applies && !response.fault)
    .map((row) => ({
      candidates: row[1](refusal),
      cost: row[2],
      increase: row[3],
      isAsPublished: asPublished.includes(row),
      followsError: [repairsFromError, withFlaggedParent, withOtherMediaType].some(
        (each) => each === row[1],
      ),
    }));
}

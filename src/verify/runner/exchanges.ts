// From a candidate to a request that may be sent, and from its response to an observation.
import { isContainer, type Json, valueText } from '../../base/json';
import { bind, type BindingRules, valueToSend } from '../binding/bind';
import { originOf } from '../binding/expressions';
import { nameOf } from '../own/clean-up';
import { NOT_OURS, Ownership } from '../own/ownership';
import { Proofs } from '../own/proof';
import type { UniqueValues } from '../own/unique';
import { inPath, subjectOf } from '../plan/needs';
import { changesOnlyValues } from '../plan/request';
import type { Edits, Need, Step } from '../plan/types';
import { learn } from '../records/learn';
import { Lookups } from '../records/lookups';
import { keyOf, parentsOf, type ServerRecord } from '../records/record';
import { RecordStore } from '../records/store';
import { bodyJson, headerOf } from '../send/response';
import type { HttpResponse } from '../send/types';
import { isAccepted } from './status';
import type { Bindings, Candidate, Draft, Observation, Origin, RunnerSettings } from './types';

/** Why a request is not sent yet, under `--changes all`. */
export const DEFERRED = 'It changes an existing record, which comes last.';

/** The values that name what the sample makes, and that no record has been bound to. */
function namingFields({ names, needs }: Step, bindings: Bindings): Step['fields'] {
  return [...names, ...needs.filter((need) => need.kind === 'naming' && !bindings.has(need))];
}

/** An update that repeats the published name of its record does not mean to rename it. */
function keptNames(sample: Step, bindings: Bindings): Map<string, Json> {
  const subject = sample.phase === 'create' ? undefined : subjectOf(sample);
  const record = subject && bindings.get(subject)?.record;
  const kept = sample.fields.flatMap(({ key, value, location }) => {
    const name =
      location === 'path'
        ? undefined
        : record?.fields.get(record.aliases.get(valueText(value)) ?? '');
    const isBound = [...bindings.keys()].some((need) => need.key === key);
    return name === undefined || isBound ? [] : [[key, name] as const];
  });
  return new Map(kept);
}

function withEdits(draft: Omit<Draft, 'edits'>): Draft {
  const { repair } = draft.candidate;
  const values = new Map(repair?.values);
  for (const [need, binding] of draft.bindings) {
    const value = valueToSend(need, binding);
    if (valueText(value) !== valueText(need.value)) values.set(need.key, value);
  }
  for (const [key, value] of draft.unique) values.set(key, value);
  const { omit = [], mediaType, contentType, security } = repair ?? {};
  return { ...draft, edits: { values, omit, mediaType, contentType, security } };
}

/** By value key, each parameter and each leaf of the body. */
export function sentValues({ sample, edits }: Draft): Map<string, Json> {
  const leaves = [...edits.values].filter(([, value]) => !isContainer(value));
  return new Map([...sample.fields.map(({ key, value }) => [key, value] as const), ...leaves]);
}

function ancestorsOf(record: ServerRecord): ServerRecord[] {
  return parentsOf(record).flatMap((parent) => [parent, ...ancestorsOf(parent)]);
}

/** The path leads through a record that the run has created, and to its left only through parents. */
function isOnCreated({ sample, bindings }: Draft): boolean {
  const path = sample.subject ? [sample.subject] : inPath(sample);
  const records = (needs: readonly Need[]): ServerRecord[] =>
    needs.flatMap((need) => bindings.get(need)?.record ?? []);
  if (path.length === 0) return records(sample.needs).some(({ origin }) => origin === 'created');
  return records(path).some(
    (record, at, all) =>
      record.origin === 'created' &&
      all.slice(0, at).every((other) => ancestorsOf(record).includes(other)),
  );
}

/** The repair, unless it only puts back what is published. */
function repairOf({ step, candidate: { repair } }: Draft): Edits | undefined {
  if (!repair || !changesOnlyValues(repair)) return repair;
  const isPublished = ([key, value]: [string, Json]): boolean =>
    repair.reasons.get(key) === 'error' &&
    step.fields.some((field) => field.key === key && field.value === value);
  return [...repair.values].every(isPublished) ? undefined : repair;
}

function originsOf({
  candidate: { repair },
  sample,
  bindings,
  unique,
}: Draft): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  for (const key of repair?.values.keys() ?? [])
    origins.set(key, { kind: repair!.reasons.get(key)! });
  for (const [{ key }, binding] of bindings) origins.set(key, originOf(binding));
  for (const { key, value } of sample.fields)
    if (unique.has(key)) origins.set(key, { kind: 'unique', published: value });
  return origins;
}

export class Exchanges implements BindingRules {
  readonly store = new RecordStore();
  readonly observations: Observation[] = [];
  readonly lookups: Lookups;
  readonly proofs: Proofs;
  readonly unique: UniqueValues;
  /** Only under `--changes own`. */
  readonly ownership?: Ownership;
  /** The steps that may be sent, as samples or to clean up. */
  readonly usable: readonly Step[];
  /** How many requests the server has accepted, how many of them changed it, and set a cookie. */
  readonly counts = { accepted: 0, changes: 0, cookies: 0 };
  /** Under `--changes all`, until all else has run. */
  defersExisting = false;
  private readonly settings: RunnerSettings;

  constructor(settings: RunnerSettings) {
    const { steps, changes, direct, unique } = settings;
    this.settings = settings;
    this.unique = unique;
    // Under `--changes own`, look-ups and the clean-up may also use operations that the filters
    // leave out.
    this.usable = steps.filter(({ isChosen }) => isChosen || changes === 'own');
    this.lookups = new Lookups(this.usable, direct);
    this.proofs = new Proofs(this.store, unique, this.lookups);
    if (changes === 'own') this.ownership = new Ownership(steps, unique, this.lookups);
  }

  readonly admits = (step: Step, need: Need, record: ServerRecord): boolean => {
    if (step.isSafe) return true;
    const isWorkedOn = need.location === 'path' || need === step.subject;
    if (this.ownership) {
      const isConfigured = need.sources.some((source) => source.isConfigured);
      return isWorkedOn || need.kind === 'echo'
        ? record.proof !== undefined
        : record.proof === 'mark' || isConfigured;
    }
    if (!isWorkedOn || step.phase === 'create' || step.phase === 'read') return true;
    return (
      record.origin === 'created' ||
      ![record, ...parentsOf(record)].some((each) => this.isOwnAccount(each))
    );
  };

  /** With its ids, but not yet with the unique values of `--changes own`. */
  draft(step: Step, sample: Step, candidate: Candidate): Draft {
    const bindings = bind(sample, candidate.pins, this);
    return withEdits({ step, sample, candidate, bindings, unique: keptNames(sample, bindings) });
  }

  /** The request as it may be sent, or why it may not. */
  async prepare(draft: Draft): Promise<Draft | string> {
    const { step, sample, bindings, candidate } = draft;
    if (sample.isSafe) return draft;
    if (step.isSafe && this.settings.changes !== 'all') return NOT_OURS;
    if (this.ownership) {
      const prepared =
        (await this.ownership.refusal(draft)) ?? (await this.ownership.withUniqueValues(draft));
      if (this.settings.signal?.aborted) return 'The run was interrupted.';
      return typeof prepared === 'string' ? prepared : withEdits({ ...draft, ...prepared });
    }
    const overwrites = [...bindings].some(
      ([need, { record }]) => need.kind === 'naming' && need.prefix === record?.step.shape + '/{}',
    );
    const isChange = sample.phase !== 'read' && (sample.phase !== 'create' || overwrites);
    if (this.defersExisting && isChange && sample.node.session !== 'login' && !isOnCreated(draft))
      return DEFERRED;
    if (!candidate.hasFreshNames) return draft;
    // Fields that were published with one name get one again.
    const fresh = new Map<string, Json | undefined>();
    const unique = new Map(draft.unique);
    for (const field of namingFields(sample, bindings)) {
      const name = valueText(field.value);
      if (unique.has(field.key) || !this.unique.taken.has(name)) continue;
      fresh.set(name, fresh.get(name) ?? this.unique.make(field));
      unique.set(field.key, fresh.get(name) ?? field.value);
    }
    return fresh.size > 0 ? withEdits({ ...draft, unique }) : 'The run has not taken its name.';
  }

  /** Keeps the exchange, and learns from it. */
  async record(draft: Draft, response: HttpResponse): Promise<Observation> {
    const { step, sample } = draft;
    const { signal, onCreate } = this.settings;
    const hasAccepted = isAccepted(step, response);
    let origins: Observation['origins'] | undefined;
    const observation: Observation = {
      ...draft,
      repair: repairOf(draft),
      // Only a saved overlay reads them, and they take a search through a response.
      get origins() {
        return (origins ??= originsOf(draft));
      },
      sent: sentValues(draft),
      response,
      json: hasAccepted ? bodyJson(response) : undefined,
      changesBefore: this.counts.changes,
      records: [],
      isOnCreated: isOnCreated(draft) || (hasAccepted && step.phase === 'create'),
    };
    this.observations.push(observation);
    const known = this.store.created.length;
    if (hasAccepted) await this.learn(observation);
    if (this.ownership && !sample.isSafe) await this.proofs.examine(observation, signal);
    for (const record of this.store.created.slice(known)) {
      if (record.proof || !this.ownership)
        onCreate?.({ createdBy: step.name, name: nameOf(record) });
    }
    return observation;
  }

  private async learn(observation: Observation): Promise<void> {
    const { step, sent, response, records } = observation;
    records.push(...learn(this.store, observation));
    for (const record of records) {
      if (step.phase === 'create')
        await this.lookups.find(record, observation, this.settings.signal);
      else if (step.phase !== 'read') await this.lookups.refresh(record, observation);
    }
    if (step.phase === 'read' && !this.ownership)
      this.lookups.findAmong(this.store.created, observation);
    if (step.phase !== 'read')
      for (const value of sent.values()) this.unique.taken.add(valueText(value));
    this.counts.accepted++;
    // A read with `until` counts as a change, since a job has finished meanwhile.
    if (step.phase !== 'read' || step.isAwaited) this.counts.changes++;
    if (headerOf(response, 'set-cookie')) this.counts.cookies++;
  }

  /**
   * Whether it is the account that the run is logged in with. Changing that would lock the run out.
   */
  private isOwnAccount(record: ServerRecord): boolean {
    const selves = ['/user', '/me', '/users/me'].flatMap((shape) => this.store.find(shape));
    const isPerson = record.nouns.some((noun) => /user|account|member|owner/.test(noun));
    const names = ['id', 'name', 'username', 'login', 'email'].map((field) =>
      valueText(record.fields.get(field) ?? ''),
    );
    return (
      record.origin !== 'created' &&
      ((isPerson && selves.some((self) => keyOf(self) === keyOf(record))) ||
        names.some(this.settings.isLogin))
    );
  }
}

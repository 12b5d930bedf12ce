// Which records are the run's own: those that the server shows with a unique value of their create.
import { isContainer, type Json, valueText } from '../../base/json';
import { shapeOf } from '../../resources';
import { bind, valueToSend } from '../binding/bind';
import { inPath } from '../plan/needs';
import type { Step } from '../plan/types';
import { createdRecord } from '../records/created';
import { keyFields } from '../records/key-fields';
import { parentBindings } from '../records/learn';
import { type Lookups, pauseBefore } from '../records/lookups';
import { confirm, hasId, keyOf, keyValue, type ServerRecord } from '../records/record';
import { fieldsIn, toFields } from '../records/shapes';
import type { RecordStore } from '../records/store';
import type { Draft, Observation } from '../runner/types';
import type { Leftover } from '../types';
import { meansUpdate } from './overwrite';
import type { UniqueValues } from './unique';

const DEEPEST = 3;

/**
 * Whether the record itself holds a value that passes the test. Objects in a list or with an id are
 * other records, such as its children, and are not searched.
 */
export function showsValue(json: Json, test: (value: Json) => boolean, depth = 0): boolean {
  if (!isContainer(json)) return json !== null && typeof json !== 'boolean' && test(json);
  if (Array.isArray(json)) return json.some((item) => !isContainer(item) && showsValue(item, test));
  if (depth > DEEPEST || (depth > 0 && hasId(toFields(json)))) return false;
  return [...json.values()].some((member) => showsValue(member, test, depth + 1));
}

/** The request of a step whose subject is the record, by that key, and under its parents. */
export function draftOn(
  step: Step,
  record: ServerRecord,
  field: string,
  store: RecordStore,
): Draft {
  const subject = step.subject ?? inPath(step).at(-1)!;
  // Take the parents from the record and not from the user's values, since it may have been
  // transferred.
  const needs = step.needs.map((need) => (need === subject ? need : { ...need, isGiven: false }));
  const sample = { ...step, needs };
  const pins = new Map([[subject.key, keyValue(record, field)]]);
  const admits = (...[, , other]: [unknown, unknown, ServerRecord]): boolean =>
    other.origin === 'created';
  const bindings = bind(sample, pins, { store, admits });
  const values = new Map(
    [...bindings].map(([need, bound]) => [need.key, valueToSend(need, bound)]),
  );
  return {
    step,
    sample,
    candidate: { pins },
    bindings,
    unique: new Map(),
    edits: { values, omit: [] },
  };
}

export class Proofs {
  /** Creates that may have made something which the run cannot point at. */
  readonly untraced: Leftover[] = [];
  private readonly store: RecordStore;
  private readonly unique: UniqueValues;
  private readonly lookups: Lookups;

  constructor(store: RecordStore, unique: UniqueValues, lookups: Lookups) {
    this.store = store;
    this.unique = unique;
    this.lookups = lookups;
  }

  /** Sets `proof` on what the request has created, and notes what it may have created besides. */
  async examine(create: Observation, signal?: AbortSignal): Promise<void> {
    const { step, response, before = [] } = create;
    const made = create.records.filter(
      ({ seenIn, origin }) => origin === 'created' && seenIn[0] === create,
    );
    const note = (reason: string): void => {
      const name = [...new Set(this.uniqueIn(create))].join(' ');
      this.untraced.push({ createdBy: step.name, name, reason });
    };
    for (const record of made) {
      const key = keyOf(record);
      const wasListed = before.some(
        (item) => key && keyOf({ fields: fieldsIn(item, step) }) === key,
      );
      const isOld =
        wasListed || (meansUpdate(step, response.status) && !this.unique.has(key ?? ''));
      if (!isOld) record.proof = await this.proofOf(record, create, signal);
      if (isOld && this.isMarked(record.json, create))
        note('The response names a record that may have been there before, so it was left.');
      else if (!isOld && !record.proof)
        note('It may exist. No response or read shows it as this run’s, so it was left.');
    }
    const { status = 500, isUnsent, fault } = response;
    if (made.length > 0 || step.phase !== 'create' || isUnsent || status < 500) return;
    // A create that broke, or got no response, may have stored its record all the same.
    const found = (await this.lookups.list(create)).find((item) => this.isMarked(item, create));
    if (found !== undefined) {
      const record = this.store.add(createdRecord(create, found, parentBindings(create)));
      create.records.push(Object.assign(record, { proof: 'mark' }));
    } else if (response.status === undefined || status === 504)
      note(`It may exist. ${fault ?? 'The gateway timed out.'}`);
  }

  /** The record as a read shows it now: `null` when it is not there, nothing when no read can tell. */
  async show(record: ServerRecord): Promise<Json | undefined> {
    const { step, seenIn } = record;
    const reader = [
      `${step.shape}/{}`,
      step.shape,
      ...(step.role?.resource.itemPaths ?? []).map(shapeOf),
    ]
      .map((shape) => this.lookups.readerAt(shape))
      .find(
        (each) => each && (each.subject ?? (each.shape !== step.shape || step.shape.endsWith('}'))),
      );
    const need = reader && (reader.subject ?? inPath(reader).at(-1));
    let shown: Json | undefined;
    for (const field of need ? keyFields(need, record).slice(0, 2) : []) {
      shown = await this.lookups.send(draftOn(reader!, record, field, this.store));
      if (shown) return shown;
    }
    // A 404 may also mean that the key was wrong.
    const { items } = (await this.lookups.listing(seenIn[0]!)) ?? {};
    if (!items) return shown;
    return items.find((item) => this.isMarked(item, seenIn[0]!)) ?? null;
  }

  private uniqueIn({ sent }: Observation): string[] {
    return [...sent]
      .filter(([key, value]) => !key.startsWith('header.') && this.unique.has(value))
      .map(([, value]) => valueText(value));
  }

  /** It has a value that this very create has made up, not one of a parent's. */
  private isMarked(json: Json | undefined, { unique }: Observation): boolean {
    const texts = [...unique.values()]
      .filter((each) => this.unique.has(each))
      .map((each) => valueText(each).toLowerCase());
    // A server may turn a name into a slug, which keeps the mark.
    const marks = texts.map((text) => new RegExp(`${this.unique.mark}[a-z]+`).exec(text)?.[0]);
    const test = (value: Json): boolean => {
      const text = valueText(value).toLowerCase();
      return texts.includes(text) || marks.some((mark) => mark && text.includes(mark));
    };
    return json !== undefined && showsValue(json, test);
  }

  private async proofOf(
    record: ServerRecord,
    create: Observation,
    signal?: AbortSignal,
  ): Promise<ServerRecord['proof']> {
    const isNamedByPath = inPath(create.sample).some(({ key }) => create.unique.has(key));
    if (isNamedByPath || this.isMarked(record.json, create)) return 'mark';
    let shown = create.unique.size > 0 ? await this.show(record) : undefined;
    const wasAbsent = shown === null;
    while (shown === null && (await pauseBefore(record.dueAt, signal)))
      shown = await this.show(record);
    if (shown && this.isMarked(shown, create)) {
      confirm(record, fieldsIn(shown, record.step));
      return 'mark';
    }
    // What a 202 has promised at an address, and was not there at first, is new.
    if (wasAbsent && shown && record.location) return 'mark';
    if (isUnderOwn(create)) return 'parent';
    // When no operation reads the record, a 201 with its `Location` is the best proof there is.
    const isStated =
      create.response.status === 201 && record.location && !hasId(toFields(record.json ?? null));
    return shown === undefined && isStated ? 'mark' : undefined;
  }
}

/** It is created under a record of the run's, and goes when that goes. */
export function isUnderOwn({ bindings }: Pick<Draft, 'bindings'>): boolean {
  return [...bindings].some(([need, { record }]) => need.location === 'path' && record?.proof);
}

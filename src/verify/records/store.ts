// What the server is known to hold.
import { valueText } from '../../base/json';
import type { Need, Step } from '../plan/types';
import type { Observation } from '../runner/types';
import {
  type Binding,
  contradicts,
  currentValue,
  exists,
  hasOtherNames,
  keyOf,
  type ServerRecord,
} from './record';

/** Enough to choose from, and few enough that a large API does not slow each choice. */
const MOST_PER_WORD = 120;
const MOST_SIGHTINGS = 4;

/**
 * When the index is full, drops the oldest nested record, else the oldest listed one, else the
 * oldest.
 */
function addWithinLimit(
  index: Map<string, ServerRecord[]>,
  word: string,
  record: ServerRecord,
): void {
  const records = index.get(word) ?? [];
  index.set(word, records);
  if (records.push(record) <= MOST_PER_WORD) return;
  const nested = records.findIndex(({ origin, isGone }) => isGone || origin === 'nested');
  const spare = nested < 0 ? records.findIndex(({ origin }) => origin === 'listed') : nested;
  records.splice(Math.max(spare, 0), 1);
}

export function noteSighting({ seenIn }: ServerRecord, observation: Observation): void {
  if (seenIn.length < MOST_SIGHTINGS && !seenIn.includes(observation)) seenIn.push(observation);
}

/** `/flows/{id}` and `/flows/{alias}` have one shape, but take different keys. */
export function placeOf({ prefix, name }: Need): string {
  return `${prefix} ${name}`;
}

export class RecordStore {
  /** In the order of their creation. */
  readonly created: ServerRecord[] = [];
  /** For each step, the requests that the server has accepted. Links read these. */
  readonly accepted = new Map<Step, Observation[]>();
  /** By `placeOf` a path parameter, the field that has worked as its value. */
  readonly workingKeys = new Map<string, string>();
  private readonly byWord = new Map<string, ServerRecord[]>();
  private readonly byIdentity = new Map<string, ServerRecord>();

  /** A record that is seen again in the same place adds to what is known of it. Gives that one. */
  add(record: ServerRecord): ServerRecord {
    const { nouns, origin, step, bindings, fields } = record;
    const parents = bindings.filter(
      ({ need }) => need.location === 'path' && need.kind !== 'naming',
    );
    const identity = [
      nouns[0],
      origin === 'nested' || step.shape,
      ...parents.map((each) => valueText(currentValue(each))),
      keyOf(record) ?? valueText(fields).slice(0, 200),
    ].join('\n');
    const same = this.byIdentity.get(identity);
    // What a create gave may have been the key of something else.
    const isSame =
      same && exists(same) && !contradicts(same, fields, false) && !hasOtherNames(same, fields);
    if (origin !== 'created' && isSame) {
      for (const [name, value] of fields) same.fields.set(name, value);
      same.json = record.json ?? same.json;
      noteSighting(same, record.seenIn[0]!);
      return same;
    }
    this.byIdentity.set(identity, record);
    if (origin === 'created') this.created.push(record);
    const words = [...nouns, ...[...fields.keys()].map((name) => `.${name}`)];
    if (origin !== 'nested') words.push(step.shape);
    for (const word of words) addWithinLimit(this.byWord, word, record);
    return record;
  }

  /** By a noun, by the shape of the path that gave them, or by `.field`. */
  find(word: string): readonly ServerRecord[] {
    return this.byWord.get(word) ?? [];
  }

  /** The record, and its copies from other paths. */
  copiesOf({ record, field }: Binding): ServerRecord[] {
    if (!record || field === undefined) return [];
    const isSame = (other: ServerRecord): boolean =>
      other.origin !== 'created' &&
      other.fields.get(field) === record.fields.get(field) &&
      keyOf(other) === keyOf(record);
    return [record, ...record.nouns.flatMap((noun) => this.find(noun)).filter(isSame)];
  }
}

// Extra reads, outside the samples, for what a response did not say: a new record's key, its
// version.
import { type Json, valueText } from '../../base/json';
import { collectionOf } from '../../resources/names';
import { CREATE_SEGMENT, VERSION_FIELD } from '../../vocabulary/resources';
import { inPath } from '../plan/needs';
import type { Need, Step } from '../plan/types';
import { isNotFound } from '../runner/status';
import type { Draft, Observation } from '../runner/types';
import { bodyJson, headerOf, isSuccess, secondsAsked } from '../send/response';
import type { HttpResponse, Transport } from '../send/types';
import { isWholeList, selectors } from './listing';
import { confirm, contradicts, exists, hasId, hasSentName, type ServerRecord } from './record';
import { fieldsIn, unwrap } from './shapes';

/** A read that hangs must not hold up the clean-up. */
const TIMEOUT_MS = 3000;
const PAUSE_MS = 250;
/** How long the work of a 202 may take, beyond its `Retry-After`. */
const GRACE_MS = 3000;
const LONGEST_WAIT_SECONDS = 60;

/** A look-up takes its path values from this request. */
type Place = Pick<Draft, 'sample' | 'edits'>;

export interface Listing {
  readonly items?: readonly Json[];
  /** There are no records besides the items. */
  readonly isWhole?: boolean;
  /** What came in place of a list, such as a setting. */
  readonly other?: Json;
}

/** The time by which what a 202 promises should be done. */
export function dueTime(response: HttpResponse): number | undefined {
  const asked = Math.min(secondsAsked(response) ?? 0, LONGEST_WAIT_SECONDS) * 1000;
  return response.status === 202 ? Date.now() + asked + GRACE_MS : undefined;
}

/** Waits seconds during the `Retry-After`, and a moment after it. Says whether any time was left. */
export async function pauseBefore(dueAt = 0, signal?: AbortSignal): Promise<boolean> {
  const left = dueAt - Date.now();
  if (left <= 0 || signal?.aborted) return false;
  await new Promise((resolve) =>
    setTimeout(resolve, Math.min(Math.max(left - GRACE_MS, PAUSE_MS), GRACE_MS)),
  );
  return true;
}

function bodyIfSuccess(response: HttpResponse | undefined): Json | undefined {
  return response && isSuccess(response) ? bodyJson(response) : undefined;
}

export class Lookups {
  private readonly readers: ReadonlyMap<string, Step>;
  private readonly versioned: ReadonlySet<string>;
  private readonly transport: Transport;

  /** The steps are those that may be sent. */
  constructor(steps: readonly Step[], transport: Transport) {
    const readers = steps.filter(
      ({ operation, isSafe, skip }) => operation.method === 'GET' && isSafe && !skip,
    );
    this.readers = new Map(readers.toReversed().map((step) => [step.shape, step]));
    const asksVersion = ({ kind, name }: Need): boolean =>
      kind === 'echo' && VERSION_FIELD.test(name);
    this.versioned = new Set(
      steps.filter(({ needs }) => needs.some(asksVersion)).map(({ shape }) => shape),
    );
    this.transport = transport;
  }

  /** The GET that lists what the step creates. */
  listerOf({ call, shape }: Step): Step | undefined {
    const isBelow = CREATE_SEGMENT.test(shape.split('/').at(-1)!);
    const shapes = call?.lists ?? [isBelow ? shape.replace(/\/\w+$/, '') : collectionOf(shape)];
    return shapes.map((each) => this.readers.get(each)).find(Boolean);
  }

  readerAt(shape: string): Step | undefined {
    return this.readers.get(shape);
  }

  /** The record that a read gives: `null` when it is not there, nothing when the read fails. */
  async send({ step, edits }: Draft): Promise<Json | undefined> {
    const response = await this.transport.send(step, edits, AbortSignal.timeout(TIMEOUT_MS));
    const json = bodyIfSuccess(response);
    if (json === undefined) return isNotFound(response) ? null : undefined;
    return unwrap(json, step.nouns, false);
  }

  /** The response of the GET at that shape, with the place's path values. None without such a GET. */
  async get(
    shape: string | undefined,
    { sample, edits }: Place,
    omit: readonly string[] = [],
  ): Promise<HttpResponse | undefined> {
    const reader = this.readers.get(shape ?? '');
    if (!reader) return undefined;
    const mine = inPath(sample).map(({ key, value }) => edits.values.get(key) ?? value);
    const values = new Map(inPath(reader).map(({ key }, at) => [key, mine[at] ?? null]));
    return this.transport.send(reader, { values, omit }, AbortSignal.timeout(TIMEOUT_MS));
  }

  /** The one record at that shape, without its envelope. */
  async read(shape: string | undefined, place: Place): Promise<Json | undefined> {
    const json = bodyIfSuccess(await this.get(shape, place));
    return json === undefined ? undefined : unwrap(json, this.readers.get(shape!)!.nouns, false);
  }

  /** What is listed where the step creates. None if that cannot be read. */
  async listing(place: Place): Promise<Listing | undefined> {
    const lister = this.listerOf(place.sample);
    if (!lister) return undefined;
    const optional = selectors(lister).flatMap(({ key, isRequired }) => (isRequired ? [] : key));
    const response = await this.get(lister.shape, place, optional);
    const json = bodyIfSuccess(response);
    if (json === undefined) return undefined;
    const content = unwrap(json, place.sample.nouns, true);
    return Array.isArray(content)
      ? { items: content, isWhole: isWholeList(lister, response!, content.length) }
      : { other: content };
  }

  async list(place: Place): Promise<readonly Json[]> {
    return (await this.listing(place))?.items ?? [];
  }

  /** Looks in the list for a record whose create gave no key, or one that may be a job's. */
  async find(record: ServerRecord, create: Observation, signal?: AbortSignal): Promise<void> {
    const { sentNames, isKeyInDoubt, location, fields, step } = record;
    const hasKey = location !== undefined || hasId(fields) || step.shape.endsWith('}');
    if (sentNames.length === 0 || (hasKey && !isKeyInDoubt) || !this.listerOf(step)) return;
    do {
      const items = await this.list(create);
      const found = items.findLast((each) => hasSentName(fieldsIn(each, step), sentNames));
      if (found instanceof Map) {
        record.json = found;
        return confirm(record, fieldsIn(found, step));
      }
    } while (await pauseBefore(record.dueAt, signal));
  }

  /** A server that works in the background lists a new record only later. */
  findAmong(created: readonly ServerRecord[], { step, records }: Observation): void {
    const parents = (record: ServerRecord): string =>
      valueText(record.bindings.flatMap(({ need, value }) => (need.prefix ? [value] : [])));
    for (const record of created) {
      if (hasId(record.fields) || !exists(record) || this.listerOf(record.step) !== step) continue;
      const found = records.findLast(
        (each) => hasSentName(each.fields, record.sentNames) && parents(each) === parents(record),
      );
      if (found) confirm(record, found.fields);
    }
  }

  /** A change makes a new version, which its response often does not give. */
  async refresh(record: ServerRecord, change: Observation): Promise<void> {
    const { step, response } = change;
    if (!this.versioned.has(step.shape) || headerOf(response, 'etag')) return;
    const fresh = await this.get(step.shape, change);
    if (!fresh || !isSuccess(fresh)) return;
    const seen = fieldsIn(unwrap(bodyJson(fresh) ?? null, record.nouns, false), step);
    if (contradicts(record, seen, false)) return;
    const etag = headerOf(fresh, 'etag');
    if (etag) seen.set('etag', etag);
    for (const [name, value] of seen) if (VERSION_FIELD.test(name)) record.fields.set(name, value);
  }
}

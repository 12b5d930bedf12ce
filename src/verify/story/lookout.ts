// The reads that are no samples: they find out what an answer has left unsaid.
import type { Json } from '../../base/json';
import { NO_EDITS } from '../plan/request';
import type { Need, Step } from '../plan/types';
import { VERSION_FIELD } from '../plan/words';
import { headerOf, isSuccess } from '../send/answer';
import type { Answer } from '../send/types';
import type { Transport } from '../send/types';
import { type Attempt, editsOf } from './attempt';
import type { Cast } from './bind';
import { answerJson } from './learn';
import { confirm, contradicts, hasId, type Thing, type ThingFields } from './memory';
import { fieldsIn, unwrap } from './shapes';
import { bears } from './signs';

/** A read that hangs must not hold up the clean-up. */
const CHECK_MS = 3000;
const PAUSE_MS = 250;

export function inPath({ needs }: Step): Need[] {
  return needs.filter(({ location }) => location === 'path');
}

/** Waits a little, if the server may still be making it. */
export async function waitFor({ dueAt = 0 }: Thing, signal?: AbortSignal): Promise<boolean> {
  if (Date.now() >= dueAt || signal?.aborted) return false;
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  return true;
}

export class Lookout {
  private readonly readers: ReadonlyMap<string, Step>;
  private readonly versioned: ReadonlySet<string>;
  private readonly courier: Transport;

  /** The steps are those that may be sent. */
  constructor(steps: readonly Step[], courier: Transport) {
    const readers = steps.filter(({ operation, skip }) => operation.method === 'GET' && !skip);
    this.readers = new Map(readers.toReversed().map((step) => [step.shape, step]));
    const asksVersion = ({ kind, name }: Need): boolean =>
      kind === 'echo' && VERSION_FIELD.test(name);
    this.versioned = new Set(
      steps.filter(({ needs }) => needs.some(asksVersion)).map(({ shape }) => shape),
    );
    this.courier = courier;
  }

  /** What is listed where the step creates. */
  async list(step: Step, cast: Cast): Promise<ThingFields[]> {
    const shapes = step.call?.lists ?? (step.shape.endsWith('}') ? [] : [step.shape]);
    const shape = shapes.find((each) => this.readers.has(each));
    const body = shape === undefined ? undefined : await this.read(shape, step, cast);
    const list = body === undefined ? [] : unwrap(body, step.nouns, true);
    return Array.isArray(list) ? list.map((item) => fieldsIn(item, step)) : [];
  }

  /** The answer of the GET at that shape, with the step's own path values. */
  async read(shape: string, step: Step, cast: Cast): Promise<Json | undefined> {
    const answer = await this.get(shape, step, cast);
    return answer && answerJson(answer);
  }

  /** Looks in the list for a thing whose create gave no key, or one that may be a job's. */
  async find(thing: Thing, { step, cast }: Attempt, signal?: AbortSignal): Promise<void> {
    const { signs, isKeyInDoubt, location, fields } = thing;
    if (!signs?.length || (!isKeyInDoubt && (location !== undefined || hasId(fields)))) return;
    if (!(step.call?.lists ?? [step.shape]).some((shape) => this.readers.has(shape))) return;
    do {
      const found = (await this.list(step, cast)).findLast((each) => bears(each, signs));
      if (found) return confirm(thing, found);
    } while (!step.shape.endsWith('}') && (await waitFor(thing, signal)));
  }

  /** A change makes a new version, which its answer often does not give. */
  async refresh(thing: Thing, { step, cast, answer }: Attempt): Promise<void> {
    if (!this.versioned.has(step.shape) || headerOf(answer, 'etag')) return;
    const fresh = await this.get(step.shape, step, cast);
    if (!fresh) return;
    const seen = fieldsIn(unwrap(answerJson(fresh) ?? null, thing.nouns, false), step);
    if (contradicts(thing, seen, false)) return;
    const etag = headerOf(fresh, 'etag');
    if (etag) seen.set('etag', etag);
    for (const [name, value] of seen) if (VERSION_FIELD.test(name)) thing.fields.set(name, value);
  }

  private async get(shape: string, step: Step, cast: Cast): Promise<Answer | undefined> {
    const reader = this.readers.get(shape);
    if (!reader) return undefined;
    const { values } = editsOf({ cast, names: NO_EDITS.values });
    const mine = inPath(step).map(({ key, value }) => values.get(key) ?? value);
    const theirs = inPath(reader).map(({ key }, at) => [key, mine[at] ?? null] as const);
    const answer = await this.courier.send(
      reader,
      { values: new Map(theirs), omit: [] },
      AbortSignal.timeout(CHECK_MS),
    );
    return isSuccess(answer) ? answer : undefined;
  }
}

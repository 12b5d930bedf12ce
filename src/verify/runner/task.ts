// The one loop: a queue of candidate requests for a step, within one budget.
import { valueText } from '../../base/json';
import { repairedStep } from '../plan/repaired';
import type { Edits, Step } from '../plan/types';
import { causeOf, missesPathRecord } from '../search/message';
import type { Source } from '../search/sources';
import { type Exchanges, sentValues } from './exchanges';
import { isAccepted, isNotFound, passes } from './status';
import type { Candidate, Draft, Observation } from './types';
import type { HttpResponse } from '../send/types';

/** The requests that one step may cost, with the creates and lists that only it asks for. */
const BUDGET = 40;
/** Requests of the budget that are kept for retrying the published sample later. */
const RESERVE = 8;
/** How often the same request is sent, each time after the server has changed. */
const MOST_SENDS = 3;

/** How far a visit goes. */
export interface Reach {
  /** Without repairs, only the ids vary. */
  readonly repairs: boolean;
  /** Candidates that cost more wait for a later visit. */
  readonly ceiling: number;
}

export const FRESH_NAMES: Reach = { repairs: false, ceiling: 0 };
export const OTHER_IDS: Reach = { repairs: false, ceiling: 4 };
/** Only the repairs that an error or a record suggests. Guesses wait until the reads have run. */
export const EVIDENCE: Reach = { repairs: true, ceiling: 4.5 };
export const EVERYTHING: Reach = { repairs: true, ceiling: Infinity };

/** What the loop asks of the runner. */
export interface TaskContext {
  readonly exchanges: Exchanges;
  readonly signal?: AbortSignal;
  /** Runs what the sample needs, and binds it. Nothing, if it is not worth sending then. */
  readonly provide: (
    task: Task,
    sample: Step,
    candidate: Candidate,
    from?: Observation,
  ) => Promise<Draft | undefined>;
  readonly send: (draft: Draft) => Promise<HttpResponse>;
  readonly sourcesFor: (task: Task, observation: Observation) => Source[];
  /** Called after a retry under a parent that was created again with a flag. */
  readonly onFlagged: (create: Observation, hasHelped: boolean) => void;
}

interface Entry {
  readonly source: Source;
  /** The refusal that its candidates come from. */
  readonly from: Observation;
  /** What that refusal cost to reach. */
  readonly base: number;
  cost: number;
}

interface Sent {
  readonly observation: Observation;
  readonly counts: Exchanges['counts'];
  times: number;
  /** The cause of the first candidate's refusal at that time. */
  readonly firstCause?: string;
}

export function editsText({ values, omit, mediaType, contentType, security }: Edits): string {
  const sorted = [...values].sort(([a], [b]) => (a < b ? -1 : 1));
  return [valueText(new Map(sorted)), omit.toSorted(), mediaType, contentType, security].join(' ');
}

/** Whether a new refusal is a step forward (1), a step back (-1), or may be either. */
function progressOf(from: Observation, now: Observation, source: Source): number {
  const [wasFound, isFound] = [!isNotFound(from.response), !isNotFound(now.response)];
  if (!wasFound && isFound) return 1;
  // Another id that is not found was a wrong guess.
  if (source.isAsPublished) return isFound ? 0 : wasFound || missesPathRecord(now) ? -1 : 0;
  return source.followsError ? 1 : 0;
}

export class Task {
  readonly step: Step;
  /** Those that were sent for it, in their order. */
  readonly observations: Observation[] = [];
  /** The keys that an error has called missing. */
  readonly demanded = new Set<string>();
  spent = 0;
  private readonly context: TaskContext;
  private readonly sent = new Map<string, Sent>();
  private readonly samples = new Map<string, Step>();

  constructor(step: Step, context: TaskContext) {
    this.step = step;
    this.context = context;
  }

  get maySearch(): boolean {
    return this.spent < BUDGET - RESERVE && !this.context.signal?.aborted;
  }

  /**
   * Tries the first candidate and then, the cheapest first, what each new kind of refusal suggests.
   * A request that has been sent before counts with its old response, so a later visit goes on where
   * this one ends. Gives the request that ends the search, or why the first may not be sent.
   */
  async visit(
    first: Candidate,
    { repairs, ceiling }: Reach,
  ): Promise<Observation | string | undefined> {
    const start = await this.attempt(first);
    if (typeof start !== 'object' || this.isFinal(start)) return start;
    const firstCause = causeOf(start);
    const causes = new Set([firstCause]);
    const queue: Entry[] = [];
    const expand = (from: Observation, base: number): void => {
      for (const source of this.context.sourcesFor(this, from))
        if (repairs || source.isAsPublished)
          queue.push({ source, from, base, cost: base + source.cost });
    };
    expand(start, 0);
    while (this.maySearch) {
      const entry = queue.sort((a, b) => a.cost - b.cost)[0];
      if (!entry || entry.cost > ceiling) break;
      const { source, from, base } = entry;
      const next = await source.candidates.next();
      entry.cost += source.increase;
      if (next.done) queue.shift();
      const tried = next.done ? undefined : await this.attempt(next.value, from, firstCause);
      const observation = typeof tried === 'object' ? tried : undefined;
      const isFinal = observation !== undefined && this.isFinal(observation);
      const isNew = observation !== undefined && !isFinal && !causes.has(causeOf(observation));
      const progress = isNew ? progressOf(from, observation, source) : 0;
      const flagged = next.done ? undefined : next.value.flagged;
      if (flagged && flagged !== from.candidate.flagged)
        this.context.onFlagged(
          flagged,
          isFinal || (progress > 0 && !isNotFound(observation!.response)),
        );
      if (isFinal) return observation;
      // A change without a response may have been made, and the next try would only clash with it.
      if (observation?.response.fault && !this.step.isSafe) this.spent = BUDGET;
      if (!isNew || progress < 0) continue;
      causes.add(causeOf(observation));
      expand(observation, base + (progress > 0 ? -3 : source.isAsPublished ? 1 : source.cost / 2));
    }
    return undefined;
  }

  /** Allows each request one more try, for the last pass under `--changes all`. */
  renew(): void {
    for (const sent of this.sent.values()) sent.times = Math.min(sent.times, MOST_SENDS - 1);
  }

  private isFinal({ response }: Observation): boolean {
    return passes(this.step, response) || isAccepted(this.step, response);
  }

  private sampleFor({ repair, pins }: Candidate): Step {
    if (!repair) return this.step;
    const linked = [...pins].flatMap(([key, bound]) => (bound ? key : []));
    const text = `${editsText(repair)} ${linked.join()}`;
    if (!this.samples.has(text))
      this.samples.set(text, repairedStep(this.step, repair, repair.rules, linked));
    return this.samples.get(text)!;
  }

  /** Whether the server may treat the same request otherwise by now. */
  private mayHaveBeenEarly({ observation, counts, times }: Sent): boolean {
    const { counts: now, ownership } = this.context.exchanges;
    const { status = 0, fault } = observation.response;
    if (fault || status === 429 || times >= MOST_SENDS) return false;
    // What the request lacks, no change of the server supplies.
    if (this.demanded.size > 0 && status !== 404) return false;
    if (status === 401) return counts.cookies < now.cookies;
    // A create that broke the server may have made its record all the same.
    const mayLeaveMore = ownership !== undefined && !this.step.isSafe;
    if (status >= 500 && (observation.bindings.size === 0 || mayLeaveMore)) return false;
    return counts.changes < now.changes;
  }

  private async attempt(
    candidate: Candidate,
    from?: Observation,
    firstCause?: string,
  ): Promise<Observation | string | undefined> {
    const { exchanges, provide, send, signal } = this.context;
    const draft = await provide(this, this.sampleFor(candidate), candidate, from);
    if (!draft) return undefined;
    // Under `--changes own`, what an error has ruled decides which unique values are sent.
    const ruled = exchanges.ownership ? JSON.stringify([...(candidate.repair?.rules ?? [])]) : '';
    const signature = `${editsText({ ...draft.edits, values: sentValues(draft), omit: [] })} ${candidate.hasFreshNames} ${ruled}`;
    const last = this.sent.get(signature);
    const isStale =
      last && (from ? (last.firstCause ?? firstCause) !== firstCause : this.mayHaveBeenEarly(last));
    if (last && !isStale && !candidate.isRepeat) return last.observation;
    if (this.spent >= BUDGET || signal?.aborted) return last?.observation;
    const prepared = await exchanges.prepare(draft);
    if (typeof prepared === 'string') return prepared;
    // A repeat while waiting costs no budget, since the wait has a time limit.
    if (!from || !candidate.isRepeat) this.spent++;
    const observation = await exchanges.record(
      { ...prepared, candidate: { ...candidate, isRepeat: false } },
      await send(prepared),
    );
    const times = candidate.isRepeat && last ? last.times : (last?.times ?? 0) + 1;
    this.sent.set(signature, { observation, counts: { ...exchanges.counts }, times, firstCause });
    this.observations.push(observation);
    return observation;
  }
}

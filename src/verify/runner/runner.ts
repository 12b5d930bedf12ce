// Gives a step its turn, and keeps its verdict. `schedule.ts` says when.
import type { Json } from '../../base/json';
import { givenPins } from '../binding/given';
import { type Cleaning, cleanUp } from '../own/clean-up';
import { inPath, subjectOf } from '../plan/needs';
import { repairedStep } from '../plan/repaired';
import { NO_EDITS } from '../plan/request';
import type { Step } from '../plan/types';
import { sourcesFor } from '../search/sources';
import type { HttpResponse } from '../send/types';
import type { Leftover } from '../types';
import { Dependencies } from './dependencies';
import { DEFERRED, Exchanges } from './exchanges';
import { ReadAhead } from './read-ahead';
import { toRefusal } from './refusal';
import { Schedule } from './schedule';
import { isAccepted } from './status';
import { FRESH_NAMES, OTHER_IDS, type Reach, Task, type TaskContext } from './task';
import type { Candidate, Draft, Observation, RunnerSettings, Verdict } from './types';
import { blockedBeforehand, type RunState, verdictOn } from './verdict';

/** How many steps past the current one are looked at, for each read that may be under way. */
const LOOK_AHEAD = 4;

/** A sample that is to get a 404 keeps its invented id. */
function firstCandidate(step: Step): Candidate {
  const last = step.isSafe && step.expected?.every((status) => status === 404) && subjectOf(step);
  return { pins: new Map(last ? [[last.key, undefined]] : []) };
}

/** Whether the path has lost an id, or turns from the run's record to an existing one. */
function strays({ step, sample, bindings, candidate }: Draft, from: Observation): boolean {
  return inPath(sample).some((need) => {
    const old = [...from.bindings.values()].find((each) => each.need.key === need.key);
    const now = bindings.get(need);
    if (!now) return old !== undefined && !candidate.pins.has(need.key);
    const turnsAway = old?.record?.origin === 'created' && now.record?.origin !== 'created';
    return turnsAway && step.phase !== 'read' && from.response.status !== 404;
  });
}

export class Runner {
  readonly verdicts = new Map<Step, Verdict>();
  private readonly settings: RunnerSettings;
  private readonly exchanges: Exchanges;
  private readonly dependencies: Dependencies;
  private readonly readAhead: ReadAhead;
  private readonly cleaning: Cleaning;
  private readonly state: RunState;
  private readonly context: TaskContext;
  private readonly tasks = new Map<Step, Task>();
  /** For each step, what was known at its last visit, and how far that went. */
  private readonly visited = new Map<Step, { accepted: number; reach: Reach }>();
  private readonly running = new Set<Step>();
  private readonly finished = new Set<Step>();

  constructor(settings: RunnerSettings) {
    const { steps, direct, unique, signal } = settings;
    const { verdicts } = this;
    const exchanges = new Exchanges(settings);
    const { store, proofs, ownership, usable, counts } = exchanges;
    const dependencies = new Dependencies(steps, {
      exchanges,
      verdicts,
      visit: (step) => this.visit(step, OTHER_IDS),
      repeat: (step, candidate) => this.repeat(step, candidate),
    });
    const cleaning = { steps: usable, store, transport: direct, unique, proofs, ownership };
    this.settings = settings;
    this.exchanges = exchanges;
    this.dependencies = dependencies;
    this.readAhead = new ReadAhead(settings);
    this.cleaning = cleaning;
    this.state = {
      verdicts,
      providersOf: (need) => dependencies.providersOf(need),
      changesOnlyOwn: ownership !== undefined,
    };
    this.context = {
      exchanges,
      signal,
      provide: (task, sample, candidate, from) => this.provide(task, sample, candidate, from),
      send: (draft) => this.readAhead.send(draft, counts.changes),
      sourcesFor: (task, observation) =>
        sourcesFor(toRefusal(task, observation, { settings, exchanges, dependencies, cleaning })),
      onFlagged: (create, hasHelped) => {
        const [record] = create.records;
        if (record!.flag !== 'helped') record!.flag = hasHelped ? 'helped' : 'useless';
        if (hasHelped)
          verdicts.set(create.step, { ...verdicts.get(create.step)!, accepted: create });
      },
    };
  }

  /** Every request that was sent for a sample, in their order. */
  get observations(): readonly Observation[] {
    return this.exchanges.observations;
  }

  async run(): Promise<void> {
    const { settings, exchanges, finished } = this;
    const schedule = new Schedule(settings.steps, {
      exchanges,
      finished,
      visit: (step, reach, isRepeat) => this.visit(step, reach, isRepeat),
      read: (steps) => this.read(steps),
    });
    exchanges.defersExisting = settings.changes === 'all';
    try {
      await schedule.createAndRead();
      await schedule.change();
      if (!exchanges.defersExisting) return;
      exchanges.defersExisting = false;
      this.visited.clear();
      for (const task of this.tasks.values()) task.renew();
      await schedule.change();
    } finally {
      await this.readAhead.finish();
    }
  }

  /** Runs a step before its turn, as published. */
  runEarly(step: Step): Promise<void> {
    return this.visit(step, FRESH_NAMES);
  }

  /** Under `--changes own`, removes what the run has created, and gives what is left. */
  async cleanUp(): Promise<Leftover[]> {
    return this.exchanges.ownership ? cleanUp(this.cleaning) : [];
  }

  /**
   * For a caller that orders the steps itself: the request with these values, or why `--changes`
   * rules it out. A value counts as the run's own id only if a record that it has created holds it.
   */
  async prepare(step: Step, values: ReadonlyMap<string, Json>): Promise<Draft | string> {
    if (step.skip) return step.skip;
    const sample = repairedStep(step, NO_EDITS, new Map(), [...values.keys()]);
    const pins = givenPins(sample, values, this.exchanges.store);
    return this.exchanges.prepare(this.exchanges.draft(step, sample, { pins }));
  }

  /** Takes in the response to a request from `prepare`. */
  record(draft: Draft, response: HttpResponse): Promise<Observation> {
    return this.exchanges.record(draft, response);
  }

  private async read(steps: readonly Step[]): Promise<void> {
    const { concurrency, transport, signal } = this.settings;
    const { exchanges, readAhead } = this;
    for (const [at, step] of steps.entries()) {
      const coming =
        concurrency > 1 && !signal?.aborted ? steps.slice(at, at + concurrency * LOOK_AHEAD) : [];
      for (const next of coming) {
        const isNew = next.isSafe && !next.skip && !this.tasks.has(next) && !readAhead.has(next);
        if (!isNew || !this.dependencies.isReady(next) || transport.refusal(next)) continue;
        const draft = exchanges.draft(next, next, firstCandidate(next));
        if (!blockedBeforehand(next, draft.bindings, this.state))
          readAhead.start(draft, exchanges.counts.changes);
      }
      await this.visit(step, OTHER_IDS);
    }
  }

  private async visit(step: Step, reach: Reach, isRepeat = false): Promise<void> {
    const { transport, signal, onStep } = this.settings;
    if (signal?.aborted || this.running.has(step) || this.finished.has(step) || !step.isChosen)
      return;
    const { counts } = this.exchanges;
    const last = this.visited.get(step);
    // No request has been accepted since its last visit, so the result would be the same.
    if (last?.accepted === counts.accepted && last.reach.ceiling >= reach.ceiling && !isRepeat)
      return;
    if (!this.tasks.has(step)) {
      onStep?.(step);
      this.tasks.set(step, new Task(step, this.context));
    }
    const task = this.tasks.get(step)!;
    this.running.add(step);
    const end =
      step.skip ??
      transport.refusal(step) ??
      (await task.visit({ ...firstCandidate(step), isRepeat }, reach));
    this.running.delete(step);
    this.visited.set(step, { accepted: counts.accepted, reach });
    if (typeof end === 'object') this.finished.add(step);
    // A response that the signal has cut off says nothing of the sample.
    const ended = task.observations.filter(
      ({ response }) => response.status !== undefined || !signal?.aborted,
    );
    const verdict = verdictOn(ended, typeof end === 'object' ? end : undefined, this.state);
    if (verdict) this.settle(step, verdict);
    else if (typeof end === 'string' && end !== DEFERRED)
      this.verdicts.set(step, { outcome: 'skipped', message: end });
  }

  /** The last pass deletes existing records, which may break the server. A 5xx then says nothing new. */
  private settle(step: Step, verdict: Verdict): void {
    const isLastPass = this.settings.changes === 'all' && !this.exchanges.defersExisting;
    const isBroken = isLastPass && verdict.outcome === 'failed' && (verdict.status ?? 0) >= 500;
    const hasCause = this.verdicts.get(step)?.status !== undefined;
    if (!isBroken || !hasCause || verdict.accepted) this.verdicts.set(step, verdict);
  }

  private async provide(
    task: Task,
    sample: Step,
    candidate: Candidate,
    from?: Observation,
  ): Promise<Draft | undefined> {
    const { step } = task;
    if (sample !== step && this.settings.transport.refusal(sample)) return undefined;
    await this.dependencies.provide(task, sample, candidate.pins);
    const draft = this.exchanges.draft(step, sample, candidate);
    if (from) return strays(draft, from) ? undefined : draft;
    const blocked = blockedBeforehand(sample, draft.bindings, this.state);
    if (blocked && task === this.tasks.get(step)) this.verdicts.set(step, blocked);
    return blocked ? undefined : draft;
  }

  private async repeat(step: Step, candidate: Candidate): Promise<Observation | undefined> {
    if (this.running.has(step) || !step.isChosen || step.skip) return undefined;
    this.running.add(step);
    const end = await new Task(step, this.context).visit(candidate, FRESH_NAMES);
    this.running.delete(step);
    return typeof end === 'object' && isAccepted(step, end.response) ? end : undefined;
  }
}

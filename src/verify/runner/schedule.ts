// When each step has its turn, and another when it was only early.
import { depthOf } from '../../resources/names';
import { subjectOf } from '../plan/needs';
import type { Phase, Step } from '../plan/types';
import type { ServerRecord } from '../records/record';
import type { Exchanges } from './exchanges';
import { EVERYTHING, EVIDENCE, OTHER_IDS, type Reach } from './task';

/** What it asks of the runner. */
export interface ScheduleContext {
  readonly exchanges: Exchanges;
  /** The steps that need no further turn. */
  readonly finished: ReadonlySet<Step>;
  readonly visit: (step: Step, reach: Reach, isRepeat?: boolean) => Promise<void>;
  /** Visits reads, several at once. */
  readonly read: (steps: readonly Step[]) => Promise<void>;
}

/**
 * The steps in their order, each with the depth at which it runs. A delete may take with it what
 * refers to its record, so the record that was created last goes first, and one whose body refers
 * to a deeper record counts as that deep.
 */
function orderDeletes(deletes: readonly Step[], exchanges: Exchanges): Map<Step, number> {
  const ranked = deletes.map((step) => {
    const subject = step.shape.endsWith('}') || step.subject ? subjectOf(step) : undefined;
    const record =
      subject && exchanges.draft(step, step, { pins: new Map() }).bindings.get(subject)?.record;
    const age = record ? exchanges.store.created.indexOf(record) : Infinity;
    return { step, record, age, depth: depthOf(step.shape) };
  });
  const depths = new Map<ServerRecord | undefined, number>();
  ranked.sort((a, b) => a.age - b.age || 0);
  for (const each of ranked) {
    const referred =
      each.record?.bindings.map(({ record }) => (record && depths.get(record)) ?? 0) ?? [];
    each.depth = each.step.node.session === 'logout' ? -1 : Math.max(each.depth, ...referred);
    depths.set(each.record, each.depth);
  }
  return new Map(ranked.sort((a, b) => b.age - a.age || 0).map(({ step, depth }) => [step, depth]));
}

export class Schedule {
  private readonly steps: readonly Step[];
  private readonly runner: ScheduleContext;

  constructor(steps: readonly Step[], runner: ScheduleContext) {
    this.steps = steps;
    this.runner = runner;
  }

  async createAndRead(): Promise<void> {
    const creates = this.inPhase('create');
    // A parent is repaired before its children are tried, or they would go under an existing one.
    for (const depth of new Set(creates.map((step) => depthOf(step.shape))))
      await this.settle(
        creates.filter((step) => depthOf(step.shape) <= depth),
        EVIDENCE,
      );
    await this.runner.read(this.inPhase('read'));
    await this.settle(this.inPhase('create', 'read'), EVERYTHING);
  }

  /** The updates. Then, from the deepest path outwards, what disables a record and what deletes it. */
  async change(): Promise<void> {
    for (const step of this.inPhase('update')) await this.runner.visit(step, OTHER_IDS);
    await this.settle(this.inPhase('create', 'read', 'update'), EVERYTHING);
    const deletes = orderDeletes(this.inPhase('delete'), this.runner.exchanges);
    const depths = new Set([
      ...this.inPhase('disable').map(({ shape }) => depthOf(shape)),
      ...deletes.values(),
    ]);
    for (const depth of [...depths].sort((a, b) => b - a)) {
      for (const step of this.inPhase('disable'))
        if (depthOf(step.shape) === depth && !this.runner.finished.has(step))
          await this.disable(step);
      await this.settle(
        [...deletes.keys()].filter((step) => deletes.get(step) === depth),
        EVERYTHING,
      );
    }
  }

  /**
   * Runs the step, then retries those under its path: one that checks a block can pass only right
   * after it.
   */
  private async disable(step: Step): Promise<void> {
    await this.settle([step], EVERYTHING);
    if (!this.runner.finished.has(step)) return;
    for (const other of this.inPhase('read', 'update'))
      if (other.shape.startsWith(step.shape)) await this.runner.visit(other, OTHER_IDS, true);
  }

  /** Repeats the steps until no more of them pass. Repairs are tried only after plain retries. */
  private async settle(steps: readonly Step[], reach: Reach): Promise<void> {
    for (let isFirst = true, before = -1; this.runner.finished.size > before; isFirst = false) {
      before = this.runner.finished.size;
      for (const step of steps) await this.runner.visit(step, OTHER_IDS);
      if (isFirst && this.runner.finished.size > before) continue;
      for (const step of steps) await this.runner.visit(step, reach);
    }
  }

  private inPhase(...phases: Phase[]): Step[] {
    return this.steps.filter((step) => step.isChosen && phases.includes(step.phase));
  }
}

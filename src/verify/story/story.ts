// Runs the steps in their order, and again when one was only early.
import type { Phase, Step } from '../plan/types';
import type { Transport } from '../send/types';
import { type Attempt, passes } from './attempt';
import type { Cast } from './bind';
import { blockedBeforehand, type Standing, type Verdict, verdictOnRefusal } from './blame';
import { type Cleaning, removeChildren } from './clean-up';
import { fixText } from './fix';
import { exists } from './memory';
import { messageOf } from './message';
import { Player, type Stage } from './player';
import { Providers } from './providers';
import { mayBeRepaired, mayHaveBeenEarly, type Refusal, toRefusal } from './retry';

const MOST_ROUNDS = 5;
const MOST_PROVIDERS = 4;

export interface Telling extends Omit<Cleaning, 'knowledge' | 'ownership'> {
  readonly stage: Stage;
  /** Delivers the samples. The other courier only cleans up. */
  readonly sampleCourier: Transport;
  readonly onStep: (step: Step) => void;
}

export class Story implements Standing {
  readonly verdicts = new Map<Step, Verdict>();
  readonly accepted = new Map<Step, Attempt>();
  readonly providers: Providers;
  readonly changesOnlyOwn: boolean;
  readonly cleaning: Cleaning;
  private readonly telling: Telling;
  private readonly player: Player;
  private readonly refusals = new Map<Step, Refusal>();
  private readonly judgedAt = new Map<Step, number>();
  private readonly running = new Set<Step>();

  constructor(telling: Telling) {
    const { steps, stage, courier, sampleCourier } = telling;
    this.telling = telling;
    this.player = new Player(stage, sampleCourier);
    this.providers = new Providers(steps);
    this.changesOnlyOwn = stage.ownership !== undefined;
    // Only the promise to clean up outweighs the filters.
    const usable = steps.filter(({ isChosen }) => isChosen || this.changesOnlyOwn);
    this.cleaning = { steps: usable, courier, knowledge: this.player, ownership: stage.ownership };
  }

  async tell(): Promise<void> {
    const inPhase = (...phases: Phase[]): Step[] =>
      this.telling.steps.filter((step) => step.isChosen && phases.includes(step.phase));
    await this.settle(inPhase('create'));
    for (const step of inPhase('read')) await this.run(step);
    await this.settle(inPhase('create', 'read'));
    for (const step of inPhase('update')) await this.run(step);
    await this.settle(inPhase('create', 'read', 'update'));
    for (const step of inPhase('disable')) {
      await this.settle([step]);
      // What checks or answers a block or a transfer can only pass now.
      const beside = inPhase('read', 'update').filter(({ shape }) => shape.startsWith(step.shape));
      for (const other of beside) await this.run(other, true);
    }
    await this.settle(this.lastMadeFirst(inPhase('delete')));
  }

  /** A delete may take with it what refers to its thing, and all that was made later. */
  private lastMadeFirst(deletes: readonly Step[]): Step[] {
    const ranked = deletes.map((step) => {
      const { thing } = [...this.player.cast(step).values()][0] ?? {};
      const made =
        thing && (step.shape.endsWith('}') || step.subject)
          ? this.player.memory.created.indexOf(thing)
          : Infinity;
      return { step, depth: step.shape.split('{').length, made };
    });
    return ranked.sort((a, b) => b.depth - a.depth || b.made - a.made || 0).map(({ step }) => step);
  }

  private get isStopped(): boolean {
    return this.telling.stage.signal?.aborted === true;
  }

  /** Runs them until nothing more passes. A repair comes only when waiting has not helped. */
  private async settle(steps: readonly Step[]): Promise<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = this.accepted.size;
      for (const step of steps) await this.run(step);
      if (this.accepted.size > before && round === 0) continue;
      for (const step of steps) await this.repair(step);
      if (this.accepted.size === before) return;
    }
  }

  private async run(step: Step, isDue = false): Promise<void> {
    if (this.isStopped || this.running.has(step) || this.accepted.has(step) || !step.isChosen)
      return;
    if (!this.verdicts.has(step)) this.telling.onStep(step);
    // Nothing has been learnt since, so all would go as it went.
    if (this.judgedAt.get(step) === this.player.news && !isDue && step.phase !== 'delete') return;
    const skip = step.skip ?? this.telling.sampleCourier.refusal(step);
    this.running.add(step);
    const verdict = skip
      ? ({ outcome: 'skipped', message: skip } as const)
      : await this.judge(step, isDue);
    this.running.delete(step);
    this.judgedAt.set(step, this.player.news);
    if (verdict) this.verdicts.set(step, verdict);
  }

  /** Nothing, when there is no reason to try again. */
  private async judge(step: Step, isDue: boolean): Promise<Verdict | undefined> {
    const cast = await this.provide(step);
    const blocked = blockedBeforehand(step, cast, this);
    if (blocked) return blocked;
    const last = this.refusals.get(step);
    const now = { cast, isDue, changes: this.player.changes, changesOnlyOwn: this.changesOnlyOwn };
    if (this.isStopped || (last && !mayHaveBeenEarly(last, now))) return undefined;
    const [picked] = cast.values();
    if (last && step.phase === 'delete' && picked?.thing)
      await removeChildren(picked.thing, this.cleaning);
    const play = await this.player.play(step, cast);
    if (typeof play === 'string') return last ? undefined : { outcome: 'skipped', message: play };
    const { status } = play.answer;
    const hasPassed = passes(step, play.answer);
    if (hasPassed || this.player.successes.has(step)) this.accepted.set(step, play);
    if (hasPassed) return { outcome: 'passed', status };
    if (this.isStopped && status === undefined) return undefined;
    this.refusals.set(step, toRefusal(play, this.player.changes, last));
    return verdictOnRefusal(play, this);
  }

  /** Calls first for what makes or lists each thing that the step needs. */
  private async provide(step: Step): Promise<Cast> {
    let cast = this.player.cast(step);
    for (const need of step.needs) {
      if (need.kind === 'echo' || (need.isGiven && need.sources.length === 0)) continue;
      for (const provider of this.providers.of(need, step).slice(0, MOST_PROVIDERS)) {
        const { thing } = cast.get(need) ?? {};
        if (cast.has(need) && (thing?.origin === 'created' || provider.phase !== 'create')) break;
        if (this.verdicts.has(provider) && !this.isUsedUp(provider)) continue;
        if (this.verdicts.has(provider)) await this.createAgain(provider);
        else await this.run(provider);
        cast = this.player.cast(step);
      }
    }
    return cast;
  }

  /** What it made has been deleted, by one of two ways to delete it. */
  private isUsedUp(provider: Step): boolean {
    const things =
      provider.phase === 'create' ? this.player.successes.get(provider)?.things : undefined;
    return things !== undefined && this.accepted.has(provider) && !things.some(exists);
  }

  private async createAgain(step: Step): Promise<void> {
    if (this.running.has(step) || this.isStopped) return;
    this.running.add(step);
    const working = this.accepted.get(step)!.step;
    const cast = await this.provide(working);
    if (!this.isStopped) await this.player.play(working, cast);
    this.running.delete(step);
  }

  private async repair(step: Step): Promise<void> {
    const refusal = this.accepted.has(step) ? undefined : this.refusals.get(step);
    if (!refusal || !mayBeRepaired(refusal, this.verdicts.get(step)?.outcome === 'blocked')) return;
    refusal.isRepairTried = true;
    const repaired = await this.player.repair(refusal.attempt);
    if (!repaired) return;
    this.accepted.set(step, repaired);
    const { answer } = refusal.attempt;
    const fix = fixText(repaired);
    this.verdicts.set(step, {
      outcome: 'failed',
      status: answer.status,
      message: messageOf(answer),
      fix,
    });
  }
}

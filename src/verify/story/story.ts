// Runs the steps in their order, and again when one was only early.
import type { Need, Phase, Step } from '../plan/types';
import { isSafeMethod } from '../send/answer';
import { type Attempt, type Courier, documents, passes, signatureOf } from './attempt';
import type { Cast } from './bind';
import { isOfResource } from './candidates';
import { type Cleaning, remove } from './clean-up';
import { type Binding, exists } from './memory';
import { messageOf } from './message';
import { Player, type Stage } from './player';
import { Providers } from './providers';
import { fixText } from './repair';
import { blocked, type Verdict } from './verdict';

/** How often the same request is sent, each time after the server has changed. */
const MOST_TRIES = 3;
const MOST_ROUNDS = 5;
const MOST_PROVIDERS = 4;

export interface Telling extends Omit<Cleaning, 'knowledge' | 'ownership'> {
  readonly stage: Stage;
  /** Delivers the samples. The other courier only cleans up. */
  readonly sampleCourier: Courier;
  readonly onStep: (step: Step) => void;
}

/** The last request of a step that has not passed. */
interface Refusal {
  readonly attempt: Attempt;
  readonly changes: number;
  readonly tries: number;
  isRepairTried?: boolean;
}

/** Nothing says that the value is that of a thing which the need may pick. */
function isGuess(need: Need, binding: Binding | undefined): boolean {
  if (!binding) return true;
  return (
    need.sources.length === 0 && binding.thing !== undefined && !isOfResource(need, binding.thing)
  );
}

export class Story {
  readonly verdicts = new Map<Step, Verdict>();
  readonly cleaning: Cleaning;
  private readonly telling: Telling;
  private readonly player: Player;
  private readonly providers: Providers;
  private readonly refusals = new Map<Step, Refusal>();
  /** The request with which a create has made its thing. */
  private readonly accepted = new Map<Step, Attempt>();
  private readonly running = new Set<Step>();

  constructor(telling: Telling) {
    const { steps, stage, courier, sampleCourier } = telling;
    this.telling = telling;
    this.player = new Player(stage, sampleCourier);
    this.providers = new Providers(steps);
    this.cleaning = { steps, courier, knowledge: this.player, ownership: stage.ownership };
  }

  async tell(): Promise<void> {
    const inPhase = (...phases: Phase[]): Step[] =>
      this.telling.steps.filter((step) => step.isChosen && phases.includes(step.phase));
    await this.settle(inPhase('create'));
    for (const step of inPhase('read')) await this.run(step);
    await this.settle(inPhase('create', 'read'));
    for (const step of inPhase('update')) await this.run(step);
    await this.settle(inPhase('create', 'read', 'update'));
    for (const step of inPhase('setback')) {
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
        thing && step.shape.endsWith('}') ? this.player.memory.created.indexOf(thing) : Infinity;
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

  private async run(step: Step, insists = false): Promise<void> {
    const earlier = this.verdicts.get(step);
    if (this.isStopped || this.running.has(step) || this.accepted.has(step) || !step.isChosen)
      return;
    if (!earlier) this.telling.onStep(step);
    const skip = step.skip ?? this.telling.sampleCourier.refusal(step);
    this.running.add(step);
    const verdict = skip
      ? ({ outcome: 'skipped', message: skip } as const)
      : await this.judge(step, insists);
    this.running.delete(step);
    if (verdict) this.verdicts.set(step, verdict);
  }

  /** Nothing, when there is no reason to try again. */
  private async judge(step: Step, insists: boolean): Promise<Verdict | undefined> {
    const cast = await this.provide(step);
    const missing = step.needs.filter(
      (need) => need.kind === 'reference' && !need.isGiven && isGuess(need, cast.get(need)),
    );
    const hopeless = missing.find((need) => !cast.has(need) && this.isHopeless(step, need));
    if (hopeless && !step.expected) return this.blockedOn(step, hopeless);
    const last = this.refusals.get(step);
    const isSame = last !== undefined && signatureOf(cast) === signatureOf(last.attempt.cast);
    if (this.isStopped || (last && !this.mayHaveBeenEarly(step, last, isSame, insists)))
      return undefined;
    if (last && step.phase === 'delete') await this.clearBelow(cast);
    const play = await this.player.play(step, cast);
    if (typeof play === 'string') return { outcome: 'skipped', message: play };
    const { status } = play.answer;
    if (passes(step, play.answer)) {
      this.accepted.set(step, play);
      this.refusals.delete(step);
      return { outcome: 'passed', status };
    }
    if (this.isStopped && status === undefined) return undefined;
    if (this.player.successes.has(step)) this.accepted.set(step, play);
    this.refusals.set(step, {
      attempt: play,
      changes: this.player.changes,
      tries: isSame ? last.tries + 1 : 1,
      isRepairTried: isSame && last.isRepairTried,
    });
    const lacking = missing.find((need) => this.explains(step, need, cast.has(need), status));
    return lacking
      ? { ...this.blockedOn(step, lacking), status }
      : { outcome: 'failed', status, message: messageOf(play.answer) };
  }

  private mayHaveBeenEarly(
    step: Step,
    { attempt, changes, tries }: Refusal,
    isSame: boolean,
    insists: boolean,
  ): boolean {
    const { status, fault } = attempt.answer;
    if (status === undefined || fault || status === 401 || status === 429) return false;
    // A create that broke the server may have made its thing all the same.
    if (
      status >= 500 &&
      (attempt.cast.size === 0 || (this.cleaning.ownership && !isSafeMethod(step.operation.method)))
    )
      return false;
    const isBlockedDelete = step.phase === 'delete' && tries === 1 && status !== 404;
    return (
      !isSame ||
      isBlockedDelete ||
      (changes < this.player.changes && (tries < MOST_TRIES || insists))
    );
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

  /** Many servers keep a thing for as long as it has children. */
  private async clearBelow(cast: Cast): Promise<void> {
    const parent = [...cast.values()][0]?.thing;
    const children = this.player.memory.created.filter((thing) =>
      thing.bindings.some(
        (each) => parent && each.thing === parent && each.need.kind === 'reference',
      ),
    );
    for (const child of children.reverse()) {
      if (exists(child) && (child.isOwn || !this.cleaning.ownership))
        await remove(child, this.cleaning);
    }
  }

  private async repair(step: Step): Promise<void> {
    const refusal = this.refusals.get(step);
    const status = refusal?.attempt.answer.status ?? 0;
    const isRefused =
      [400, 404, 409, 412, 422, 500].includes(status) && !refusal?.attempt.answer.fault;
    const isMissing =
      status === 404 && this.verdicts.get(step)?.outcome === 'blocked' && step.phase !== 'create';
    if (
      !refusal ||
      !isRefused ||
      isMissing ||
      refusal.isRepairTried ||
      this.accepted.has(step) ||
      step.expected?.every((each) => each >= 400)
    )
      return;
    refusal.isRepairTried = true;
    const repaired = await this.player.repair(refusal.attempt);
    if (!repaired) return;
    this.accepted.set(step, repaired);
    const message = messageOf(refusal.attempt.answer);
    this.verdicts.set(step, {
      outcome: 'failed',
      status,
      message,
      fix: fixText(step, repaired.step.repair!),
    });
  }

  /** An invented id is not worth sending when its create has failed. */
  private isHopeless(step: Step, need: Need): boolean {
    if (need.sources.some(({ isConfigured }) => isConfigured)) return true;
    // Such a PUT makes what it does not find.
    if (
      need.prefix === step.shape &&
      step.operation.method === 'PUT' &&
      documents(step, 201) &&
      !this.cleaning.ownership
    )
      return false;
    const creates = this.providers.of(need, step).filter(({ phase }) => phase === 'create');
    const hasFailed = (create: Step): boolean =>
      !this.accepted.has(create) && /failed|blocked/.test(this.verdicts.get(create)?.outcome ?? '');
    const isUnsafeGuess =
      this.cleaning.ownership !== undefined && !isSafeMethod(step.operation.method);
    return (
      need.location === 'path' &&
      (!need.isAuthored || isUnsafeGuess) &&
      creates.length > 0 &&
      creates.every(hasFailed)
    );
  }

  /** Whether the refusal is that of a value which nothing gave. An author's example should exist. */
  private explains(step: Step, need: Need, isBound: boolean, status = 0): boolean {
    const hasUnmadeThing = this.providers
      .of(need, step)
      .some((each) => each.phase === 'create' && !this.accepted.has(each));
    if (isBound) return hasUnmadeThing && status === 404;
    if (status === 404 || status === 410)
      return hasUnmadeThing || (!need.isAuthored && need.isRequired);
    return (
      hasUnmadeThing && need.isRequired && (status === 400 || status === 409 || status === 422)
    );
  }

  private blockedOn(step: Step, need: Need): Verdict {
    const providers = this.providers.of(need, step);
    const blocker = providers.find((each) => !this.accepted.has(each)) ?? providers[0];
    return blocked(need, blocker, blocker && this.verdicts.get(blocker));
  }
}

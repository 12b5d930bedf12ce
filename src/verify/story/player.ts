// Plays one step: binds it, sends it, and tries what else might be meant.
import { valueText } from '../../base/json';
import { repairedStep } from '../plan/steps';
import type { Step } from '../plan/types';
import { isSafeMethod, isSuccess } from '../send/answer';
import type { Transport } from '../send/types';
import {
  type Attempt,
  documents,
  type Draft,
  editsOf,
  isAccepted,
  passes,
  signatureOf,
} from './attempt';
import { type Cast, castFor, type Casting, otherCasts } from './bind';
import { isOfResource, type Knowledge } from './candidates';
import type { Success } from './expressions';
import { learn } from './learn';
import { type Lookout, waitFor } from './lookout';
import { keyOf, Memory, type Thing } from './memory';
import { isConflict, messageOf } from './message';
import { keptNames, namingFields, withFreshNames } from './naming';
import { NOT_OURS, type Ownership } from './ownership';
import { repairsFor } from './repair';
import type { UniqueNames } from './unique-name';

const MOST_OTHER_CASTS = 4;

/** What the stories of all targets share. */
export interface Stage {
  readonly names: UniqueNames;
  /** The published names that this run has used. */
  readonly taken: Set<string>;
  readonly lookout: Lookout;
  /** Only under `--changes own`. */
  readonly ownership?: Ownership;
  /** Whether the text is the user's name in the credentials. */
  readonly isLogin: (text: string) => boolean;
  readonly signal?: AbortSignal;
}

/** A request that was sent, or why none may be. */
export type Play = Attempt | string;

/** Whether another value could help. */
function isAboutValues({ step, answer: { status = 0, fault } }: Attempt): boolean {
  const isGuess = status === 500 && step.needs.some(({ kind }) => kind === 'naming');
  return (
    !fault && (isGuess || (status >= 400 && status < 500 && ![401, 407, 429].includes(status)))
  );
}

/** That the server will not change our own thing is no reason to change another. */
function turnsToOthers({ step, cast, answer }: Attempt, other: Cast): boolean {
  if (step.phase === 'read' || answer.status === 404) return false;
  if (step.phase === 'create') {
    return [...other].some(
      ([need, { thing }]) => need.kind === 'naming' && thing && isOfResource(need, thing),
    );
  }
  return [...cast].some(
    ([need, { thing }]) =>
      (need.location === 'path' || need === step.subject) &&
      thing?.origin === 'created' &&
      other.get(need)?.thing?.origin !== 'created',
  );
}

export class Player implements Knowledge {
  readonly memory = new Memory();
  readonly successes = new Map<Step, Success>();
  /** How many changes the server has accepted. */
  changes = 0;
  /** How many requests of any kind. */
  news = 0;
  private readonly stage: Stage;
  private readonly courier: Transport;

  constructor(stage: Stage, courier: Transport) {
    this.stage = stage;
    this.courier = courier;
  }

  cast(step: Step): Cast {
    return castFor(step, this.casting(step));
  }

  /** The first request that passes, else the first of all. */
  async play(step: Step, cast: Cast): Promise<Play> {
    let first = await this.playCast(step, cast);
    while (typeof first !== 'string' && (await this.waitsFor(first)))
      first = await this.playCast(step, cast);
    if (typeof first === 'string' || passes(step, first.answer)) return first;
    // A sample that is to be refused names something that is not there.
    if (
      step.expected?.includes(404) &&
      isSuccess(first.answer) &&
      step.phase === 'read' &&
      cast.size > 0
    ) {
      return this.playCast(step, new Map([...cast].slice(1)));
    }
    const tried = new Set([signatureOf(cast)]);
    for (const other of isAboutValues(first) ? otherCasts(step, cast, this.casting(step)) : []) {
      if (tried.size > MOST_OTHER_CASTS || this.stage.signal?.aborted) break;
      if (tried.has(signatureOf(other)) || turnsToOthers(first, other)) continue;
      tried.add(signatureOf(other));
      const next = await this.playCast(step, other);
      if (typeof next !== 'string' && (passes(step, next.answer) || isAccepted(step, next.answer)))
        return next;
    }
    return first;
  }

  /** The first repair that passes. */
  async repair({ step, answer }: Attempt): Promise<Attempt | undefined> {
    const repairs = repairsFor(step, messageOf(answer));
    for (let next = repairs.next(''); !next.done && !this.stage.signal?.aborted;) {
      const repaired = repairedStep(step, next.value);
      const play = await this.playCast(repaired, this.cast(repaired));
      if (typeof play !== 'string' && passes(step, play.answer)) return play;
      if (typeof play === 'string' || isAccepted(step, play.answer)) return undefined;
      next = repairs.next(messageOf(play.answer));
    }
    return undefined;
  }

  /** Whether it has waited for a thing that the server has only promised, with a 202. */
  private async waitsFor({ step, cast, answer }: Attempt): Promise<boolean> {
    if (passes(step, answer) || (answer.status !== 404 && answer.status !== 409)) return false;
    const pending = [...cast.values()].find(({ thing }) => (thing?.dueAt ?? 0) > Date.now());
    return pending !== undefined && waitFor(pending.thing!, this.stage.signal);
  }

  private casting(step: Step): Casting {
    const { ownership } = this.stage;
    const admits: Casting['admits'] = (need, thing) => {
      if (isSafeMethod(step.operation.method)) return true;
      if (ownership) return ownership.admits(step, need, thing);
      const changesIt =
        step.phase !== 'create' &&
        step.phase !== 'read' &&
        (need.location === 'path' || need === step.subject);
      return !changesIt || thing.origin === 'created' || !this.isOwnAccount(thing);
    };
    return { knowledge: this, admits };
  }

  /** The run would end with the account that it runs as. */
  private isOwnAccount(thing: Thing): boolean {
    const selves = ['/user', '/me', '/users/me'].flatMap((shape) => this.memory.find(shape));
    const isPerson = thing.nouns.some((noun) => /user|account|member|owner/.test(noun));
    const names = ['id', 'name', 'username', 'login', 'email'].map((field) =>
      valueText(thing.fields.get(field) ?? ''),
    );
    return (
      (isPerson && selves.some((self) => keyOf(self) === keyOf(thing))) ||
      names.some(this.stage.isLogin)
    );
  }

  private async playCast(step: Step, cast: Cast): Promise<Play> {
    const { ownership, taken, names } = this.stage;
    if (ownership && !isSafeMethod(step.operation.method))
      return this.playOwn(step, cast, ownership);
    const kept = keptNames(step, cast);
    const attempt = await this.send(step, { cast, names: kept });
    const fields = namingFields(step, cast).filter(({ key }) => !kept.has(key));
    if (isAccepted(step, attempt.answer)) {
      for (const { value } of fields) taken.add(valueText(value));
      return attempt;
    }
    // The sample is not at fault when this very run has taken its name.
    const clashing = fields.filter(({ value }) => taken.has(valueText(value)));
    if (clashing.length === 0 || passes(step, attempt.answer) || !isConflict(attempt.answer))
      return attempt;
    return this.send(step, { cast, names: withFreshNames(kept, clashing, names) });
  }

  private async playOwn(step: Step, cast: Cast, ownership: Ownership): Promise<Play> {
    const refusal = await ownership.refusal(step, cast);
    if (refusal) return refusal;
    const before = step.phase === 'create' ? await this.stage.lookout.list(step, cast) : [];
    const fields = [
      ...ownership.fieldsToName(step, cast),
      ...ownership.clashingFields(step, cast, before),
    ];
    const names = withFreshNames(keptNames(step, cast), fields, this.stage.names);
    const unnamed = fields.find(({ key }) => !names.has(key));
    if (unnamed) return `No name that is unique to the run fits ${unnamed.key}.`;
    if (this.stage.signal?.aborted) return 'The run was interrupted.';
    const known = this.memory.created.length;
    const attempt = await this.send(step, { cast, names });
    const made = this.memory.created.slice(known);
    for (const thing of made) thing.isOwn = ownership.isNew(thing, attempt, before);
    ownership.noteUntraced(attempt, made);
    // This PUT only changes what exists, and the run has no way to make one.
    const isUpdate =
      attempt.answer.status === 404 &&
      !documents(step, 201) &&
      step.needs.some(({ kind, key }) => kind === 'naming' && names.has(key));
    return isUpdate && !passes(step, attempt.answer) ? NOT_OURS : attempt;
  }

  private async send(step: Step, draft: Draft): Promise<Attempt> {
    const edits = editsOf(draft);
    const answer = await this.courier.send(step, edits, this.stage.signal);
    const attempt = { ...draft, step, edits, answer };
    if (isAccepted(step, answer)) {
      const success = learn(this.memory, attempt);
      this.successes.set(step.repair?.of ?? step, success);
      const { lookout, signal } = this.stage;
      for (const thing of success.things) {
        if (step.phase === 'create') await lookout.find(thing, attempt, signal);
        else if (step.phase !== 'read') await lookout.refresh(thing, attempt);
      }
      this.news++;
      if (step.phase !== 'read') this.changes++;
    }
    return attempt;
  }
}

// Plays one step: binds it, sends it, and tries what else might be meant.
import { type Json, valueText } from '../../base/json';
import type { Edits } from '../plan/request';
import type { Field, Step } from '../plan/types';
import { isSafeMethod, isSuccess } from '../send/answer';
import {
  type Attempt,
  type Courier,
  type Draft,
  editsOf,
  isAccepted,
  passes,
  signatureOf,
} from './attempt';
import { type Cast, castFor, type Casting, otherCasts } from './bind';
import type { Knowledge } from './candidates';
import type { Success } from './expressions';
import { learn } from './learn';
import { keyOf, Memory, type Thing } from './memory';
import { isConflict, messageOf } from './message';
import type { Ownership } from './ownership';
import { repairsFor } from './repair';
import type { UniqueNames } from './unique-name';

const MOST_OTHER_CASTS = 4;

/** What the stories of all targets share. */
export interface Stage {
  readonly names: UniqueNames;
  /** The published names that this run has used. */
  readonly taken: Set<string>;
  /** Only under `--changes own`. */
  readonly ownership?: Ownership;
  /** Whether the text is a part of the credentials, as the user's name is. */
  readonly isLogin: (text: string) => boolean;
  readonly signal?: AbortSignal;
}

/** A request that was sent, or why none may be. */
export type Play = Attempt | string;

/** Another value would not help against these. */
function isAboutValues({ answer: { status = 0, fault } }: Attempt): boolean {
  return status >= 400 && status < 500 && !fault && ![401, 407, 429].includes(status);
}

export class Player implements Knowledge {
  readonly memory = new Memory();
  readonly successes = new Map<Step, Success>();
  /** How many changes the server has accepted. */
  changes = 0;
  private readonly stage: Stage;
  private readonly courier: Courier;

  constructor(stage: Stage, courier: Courier) {
    this.stage = stage;
    this.courier = courier;
  }

  cast(step: Step): Cast {
    return castFor(step, this.casting(step));
  }

  /** The first request that passes, else the first of all. */
  async play(step: Step, cast: Cast, repair?: Edits): Promise<Play> {
    const first = await this.playCast(step, cast, repair);
    if (typeof first === 'string' || passes(step, first.answer)) return first;
    // A sample that is to be refused names something that is not there.
    if (
      step.expected?.includes(404) &&
      isSuccess(first.answer) &&
      isSafeMethod(step.operation.method)
    ) {
      return this.playCast(step, new Map([...cast].slice(1)));
    }
    if (!isAboutValues(first)) return first;
    const tried = new Set([signatureOf(cast)]);
    const isSafe = isSafeMethod(step.operation.method);
    for (const other of repair ? [] : otherCasts(step, cast, this.casting(step))) {
      if (tried.size > MOST_OTHER_CASTS || this.stage.signal?.aborted) break;
      // That the server will not change our own thing is no reason to change another.
      const leavesOwn = [...cast].some(
        ([need, { thing }]) =>
          need.location === 'path' &&
          thing?.origin === 'created' &&
          other.get(need)?.thing?.origin !== 'created',
      );
      if (
        tried.has(signatureOf(other)) ||
        (!isSafe && leavesOwn && step.phase !== 'create' && first.answer.status !== 404)
      )
        continue;
      tried.add(signatureOf(other));
      const next = await this.playCast(step, other);
      if (typeof next !== 'string' && (passes(step, next.answer) || isAccepted(step, next.answer)))
        return next;
    }
    return first;
  }

  /** The first repair that passes. */
  async repair(step: Step, refused: Attempt): Promise<Attempt | undefined> {
    const repairs = repairsFor(step, messageOf(refused.answer));
    for (let next = repairs.next(''); !next.done && !this.stage.signal?.aborted;) {
      const play = await this.playCast(step, refused.cast, next.value);
      if (typeof play === 'string') return undefined;
      if (passes(step, play.answer)) return play;
      next = repairs.next(messageOf(play.answer));
    }
    return undefined;
  }

  private casting(step: Step): Casting {
    const { ownership, isLogin } = this.stage;
    const admits: Casting['admits'] = (need, thing) => {
      if (isSafeMethod(step.operation.method)) return true;
      if (ownership) return ownership.admits(step, need, thing);
      const changesIt =
        step.phase !== 'create' && step.phase !== 'read' && need.prefix !== undefined;
      return !changesIt || thing.origin === 'created' || !this.isAccount(thing, isLogin);
    };
    return { knowledge: this, admits };
  }

  /** The run would end with the account that it runs as. */
  private isAccount(thing: Thing, isLogin: Stage['isLogin']): boolean {
    const selves = ['/user', '/me', '/users/me'].flatMap((shape) => this.memory.find(shape));
    const isSelf =
      thing.nouns.some((noun) => /user|account|member|owner/.test(noun)) &&
      selves.some((self) => keyOf(self) === keyOf(thing));
    return (
      isSelf ||
      ['id', 'name', 'username', 'login', 'email'].some((field) =>
        isLogin(valueText(thing.fields.get(field) ?? '')),
      )
    );
  }

  private freshNames(fields: readonly Field[]): Map<string, Json> {
    return new Map(
      fields.flatMap((field) => {
        const name = this.stage.names.make(field);
        return name === undefined ? [] : [[field.key, name] as const];
      }),
    );
  }

  private async playCast(step: Step, cast: Cast, repair?: Edits): Promise<Play> {
    const { ownership, taken } = this.stage;
    if (ownership && !isSafeMethod(step.operation.method))
      return this.playOwn(step, cast, repair, ownership);
    const named = [
      ...step.names,
      ...step.needs.filter((need) => need.kind === 'naming' && !cast.has(need)),
    ];
    const attempt = await this.send(step, { cast, names: new Map(), repair });
    if (isAccepted(step, attempt.answer))
      for (const { value } of named) taken.add(valueText(value));
    // The sample is not at fault when this very run has taken its name.
    const clashing = named.filter(({ value }) => taken.has(valueText(value)));
    if (clashing.length === 0 || passes(step, attempt.answer) || !isConflict(attempt.answer))
      return attempt;
    return this.send(step, { cast, names: this.freshNames(clashing), repair });
  }

  private async playOwn(
    step: Step,
    cast: Cast,
    repair: Edits | undefined,
    ownership: Ownership,
  ): Promise<Play> {
    const refusal = await ownership.refusal(step, cast);
    if (refusal) return refusal;
    const fields = ownership.fieldsToName(step, cast);
    const names = this.freshNames(fields);
    const unnamed = fields.find(({ key }) => !names.has(key));
    if (unnamed && step.phase === 'create')
      return `No name that is unique to the run fits ${unnamed.key}.`;
    const before = await ownership.keysBefore(step, cast);
    const known = this.memory.created.length;
    const attempt = await this.send(step, { cast, names, repair });
    for (const thing of this.memory.created.slice(known))
      thing.isOwn = ownership.isNew(thing, attempt, before);
    return attempt;
  }

  private async send(step: Step, draft: Draft): Promise<Attempt> {
    const edits = editsOf(draft);
    const attempt = {
      ...draft,
      edits,
      answer: await this.courier.deliver(step, edits, this.stage.signal),
    };
    if (isAccepted(step, attempt.answer)) {
      this.successes.set(step, learn(this.memory, step, attempt));
      if (step.phase !== 'read') this.changes++;
    }
    return attempt;
  }
}

// Whether a step that does not pass has failed, or only lacks what another should have given.
import type { Need, Step } from '../plan/types';
import { isSafeMethod } from '../send/answer';
import type { VerifyOutcome } from '../types';
import { type Attempt, documents } from './attempt';
import type { Cast } from './bind';
import { isOfResource } from './candidates';
import { messageOf } from './message';
import type { Providers } from './providers';

export interface Verdict {
  readonly outcome: VerifyOutcome;
  readonly status?: number;
  readonly message?: string;
  /** The step that should have given what was missing. */
  readonly blocker?: Step;
  readonly fix?: string;
}

/** How the story stands. */
export interface Standing {
  readonly providers: Providers;
  readonly verdicts: ReadonlyMap<Step, Verdict>;
  /** The request that the server accepted, be it a repaired one. */
  readonly accepted: ReadonlyMap<Step, Attempt>;
  readonly changesOnlyOwn: boolean;
}

/** The needs for which nothing says that their value is that of a thing which they may pick. */
function guessed({ needs }: Step, cast: Cast): Need[] {
  return needs.filter((need) => {
    if (need.kind !== 'reference' || need.isGiven) return false;
    const { thing } = cast.get(need) ?? {};
    return !cast.has(need) || (need.sources.length === 0 && !(thing && isOfResource(need, thing)));
  });
}

function makesWhatIsMissing(step: Step, need: Need): boolean {
  return need.prefix === step.shape && step.operation.method === 'PUT' && documents(step, 201);
}

function blockedOn(step: Step, need: Need, { providers, verdicts, accepted }: Standing): Verdict {
  const all = providers.of(need, step);
  const blocker = all.find((each) => !accepted.has(each)) ?? all[0];
  const outcome = blocker && verdicts.get(blocker)?.outcome;
  let cause = 'no operation makes or lists one';
  if (blocker && !blocker.isChosen) cause = `${blocker.name} is left out by the filters`;
  else if (blocker && accepted.has(blocker)) cause = `${blocker.name} gave none`;
  else if (blocker)
    cause = `${blocker.name} ${outcome === 'failed' ? outcome : `was ${outcome ?? 'not sent'}`}`;
  const name = need.location === 'path' ? `{${need.key.slice('path.'.length)}}` : need.key;
  return { outcome: 'blocked', message: `It needs ${name}, and ${cause}.`, blocker };
}

/** An invented id is not worth sending when its create has failed. */
function isHopeless(step: Step, need: Need, standing: Standing): boolean {
  const { providers, verdicts, accepted, changesOnlyOwn } = standing;
  const { method } = step.operation;
  if (need.sources.some(({ isConfigured }) => isConfigured)) return true;
  const mayBeSent = !changesOnlyOwn || isSafeMethod(method);
  if (
    need.location !== 'path' ||
    (mayBeSent && (need.isAuthored || makesWhatIsMissing(step, need)))
  )
    return false;
  const creates = providers.of(need, step).filter(({ phase }) => phase === 'create');
  const hasFailed = (create: Step): boolean =>
    !accepted.has(create) && /failed|blocked/.test(verdicts.get(create)?.outcome ?? '');
  return creates.length > 0 && creates.every(hasFailed);
}

/** The verdict on a step that is not worth sending. */
export function blockedBeforehand(step: Step, cast: Cast, standing: Standing): Verdict | undefined {
  const need = step.expected
    ? undefined
    : guessed(step, cast).find((each) => !cast.has(each) && isHopeless(step, each, standing));
  return need && blockedOn(step, need, standing);
}

export function verdictOnRefusal({ step, cast, answer }: Attempt, standing: Standing): Verdict {
  const { status } = answer;
  const isNotFound = status === 404 || status === 410;
  const explains = (need: Need): boolean => {
    const providers = standing.providers.of(need, step);
    const isUnmade = providers.some(
      (each) => each.phase === 'create' && !standing.accepted.has(each),
    );
    if (makesWhatIsMissing(step, need) && !isNotFound) return false;
    if (cast.has(need)) return isUnmade && isNotFound;
    // What an author's example names should exist, if the server has no other to offer.
    if (isNotFound)
      return isUnmade || (need.isRequired && (!need.isAuthored || providers.length > 0));
    return isUnmade && need.isRequired && [400, 409, 422].includes(status ?? 0);
  };
  const lacking = guessed(step, cast).find(explains);
  if (lacking) return { ...blockedOn(step, lacking, standing), status };
  return { outcome: 'failed', status, message: messageOf(answer) };
}

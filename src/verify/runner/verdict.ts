// Whether a step that does not pass has failed, or only lacks what another should have given.
import { valueText } from '../../base/json';
import { documents } from '../../resources/verbs';
import { NOT_OURS, notUnique } from '../own/ownership';
import type { Need, Step } from '../plan/types';
import { isOfResource } from '../records/record';
import { isNamedIn, messageOf, missesPathRecord } from '../search/message';
import { fixText } from './fix';
import { isNotFound, passes } from './status';
import type { Bindings, Observation, Verdict } from './types';

/** What a verdict needs to know of the run so far. */
export interface RunState {
  readonly providersOf: (need: Need) => Step[];
  readonly verdicts: ReadonlyMap<Step, Verdict>;
  readonly changesOnlyOwn: boolean;
}

/** The references whose value is invented, or is a guess from a record of another resource. */
function guessed({ needs }: Step, bindings: Bindings): Need[] {
  return needs.filter((need) => {
    if (need.kind !== 'reference' || need.isGiven) return false;
    const { record } = bindings.get(need) ?? {};
    return (
      !bindings.has(need) || (need.sources.length === 0 && !(record && isOfResource(need, record)))
    );
  });
}

function makesWhatIsMissing(step: Step, need: Need): boolean {
  return (
    need.prefix === step.shape && step.operation.method === 'PUT' && documents(step.operation, 201)
  );
}

function blockedOn(need: Need, { providersOf, verdicts }: RunState): Verdict {
  const all = providersOf(need);
  const blocker = all.find((each) => !verdicts.get(each)?.accepted) ?? all[0];
  const { outcome = 'not sent', accepted } = (blocker && verdicts.get(blocker)) ?? {};
  let cause = 'no operation makes or lists one';
  if (blocker && !blocker.isChosen) cause = `${blocker.name} is left out by the filters`;
  else if (blocker && accepted) cause = `${blocker.name} gave none`;
  else if (blocker) cause = `${blocker.name} ${outcome === 'failed' ? outcome : `was ${outcome}`}`;
  const name = need.location === 'path' ? `{${need.key.slice('path.'.length)}}` : need.key;
  return { outcome: 'blocked', message: `It needs ${name}, and ${cause}.`, blocker };
}

/** Whether the record that it needs cannot exist, because every create for it has failed. */
function cannotBeMet(
  step: Step,
  need: Need,
  { providersOf, verdicts, changesOnlyOwn }: RunState,
): boolean {
  if (need.sources.some(({ isConfigured }) => isConfigured)) return true;
  const mayBeSent = !changesOnlyOwn || step.isSafe;
  const mayExist = need.isAuthored || need.isFromEnv || makesWhatIsMissing(step, need);
  if (need.location !== 'path' || (mayBeSent && mayExist)) return false;
  const creates = providersOf(need).filter(({ phase }) => phase === 'create');
  const hasFailed = (create: Step): boolean => {
    const { accepted, outcome } = verdicts.get(create) ?? {};
    return !accepted && (outcome === 'failed' || outcome === 'blocked');
  };
  return creates.length > 0 && creates.every(hasFailed);
}

/** The verdict on a step that is not worth sending. */
export function blockedBeforehand(
  step: Step,
  bindings: Bindings,
  state: RunState,
): Verdict | undefined {
  const missing = step.expected
    ? []
    : guessed(step, bindings).filter((need) => !bindings.has(need));
  const need = missing.find((each) => cannotBeMet(step, each, state));
  return need && blockedOn(need, state);
}

/**
 * The refusal that says most about the sample. A wrong guess at an id gets "not found", which hides
 * what the server would say to the rest.
 */
function mostInformative(observations: readonly Observation[]): Observation | undefined {
  const rank = (observation: Observation): number => {
    const { sample, bindings, response, candidate } = observation;
    const guesses = guessed(sample, bindings).filter(({ location }) => location === 'path');
    return (
      -guesses.length * 8 -
      Number(missesPathRecord(observation)) * 4 -
      Number(isNotFound(response)) * 2 -
      Math.sign(candidate.pins.size)
    );
  };
  return observations.reduce<Observation | undefined>((best, each) => {
    const gain = best ? rank(each) - rank(best) : 1;
    // On a tie, prefer the latest response to the request with the first choice of ids.
    return gain > 0 || (gain === 0 && each.candidate.pins.size === 0) ? each : best;
  }, undefined);
}

/** Under `--changes own`, a unique value that the server refuses is no fault of the sample. */
function refusedUniqueKey(refusal: Observation, accepted?: Observation): string | undefined {
  const { sample, unique, response } = refusal;
  const message = messageOf(response);
  const status = response.status ?? 0;
  if (status < 400 || status >= 500 || status === 401) return undefined;
  return sample.fields.find((field) => {
    const value = unique.get(field.key);
    if (value === undefined || sample.names.includes(field) || field.location === 'path')
      return false;
    if (accepted)
      return (
        accepted.repair?.omit.includes(field.key) &&
        accepted.repair.omit.length === 1 &&
        accepted.repair.values.size === 0
      );
    const isReference = sample.needs.some(({ key, resource }) => key === field.key && resource);
    return isReference || isNamedIn(message, field.name) || message.includes(valueText(value));
  })?.key;
}

function lackingNeed(
  { step, bindings, response }: Observation,
  { providersOf, verdicts }: RunState,
): Need | undefined {
  return guessed(step, bindings).find((need) => {
    const providers = providersOf(need);
    const isUnmade = providers.some(
      (each) => each.phase === 'create' && !verdicts.get(each)?.accepted,
    );
    if (makesWhatIsMissing(step, need) && !isNotFound(response)) return false;
    if (bindings.has(need)) return isUnmade && isNotFound(response);
    // A 404 for the author's own example is a failure, unless some operation should have given a
    // real id.
    if (isNotFound(response))
      return isUnmade || (need.isRequired && (!need.isAuthored || providers.length > 0));
    return isUnmade && need.isRequired && [400, 409, 422].includes(response.status ?? 0);
  });
}

/** `last` is the request that ended the search, if one did. None when there is nothing to go by. */
export function verdictOn(
  observations: readonly Observation[],
  last: Observation | undefined,
  state: RunState,
): Verdict | undefined {
  const isAsPublished = ({ repair, candidate }: Observation): boolean =>
    !repair && !candidate.flagged;
  const observation =
    last && isAsPublished(last) ? last : mostInformative(observations.filter(isAsPublished));
  if (!observation) return undefined;
  const { step, response, unique } = observation;
  const { status } = response;
  const accepted = last && (last.response.status ?? 400) < 400 ? last : undefined;
  if (observation === last && passes(step, response))
    return { outcome: 'passed', status, observation, accepted };
  const failed = {
    outcome: 'failed',
    status,
    message: messageOf(response),
    observation,
    accepted,
  } as const;
  if (state.changesOnlyOwn && !step.isSafe) {
    // This PUT only changes what exists, and the run has no way to create one.
    const isUpdate =
      status === 404 &&
      !documents(step.operation, 201) &&
      step.needs.some(({ kind, key }) => kind === 'naming' && unique.has(key));
    if (isUpdate && !last) return { outcome: 'skipped', message: NOT_OURS };
    const key = refusedUniqueKey(observation, accepted);
    if (key) return { outcome: 'skipped', message: notUnique(key), accepted };
  }
  if (last)
    return last === observation || !passes(step, last.response)
      ? failed
      : { ...failed, fix: fixText(last) };
  const lacking = lackingNeed(observation, state);
  return lacking ? { ...blockedOn(lacking, state), status, observation } : failed;
}

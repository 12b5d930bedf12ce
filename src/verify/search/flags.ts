// A child that is refused because its parent lacks a flag: "Organizations not enabled for this realm".
import { ASKS_FOR_STATE } from '../../vocabulary/errors';
import { DISABLING_WORD, ENABLING_WORD } from '../../vocabulary/records';
import { singular, snakeCase } from '../../vocabulary/words';
import { inPath } from '../plan/needs';
import type { Need } from '../plan/types';
import type { ServerRecord } from '../records/record';
import type { Candidate } from '../runner/types';
import { type Change, inputsOf, onRecord } from './inputs';
import { isNamedIn, messageOf } from './message';
import type { Refusal } from './sources';

const MOST_FLAGS = 2;
/** A feature may need another one to be on, which the refusal of the parent seldom names. */
const MOST_COMPANIONS = 4;

interface Flag {
  readonly change: Change;
  /** It switches a feature on. */
  readonly isFeature: boolean;
  /** From 0 to 1, how much of its name the error or the path has. */
  readonly score: number;
}

function wordsIn(text: string): string[] {
  return snakeCase(text)
    .split(/[^a-z]+/)
    .filter((word) => word.length > 2)
    .map(singular);
}

/** The flags that the parent's create could send: the document's, else those that a read shows. */
async function flagKeys(
  need: Need,
  parent: ServerRecord,
  refusal: Refusal,
): Promise<[key: string, name: string][]> {
  const inputs = inputsOf(parent.seenIn[0]!.sample).filter(({ location }) => location === 'body');
  if (inputs.some(({ schema }) => schema.type !== undefined))
    return inputs
      .filter(({ schema }) => schema.type === 'boolean')
      .map(({ key, name }) => [key, name]);
  const shown = parent.json ?? (await refusal.lookups.read(need.prefix, refusal.observation));
  if (shown instanceof Map) parent.json = shown;
  return [...(parent.json ?? [])]
    .filter(([, value]) => typeof value === 'boolean')
    .map(([name]) => [`body.${name}`, name]);
}

async function flagsOf(need: Need, parent: ServerRecord, refusal: Refusal): Promise<Flag[]> {
  const { response, step } = refusal.observation;
  const message = messageOf(response).replace(/not found/gi, '');
  const said = ASKS_FOR_STATE.test(message) ? wordsIn(message) : [];
  // A feature that is off often has no paths at all.
  const isAbsent = [403, 404, 405].includes(response.status ?? 0);
  const below = isAbsent ? wordsIn(step.shape.slice(need.prefix?.length)) : [];
  const isOff =
    /disabled|inactive|archived|locked|suspended|paused/i.test(message) &&
    parent.nouns.some((noun) => isNamedIn(message, noun));
  const flags = (await flagKeys(need, parent, refusal)).map(([key, name]): Flag => {
    const words = wordsIn(name);
    const topic = words.filter((word) => !ENABLING_WORD.test(word) && !DISABLING_WORD.test(word));
    const isFeature = topic.length > 0 && words.some((word) => ENABLING_WORD.test(word));
    // A word of the error counts for any flag. A word of the path counts only for a feature, and
    // may be short: `authz`.
    const isHeard = (word: string): boolean =>
      said.includes(word) ||
      (isFeature && below.some((each) => each.slice(0, 4) === word.slice(0, 4)));
    const share = isHeard(topic[0] ?? '') ? topic.filter(isHeard).length / topic.length : 0;
    const value = !words.some((word) => DISABLING_WORD.test(word));
    return {
      change: { key, value, reason: 'error' },
      isFeature,
      score: topic.length === 0 ? Number(isOff) : share,
    };
  });
  return flags
    .filter(({ change }) => parent.seenIn[0]!.sent.get(change.key) !== change.value)
    .sort((a, b) => b.score - a.score);
}

export async function* withFlaggedParent(refusal: Refusal): AsyncGenerator<Candidate> {
  const { observation } = refusal;
  for (const need of inPath(observation.sample).reverse()) {
    const parent = observation.bindings.get(need)?.record;
    const flags = parent?.origin === 'created' ? await flagsOf(need, parent, refusal) : [];
    for (const flag of flags.filter(({ score }) => score >= 0.5).slice(0, MOST_FLAGS)) {
      let record = await refusal.createAgain(parent!, [flag.change]);
      const others = flags.filter((other) => other !== flag && other.isFeature);
      for (const other of others.slice(0, MOST_COMPANIONS))
        record ??= await refusal.createAgain(parent!, [flag.change, other.change]);
      if (record) yield { ...onRecord(observation, need, record), flagged: record.seenIn[0] };
    }
  }
}

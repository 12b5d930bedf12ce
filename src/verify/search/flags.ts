// A child that is refused because its parent lacks a flag: "Organizations not enabled for this realm".
import { snakeCase } from '../../vocabulary/words';
import { inPath } from '../plan/needs';
import type { Need } from '../plan/types';
import type { ServerRecord } from '../records/record';
import type { Candidate } from '../runner/types';
import { type Change, inputsOf, isNamedIn, onRecord } from './inputs';
import { messageOf } from './message';
import type { Refusal } from './sources';

const ENABLING = /^(?:enabled?|has|allow(?:ed)?|active|use)$/;
const DISABLING = /^(?:disabled?|archived|locked|suspended|paused)$/;
const ASKS_FOR_STATE = /\bnot\b|n't|\bno\b|disabled|inactive|enable|must|only|requir/i;
const MOST_FLAGS = 2;

interface Flag {
  readonly need: Need;
  readonly parent: ServerRecord;
  readonly change: Change;
  readonly score: number;
}

/** By their first letters, which `authz` and `authorization` share. */
function stems(text: string): string[] {
  return snakeCase(text)
    .split(/[^a-z]+/)
    .filter((word) => word.length > 2)
    .map((word) => word.slice(0, 4));
}

/** The flags that the parent's create could send: the document's, else those that a read shows. */
function flagKeys({ seenIn: [create], json }: ServerRecord): [key: string, name: string][] {
  const inputs = inputsOf(create!.sample).filter(({ location }) => location === 'body');
  if (inputs.some(({ schema }) => schema.type !== undefined))
    return inputs
      .filter(({ schema }) => schema.type === 'boolean')
      .map(({ key, name }) => [key, name]);
  return [...(json ?? [])]
    .filter(([, value]) => typeof value === 'boolean')
    .map(([name]) => [`body.${name}`, name]);
}

function flagsOf(need: Need, parent: ServerRecord, { observation }: Refusal): Flag[] {
  const message = messageOf(observation.answer).replace(/not found/gi, '');
  const said = ASKS_FOR_STATE.test(message) ? stems(message) : [];
  const below = stems(observation.step.shape.slice(need.prefix?.length));
  const isAboutParent = parent.nouns.some((noun) => isNamedIn(message, noun));
  return flagKeys(parent).flatMap(([key, name]): Flag[] => {
    const words = snakeCase(name)
      .split('_')
      .filter((word) => word !== 'is');
    const topic = stems(
      words.filter((word) => !ENABLING.test(word) && !DISABLING.test(word)).join('_'),
    );
    const value = !words.some((word) => DISABLING.test(word));
    // The path speaks only for a flag that switches something on.
    const heard = [...said, ...(words.some((word) => ENABLING.test(word)) ? below : [])];
    const isBare =
      topic.length === 0 &&
      isAboutParent &&
      /abled|active|archived|locked|suspended|paused/i.test(message);
    const score = isBare
      ? 1
      : Number(heard.includes(topic[0]!)) *
        (topic.filter((word) => heard.includes(word)).length / topic.length);
    const isSet = parent.seenIn[0]!.sent.get(key) === value;
    return score >= 0.5 && !isSet
      ? [{ need, parent, change: { key, value, reason: 'error' }, score }]
      : [];
  });
}

export async function* withFlaggedParent(refusal: Refusal): AsyncGenerator<Candidate> {
  const { observation } = refusal;
  const { sample, bindings } = observation;
  const flags = inPath(sample)
    .reverse()
    .flatMap((need) => {
      const parent = bindings.get(need)?.record;
      return parent?.origin === 'created' ? flagsOf(need, parent, refusal) : [];
    });
  for (const { need, parent, change } of flags
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_FLAGS)) {
    const record = await refusal.createAgain(parent, change);
    if (record) yield { ...onRecord(observation, need, record), flagged: record.seenIn[0] };
  }
}

// What a field's prose says about the kind of its value, which is more than its name does.
import { WELL_KNOWN_ID } from '../../vocabulary/fields';
import {
  SAYS_API_KEY,
  SAYS_ARN,
  SAYS_ID,
  SAYS_MOMENT,
  SAYS_RATE_LIMIT,
  SAYS_SSH_KEY,
  SAYS_UNIX_TIME,
} from '../../vocabulary/prose/kinds';
import {
  prefixIn,
  saysBase64,
  saysPhoneNumber,
  templateIn,
  withinStatedCharacters,
} from '../../vocabulary/prose/shapes';
import { namedMoment, unixTime } from './dates';
import { type Field, firstOf, type Hint } from './field';
import type { Match } from './hints';
import { arn, base64, filledTemplate, id, ownSecret, sshKey } from './identifiers';
import { phone } from './people';

/** `isNamed`: the name alone suggests a text. */
type Rule = readonly [
  applies: (text: string, words: string, isNamed: boolean) => boolean,
  hint: Hint,
];

export function saysId(text: string, words: string, isNamed: boolean): boolean {
  return (
    SAYS_ID.test(text) &&
    (!isNamed || (/^(?:the )?id of /i.test(text) && !WELL_KNOWN_ID.test(words)))
  );
}

const TEXT_RULES: readonly Rule[] = [
  [(text, words) => /(?:^|_)key$/.test(words) && SAYS_SSH_KEY.test(`${words} ${text}`), sshKey],
  [saysBase64, base64],
  [
    (text) => templateIn(text) !== undefined,
    ({ description }) => filledTemplate(templateIn(description)!),
  ],
  [saysId, id],
  [(text) => SAYS_API_KEY.test(text), ownSecret],
  [(text) => SAYS_ARN.test(text), arn],
  [(text, _, isNamed) => !isNamed && saysPhoneNumber(text), phone],
  [(text, _, isNamed) => !isNamed && SAYS_MOMENT.test(text), namedMoment],
];

export function hintForProse(
  { description, words }: Field,
  isNumeric: boolean,
  match: Match | undefined,
): Hint | undefined {
  if (!isNumeric)
    return TEXT_RULES.find(([applies]) =>
      applies(description, words, match?.isNumeric === false),
    )?.[1];
  // A low limit would shut the reader out of the very API.
  if (SAYS_RATE_LIMIT.test(description)) return firstOf(1000);
  return !match && SAYS_UNIX_TIME.test(description) ? unixTime : undefined;
}

/** Each text as the prose wants it, then as it was, for a schema that disagrees with its prose. */
export function* asStated(texts: Iterable<string>, { description }: Field): Generator<string> {
  if (description === '') return yield* texts;
  const prefix = prefixIn(description) ?? '';
  for (const text of texts) {
    const isName = /^[\w -]+$/.test(text) && !text.startsWith('YOUR_');
    const spelt = isName ? withinStatedCharacters(text, description) : text;
    yield* new Set([
      spelt.startsWith(prefix) || text.includes('://') ? spelt : prefix + spelt,
      text,
    ]);
  }
}

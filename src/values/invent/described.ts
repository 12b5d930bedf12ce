// What a field's prose says about the kind of its value, which is more than its name does.
import {
  prefixIn,
  saysBase64,
  saysPhoneNumber,
  templateIn,
  withinStatedCharacters,
} from '../prose/shapes';
import { namedMoment, unixTime } from './dates';
import { type Field, firstOf, type Hint, made } from './field';
import type { Match } from './hints';
import { arn, base64, filledTemplate, id, ownSecret, sshKey } from './identifiers';
import { phone } from './people';

/** `isNamed`: the name alone suggests a text. */
type Rule = readonly [
  applies: (text: string, words: string, isNamed: boolean) => boolean,
  hint: Hint,
];

const SAYS_ID = /^(?:the |an? )?(?:unique )?(?:id|identifier) (?:of|for) /i;
/** Their ids are names or codes that everybody knows. */
const KNOWN_BY_NAME =
  /(?:name|email|key|arn|code|slug|locale|language|currency|country|zone|region|version|url|uri|id)s?$/;
const SAYS_SSH_KEY = /^(?!.*\b(?:private|name|id|fingerprint)\b).*ssh[ _](?:public[ _])?key/i;
const SAYS_API_KEY = /^(?:(?:the|an?|your|valid) )*api[ -]?key\b(?! id|'s| name)/i;
const SAYS_ARN = /^(?:the )?(?:amazon resource name|arn)\b(?! or)/i;
const SAYS_MOMENT = /ISO.?8601(?! duration)|RFC.?3339|yyyy-?mm/i;
const SAYS_UNIX_TIME = /unix (?:time|epoch)|since (?:the )?(?:unix )?epoch/i;

export function saysId(text: string, words: string, isNamed: boolean): boolean {
  // In a chat, a `channel` is an id. Elsewhere it is a word such as `sms`.
  if (words === 'channel' && /conversation|message|^channel (?:to|where)/i.test(text)) {
    return !/sms|e-?mail/i.test(text);
  }
  return (
    SAYS_ID.test(text) &&
    (!isNamed || (/^(?:the )?id of /i.test(text) && !KNOWN_BY_NAME.test(words)))
  );
}

const TEXT_RULES: readonly Rule[] = [
  [(text, words) => /(?:^|_)key$/.test(words) && SAYS_SSH_KEY.test(`${words} ${text}`), sshKey],
  [saysBase64, base64],
  [
    (text) => templateIn(text) !== undefined,
    made(({ description }) => filledTemplate(templateIn(description)!)),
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
  const isSpan =
    words === 'time' &&
    /\bin (?:seconds|minutes)/.test(description) &&
    !/epoch|unix|stamp|1970/i.test(description);
  if (isSpan) return firstOf(60);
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
